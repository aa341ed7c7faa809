/** Turns the paths on the command line into files, each with the folder that is its project. */
import path from 'node:path';
import { cached } from '../util/collections';
import { isInside, statOf } from '../project/disk';
import { Project } from '../project/project';
import type { Settings } from '../project/settings';
import { languageOf, Walker } from '../project/walker';
import { UsageError } from './errors';
import type { Options } from './options';

export interface FoundFile {
  file: string;
  root: string;
  /** It was named itself, so it is linted even if it is generated. */
  isNamed: boolean;
}

export interface Configured {
  settings: Settings;
  /** Equal for files that have the same rules, levels and options. */
  rules: string;
}

/** A file that the flags and the config leave to be linted. */
export interface Target extends FoundFile, Configured {}

export function projectOf({ settings, file }: Target): Project {
  return Project.of(settings, languageOf(file)!);
}

export function findFiles({ paths, cwd }: Options): FoundFile[] {
  const walks = new Map<string, { walker: Walker; files: string[] }>();
  const walk = (root: string): { walker: Walker; files: string[] } =>
    cached(walks, root, () => {
      const walker = new Walker();
      return { walker, files: walker.walk([root]) };
    });
  const targets = new Map<string, FoundFile>();
  for (const given of paths) {
    const target = path.resolve(cwd, given);
    const stats = statOf(target);
    if (!stats) throw new UsageError(`No such file or folder: ${given}`);
    const isNamed = !stats.isDirectory();
    if (isNamed && !(stats.isFile() && languageOf(target)))
      throw new UsageError(`Not a JavaScript, TypeScript or PHP file: ${given}`);
    // A folder outside the working directory, or one that it skips, is a project of its own.
    const folder = isNamed ? path.dirname(target) : target;
    const root = isInside(cwd, folder) && walk(cwd).walker.entered(folder) ? cwd : folder;
    for (const file of isNamed ? [target] : walk(root).files.filter((each) => isInside(folder, each))) {
      if (isNamed || !targets.has(file)) targets.set(file, { file, root, isNamed });
    }
  }
  return [...targets.values()].sort((a, b) => (a.file < b.file ? -1 : 1));
}
