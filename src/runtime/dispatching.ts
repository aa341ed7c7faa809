import { advance, createCursor } from './cursor.js';
import type { Hook } from './hook.js';
import { HookRecursionError, tooDeep } from './recursion-error.js';
import { SKIPPED } from './registration.js';
import { open, type Store } from './store.js';
import type { Callback, HooksOptions } from './types.js';

/** The methods that run callbacks. `stack` holds the hooks whose dispatches are on the call stack. */
export const dispatchingMethods = (
  actions: Store,
  filters: Store,
  stack: Hook[],
  maxDepth: number,
  onError: HooksOptions['onError'],
): Record<string, Callback> => {
  const begin = (store: Store, name: string): Hook => {
    const hook = open(store, name);
    if (stack.length >= maxDepth) throw tooDeep([...stack, hook]);
    hook.runs++;
    return hook;
  };

  const report = (error: unknown, hook: Hook): void => {
    if (!onError || error instanceof HookRecursionError) throw error;
    onError(error, { hook: hook.name });
  };

  const onStack = <Result>(hook: Hook, work: () => Result): Result => {
    stack.push(hook);
    try {
      return work();
    } finally {
      stack.pop();
    }
  };

  /** Takes `args` as a rest parameter and only spreads it, so that the engine never builds the array. */
  const dispatch = (
    hook: Hook,
    value: unknown,
    results: unknown[] | undefined,
    ...args: unknown[]
  ): unknown => {
    const isFilter = hook.store === filters;
    const cursor = createCursor(hook);
    stack.push(hook);
    try {
      for (let run; (run = advance(cursor, hook)) !== undefined;) {
        try {
          if (isFilter) {
            value = run(value, ...args);
          } else {
            const result = run(...args);
            if (result !== SKIPPED) results?.push(result);
          }
        } catch (error) {
          report(error, hook);
        }
      }
      return value;
    } finally {
      stack.pop();
    }
  };

  /** The hook is on the stack only while a callback is, so overlapping dispatches do not nest. */
  const dispatchAsync =
    (store: Store) =>
    async (name: string, ...args: unknown[]): Promise<unknown> => {
      const hook = begin(store, name);
      const cursor = createCursor(hook);
      for (let run: Callback | undefined; (run = advance(cursor, hook)) !== undefined;) {
        try {
          const result = await onStack(hook, () => run!(...args));
          if (store === filters) args[0] = result;
        } catch (error) {
          onStack(hook, () => report(error, hook));
        }
      }
      return store === filters ? args[0] : undefined;
    };

  // The test for an empty hook is here, where it is small enough to be inlined into the caller.
  return {
    doAction: (name: string, ...args: unknown[]) => {
      const hook = begin(actions, name);
      if (hook.size) dispatch(hook, undefined, undefined, ...args);
    },
    applyFilters: (name: string, value: unknown, ...args: unknown[]) => {
      const hook = begin(filters, name);
      return hook.size ? dispatch(hook, value, undefined, ...args) : value;
    },
    collect: (name: string, ...args: unknown[]) => {
      const results: unknown[] = [];
      dispatch(begin(actions, name), undefined, results, ...args);
      return results;
    },
    doActionAsync: dispatchAsync(actions),
    applyFiltersAsync: dispatchAsync(filters),
  };
};
