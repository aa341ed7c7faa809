// The registry's promises in their most direct form: one flat list, searched afresh before every call.
import { HookRecursionError, type AddOptions, type HooksOptions } from '../../src/runtime/index.js';
import { kindOf, type Kind, type Player } from './script.js';

type Callback = (...args: string[]) => unknown;
type Entry = AddOptions & { hook: string; callback: Callback; priority: number };

/** The situations in which WP_Hook is known to behave otherwise. */
export type Difference = 'emptied the running priority' | 'removed from the running priority' | 'added again';

export function createModel({ maxDepth = 100, onError }: HooksOptions = {}) {
  let entries: Entry[] = [];
  const dispatches: { hook: string; running?: Entry; waiting: Entry[] }[] = [];
  const guarded: Callback[] = [];
  const begun: string[] = [];
  const differences = new Set<Difference>();

  function add(hook: string, callback: Callback, options: AddOptions): void {
    const entry = { priority: 10, ...options, hook, callback };
    const existing = entries.find(
      (other) =>
        other.hook === hook &&
        ((other.callback === callback && other.priority === entry.priority) ||
          (entry.key && other.key === entry.key)),
    );
    if (existing) {
      if (existing.acceptedArgs !== entry.acceptedArgs) differences.add('added again');
      return;
    }
    entries.push(entry);
    for (const dispatch of dispatches) {
      if (dispatch.hook === hook && entry.priority > dispatch.running!.priority) dispatch.waiting.push(entry);
    }
  }

  function removeWhere(test: (entry: Entry) => boolean): boolean {
    const removed = entries.filter(test);
    entries = entries.filter((entry) => !test(entry));
    for (const dispatch of dispatches) {
      const isPeer = (entry: Entry) =>
        entry.hook === dispatch.hook && entry.priority === dispatch.running!.priority;
      if (removed.some(isPeer) && !entries.some(isPeer)) differences.add('emptied the running priority');
      if (dispatch.waiting.filter(test).some(isPeer)) differences.add('removed from the running priority');
      dispatch.waiting = dispatch.waiting.filter((entry) => !test(entry));
    }
    return removed.length > 0;
  }

  function call(entry: Entry, args: string[]): unknown {
    if (entry.reentrant === false && guarded.includes(entry.callback)) return args[0];
    if (entry.once) removeWhere((other) => other === entry);
    if (entry.reentrant === false) guarded.push(entry.callback);
    try {
      return entry.callback(...args.slice(0, entry.acceptedArgs));
    } catch (error) {
      if (!onError || error instanceof HookRecursionError) throw error;
      onError(error, { hook: entry.hook });
      return args[0];
    } finally {
      if (entry.reentrant === false) guarded.pop();
    }
  }

  function run(hook: string, ...args: string[]): string | undefined {
    if (dispatches.length === maxDepth) throw new HookRecursionError();
    begun.push(hook);
    const dispatch: (typeof dispatches)[number] = {
      hook,
      waiting: entries.filter((entry) => entry.hook === hook),
    };
    dispatches.push(dispatch);
    try {
      while ((dispatch.running = dispatch.waiting.sort((a, b) => a.priority - b.priority).shift())) {
        const result = call(dispatch.running, args);
        if (kindOf(hook) === 'Filter') args[0] = result as string;
      }
      return kindOf(hook) === 'Filter' ? args[0] : undefined;
    } finally {
      dispatches.pop();
    }
  }

  // Scripts never use one name for both kinds, so the twins can be the same function.
  const twins = (kind: Kind) => ({
    [`add${kind}`]: add,
    [`remove${kind}`]: (hook: string, callback: Callback, priority: number) =>
      removeWhere(
        (entry) => entry.hook === hook && entry.callback === callback && entry.priority === priority,
      ),
    [`removeAll${kind}s`]: (hook: string, priority?: number) =>
      removeWhere((entry) => entry.hook === hook && entry.priority === (priority ?? entry.priority)),
    [`has${kind}`]: (hook: string, callback?: Callback) =>
      entries.some((entry) => entry.hook === hook && entry.callback === (callback ?? entry.callback)),
    [`did${kind}`]: (hook: string) => begun.filter((name) => name === hook).length,
    [`current${kind}`]: () => dispatches.at(-1)?.hook,
  });
  const hooks = {
    ...twins('Action'),
    ...twins('Filter'),
    doAction: run,
    applyFilters: run,
  } as unknown as Player;
  return { hooks, differences };
}
