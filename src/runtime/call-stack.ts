import type { Hook } from './hook.js';
import { HookRecursionError } from './recursion-error.js';
import type { Kind } from './types.js';

/** The hooks whose dispatches are on the call stack now, actions and filters together. */
export class CallStack {
  /** A dispatch lowers this to leave. Frames from here up are stale. */
  depth = 0;
  private readonly frames: Hook[] = [];
  private readonly maxDepth: number;

  constructor(maxDepth: number) {
    this.maxDepth = maxDepth;
  }

  /** Throws if there is no room for a dispatch of `hook`. */
  checkRoom(hook: Hook): void {
    if (this.depth >= this.maxDepth) throw this.overflow(hook);
  }

  enter(hook: Hook): void {
    this.frames[this.depth++] = hook;
  }

  /** The names of one kind, outermost first. */
  names(kind: Kind): string[] {
    return this.frames.slice(0, this.depth).flatMap((hook) => (hook.kind === kind ? hook.name : []));
  }

  /** Names the innermost cycle, or the whole chain if no hook repeats. */
  private overflow(hook: Hook): HookRecursionError {
    const chain = [...this.frames.slice(0, this.depth), hook];
    let cycle = chain;
    chain.forEach((frame, end) => {
      const start = end > 0 ? chain.lastIndexOf(frame, end - 1) : -1;
      if (start >= 0) cycle = chain.slice(start, end + 1);
    });
    return new HookRecursionError(
      `More than ${this.maxDepth} nested dispatches: ${cycle.map(({ name }) => name).join(' -> ')}. ` +
        'Add the callback with { reentrant: false }, or raise maxDepth.',
    );
  }
}
