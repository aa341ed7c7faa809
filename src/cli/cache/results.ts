/** `--cache`: the results of the last run, in one file for each project and language, with all that they rest on. */
import { type Dependencies, hashOf } from '../../project/dependencies';
import type { Project } from '../../project/project';
import { cached } from '../../util/collections';
import { noteCacheMiss } from '../../util/debug';
import type { Outcome } from '../linter';
import { projectOf, type Target } from '../targets';
import type { CacheFolder } from './folder';
import type { SummaryCache } from './summaries';

interface Stored {
  dependencies: Dependencies;
  /** By file. `rules` tells the config that the file was linted with. */
  entries: Record<string, { rules: string; outcome: Outcome }>;
}

interface Part extends Pick<Stored, 'entries'> {
  file: string;
  kept?: Dependencies;
  hasChanged: boolean;
}

function rulesOf({ rules, isNamed }: Target): string {
  return `${rules} ${isNamed}`;
}

function hasMessages({ outcome: { result } }: Stored['entries'][string]): boolean {
  return result !== undefined && result.messages.length + result.suppressedMessages.length > 0;
}

export class ResultCache {
  private readonly parts = new Map<Project, Part>();

  constructor(
    private readonly folder: CacheFolder,
    private readonly summaries: SummaryCache,
  ) {}

  private partOf(project: Project): Part {
    return cached(this.parts, project, () => {
      const file = `${hashOf(project.key)}.cache`;
      const stored = this.folder.read(file) as Stored | undefined;
      const changes = project.track(stored?.dependencies, (...edit) => this.summaries.saysTheSame(...edit));
      if (!stored || changes === 'all') return { file, entries: {}, hasChanged: true };
      const { entries, dependencies } = stored;
      const worded = changes.isReworded
        ? Object.keys(entries).filter((each) => hasMessages(entries[each]!))
        : [];
      for (const each of [...changes.files, ...worded]) delete entries[each];
      return { file, entries, kept: dependencies, hasChanged: changes.files.length > 0 };
    });
  }

  /** A file's outcome from the last run if that still holds, and else from `lint`. */
  async outcomeOf(target: Target, lint: () => Promise<Outcome>): Promise<Outcome> {
    const project = projectOf(target);
    const part = this.partOf(project);
    const entry = part.entries[target.file];
    if (entry?.rules === rulesOf(target)) return entry.outcome;
    noteCacheMiss('linting', target.file);
    const outcome = await lint();
    // Nothing watches a file that the project does not list.
    if (project.textOf(target.file) === undefined) return outcome;
    part.entries[target.file] = { rules: rulesOf(target), outcome };
    part.hasChanged = true;
    return outcome;
  }

  save(): void {
    for (const [project, { file, entries, kept, hasChanged }] of this.parts) {
      if (hasChanged)
        this.folder.write(file, { dependencies: project.dependencies(kept), entries } satisfies Stored);
    }
  }
}
