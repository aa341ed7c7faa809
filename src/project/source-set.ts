/** One language's files of a project, in step with the disk and indexed by their words. */
import type { Language } from '../dialects/dialect';
import { cached } from '../util/collections';
import { prescan } from './prescan';
import { isExcluded, type Settings } from './settings';
import { Source } from './source';
import { languageOf, Walker } from './walker';
import { type Term, WordIndex } from './word-index';

export function indexSource(index: WordIndex<Source>, source: Source): void {
  index.add(source, (note) => prescan(source.text ?? '', source.language, note));
}

/** A bundle is never parsed, and can be as long as all other files together, so it is left out of the index. */
export function hasWords(source: Source): boolean {
  return source.text !== undefined && !source.isGenerated;
}

export class SourceSet {
  /** When a run is cached: what was asked, and the files that were the answer. */
  log?: { questions: Set<string>; consulted: Set<string> };
  private readonly words = new WordIndex<Source>();
  /** A run whose results are all in the cache asks nothing, so files wait to be indexed. */
  private readonly unindexed = new Set<Source>();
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
    if (this.unindexed.size > 0) {
      for (const source of this.unindexed) if (hasWords(source)) indexSource(this.words, source);
      this.unindexed.clear();
    }
    const found = terms.length > 0 ? this.words.find(terms) : [...this.listed.values()];
    this.log?.questions.add(JSON.stringify(terms));
    for (const { path } of this.log ? found : []) this.log!.consulted.add(path);
    return found;
  }

  withoutWords(): Source[] {
    return [...this.listed.values()].filter((source) => !hasWords(source));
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
      else {
        this.unindexed.add(source);
        hasChanged = true;
      }
    }
    for (const gone of before.values()) if (!this.unindexed.delete(gone)) this.words.delete(gone);
    for (const [path, source] of this.unlisted) {
      this.unlisted.set(path, Source.read(path, language, source));
      hasChanged ||= this.unlisted.get(path) !== source;
    }
    return hasChanged || before.size > 0;
  }
}
