import { onAbort } from './abort.js';
import type { Settings } from './arguments.js';
import { forget, insert, type Hook } from './hook.js';
import { open, type Store } from './store.js';
import type { Callback, Handle } from './types.js';

/** What an action's `run` returns when it did not call the callback. A filter's returns the value. */
export const SKIPPED = {};

/** One callback on one hook. Handles and running dispatches outlive it, so removal drops the callback. */
export interface Registration {
  readonly hook: Hook;
  readonly settings: Settings;
  readonly priority: number;
  callback: Callback | undefined;
  /** What a dispatch calls: the callback itself, unless an option needs a wrapper. */
  run: Callback | undefined;
  /** How many unfinished `withAction` or `withFilter` calls need it; 0 if a plain add made it. */
  holds: number;
  handle: Handle | undefined;
  /** The last list of names that it was added with. */
  group?: [members: Registration[], handle: Handle];
  /** Undoes what was set up outside the registry. */
  cleanUp?: () => void;
  /** For a registration that another hook system holds too: removes it here if it was removed there. */
  sync?: () => void;
}

export const ifActive = (registration: Registration | undefined): Registration | undefined => {
  registration?.sync?.();
  return registration?.run && registration;
};

/** Says whether it was there to remove. */
export const remove = (registration: Registration | undefined): boolean => {
  const callback = registration?.callback;
  if (callback) {
    registration.callback = registration.run = undefined;
    forget(registration, callback);
    registration.cleanUp?.();
  }
  return !!callback;
};

/** Carries out the options around each call, so that a dispatch need not know of them. */
const wrap = (registration: Registration, callback: Callback): Callback => {
  const { once, signal, acceptedArgs, reentrant } = registration.settings;
  const { kind, running } = registration.hook.store;
  return (...args: unknown[]) => {
    // An earlier listener on the signal can dispatch before ours has removed the callback.
    if (signal?.aborted || (!reentrant && running.has(callback)))
      return kind === 'filter' ? args[0] : SKIPPED;
    if (once) remove(registration);
    if (!reentrant) running.add(callback);
    try {
      return callback(...args.slice(0, acceptedArgs));
    } finally {
      if (!reentrant) running.delete(callback);
    }
  };
};

export const createRegistration = (
  store: Store,
  name: string,
  callback: Callback,
  settings: Settings,
): Registration => {
  const { priority, once, signal, acceptedArgs, reentrant } = settings;
  const hook = open(store, name);
  const registration: Registration = {
    hook,
    settings,
    priority,
    callback,
    run: callback,
    holds: 0,
    handle: undefined,
  };
  if (once || signal || !reentrant || acceptedArgs !== undefined)
    registration.run = wrap(registration, callback);
  if (signal) registration.cleanUp = onAbort(signal, () => remove(registration));
  insert(registration);
  return registration;
};
