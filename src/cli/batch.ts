/** Lints a list of files on this thread, through the cache and within the heap. */
import { supplyFrom } from '../project/summaries';
import { noteLimit } from '../util/debug';
import { CacheFolder } from './cache/folder';
import { ResultCache } from './cache/results';
import { SummaryCache } from './cache/summaries';
import { makeRoom } from './headroom';
import type { FileLinter, Outcome } from './linter';
import type { Options } from './options';
import { projectOf, type Target } from './targets';

/** By file. */
export type Outcomes = Map<string, Outcome>;

export async function lintBatch(
  linter: FileLinter,
  targets: readonly Target[],
  { cacheLocation, fix, hook, map }: Options,
  listener?: { onFile(): void; onFullHeap(): void },
): Promise<Outcomes> {
  const outcomes: Outcomes = new Map();
  const folder = cacheLocation === undefined ? undefined : new CacheFolder(cacheLocation);
  const summaries = new SummaryCache(folder);
  // A run that fixes changes the files under its own feet.
  const results = folder && !fix ? new ResultCache(folder, summaries) : undefined;
  const release = (): void => {
    noteLimit('MAX_HEAP_SHARE');
    listener?.onFullHeap();
    // Packed, a parse takes a fifth of the room, lies outside the heap, and is quick to get back.
    supplyFrom(summaries);
    summaries.forgetTexts();
    for (const project of new Set(targets.map(projectOf))) project.release();
  };
  if (folder) supplyFrom(summaries);
  try {
    for (const target of targets) {
      const lint = (): Promise<Outcome> => linter.lint(target);
      outcomes.set(target.file, await (results ? results.outcomeOf(target, lint) : lint()));
      listener?.onFile();
      // A hook map goes on using its analysis.
      if (!hook && !map) await makeRoom(release);
    }
  } finally {
    supplyFrom();
  }
  results?.save();
  summaries.save();
  return outcomes;
}
