/** Answers the analysis's questions about other files, with one file's unsaved text in place of its saved one. */
import path from 'node:path';
import { HOOK_METHODS } from '../dialects';
import type { OtherFiles, ProjectView } from '../evaluation/project-view';
import {
  type Assignment,
  type Call,
  definitionKey,
  type Expr,
  type FileIR,
  shortName,
  type SymbolKind,
} from '../ir/nodes';
import type { Outline } from '../ir/outline';
import { callsNamedIn, renamedExports } from '../ir/summary';
import { cached, gather, pick } from '../util/collections';
import { MAX_ADDING_SCRIPTS_READ, MAX_DECLARING_FILES } from '../util/limits';
import { ClassTree } from './class-tree';
import type { Modules } from './modules';
import { type Term, WordIndex } from './prescan/word-index';
import { TRAIT, USE, wordsOf } from './prescan/words';
import { isIncluded, type Settings } from './settings';
import type { Source } from './source';
import type { SourceSet } from './source-set';

const ADDS: Term = [TRAIT.adds, USE.any];

const DEFINED: Record<SymbolKind, number> = {
  global: USE.assigned,
  constant: USE.assigned | USE.declared,
  function: USE.declaredAsFunction,
  class: USE.declaredAsClass,
};

/** The name by which others import a file: its own, or for an index file its folder's. */
export function importName(file: string): string {
  return path.basename(file.replace(/(?:[\\/]index)?(?:\.[cm]?[jt]sx?)?$/i, ''));
}

function byPath(a: { path: string }, b: { path: string }): number {
  return a.path < b.path ? -1 : 1;
}

function parsed(sources: Iterable<Source>): FileIR[] {
  return pick([...sources].sort(byPath), (source) => source.ir);
}

/** Where outlines are known, this spares the IR of the files that only have the words. */
function parsedIf(sources: Source[], test: (outline: Outline) => boolean): FileIR[] {
  return parsed(sources.filter(({ outline }) => outline !== undefined && test(outline)));
}

export class ProjectIndex implements ProjectView {
  readonly root: string;
  readonly include: readonly string[];
  readonly registries: ProjectView['registries'];
  private readonly unsavedWords: WordIndex<Source>;
  private readonly answers = new Map<string, unknown>();
  private readonly shown = new Map<string, string>();
  private readonly tree = new ClassTree((word, uses) => this.holding([word], uses).sort(byPath));
  private renamed?: Set<string>;

  constructor(
    private readonly settings: Settings,
    private readonly sources: SourceSet,
    private readonly modules: Modules,
    readonly disk: OtherFiles,
    private readonly unsaved?: Source,
  ) {
    ({ root: this.root, include: this.include, registries: this.registries } = settings);
    this.unsavedWords = new WordIndex(unsaved ? [unsaved] : []);
  }

  private once<T>(question: string, answer: () => T): T {
    return cached(this.answers, question, answer) as T;
  }

  /** The files that have every term; with none, all files. Every question about the project comes down to this one. */
  private find(...terms: Term[]): Source[] {
    const { unsaved, sources } = this;
    const saved = sources.find(terms);
    if (!unsaved) return saved;
    const own = terms.length > 0 ? this.unsavedWords.find(terms) : [unsaved];
    return [...saved.filter((source) => source.path !== unsaved.path), ...own];
  }

  /** The files that hold every word of these names, the last one in such a place. */
  private holding(names: string[], uses: number = USE.any, ...more: Term[]): Source[] {
    const words = gather(names, wordsOf);
    // Nothing is declared or called without a name.
    if (words.length === 0 && uses !== USE.any) return [];
    return this.find(
      ...words.map((word, index): Term => [word, index === words.length - 1 ? uses : USE.any]),
      ...more,
    );
  }

  private filesWith(word: string, uses: number = USE.any): FileIR[] {
    return this.once(`${uses} ${word}`, () => parsed(this.find([word, uses])));
  }

  private sourceAt(file: string): Source | undefined {
    return file === this.unsaved?.path ? this.unsaved : this.sources.at(file);
  }

  files(): FileIR[] {
    return this.once('files', () => parsed(this.find()));
  }

  paths(): string[] {
    return this.once('paths', () => this.find().map(({ path }) => path));
  }

  fileAt(file: string): FileIR | undefined {
    return file === this.unsaved?.path || this.sources.listed.has(file) ? this.sourceAt(file)?.ir : undefined;
  }

  module(from: FileIR, source: string): FileIR | undefined {
    const file = this.modules.resolve(from.path, source);
    return file === undefined ? undefined : this.sourceAt(file)?.ir;
  }

  definitions(space: SymbolKind, name: string): Expr[] {
    const key = definitionKey(space, name);
    return this.once(key, () =>
      gather(
        parsedIf(this.holding([name], DEFINED[space]), ({ definitions }) => definitions.includes(key)),
        (file) => file.definitions.get(key),
      ),
    );
  }

  private outlines(...terms: Term[]): Outline[] {
    return pick(this.find(...terms).sort(byPath), (source) => source.outlineInPassing);
  }

  hookOutlines(): Outline[] {
    return this.outlines([TRAIT.hookCalls, USE.any]);
  }

  functions(): { name: string; path: string }[] {
    return this.once('functions', () =>
      gather(this.outlines([TRAIT.functions, USE.any]), ({ path, defines }) =>
        defines.map((name) => ({ name, path })),
      ),
    );
  }

  functionNames(): string[] {
    return this.once('function names', () =>
      [...new Set(this.functions().map(({ name }) => shortName(name).toLowerCase()))].sort(),
    );
  }

  calledFunctions(): ReadonlySet<string> {
    return this.once('called', () => new Set(gather(this.outlines(), ({ calls }) => calls)));
  }

  runningComputedNames(): FileIR[] {
    return parsed(this.find().filter((source) => source.outlineInPassing?.runsComputedNames));
  }

  private findCalls(name: string, uses: number): Call[] {
    return gather(parsed(this.holding([name], uses)), (file) => callsNamedIn(file, name));
  }

  callsNamed(name: string): Call[] {
    return this.once(`calls ${name.toLowerCase()}`, () => this.findCalls(name, USE.called));
  }

  constructing(name: string): Call[] {
    const [short, lower] = [shortName(name), name.toLowerCase()];
    if (this.sources.language === 'js') return this.callsNamed(short);
    return this.once(`new ${lower}`, () =>
      gather(
        parsedIf(this.holding([short], USE.called), ({ constructs }) => constructs.includes(lower)),
        (file) => callsNamedIn(file, short).filter(({ constructs }) => constructs),
      ),
    );
  }

  methodCallsNamed(name: string): Call[] {
    return this.once(`method calls ${name.toLowerCase()}`, () =>
      this.findCalls(name, USE.calledAsMember).filter(({ callee }) => callee.kind === 'member'),
    );
  }

  writesTo(key: string): Assignment[] {
    return this.once(`writes ${key}`, () =>
      parsed(this.holding([key], USE.assignedFromOutside)).flatMap(
        (file) => file.foreignWrites.get(key) ?? [],
      ),
    );
  }

  aliases(): ReadonlySet<string> {
    return (this.renamed ??= this.findAliases());
  }

  private findAliases(): Set<string> {
    const modules = this.sources.language === 'js' ? this.find([TRAIT.wrappers, USE.any]) : [];
    const renamed = parsed(modules).flatMap(renamedExports);
    return new Set(renamed.flatMap(({ from, to }) => (HOOK_METHODS.has(from) ? to : [])));
  }

  private withAliases(files: FileIR[]): FileIR[] {
    if (this.aliases().size === 0) return files;
    return [...new Set([...files, ...[...this.aliases()].flatMap((name) => this.mentioning(name))])].sort(
      byPath,
    );
  }

  declaring(name: string): FileIR[] {
    return this.once(`declaring ${name}`, () => parsed(this.holding([shortName(name)], USE.declared)));
  }

  declaringFew(name: string): FileIR[] | undefined {
    const sources = this.holding([name], USE.declared);
    return sources.length > MAX_DECLARING_FILES ? undefined : parsed(sources);
  }

  extending(name: string): FileIR[] {
    const find = (): Iterable<Source> =>
      this.sources.language === 'js'
        ? this.holding([name, 'extends'])
        : new Set(this.tree.children(name).map(({ source }) => source));
    return this.once(`extending ${name}`, () => (name ? parsed(find()) : []));
  }

  *declaringBelow(name: string, key: string): Iterable<FileIR> {
    for (const { source, keys } of this.tree.descendants(name)) {
      const file = (keys?.includes(key) ?? true) && source.ir;
      if (file) yield file;
    }
  }

  including(...names: string[]): FileIR[] {
    return this.once(`including ${names.join(' ')}`, () =>
      parsedIf(this.holding(names), ({ includes }) => includes),
    );
  }

  mentioning(...names: string[]): FileIR[] {
    return this.once(`mentioning ${names.join(' ')}`, () => parsed(this.holding(names)));
  }

  calling(operation: 'add' | 'dispatch', hook: string): FileIR[] {
    return this.filesWith(hook, USE[operation]);
  }

  computing(operation: 'add' | 'dispatch', head?: string): FileIR[] {
    const files = this.filesWith(head === undefined ? TRAIT.computed : TRAIT.headed + head, USE[operation]);
    return head ? files : this.withAliases(files);
  }

  mainFiles(): FileIR[] {
    return this.filesWith(TRAIT.header).filter(({ header }) => header);
  }

  withHookCalls(): FileIR[] {
    return this.once('hook calls', () => this.withAliases(this.filesWith(TRAIT.hookCalls)));
  }

  withWrappers(): FileIR[] {
    return this.filesWith(TRAIT.wrappers);
  }

  /** The names by which other files can refer to a file's functions, also once a module has exported them as others. */
  private namesOf(file: FileIR): Set<string> {
    const { functions, classes, definitions, language } = file;
    const names = new Set([...functions, ...classes].flatMap(({ name }) => (name ? shortName(name) : [])));
    if (language === 'php') return names;
    for (const name of [importName(file.path), ...definitions.keys()])
      if (name !== 'default') names.add(name);
    for (const name of names) {
      for (const module of this.mentioning(name, importName(file.path), 'export', 'as')) {
        for (const { from, to, source = '' } of renamedExports(module)) {
          if (from === name || (from === 'default' && importName(source) === name)) names.add(to);
        }
      }
    }
    return names;
  }

  registering(file: FileIR): FileIR[] {
    if (file.definitions.size === 0 || file.functions.length === 1) return [];
    const adding = this.once('adding', () => new Set(this.find(ADDS)));
    if (adding.size === 0) return [];
    if (file.language === 'js' && adding.size <= MAX_ADDING_SCRIPTS_READ)
      return this.once('adding files', () => this.withAliases(parsed(adding)));
    const names = [...this.namesOf(file)].filter((name) => wordsOf(name).length > 0);
    const found = gather(names, (name) => this.holding([name], USE.named, ADDS));
    // `array( $this, 'name' )` does not count as naming it, as only a subclass can mean this file's method.
    const heirs = gather(file.language === 'php' ? file.classes : [], ({ name }) =>
      pick([...this.tree.descendants(name)], ({ source }) => (adding.has(source) ? source : undefined)),
    );
    return this.withAliases(parsed(new Set([...found, ...heirs])));
  }

  mayHide(...names: string[]): boolean {
    return this.once(`hide ${names.join(' ')}`, () => {
      const unindexed = this.once('unindexed', () =>
        this.sources.withoutWords().filter(({ path }) => path !== this.unsaved?.path),
      );
      const holdsAll = ({ text }: Source): boolean => names.every((name) => text?.includes(name) ?? true);
      return unindexed.some(holdsAll) || this.holding(names).some((source) => source.isUnseen);
    });
  }

  isIncluded(file: Pick<FileIR, 'path'>): boolean {
    return isIncluded(this.settings, file.path);
  }

  display(file: Pick<FileIR, 'path'>): string {
    return cached(this.shown, file.path, () => path.relative(this.root, file.path).replaceAll(path.sep, '/'));
  }
}
