/** One language's files of a project, kept in step with the disk and indexed by their keys. */
import type { Language } from '../dialects/dialect';
import { Analysis } from '../checks/analysis';
import { cached } from '../util/collections';
import type { FileIR } from '../ir/nodes';
import { Freshness } from './freshness';
import type { Settings } from './settings';
import { involvingKeys, withRenames } from './skim';
import { mentionsHooks } from './skim/methods';
import { Snapshot, type Sources } from './snapshot';
import { Source } from './source';
import { languageOf, Walker } from './walker';

/** An editor has a few workspaces open; a test runner may make thousands. */
const MAX_OPEN_PROJECTS = 8;

const projects = new Map<string, Project>();

export class Project implements Sources {
  private readonly walker = new Walker();
  private readonly freshness = new Freshness();
  private listed = new Map<string, Source>();
  /** Files that are imported although the project does not list them. */
  private readonly unlisted = new Map<string, Source>();
  private readonly index = new Map<string, Set<Source>>();
  private analysis?: Analysis;

  private constructor(
    private readonly settings: Settings,
    private readonly language: Language,
  ) {}

  static of(settings: Settings, language: Language): Project {
    const key = JSON.stringify([language, settings.root, settings.include, [...settings.registries]]);
    const project = projects.get(key) ?? new Project(settings, language);
    projects.delete(key);
    projects.set(key, project);
    for (const oldest of projects.keys()) if (projects.size > MAX_OPEN_PROJECTS) projects.delete(oldest);
    return project;
  }

  /** Catches up with the disk, and tells whether a file can get a report at all. Comes before `open`. */
  concerns(path: string, text: string): boolean {
    this.freshness.before(path, () => this.refresh());
    if (mentionsHooks(text)) return true;
    const keys = withRenames(involvingKeys(path, text, this.language), (key) => this.withKey(key));
    return [...keys].some((key) => this.index.has(key));
  }

  /**
   * The project as the linted file sees it: the disk, with `text` in that file's place.
   * `read` models the text. With `share`, other files may be given that model too.
   */
  open(
    path: string,
    text: string,
    read: () => FileIR | undefined,
    share: boolean,
  ): { analysis: Analysis; unit?: FileIR } {
    const saved = this.listed.get(path);
    const unit = share && saved?.text === text ? saved.modelledBy(read) : undefined;
    if (unit) return { analysis: (this.analysis ??= new Analysis(new Snapshot(this.settings, this))), unit };
    const unsaved = new Source(path, this.language, text);
    return {
      analysis: new Analysis(new Snapshot(this.settings, this, unsaved)),
      unit: unsaved.modelledBy(read),
    };
  }

  /** The project as it is on disk. */
  analyse(): Analysis {
    this.refresh();
    return (this.analysis ??= new Analysis(new Snapshot(this.settings, this)));
  }

  withKey(key: string): Iterable<Source> {
    return this.index.get(key) ?? [];
  }

  keys(): Iterable<string> {
    return this.index.keys();
  }

  all(): Iterable<Source> {
    return this.listed.values();
  }

  isListed(path: string): boolean {
    return this.listed.has(path);
  }

  at(path: string): Source {
    return this.listed.get(path) ?? cached(this.unlisted, path, () => Source.read(path, this.language));
  }

  private refresh(): number {
    const { settings, language, listed: before, index } = this;
    // An import's meaning also depends on tsconfig files, which are not watched.
    if (language === 'js') this.analysis = undefined;
    this.listed = new Map();
    for (const path of this.walker.walk([settings.root, ...settings.include])) {
      if (languageOf(path) !== language) continue;
      const source = Source.read(path, language, before.get(path));
      this.listed.set(path, source);
      if (source === before.get(path)) before.delete(path);
      else {
        for (const key of source.keys) cached(index, key, () => new Set<Source>()).add(source);
        this.analysis = undefined;
      }
    }
    for (const gone of before.values()) {
      for (const key of gone.keys)
        if (index.get(key)?.delete(gone) && !index.get(key)?.size) index.delete(key);
      this.analysis = undefined;
    }
    for (const [path, source] of this.unlisted) this.unlisted.set(path, Source.read(path, language, source));
    return this.listed.size;
  }
}
