/**
 * What the reports of a run rest on, as plain data, so that a later run can tell which of them still hold.
 *
 * The analysis shares its results between files, so it cannot say which report rests on which file. It can say which
 * files it never turned to: an edit of one of those changes no reports but its own, unless the new text would now be
 * an answer to one of the run's questions.
 */
import { createHash } from 'node:crypto';
import { memoize } from '../util/collections';
import { type Observation, stillHolds } from './observed-disk';
import type { Source } from './source';
import type { SourceSet } from './source-set';
import { type Term, WordIndex } from './prescan/word-index';

export interface Dependencies {
  /** The hash of each file of the project, and of each other file that was imported. */
  listed: Record<string, string>;
  unlisted: Record<string, string>;
  consulted: string[];
  questions: string[];
  disk: Observation[];
}

export function hashOf(text: string): string {
  return createHash('sha1').update(text).digest('base64url');
}

const contentHash = memoize(({ text }: Source) => (text === undefined ? 'unreadable' : hashOf(text)));

function hashes(sources: ReadonlyMap<string, Source>): Record<string, string> {
  return Object.fromEntries([...sources].map(([path, source]) => [path, contentHash(source)]));
}

/** This run's dependencies, with those of an earlier run whose reports were kept. */
export function dependenciesOf(sources: SourceSet, disk: Observation[], kept?: Dependencies): Dependencies {
  const union = (mine: Iterable<string> = [], theirs: string[] = []): string[] => [
    ...new Set([...theirs, ...mine]),
  ];
  const observations = [...(kept?.disk ?? []), ...disk].map(
    (each) => [`${each.question} ${each.file}`, each] as const,
  );
  return {
    listed: hashes(sources.listed),
    unlisted: hashes(sources.unlisted),
    consulted: union(
      [...(sources.log?.consulted ?? []), ...sources.withoutWords().map(({ path }) => path)],
      kept?.consulted,
    ),
    questions: union(sources.log?.questions, kept?.questions),
    disk: [...new Map(observations).values()],
  };
}

/** The files whose reports may have changed since an earlier run, or `all`. */
export function changedSince(sources: SourceSet, earlier: Dependencies): Set<string> | 'all' {
  const { listed } = sources;
  const isSameList =
    listed.size === Object.keys(earlier.listed).length &&
    [...listed.keys()].every((path) => path in earlier.listed);
  const isSameImport = ([path, hash]: [string, string]): boolean => {
    const source = sources.at(path);
    return source !== undefined && contentHash(source) === hash;
  };
  if (!isSameList || !earlier.disk.every(stillHolds) || !Object.entries(earlier.unlisted).every(isSameImport))
    return 'all';

  const changed = [...listed.values()].filter(
    (source) => contentHash(source) !== earlier.listed[source.path],
  );
  if (changed.length === 0) return new Set();
  const consulted = new Set(earlier.consulted);
  if (changed.some((source) => consulted.has(source.path) || !source.hasWords)) return 'all';
  const words = new WordIndex(changed);
  const isAnswer = earlier.questions.some((question) => {
    const terms = JSON.parse(question) as Term[];
    return terms.length === 0 || words.find(terms).length > 0;
  });
  return isAnswer ? 'all' : new Set(changed.map(({ path }) => path));
}
