/** One language's files of a project, in step with the disk and indexed by their words. */
import type { Language } from '../dialects/dialect';
import { cached } from '../util/collections';
import { type Term, WordIndex } from './prescan/word-index';
import { isExcluded, type Settings } from './settings';
import { Source } from './source';
import { languageOf, Walker } from './walker';

export class SourceSet {
  /** When a run is cached: what was asked, and the files that were the answer. */
  log?: { questions: Set<string>; consulted: Set<string> };
  /** Made on first use: a run whose results are all in the cache asks nothing. */
  private index?: WordIndex<Source>;
  listed = new Map<string, Source>();
  /** Files that are imported although the project does not list them. */
  readonly unlisted = new Map<string, Source>();
  private readonly walker = new Walker();

  constructor(
    private readonly settings: Settings,
    readonly language: Language,
  ) {}

  /** The files that have every term; with none, all files. */
  find(terms: readonly Term[]): Source[] {
    const found =
      terms.length > 0
        ? (this.index ??= new WordIndex([...this.listed.values()])).find(terms)
        : [...this.listed.values()];
    this.log?.questions.add(JSON.stringify(terms));
    for (const { path } of this.log ? found : []) this.log!.consulted.add(path);
    return found;
  }

  withoutWords(): Source[] {
    return [...this.listed.values()].filter(({ hasWords }) => !hasWords);
  }

  /** A file that is listed, or else imported and not excluded. */
  at(path: string): Source | undefined {
    this.log?.consulted.add(path);
    if (this.listed.has(path) || isExcluded(this.settings, path)) return this.listed.get(path);
    return cached(this.unlisted, path, () => Source.read(path, this.language));
  }

  /** Looks at the disk again, and tells whether anything has changed. */
  refresh(): boolean {
    const { settings, language, listed: before } = this;
    let hasChanged = false;
    this.listed = new Map();
    for (const path of this.walker.walk([settings.root, ...settings.include], (each) =>
      isExcluded(settings, each),
    )) {
      if (languageOf(path) !== language) continue;
      const source = Source.read(path, language, before.get(path));
      this.listed.set(path, source);
      if (source === before.get(path)) before.delete(path);
      else hasChanged = true;
    }
    if (hasChanged || before.size > 0) this.index = undefined;
    for (const [path, source] of this.unlisted) {
      this.unlisted.set(path, Source.read(path, language, source));
      hasChanged ||= this.unlisted.get(path) !== source;
    }
    return hasChanged || before.size > 0;
  }
}
