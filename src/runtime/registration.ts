import { onAbort } from './abort.js';
import type { Settings } from './arguments.js';
import { forget, insert } from './hook.js';
import { open, type Store } from './store.js';
import type { Callback, Handle } from './types.js';

/** What an action's `run` returns when it did not call the callback. A filter's returns the value. */
export const SKIPPED = {};

/** One callback on one hook. Handles and running dispatches outlive it, so removal drops the callback. */
export interface Registration {
  readonly settings: Settings;
  readonly priority: number;
  callback: Callback | undefined;
  /** What a dispatch calls: the callback itself, unless an option needs a wrapper. */
  run: Callback | undefined;
  remove: (() => void) | undefined;
  /** How many unfinished `withAction` or `withFilter` calls need it; 0 if a plain add made it. */
  holds: number;
  handle?: Handle;
  /** The last list of names that it was added with. */
  group?: [members: Registration[], handle: Handle];
  /** For a registration that another hook system holds: notices that it was removed there. */
  sync?: () => void;
}

export const isActive = (registration: Registration | undefined): boolean => {
  registration?.sync?.();
  return !!registration?.run;
};

export const remove = (registration: Registration | undefined): boolean => {
  const active = isActive(registration);
  registration?.remove?.();
  return active;
};

export const createRegistration = (
  store: Store,
  name: string,
  callback: Callback,
  settings: Settings,
): Registration => {
  const { priority, once, signal, acceptedArgs, reentrant } = settings;
  const hook = open(store, name);

  const release = (): void => {
    registration.callback = registration.run = registration.remove = undefined;
    forget(hook, registration, callback);
    if (!hook.size && !hook.runs) store.hooks.delete(name);
    stopWatching?.();
  };
  const stopWatching = signal && onAbort(signal, () => remove(registration));

  const wrapper = (...args: unknown[]): unknown => {
    // An earlier listener on the signal can dispatch before ours has removed the callback.
    if (signal?.aborted || (!reentrant && store.running.has(callback))) {
      return store.kind === 'filter' ? args[0] : SKIPPED;
    }
    if (once) remove(registration);
    if (!reentrant) store.running.add(callback);
    try {
      return callback(...args.slice(0, acceptedArgs));
    } finally {
      if (!reentrant) store.running.delete(callback);
    }
  };

  const registration: Registration = {
    settings,
    priority,
    callback,
    run: once || signal || !reentrant || acceptedArgs < Infinity ? wrapper : callback,
    remove: release,
    holds: 0,
  };
  insert(hook, registration);
  return registration;
};
