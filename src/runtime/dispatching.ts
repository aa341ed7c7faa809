import { createCursor, hasNext } from './cursor.js';
import type { Hook } from './hook.js';
import { HookRecursionError, tooDeep } from './recursion-error.js';
import { SKIPPED } from './registration.js';
import { open, type Store } from './store.js';
import type { Callback, HooksOptions } from './types.js';

/** What a dispatch does with each callback's result. */
const enum Results {
  Ignore,
  PassOn,
  Collect,
  ReturnFirst,
}

/** The methods that run callbacks. `stack` holds the hooks whose dispatches are on the call stack. */
export const dispatchingMethods = (
  actions: Store,
  filters: Store,
  stack: Hook[],
  maxDepth: number,
  { onError, onDispatch }: HooksOptions,
): Record<string, Callback> => {
  const count = (store: Store, name: string): Hook => {
    const hook = open(store, name);
    if (stack.length >= maxDepth) throw tooDeep([...stack, hook]);
    hook.runs++;
    return hook;
  };

  // Chosen once, so that a registry with no `onDispatch` does not even test for it.
  const begin: (store: Store, name: string, ...args: unknown[]) => Hook = onDispatch
    ? (store, name, ...args) => {
        const hook = count(store, name);
        onDispatch(name, args, store.kind);
        return hook;
      }
    : count;

  const report = (error: unknown, hook: Hook, callback: Callback): void => {
    if (!onError || error instanceof HookRecursionError) throw error;
    onError(error, { hook: hook.name, callback });
  };

  const onStack = <Result>(hook: Hook, work: () => Result): Result => {
    stack.push(hook);
    try {
      return work();
    } finally {
      stack.pop();
    }
  };

  /** Reports the rejection of a callback's promise, which may come after its dispatch has ended. */
  const watch = (promise: Promise<unknown>, hook: Hook, callback: Callback): Promise<unknown> =>
    promise.catch((error) => onStack(hook, () => report(error, hook, callback)));

  /**
   * Takes `args` as a rest parameter and only spreads it, so that the engine never builds the array.
   * Tests on this path compare with `===`, which is measurably faster than testing for truth.
   */
  const dispatch = (hook: Hook, results: Results, value: unknown, ...args: unknown[]): unknown => {
    const cursor = createCursor(hook);
    stack.push(hook);
    try {
      while (hasNext(cursor, hook)) {
        const { run, callback } = cursor.list[cursor.index++]!;
        if (run === undefined) continue;
        try {
          const result = results === Results.PassOn ? run(value, ...args) : run(...args);
          // Only a promise that the callback made, and a real one: `then` on a query builder would run the query.
          if (onError !== undefined && result !== value && result instanceof Promise)
            watch(result, hook, callback!);
          if (results === Results.PassOn) value = result;
          else if (results === Results.Collect && result !== SKIPPED) (value as unknown[]).push(result);
          else if (results === Results.ReturnFirst && result !== SKIPPED && result !== undefined)
            return result;
        } catch (error) {
          report(error, hook, callback!);
        }
      }
      return value;
    } finally {
      stack.pop();
    }
  };

  /** The hook is on the stack only while a callback is, so overlapping dispatches do not nest. */
  const dispatchAsync =
    (store: Store, results: Results) =>
    async (name: string, ...args: unknown[]): Promise<unknown> => {
      const hook = begin(store, name, ...args);
      const value = results === Results.Collect ? [] : undefined;
      const cursor = createCursor(hook);
      while (hasNext(cursor, hook)) {
        const { run, callback } = cursor.list[cursor.index++]!;
        if (run === undefined) continue;
        try {
          const result = await onStack(hook, () => run(...args));
          if (results === Results.PassOn) args[0] = result;
          else if (results === Results.Collect && result !== SKIPPED) (value as unknown[]).push(result);
          else if (results === Results.ReturnFirst && result !== SKIPPED && result !== undefined)
            return result;
        } catch (error) {
          onStack(hook, () => report(error, hook, callback!));
        }
      }
      return results === Results.PassOn ? args[0] : value;
    };

  // The test for an empty hook is here, where it is small enough to be inlined into the caller.
  return {
    doAction: (name: string, ...args: unknown[]) => {
      const hook = begin(actions, name, ...args);
      if (hook.size) dispatch(hook, Results.Ignore, undefined, ...args);
    },
    applyFilters: (name: string, value: unknown, ...args: unknown[]) => {
      const hook = begin(filters, name, value, ...args);
      return hook.size ? dispatch(hook, Results.PassOn, value, ...args) : value;
    },
    collect: (name: string, ...args: unknown[]) =>
      dispatch(begin(actions, name, ...args), Results.Collect, [], ...args),
    firstResult: (name: string, ...args: unknown[]) =>
      dispatch(begin(actions, name, ...args), Results.ReturnFirst, undefined, ...args),
    doActionAsync: dispatchAsync(actions, Results.Ignore),
    applyFiltersAsync: dispatchAsync(filters, Results.PassOn),
    collectAsync: dispatchAsync(actions, Results.Collect),
    firstResultAsync: dispatchAsync(actions, Results.ReturnFirst),
    doActionParallel: async (name: string, ...args: unknown[]) => {
      const hook = begin(actions, name, ...args);
      const started = [];
      const cursor = createCursor(hook);
      while (hasNext(cursor, hook)) {
        const { run, callback } = cursor.list[cursor.index++]!;
        if (run === undefined) continue;
        started.push(
          watch(
            onStack(hook, async () => run(...args)),
            hook,
            callback!,
          ),
        );
      }
      // Wait for the slowest even if one fails, and then reject with the first failure in running order.
      await Promise.allSettled(started);
      await Promise.all(started);
    },
  };
};
