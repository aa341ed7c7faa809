/** Decides when a run on a project that does not fit in the heap lets go of its analysis and starts another. */
import { heapShare } from '../project/memory';
import { MAX_HEAP_SHARE, MAX_LAST_HEAP_SHARE, MIN_FILES_PER_ANALYSIS } from '../util/limits';

export class Headroom {
  private limit = MAX_HEAP_SHARE;
  private wasShort = false;
  private files = 0;

  /** To be asked after each file. It says yes once each time, as the heap stays full until the garbage is collected. */
  isUsedUp(): boolean {
    const { wasShort } = this;
    this.files++;
    this.wasShort = heapShare() > this.limit;
    if (wasShort || !this.wasShort) return false;
    // Where a few files need nearly all of it, starting again and again would take for ever.
    if (this.files < MIN_FILES_PER_ANALYSIS) this.limit = (this.limit + MAX_LAST_HEAP_SHARE) / 2;
    this.files = 0;
    return true;
  }
}
