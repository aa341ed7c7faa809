/**
 * What the reports of a run rest on, as plain data, so that a later run can tell which of them still hold.
 *
 * The analysis shares its results between files, so it cannot say which report rests on which file. It can say which
 * files it never turned to: an edit of one of those changes no reports but its own, unless the new text would now be
 * an answer to one of the run's questions. Nor does an edit that leaves a file's IR as it was, but for the lines and
 * the code that messages cite.
 */
import { createHash } from 'node:crypto';
import { MAX_FILE_BYTES } from '../util/limits';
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

export interface Changes {
  /** The files whose reports may have changed. */
  files: string[];
  /** Other files get the same reports, but their words may differ. */
  isReworded: boolean;
}

/** Whether a file's text has the IR that the one with this hash had. */
export type Comparison = (path: string, text: string, earlierHash: string) => boolean;

export function changedSince(
  sources: SourceSet,
  earlier: Dependencies,
  saysTheSame: Comparison,
): Changes | 'all' {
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
  const consulted = new Set(earlier.consulted);
  const rewritten: Source[] = [];
  for (const source of changed) {
    const { path, text = '', hasWords } = source;
    if (!hasWords || text.length > MAX_FILE_BYTES) return 'all';
    if (sources.language === 'php' && saysTheSame(path, text, earlier.listed[path]!)) continue;
    if (consulted.has(path)) return 'all';
    rewritten.push(source);
  }
  if (rewritten.length > 0 && answersAny(rewritten, earlier.questions)) return 'all';
  const files = changed.map(({ path }) => path);
  return { files, isReworded: files.some((path) => consulted.has(path)) };
}

function answersAny(sources: Source[], questions: string[]): boolean {
  const words = new WordIndex(sources);
  return questions.some((question) => {
    const terms = JSON.parse(question) as Term[];
    return terms.length === 0 || words.find(terms).length > 0;
  });
}
