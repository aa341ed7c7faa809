import { checkType, readSettings, type Settings } from './arguments.js';
import { handleFor } from './handle.js';
import { release, type Member } from './member.js';
import type { AddOptions, Callback, Handle } from './types.js';

type Names = string | readonly string[];
type Options = number | AddOptions;

/** Makes or finds the member for each name, and takes one hold on it. */
export type Register = (names: Names, callback: Callback, settings: Settings) => Member[];

export interface Add {
  (names: Names, callback: Callback, options?: Options): Handle;
  /** What a scope adds through. It is on the method, so that it survives destructuring and re-export. */
  register: Register;
}
type AddDuring = <Result>(names: Names, callback: Callback, work: () => Result, options?: Options) => Result;

/** Calls `work`, and lets go of `held` once it has returned or thrown or its promise has settled. */
const holdDuring = <Result>(held: Member[], work: () => Result): Result => {
  // A thenable may call back more than once, and must not give back somebody else's hold.
  const finish = (): boolean => release(held.splice(0));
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

/** `addAction` and `withAction`, or their twins, for a registry, a scope or another hook system. */
export const addingMethods = (register: Register): readonly [Add, AddDuring] => {
  const add: Add = (names, callback, options) => {
    const settings = readSettings(options);
    return handleFor(register(names, callback, settings), settings.priority);
  };
  add.register = register;
  return [
    add,
    (names, callback, work, options) => {
      checkType(work, 'the work', 'function');
      return holdDuring(register(names, callback, readSettings(options)), work);
    },
  ];
};
