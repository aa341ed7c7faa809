import { checkFunction, readSettings, type Settings } from './arguments.js';
import { handleFor, removeEach } from './handle.js';
import type { Registration } from './registration.js';
import type { Store } from './store.js';
import type { AddOptions, Callback, Handle, WordPressHooks } from './types.js';

type Names = string | readonly string[];
type Options = number | AddOptions | undefined;

/** Checks everything before it adds anything. `borrow` marks the add as lasting only for some work. */
function register(store: Store, names: Names, callback: Callback, settings: Settings, borrow: boolean) {
  const list: string[] = Array.isArray(names) ? [...new Set(names)] : [names];
  for (const name of list) store.checkName(name);
  checkFunction(callback);
  if (settings.signal?.aborted) return [];

  return list.map((name): Registration => {
    const existing = store.find(name, callback, settings);
    const registration = existing ?? store.create(name, callback, settings);
    if (borrow && (!existing || existing.borrowers > 0)) registration.borrowers++;
    return registration;
  });
}

/** Calls `finish` once `work` has returned or thrown or, if it returns a promise, once that settles. */
function runThen<Result>(work: () => Result, finish: () => void): Result {
  let pending = false;
  try {
    const result = work();
    if (typeof (result as PromiseLike<unknown> | undefined)?.then !== 'function') return result;
    pending = true;
    // Returning the derived promise keeps a rejection that nobody handles visible.
    if (result instanceof Promise) return result.finally(finish) as Result;
    (result as PromiseLike<unknown>).then(finish, finish);
    return result;
  } finally {
    if (!pending) finish();
  }
}

function adder(store: Store) {
  return (names: Names, callback: Callback, options?: Options): Handle => {
    const settings = readSettings(options);
    return handleFor(register(store, names, callback, settings, false), settings.priority);
  };
}

function borrower(store: Store) {
  return <Result>(names: Names, callback: Callback, work: () => Result, options?: Options): Result => {
    checkFunction(work, 'the work');
    const members = register(store, names, callback, readSettings(options), true);
    return runThen(work, releaser(members));
  };
}

/** Made out here so that pending work does not keep a removed callback alive through this closure. */
function releaser(members: Registration[]): () => void {
  return () => removeEach(members.filter((member) => member.borrowers > 0 && --member.borrowers === 0));
}

export function addingMethods(actions: Store, filters: Store): WordPressHooks {
  return {
    addAction: adder(actions),
    addFilter: adder(filters),
    withAction: borrower(actions),
    withFilter: borrower(filters),
  };
}
