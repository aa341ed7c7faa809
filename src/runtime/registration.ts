import { onAbort } from './abort.js';
import type { Settings } from './arguments.js';
import { forget, insert, type Hook } from './hook.js';
import type { Member } from './member.js';
import type { Callback, Handle } from './types.js';

/** What an action's `run` returns when it did not call the callback. A filter's returns the value. */
export const SKIPPED = {};

/** Carries out the options around each call, so that a dispatch need not know of them. */
const wrap = (registration: Registration, callback: Callback): Callback => {
  const { once, signal, acceptedArgs, reentrant } = registration.settings;
  const { kind, running } = registration.hook.store;
  return (...args: unknown[]) => {
    // An earlier listener on the signal can dispatch before ours has removed the callback.
    if (signal?.aborted || (!reentrant && running.has(callback)))
      return kind === 'filter' ? args[0] : SKIPPED;
    if (once) registration.remove();
    if (!reentrant) running.add(callback);
    try {
      return callback(...args.slice(0, acceptedArgs));
    } finally {
      if (!reentrant) running.delete(callback);
    }
  };
};

/** One callback on one hook. Handles and running dispatches outlive it, so removal drops the callback. */
export class Registration implements Member {
  readonly priority: number;
  /** What a dispatch calls: the callback itself, unless an option needs a wrapper. */
  run: Callback | undefined;
  holds = 1;
  handle: Handle | undefined = undefined;
  /** Undoes what was set up outside the registry. */
  declare cleanUp?: () => void;
  /** For a registration that another hook system holds too: removes it here if it was removed there. */
  declare sync?: () => void;

  constructor(
    readonly hook: Hook,
    public callback: Callback | undefined,
    readonly settings: Settings,
  ) {
    const { priority, once, signal, acceptedArgs, reentrant } = settings;
    this.priority = priority;
    this.run = once || signal || !reentrant || acceptedArgs !== undefined ? wrap(this, callback!) : callback;
    if (signal) this.cleanUp = onAbort(signal, () => this.remove());
    insert(this);
  }

  ifActive(): this | undefined {
    this.sync?.();
    return this.run && this;
  }

  remove(): boolean {
    const { callback } = this;
    if (callback) {
      this.callback = this.run = undefined;
      forget(this, callback);
      this.cleanUp?.();
    }
    return !!callback;
  }
}
