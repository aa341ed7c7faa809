import { onAbort } from './abort.js';
import type { Settings } from './arguments.js';
import type { Hook } from './hook.js';
import type { Callback, Handle } from './types.js';

/** What an action's `run` returns when it did not call the callback. A filter's returns the value. */
export const SKIPPED = /* @__PURE__ */ Symbol();

/** A registration's counterpart in another hook system. */
export interface Mirror {
  exists(): boolean;
  remove(): void;
}

/** One callback on one hook. Handles and running dispatches outlive it, so removal drops the callback. */
export class Registration {
  readonly hook: Hook;
  readonly settings: Settings;
  readonly priority: number;
  callback: Callback | undefined;
  /** What a dispatch calls: the callback itself, unless an option needs a wrapper. */
  run: Callback | undefined;
  /** The handle for this registration alone. */
  handle: Handle | undefined;
  /** The last list of names that this registration was added with. */
  group: { members: Registration[]; handle: Handle } | undefined;
  /** How many unfinished `withAction` or `withFilter` calls need it; 0 if a plain add made it. */
  borrowers = 0;
  mirror: Mirror | undefined;
  private stopWatching: (() => void) | undefined;

  /** `running` holds the registry's non-reentrant callbacks that are on the call stack. */
  constructor(hook: Hook, callback: Callback, settings: Settings, running: Set<Callback>) {
    const { priority, once, signal, acceptedArgs, reentrant } = settings;
    this.hook = hook;
    this.settings = settings;
    this.priority = priority;
    this.callback = callback;
    this.run =
      once || signal || !reentrant || acceptedArgs < Infinity ? this.wrap(callback, running) : callback;
    this.stopWatching = signal && onAbort(signal, this.remove.bind(this));
  }

  /** Whether it is still registered. This is also when we learn that the other system has dropped it. */
  isActive(): boolean {
    if (this.mirror?.exists() === false) {
      this.mirror = undefined;
      this.remove();
    }
    return this.run !== undefined;
  }

  remove(): boolean {
    const { callback, mirror, stopWatching } = this;
    if (!callback) return false;
    this.callback =
      this.run =
      this.group =
      this.mirror =
      this.stopWatching =
      this.settings.signal =
        undefined;
    this.hook.delete(this, callback);
    stopWatching?.();
    mirror?.remove();
    return true;
  }

  private wrap(callback: Callback, running: Set<Callback>): Callback {
    const { once, signal, acceptedArgs, reentrant } = this.settings;
    return (...args: unknown[]) => {
      // An earlier listener on the signal can dispatch before ours has removed the callback.
      if (signal?.aborted || (!reentrant && running.has(callback))) {
        return this.hook.kind === 'filter' ? args[0] : SKIPPED;
      }
      if (once) this.remove();
      if (!reentrant) running.add(callback);
      try {
        return callback(...args.slice(0, acceptedArgs));
      } finally {
        if (!reentrant) running.delete(callback);
      }
    };
  }
}
