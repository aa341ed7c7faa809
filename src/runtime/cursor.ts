import type { Hook } from './hook.js';
import type { Registration } from './registration.js';
import type { Callback } from './types.js';

/** The position of the first entry above `priority` in a sorted list. */
function firstAbove(list: readonly Registration[], priority: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (list[middle]!.priority > priority) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** One dispatch's place in a hook. */
export class Cursor {
  private readonly hook: Hook;
  private list: readonly Registration[];
  private position: number;
  /** The list's length when we took it. What is appended later waits for the next change of priority. */
  private end: number;
  private adds: number;

  constructor(hook: Hook) {
    this.hook = hook;
    this.list = hook.ordered();
    this.position = 0;
    this.end = this.list.length;
    this.adds = hook.adds;
  }

  /** The next function to call, if there is one. */
  next(): Callback | undefined {
    for (;;) {
      if (this.adds !== this.hook.adds) {
        const { priority } = this.list[this.position - 1]!;
        if (this.position === this.end || this.list[this.position]!.priority > priority) {
          this.list = this.hook.ordered();
          this.position = firstAbove(this.list, priority);
          this.end = this.list.length;
          this.adds = this.hook.adds;
        }
      }
      if (this.position === this.end) return undefined;
      const { run } = this.list[this.position++]!;
      if (run !== undefined) return run;
    }
  }
}
