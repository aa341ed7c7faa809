/** Finds the folder of a package that is part of the repository, whether or not it has been installed. */
import path from 'node:path';
import type Picomatch from 'picomatch';
import type * as Yaml from 'yaml';
import { cached } from '../util/collections';
import { ancestorsOf, type ObservedDisk } from './observed-disk';

type Manifest = Record<string, unknown>;

function fieldOf(value: unknown, name: string): unknown {
  return typeof value === 'object' && value ? (value as Manifest)[name] : undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function parseYaml(text: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  const { parseDocument } = require('yaml') as typeof Yaml;
  const packages = parseDocument(text).get('packages') as Yaml.Node | undefined;
  return packages?.toJSON?.();
}

export function isInstalled(file: string): boolean {
  return file.split(path.sep).includes('node_modules');
}

export class Workspaces {
  private readonly manifests = new Map<string, Manifest>();
  private readonly members = new Map<string, Map<unknown, string>>();

  constructor(private readonly disk: ObservedDisk) {}

  /** A folder's package.json. One that is half typed reads as empty. */
  manifest(folder: string): Manifest | undefined {
    const text = this.disk.text(path.join(folder, 'package.json'));
    return text === undefined
      ? undefined
      : cached(this.manifests, folder, () => ({ ...(parseJson(text) as object) }));
  }

  /** Where the package is that code in `from` knows by this name. */
  folderOf(name: string, from: string): string | undefined {
    for (const folder of ancestorsOf(from)) {
      const found =
        this.dependency(folder, name) ?? this.membersOf(folder).get(name) ?? this.linked(folder, name);
      if (found) return found;
    }
    return undefined;
  }

  /** `"@acme/core": "file:../core"` */
  private dependency(folder: string, name: string): string | undefined {
    const { dependencies, devDependencies } = this.manifest(folder) ?? {};
    const version = fieldOf(dependencies, name) ?? fieldOf(devDependencies, name);
    const [, target] =
      (typeof version === 'string' && /^(?:file:|link:|portal:|workspace:(?=\.))(.+)/.exec(version)) || [];
    const found = target && path.resolve(folder, target);
    return found && this.manifest(found) ? found : undefined;
  }

  /** What `npm link` or Lerna leaves in node_modules. */
  private linked(folder: string, name: string): string | undefined {
    const link = path.join(folder, 'node_modules', name);
    const real =
      this.manifest(folder) && this.disk.kind(link) === 'folder' ? this.disk.real(link) : undefined;
    return real && !isInstalled(real) ? real : undefined;
  }

  private membersOf(root: string): Map<unknown, string> {
    return cached(this.members, root, () => {
      const patterns = this.patternsOf(root);
      const expand = (pattern: string): string[] =>
        this.expand(
          root,
          pattern.split('/').filter((part) => part && part !== '.'),
        );
      const excluded = new Set(
        patterns.flatMap((each) => (each.startsWith('!') ? expand(each.slice(1)) : [])),
      );
      const folders = patterns.flatMap((each) => (each.startsWith('!') ? [] : expand(each)));
      const members = folders.filter((folder) => !excluded.has(folder));
      return new Map(members.map((folder) => [this.manifest(folder)?.name, folder]));
    });
  }

  private patternsOf(root: string): string[] {
    const pnpm = this.disk.text(path.join(root, 'pnpm-workspace.yaml'));
    const { workspaces } = this.manifest(root) ?? {};
    const patterns = pnpm === undefined ? (fieldOf(workspaces, 'packages') ?? workspaces) : parseYaml(pnpm);
    return Array.isArray(patterns) ? patterns.filter((each) => typeof each === 'string') : [];
  }

  /** The folders that a pattern's parts match. A glob library would read folders without our seeing which. */
  private expand(folder: string, parts: string[]): string[] {
    const [part, ...rest] = parts;
    if (part === undefined) return [folder];
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const picomatch = require('picomatch') as typeof Picomatch;
    if (!picomatch.scan(part).isGlob) return this.expand(path.join(folder, part), rest);
    const matches = picomatch(part);
    const inner = this.disk
      .subfolders(folder)
      .filter((name) => name !== 'node_modules' && matches(name))
      .map((name) => path.join(folder, name));
    if (part !== '**') return inner.flatMap((each) => this.expand(each, rest));
    // A link may lead back up, so `**` stops at one.
    const isLink = (each: string): boolean =>
      this.disk.real(each) !== path.join(this.disk.real(folder) ?? '', path.basename(each));
    return [
      ...this.expand(folder, rest),
      ...inner.flatMap((each) => this.expand(each, isLink(each) ? rest : parts)),
    ];
  }
}
