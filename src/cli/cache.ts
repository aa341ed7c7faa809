/**
 * `--cache`: the results of the last run, in one file for each project and language, with all that they rest on.
 * A file that is damaged, or that another build wrote, counts as missing.
 */
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { type Dependencies, hashOf } from '../project/dependencies';
import { attempt } from '../project/disk';
import { Project } from '../project/project';
import { languageOf } from '../project/walker';
import { cached } from '../util/collections';
import { noteCacheMiss } from '../util/debug';
import { UsageError } from './errors';
import type { Outcome } from './linter';
import type { Target } from './targets';

const PACKAGE = path.join(__dirname, '../..');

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

/** Differs between any two builds, also of one version. */
function buildId(): string {
  const files = ['dist', 'data'].flatMap((folder) =>
    (fs.readdirSync(path.join(PACKAGE, folder), { recursive: true }) as string[]).map((name) =>
      path.join(PACKAGE, folder, name),
    ),
  );
  const code = [
    path.join(PACKAGE, 'package.json'),
    ...files.filter((file) => /\.js(?:on)?$/.test(file)).sort(),
  ];
  return hashOf([ESLint.version, ...code.map((file) => fs.readFileSync(file, 'latin1'))].join('\0'));
}

function rulesOf({ rules, isNamed }: Target): string {
  return `${rules} ${isNamed}`;
}

export class Cache {
  private readonly parts = new Map<Project, Part>();
  private readonly build = buildId();

  constructor(private readonly folder: string) {}

  /** The first line of a cache file is a hash of the build and of the rest. */
  private read(file: string): Stored | undefined {
    const text = attempt(() => fs.readFileSync(file, 'utf8')) ?? '';
    const body = text.slice(text.indexOf('\n') + 1);
    return text.startsWith(`${hashOf(this.build + body)}\n`) ? (JSON.parse(body) as Stored) : undefined;
  }

  private projectOf({ settings, file }: Target): Project {
    return Project.of(settings, languageOf(file)!);
  }

  private partOf(project: Project): Part {
    return cached(this.parts, project, () => {
      const file = path.join(this.folder, `${hashOf(project.key)}.cache`);
      const stored = this.read(file);
      const changed = project.track(stored?.dependencies);
      if (!stored || changed === 'all') return { file, entries: {}, hasChanged: true };
      for (const each of changed) delete stored.entries[each];
      return { file, entries: stored.entries, kept: stored.dependencies, hasChanged: changed.size > 0 };
    });
  }

  /** A file's outcome from the last run if that still holds, and else from `lint`. */
  async outcomeOf(target: Target, lint: () => Promise<Outcome>): Promise<Outcome> {
    const project = this.projectOf(target);
    const part = this.partOf(project);
    const entry = part.entries[target.file];
    if (entry?.rules === rulesOf(target)) return entry.outcome;
    noteCacheMiss(target.file);
    const outcome = await lint();
    // Nothing watches a file that the project does not list.
    if (project.textOf(target.file) === undefined) return outcome;
    part.entries[target.file] = { rules: rulesOf(target), outcome };
    part.hasChanged = true;
    return outcome;
  }

  save(): void {
    for (const [project, { file, entries, kept, hasChanged }] of this.parts) {
      if (!hasChanged) continue;
      const body = JSON.stringify({ dependencies: project.dependencies(kept), entries } satisfies Stored);
      // Another run may be reading or writing, so the file appears whole or not at all.
      const draft = `${file}.${process.pid}`;
      try {
        if (fs.mkdirSync(this.folder, { recursive: true }))
          fs.writeFileSync(path.join(this.folder, '.gitignore'), '*\n');
        fs.writeFileSync(draft, `${hashOf(this.build + body)}\n${body}`);
        fs.renameSync(draft, file);
      } catch (error) {
        throw UsageError.because(`Cannot write the cache in ${this.folder}`, error);
      }
    }
  }
}
