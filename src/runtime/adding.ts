import { checkCallback, checkName, checkType, readSettings, type Settings } from './arguments.js';
import { handleFor, removeEach } from './handle.js';
import { find } from './hook.js';
import { createRegistration, ifActive, type Registration } from './registration.js';
import { lookUp, type Store } from './store.js';
import type { AddOptions, Callback, Handle } from './types.js';

type Names = string | readonly string[];
type Options = number | AddOptions;
type Add = (names: Names, callback: Callback, options?: Options) => Handle;
type AddDuring = <Result>(names: Names, callback: Callback, work: () => Result, options?: Options) => Result;

/** Calls `work`, and lets go of `held` once it has returned or thrown or its promise has settled. */
const holdDuring = <Result>(held: Registration[], work: () => Result): Result => {
  const finish = (): boolean => removeEach(held.filter((member) => member.holds && !--member.holds));
  try {
    const result = work();
    // Returning the derived promise keeps a rejection that nobody handles visible.
    if (result instanceof Promise) return result.finally(finish) as Result;
    const thenable = result as PromiseLike<unknown> | undefined;
    if (typeof thenable?.then === 'function') thenable.then(finish, finish);
    else finish();
    return result;
  } catch (error) {
    finish();
    throw error;
  }
};

/** `addAction` and `withAction`, or their twins. `check` and `create` differ for another hook system. */
export const addingMethods = (
  store: Store,
  check: (name: string) => void = checkName,
  create = createRegistration,
): readonly [Add, AddDuring] => {
  /** Checks everything before it adds anything. */
  const register = (names: Names, callback: Callback, settings: Settings, hold?: boolean): Registration[] => {
    const list: string[] = Array.isArray(names) ? [...new Set(names)] : [names];
    const members: Registration[] = [];
    for (const name of list) check(name);
    checkCallback(callback);
    if (settings.signal?.aborted) return members;

    for (const name of list) {
      const hook = lookUp(store, name);
      const existing =
        hook && (ifActive(hook.keys?.get(settings.key)) ?? ifActive(find(hook, callback, settings.priority)));
      const registration = existing ?? create(store, name, callback, settings);
      if (hold && (!existing || existing.holds)) registration.holds++;
      members.push(registration);
    }
    return members;
  };

  return [
    (names, callback, options) => {
      const settings = readSettings(options);
      return handleFor(register(names, callback, settings), settings.priority);
    },
    (names, callback, work, options) => {
      checkType(work, 'the work', 'function');
      return holdDuring(register(names, callback, readSettings(options), true), work);
    },
  ];
};
