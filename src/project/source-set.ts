/** One language's files of a project, in step with the disk and indexed by their words. */
import type { Language } from '../dialects/dialect';
import { cached } from '../util/collections';
import { prescan } from './prescan';
import { isExcluded, type Settings } from './settings';
import { Source } from './source';
import { languageOf, Walker } from './walker';
import { WordIndex } from './word-index';

export function indexSource(index: WordIndex<Source>, source: Source): void {
  index.add(source, (note) => prescan(source.text ?? '', source.language, note));
}

export class SourceSet {
  readonly index = new WordIndex<Source>();
  listed = new Map<string, Source>();
  /** Files that are imported although the project does not list them. */
  private readonly unlisted = new Map<string, Source>();
  private readonly walker = new Walker();

  constructor(
    private readonly settings: Settings,
    private readonly language: Language,
  ) {}

  /** A file that is listed, or else imported and not excluded. */
  at(path: string): Source | undefined {
    if (this.listed.has(path) || isExcluded(this.settings, path)) return this.listed.get(path);
    return cached(this.unlisted, path, () => Source.read(path, this.language));
  }

  /** Looks at the disk again, and tells whether anything has changed. */
  refresh(): boolean {
    const { settings, language, listed: before, index } = this;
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
        indexSource(index, source);
        hasChanged = true;
      }
    }
    for (const gone of before.values()) index.delete(gone);
    for (const [path, source] of this.unlisted) {
      this.unlisted.set(path, Source.read(path, language, source));
      hasChanged ||= this.unlisted.get(path) !== source;
    }
    return hasChanged || before.size > 0;
  }
}
