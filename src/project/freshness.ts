/**
 * Decides when to look at the disk again. Looking before every file would make a run's cost grow with the square of
 * the project, and ESLint does not say where a run ends. But the event loop does: ESLint lints a file in the callback
 * of reading it, so files whose callbacks come in one turn of the loop were all asked for before that turn, and one
 * look serves them all. Any other lint may follow code of the caller's that wrote to the disk, and gets a look of its own.
 */

let isHeld = false;

/** For a process that lints once and exits: the disk is read once. */
export function holdStill(): void {
  isHeld = true;
}

export class Freshness {
  private hasLooked = false;
  /** The files that the last look has served, until the loop's turn ends. */
  private served?: Set<string>;
  /** The callback that linted the last file has returned, with all that it awaited. */
  private hasReturned = false;

  now(look: () => void): void {
    look();
    this.hasLooked = true;
  }

  /** Calls `look` unless the last look also serves this file. `isUnexpected` says that its text is not the one seen then. */
  before(file: string, look: () => void, isUnexpected = false): void {
    if (isHeld && this.hasLooked) return;
    if (!this.served || !this.hasReturned || this.served.has(file) || isUnexpected) {
      this.now(look);
      if (!this.served) setImmediate(() => (this.served = undefined));
      this.served = new Set();
    }
    this.served.add(file);
    this.hasReturned = false;
    // Scheduled from a promise's callback, this waits until no other such callback is left.
    queueMicrotask(() => process.nextTick(() => (this.hasReturned = true)));
  }
}
