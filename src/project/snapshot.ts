/** Answers the model's questions about other files, with one file's unsaved text in place of its saved one. */
import path from 'node:path';
import { cached } from '../util/collections';
import { definitionKey, type Expr, type SymbolKind, type FileIR } from '../ir/nodes';
import type { ProjectView } from '../evaluation/project-view';
import { isInside } from './disk';
import { Modules } from './modules';
import type { Settings } from './settings';
import { mentionKeys, withRenames } from './skim';
import { KEY } from './skim/keys';
import type { Source } from './source';

export interface Sources {
  withKey(key: string): Iterable<Source>;
  keys(): Iterable<string>;
  all(): Iterable<Source>;
  isListed(path: string): boolean;
  at(path: string): Source;
}

/** Whether a file is only there to be read. Where folders nest, the innermost decides. */
export function isIncluded({ root, include }: Pick<Settings, 'root' | 'include'>, file: string): boolean {
  return include.some(
    (folder) => isInside(folder, file) && !(isInside(folder, root) && isInside(root, file)),
  );
}

export class Snapshot implements ProjectView {
  readonly registries: ProjectView['registries'];
  private readonly modules = new Modules(
    (file) => file === this.unsaved?.path || this.sources.isListed(file),
  );
  private readonly found = new Map<string, Source[]>();
  private readonly defined = new Map<string, Expr[]>();
  private names?: string[];

  constructor(
    private readonly settings: Settings,
    private readonly sources: Sources,
    private readonly unsaved?: Source,
  ) {
    this.registries = settings.registries;
  }

  private withKey(key: string): Source[] {
    return cached(this.found, key, () => {
      const { unsaved } = this;
      const saved = [...this.sources.withKey(key)].filter((source) => source.path !== unsaved?.path);
      return (unsaved?.keys.has(key) ? [...saved, unsaved] : saved).sort((a, b) =>
        a.path < b.path ? -1 : 1,
      );
    });
  }

  private units(key: string): FileIR[] {
    return this.withKey(key).flatMap((source) => source.unit ?? []);
  }

  private imported(from: FileIR, specifier: string): Source | undefined {
    const file = this.modules.resolve(from.path, specifier);
    return file === undefined
      ? undefined
      : file === this.unsaved?.path
        ? this.unsaved
        : this.sources.at(file);
  }

  module(from: FileIR, source: string): FileIR | undefined {
    return this.imported(from, source)?.unit;
  }

  moduleMayAdd(from: FileIR, source: string): boolean {
    return this.imported(from, source)?.keys.has(KEY.adds) ?? false;
  }

  files(): FileIR[] {
    return [...this.sources.all()].flatMap((source) => source.unit ?? []);
  }

  definitions(space: SymbolKind, name: string): Expr[] {
    const key = definitionKey(space, name);
    return cached(this.defined, key, () =>
      this.units(KEY.declares(name)).flatMap((unit) => unit.definitions.get(key) ?? []),
    );
  }

  functionNames(): string[] {
    const prefix = KEY.function('');
    return (this.names ??= [...this.sources.keys(), ...(this.unsaved?.keys ?? [])]
      .filter((key) => key.startsWith(prefix) && this.withKey(key).length > 0)
      .map((key) => key.slice(prefix.length))
      .sort());
  }

  isAlias(name: string): boolean {
    return this.withKey(KEY.alias(name)).length > 0;
  }

  declaring(name: string): FileIR[] {
    return this.units(KEY.declares(name));
  }

  extending(name: string): FileIR[] {
    return this.units(KEY.extends(name));
  }

  calling(operation: 'add' | 'dispatch', hook?: string): FileIR[] {
    return this.units(KEY.calls(operation, hook));
  }

  registering(unit: FileIR): FileIR[] {
    const keys = withRenames(mentionKeys(unit), (key) => this.sources.withKey(key));
    return [...new Set([...keys].flatMap((key) => this.units(key)))];
  }

  isIncluded(unit: FileIR): boolean {
    return isIncluded(this.settings, unit.path);
  }

  display(unit: FileIR): string {
    return path.relative(this.settings.root, unit.path).replaceAll(path.sep, '/');
  }
}
