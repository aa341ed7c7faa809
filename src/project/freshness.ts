/**
 * Decides when to look at the disk again. ESLint does not say where one run ends, and looking before every
 * file would make a run's cost grow with the square of the project.
 */

/** Up to this many files, looking costs next to nothing. */
const SMALL_PROJECT = 64;
/** An editor lints a few files and stops; only a batch goes on past this many. */
const LONGEST_BURST = 4;
const PAUSE_MS = 1000;
/** In a batch, looking takes at most one part in this many of the time. */
const BATCH_SHARE = 200;

let isHeld = false;

/** For a process that lints once and exits: the disk is read once. */
export function holdStill(): void {
  isHeld = true;
}

export class Freshness {
  private readonly burst = new Set<string>();
  private lastLint = -Infinity;
  private nextLook = 0;
  private size = 0;

  /** Calls `look`, which returns the number of files, if it is due before this file is linted. */
  before(file: string, look: () => number): void {
    if (isHeld && this.nextLook > 0) return;
    const now = performance.now();
    if (this.burst.has(file) || now - this.lastLint > PAUSE_MS) this.burst.clear();
    this.burst.add(file);
    if (this.size <= SMALL_PROJECT || this.burst.size <= LONGEST_BURST || now >= this.nextLook) {
      this.size = look();
      const end = performance.now();
      this.nextLook = end + (end - now) * BATCH_SHARE;
    }
    this.lastLint = performance.now();
  }
}
