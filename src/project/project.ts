/** A project from one lint to the next: its files, and the analysis of their present state. */
import path from 'node:path';
import { Analysis } from '../checks/analysis';
import type { Language } from '../dialects/dialect';
import type { FileIR } from '../ir/nodes';
import {
  type Changes,
  changedSince,
  type Comparison,
  type Dependencies,
  dependenciesOf,
} from './dependencies';
import { Freshness } from './freshness';
import { involvedScripts, namesHooks } from './involved-scripts';
import { Modules } from './modules';
import { ObservedDisk } from './observed-disk';
import { ProjectIndex } from './project-index';
import type { Settings } from './settings';
import { Source } from './source';
import { SourceSet } from './source-set';
import { MAX_OPEN_PROJECTS } from '../util/limits';

const projects = new Map<string, Project>();

export class Project {
  private readonly sources: SourceSet;
  private readonly freshness = new Freshness();
  private modules: Modules;
  private disk = new ObservedDisk();
  private analysis?: Analysis;

  private constructor(
    /** Equal for equal settings. */
    readonly key: string,
    private readonly settings: Settings,
    private readonly language: Language,
  ) {
    this.sources = new SourceSet(settings, language);
    this.modules = this.newModules();
  }

  static of(settings: Settings, language: Language): Project {
    const { root, include, exclude, registries } = settings;
    const key = JSON.stringify([language, root, include, exclude, [...registries]]);
    const project = projects.get(key) ?? new Project(key, settings, language);
    projects.delete(key);
    projects.set(key, project);
    for (const oldest of projects.keys()) if (projects.size > MAX_OPEN_PROJECTS) projects.delete(oldest);
    return project;
  }

  /** The project as it is on disk now. */
  analyse(): Analysis {
    this.freshness.now(() => this.refresh());
    return this.saved();
  }

  /** Starts to note what reports rest on, and tells which of an earlier run's may no longer hold. */
  track(earlier: Dependencies | undefined, saysTheSame: Comparison): Changes | 'all' {
    this.analyse();
    this.analysis = undefined;
    this.sources.log = { questions: new Set(), consulted: new Set() };
    return earlier ? changedSince(this.sources, earlier, saysTheSame) : 'all';
  }

  /** What has been noted since `track`, with the dependencies of the earlier reports that were kept. */
  dependencies(kept?: Dependencies): Dependencies {
    return dependenciesOf(this.sources, [...this.disk.observations, ...this.modules.disk.observations], kept);
  }

  /** A listed file's text. */
  textOf(file: string): string | undefined {
    this.freshness.before(file, () => this.refresh());
    return this.sources.listed.get(file)?.text;
  }

  /** Lets go of the analysis and the IR, which are made again as they are needed. */
  release(): void {
    this.analysis = undefined;
    Source.release([...this.sources.listed.values()]);
  }

  /** Whether a saved file can get a report at all. It is meant for whole runs, as it lists every hook call. */
  concerns(file: string, text: string): boolean {
    if (this.language === 'php' || namesHooks(text)) return true;
    this.freshness.before(file, () => this.refresh());
    return involvedScripts(this.saved()).has(path.resolve(file));
  }

  /**
   * The project as the linted file sees it: the disk, with `text` in that file's place.
   * `read` makes the text's IR. With `share`, other files may be given that IR too.
   */
  open(file: string, text: string, read: () => FileIR, share: boolean): { analysis: Analysis; ir: FileIR } {
    this.freshness.before(file, () => this.refresh(), this.sources.listed.get(file)?.text !== text);
    const saved = this.sources.listed.get(file);
    const ir = share && saved?.text === text ? saved.parsedBy(read) : undefined;
    if (ir) return { analysis: this.saved(), ir };
    const unsaved = new Source(file, this.language, text);
    return { ir: unsaved.parsedBy(read)!, analysis: this.analysisWith(unsaved) };
  }

  private saved(): Analysis {
    return (this.analysis ??= this.analysisWith());
  }

  private analysisWith(unsaved?: Source): Analysis {
    const { settings, sources, disk } = this;
    const modules =
      unsaved && !sources.listed.has(unsaved.path) ? this.newModules(unsaved.path) : this.modules;
    return new Analysis(new ProjectIndex(settings, sources, modules, disk, unsaved));
  }

  private newModules(unsaved?: string): Modules {
    const { sources, settings } = this;
    return new Modules(
      (file) => file === unsaved || sources.listed.has(file),
      settings.root,
      () => sources.listed.keys(),
    );
  }

  private refresh(): void {
    const hasChanged = this.sources.refresh();
    if (!hasChanged && !this.modules.isStale() && !this.disk.hasChanged()) return;
    if (this.modules.isStale()) this.modules = this.newModules();
    this.disk = new ObservedDisk();
    this.analysis = undefined;
  }
}
