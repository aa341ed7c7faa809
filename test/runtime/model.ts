// The registry's promises in their most direct form: one flat list, searched afresh before every call.
import { HookRecursionError, type AddOptions, type HooksOptions } from '../../src/runtime/index.js';
import { kindOf, type Kind, type Player } from './script.js';

type Callback = (...args: string[]) => unknown;
type Entry = AddOptions & { hook: string; callback: Callback; priority: number };

/** The registry, and then each scope on the way down to the one meant. */
type Path = { disposed?: boolean }[];

/** One add that still stands. An entry lasts as long as any does. */
type Wish = { entry: Entry; path: Path };

const NO_RESULT = Symbol();

/** The situations in which WP_Hook is known to behave otherwise. */
export type Difference = 'emptied the running priority' | 'removed from the running priority' | 'added again';

export function createModel({ maxDepth = 100, onError, onDispatch }: HooksOptions = {}) {
  let entries: Entry[] = [];
  const dispatches: { hook: string; running?: Entry; waiting: Entry[] }[] = [];
  let wishes: Wish[] = [];
  const handles: (Wish & { active: boolean })[] = [];
  const guarded: Callback[] = [];
  const begun: string[] = [];
  const differences = new Set<Difference>();

  function findOrInsert(hook: string, callback: Callback, options: AddOptions): Entry {
    const entry = { priority: 10, ...options, hook, callback };
    const peers = entries.filter((other) => other.hook === hook);
    const existing =
      peers.find((other) => entry.key && other.key === entry.key) ??
      peers.find((other) => other.callback === callback && other.priority === entry.priority);
    if (existing) {
      if (existing.acceptedArgs !== entry.acceptedArgs) differences.add('added again');
      return existing;
    }
    entries.push(entry);
    for (const dispatch of dispatches) {
      if (dispatch.hook === hook && entry.priority > dispatch.running!.priority) dispatch.waiting.push(entry);
    }
    return entry;
  }

  function wish(path: Path, hook: string, callback: Callback, options: AddOptions): Wish {
    if (path.some(({ disposed }) => disposed)) throw new Error('disposed');
    wishes.push({ entry: findOrInsert(hook, callback, options), path });
    return wishes.at(-1)!;
  }

  /** Whether `wish` is for the same entry as `outer`, and was made through its scope or one inside it. */
  const isUnder = (wish: Wish, outer: Wish) =>
    wish.entry === outer.entry && wish.path.includes(outer.path.at(-1)!);

  function withdraw(test: (wish: Wish) => boolean): void {
    wishes = wishes.filter((wish) => !test(wish));
    removeWhere((entry) => !wishes.some((wish) => wish.entry === entry));
  }

  function add(path: Path, hook: string, callback: Callback, options: AddOptions) {
    const handle = {
      ...wish(path, hook, callback, options),
      active: true,
      remove() {
        if (!handle.active) return false;
        withdraw((wish) => isUnder(wish, handle));
        return true;
      },
    };
    handles.push(handle);
    return handle;
  }

  function addDuring(
    path: Path,
    hook: string,
    callback: Callback,
    work: () => void,
    options: AddOptions,
  ): void {
    const temporary = wish(path, hook, callback, options);
    try {
      work();
    } finally {
      withdraw((wish) => wish === temporary);
    }
  }

  function removeWhere(test: (entry: Entry) => boolean): boolean {
    const removed = entries.filter(test);
    entries = entries.filter((entry) => !test(entry));
    wishes = wishes.filter(({ entry }) => entries.includes(entry));
    for (const handle of handles) handle.active &&= wishes.some((wish) => isUnder(wish, handle));
    for (const dispatch of dispatches) {
      const isPeer = (entry: Entry) =>
        entry.hook === dispatch.hook && entry.priority === dispatch.running!.priority;
      if (removed.some(isPeer) && !entries.some(isPeer)) differences.add('emptied the running priority');
      if (dispatch.waiting.filter(test).some(isPeer)) differences.add('removed from the running priority');
      dispatch.waiting = dispatch.waiting.filter((entry) => !test(entry));
    }
    return removed.length > 0;
  }

  function report(error: unknown, { hook, callback }: Entry): void {
    if (!onError || error instanceof HookRecursionError) throw error;
    onError(error, { hook, callback });
  }

  function call(entry: Entry, args: string[], onThrow: typeof report): unknown {
    if (entry.reentrant === false && guarded.includes(entry.callback)) return NO_RESULT;
    if (entry.once) removeWhere((other) => other === entry);
    if (entry.reentrant === false) guarded.push(entry.callback);
    try {
      return entry.callback(...args.slice(0, entry.acceptedArgs));
    } catch (error) {
      onThrow(error, entry);
      return NO_RESULT;
    } finally {
      if (entry.reentrant === false) guarded.pop();
    }
  }

  /** Calls the callbacks one by one, for as long as the caller asks for results. */
  function* results(hook: string, args: string[], onThrow = report): Generator<unknown> {
    if (dispatches.length === maxDepth) throw new HookRecursionError();
    begun.push(hook);
    onDispatch?.(hook, [...args], kindOf(hook) === 'Filter' ? 'filter' : 'action');
    const dispatch: (typeof dispatches)[number] = {
      hook,
      waiting: entries.filter((entry) => entry.hook === hook),
    };
    dispatches.push(dispatch);
    try {
      while ((dispatch.running = dispatch.waiting.sort((a, b) => a.priority - b.priority).shift())) {
        const result = call(dispatch.running, args, onThrow);
        if (result !== NO_RESULT) yield result;
      }
    } finally {
      dispatches.pop();
    }
  }

  const dispatchers = {
    doAction: (hook: string, ...args: string[]) => void [...results(hook, args)],
    collect: (hook: string, ...args: string[]) => [...results(hook, args)],
    firstResult(hook: string, ...args: string[]) {
      for (const result of results(hook, args)) if (result !== undefined) return result;
    },
    applyFilters(hook: string, ...args: string[]) {
      for (const result of results(hook, args)) args[0] = result as string;
      return args[0];
    },
  };

  /** No failure stops the rest from starting, or is heard of before they have. */
  function doActionParallel(hook: string, ...args: string[]): void {
    const failures: Parameters<typeof report>[] = [];
    const unreported: unknown[] = [];
    Array.from(results(hook, args, (...failure) => failures.push(failure)));
    for (const failure of failures) {
      try {
        report(...failure);
      } catch (error) {
        unreported.push(error);
      }
    }
    if (unreported.length) throw unreported[0];
  }

  // Scripts never use one name for both kinds, so the twins can be the same function.
  const twins = (kind: Kind, path: Path) => ({
    [`add${kind}`]: add.bind(null, path),
    [`with${kind}`]: addDuring.bind(null, path),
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

  const paths = new Map<Player, Path>();
  function createPlayer(path: Path): Player {
    const own = path.at(-1)!;
    const dispose = () => {
      own.disposed = true;
      withdraw((wish) => wish.path.includes(own));
    };
    const player = {
      ...twins('Action', path),
      ...twins('Filter', path),
      ...dispatchers,
      // Scripts await one async dispatch at a time, and then it must do just what its twin does.
      ...Object.fromEntries(Object.entries(dispatchers).map(([name, method]) => [`${name}Async`, method])),
      doActionParallel,
      ...(path.length > 1 && { dispose }),
    } as unknown as Player;
    paths.set(player, path);
    return player;
  }

  const openScope = (parent: Player) => createPlayer([...paths.get(parent)!, {}]);
  return { hooks: createPlayer([{}]), openScope, differences };
}
