import type { CallStack } from './call-stack.js';
import { Cursor } from './cursor.js';
import type { Hook } from './hook.js';
import { HookRecursionError } from './recursion-error.js';
import { SKIPPED } from './registration.js';
import type { Store } from './store.js';
import type { HooksOptions } from './types.js';

/**
 * The methods that run callbacks. `doAction` and `applyFilters` have a loop each: the engine passes their
 * arguments on without building an array only if the rest parameter never leaves the function.
 */
export function dispatchingMethods(
  actions: Store,
  filters: Store,
  stack: CallStack,
  onError: HooksOptions['onError'],
) {
  function begin(store: Store, name: string): Hook {
    const hook = store.open(name);
    stack.checkRoom(hook);
    hook.runs++;
    return hook;
  }

  function report(error: unknown, hook: Hook): void {
    if (!onError || error instanceof HookRecursionError) throw error;
    onError(error, { hook: hook.name });
  }

  function onStack<Result>(hook: Hook, work: () => Result): Result {
    stack.enter(hook);
    try {
      return work();
    } finally {
      stack.depth--;
    }
  }

  function doAction(name: string, ...args: unknown[]): void {
    const hook = begin(actions, name);
    if (hook.size === 0) return;
    const cursor = new Cursor(hook);
    stack.enter(hook);
    try {
      for (let run; (run = cursor.next()) !== undefined;) {
        try {
          run(...args);
        } catch (error) {
          report(error, hook);
        }
      }
    } finally {
      stack.depth--;
    }
  }

  function applyFilters(name: string, value?: unknown, ...args: unknown[]): unknown {
    const hook = begin(filters, name);
    if (hook.size === 0) return value;
    const cursor = new Cursor(hook);
    stack.enter(hook);
    try {
      for (let run; (run = cursor.next()) !== undefined;) {
        try {
          value = run(value, ...args);
        } catch (error) {
          report(error, hook);
        }
      }
      return value;
    } finally {
      stack.depth--;
    }
  }

  function collect(name: string, ...args: unknown[]): unknown[] {
    const hook = begin(actions, name);
    const cursor = new Cursor(hook);
    const results: unknown[] = [];
    onStack(hook, () => {
      for (let run; (run = cursor.next());) {
        try {
          results.push(run(...args));
        } catch (error) {
          report(error, hook);
        }
      }
    });
    return results.filter((result) => result !== SKIPPED);
  }

  /** The hook is on the stack only while a callback is, so overlapping dispatches do not nest. */
  async function dispatchAsync(store: Store, name: string, args: unknown[]): Promise<unknown> {
    const hook = begin(store, name);
    const cursor = new Cursor(hook);
    for (;;) {
      const run = cursor.next();
      if (!run) return store === filters ? args[0] : undefined;
      try {
        const result = await onStack(hook, () => run(...args));
        if (store === filters) args[0] = result;
      } catch (error) {
        onStack(hook, () => report(error, hook));
      }
    }
  }

  return {
    doAction,
    applyFilters,
    collect,
    doActionAsync: (name: string, ...args: unknown[]) => dispatchAsync(actions, name, args),
    applyFiltersAsync: (name: string, value?: unknown, ...args: unknown[]) =>
      dispatchAsync(filters, name, [value, ...args]),
  };
}
