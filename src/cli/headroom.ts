/** Decides when a run on a project that does not fit in the heap lets go of its analysis and starts another. */
import { setImmediate } from 'node:timers/promises';
import { collectGarbage, heapShare } from '../project/memory';
import { MAX_HEAP_SHARE, MIN_FREE_HEAP_SHARE } from '../util/limits';

/** To be called after each file. */
export async function makeRoom(release: () => void): Promise<void> {
  if (heapShare() < MAX_HEAP_SHARE) return;
  collectGarbage();
  if (heapShare() < MAX_HEAP_SHARE - MIN_FREE_HEAP_SHARE) return;
  release();
  // Weak references hold on until the event loop turns.
  await setImmediate();
  collectGarbage();
}
