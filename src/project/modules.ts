/** Finds the project's file that an import means, under the path that the project lists it by. */
import path from 'node:path';
import { DIALECTS } from '../dialects';
import { cached } from '../util/collections';
import { isInside } from './disk';
import { ancestorsOf, ObservedDisk } from './observed-disk';
import { createResolver, type Resolution, type Resolver, type ResolverHost } from './resolver';
import { languageOf } from './walker';
import { isInstalled, Workspaces } from './workspaces';

/** These stay registries even in the repository that holds their source. */
const DIALECT_MODULES = new Set(DIALECTS.flatMap((dialect) => dialect.modules ?? []));
/** The start of a built file's path in its package: `dist/`, `build-module/`, `lib/esm/`, `dist/src/`. */
const OUTPUT_FOLDERS = /^(?:(?:dist|build|lib|out|es|esm|cjs|mjs)(?:-\w+)?(?:\/|$))+(?:src\/)?/;

export class Modules {
  readonly disk = new ObservedDisk();
  private readonly listed = new Map<string, boolean>();
  private readonly resolvers = new Map<string | undefined, Resolver>();
  private readonly resolved = new Map<string, string>();
  private readonly host: ResolverHost = {
    // A listed file may be one that is not saved yet.
    kind: (file) => this.disk.kind(file) ?? (this.isListed(file) ? 'file' : undefined),
    text: (file) => this.disk.text(file),
    workspaces: new Workspaces(this.disk),
  };

  constructor(
    private readonly lists: (file: string) => boolean,
    private readonly root = process.cwd(),
    /** Every listed path. It is asked for only when a link leads out of the root. */
    private readonly listing: () => Iterable<string> = () => [],
  ) {}

  resolve(importer: string, source: string): string | undefined {
    if (DIALECT_MODULES.has(source)) return undefined;
    const [folder, realFolder] = [path.dirname(importer), path.dirname(this.disk.real(importer) ?? importer)];
    // Node starts from where a linked file really is; some bundlers, from the link.
    const found = [this.from(realFolder, source), this.from(folder, source)];
    return found.find((file) => file && this.isListed(file)) ?? found.find(Boolean);
  }

  /** Whether an answer given so far might now be another. If so, make a new instance. */
  isStale(): boolean {
    for (const [file, wasListed] of this.listed) if (this.lists(file) !== wasListed) return true;
    return this.disk.hasChanged();
  }

  private isListed(file: string): boolean {
    return languageOf(file) === 'js' && cached(this.listed, file, () => this.lists(file));
  }

  private from(folder: string, source: string): string | undefined {
    const find = (): string | undefined => {
      if (source.startsWith('.')) return this.asListed(this.resolver()(folder, source).file);
      // TypeScript, too, looks for a package where `paths` lead nowhere.
      const config = this.configFor(folder);
      return (config && this.bare(config, folder, source)) ?? this.bare(undefined, folder, source);
    };
    return cached(this.resolved, `${folder}\0${source}`, () => find() ?? '') || undefined;
  }

  private bare(config: string | undefined, folder: string, source: string): string | undefined {
    const resolution = this.resolver(config)(folder, source);
    const file = this.asListed(resolution.file);
    return file && this.isListed(file) ? file : (this.unbuilt(resolution, source) ?? file);
  }

  private resolver(config?: string): Resolver {
    return cached(this.resolvers, config, () => createResolver(this.host, config));
  }

  private configFor(folder: string): string | undefined {
    return ancestorsOf(folder)
      .flatMap((each) => [path.join(each, 'tsconfig.json'), path.join(each, 'jsconfig.json')])
      .find((file) => this.disk.kind(file) === 'file');
  }

  /** The source of a package's file that is yet to be built, or is built and ignored: `src/a.ts` for `dist/a.js`. */
  private unbuilt({ file, missing }: Resolution, source: string): string | undefined {
    const { workspaces } = this.host;
    for (const built of file ? [file] : missing) {
      const folder = ancestorsOf(path.dirname(built)).find((each) => workspaces.manifest(each)?.name);
      const inner = folder ? path.relative(folder, built).replaceAll(path.sep, '/') : '';
      if (!folder || !OUTPUT_FOLDERS.test(inner)) continue;
      const sources = [inner.replace(OUTPUT_FOLDERS, './src/').replace(/\.[cm]?js$/, '')];
      // A bundler names the package's entry as it likes: `dist/core.umd.js`.
      if (workspaces.manifest(folder)?.name === source) sources.push('./src/index');
      const found = sources.map((each) => this.from(folder, each)).find(Boolean);
      if (found) return found;
    }
    return undefined;
  }

  private asListed(file: string | undefined): string | undefined {
    if (!file || languageOf(file) !== 'js') return undefined;
    if (this.isListed(file)) return file;
    const real = this.disk.real(file) ?? file;
    const realRoot = this.disk.real(this.root) ?? this.root;
    const inRoot = isInside(realRoot, real) ? path.relative(realRoot, real) : undefined;
    const own = inRoot === undefined ? real : path.join(this.root, inRoot);
    if (this.isListed(own)) return own;
    if (isInstalled(inRoot ?? real)) return undefined;
    if (inRoot !== undefined) return own;
    const isSame = (each: string): boolean =>
      path.basename(each) === path.basename(real) && this.disk.real(each) === real;
    return [...this.listing()].find(isSame) ?? own;
  }
}
