/** What a hook carries when no hook map describes it. `unknown` would reject annotated callbacks. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type Callback = (...args: Untyped[]) => unknown;

export type Kind = 'action' | 'filter';

/** Each hook's name and its arguments as a tuple. A filter's first argument is its value. */
export interface HookMap {
  actions?: object;
  filters?: object;
}

/** The hook map in which any name goes. */
export interface AnyHooks {
  actions: Record<string, Untyped[]>;
  filters: Record<string, Untyped[]>;
}

type Actions<M> = M extends { actions: infer Table } ? Table : object;
type Filters<M> = M extends { filters: infer Table } ? Table : object;
type Name<Table> = keyof Table & string;
type Args<Tuple> = Tuple extends readonly unknown[] ? [...Tuple] : never;
type Value<Tuple> = Args<Tuple>[0];

/** A callback on several hooks must suit each of them. */
type Every<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
type ActionCallback<Tuple> = Every<Tuple extends unknown ? (...args: Args<Tuple>) => unknown : never>;
type FilterCallback<Tuple> = Every<
  Tuple extends unknown ? (...args: Args<Tuple>) => Value<Tuple> | PromiseLike<Value<Tuple>> : never
>;
type CallbackOf<K extends Kind, Tuple> = K extends 'action' ? ActionCallback<Tuple> : FilterCallback<Tuple>;

/** The part of `AbortSignal` that we use, so that these types need neither the DOM's nor Node's. */
export interface Signal {
  readonly aborted: boolean;
  addEventListener(type: 'abort', listener: () => void): void;
  removeEventListener(type: 'abort', listener: () => void): void;
}

export interface AddOptions {
  /** Lower runs first. Default 10. */
  priority?: number | undefined;
  /** Remove the callback just before its first call. */
  once?: boolean | undefined;
  /** While a registration with this key is on the hook, adding under it again changes nothing. */
  key?: unknown;
  /** Remove the callback when this aborts. */
  signal?: Signal | undefined;
  /** Pass at most this many arguments. Default all. */
  acceptedArgs?: number | undefined;
  /** With `false`, skip the callback while it is on the call stack. */
  reentrant?: boolean | undefined;
}

export interface HooksOptions {
  /** How many dispatches may be on the call stack at once. Default 100. */
  maxDepth?: number | undefined;
  /** Receives what a callback throws, after which the dispatch goes on. */
  onError?: ((error: unknown, context: { hook: string }) => void) | undefined;
}

/** `Symbol.dispose` for those whose `lib` declares it, and no key for the rest. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key } ? Key & symbol : never;

/** What an add returns. It works with `using`. */
export interface Handle extends Record<DisposeKey, () => void> {
  /** Removes the callback, and says whether there was anything to remove. Works detached. */
  readonly remove: () => boolean;
  /** Whether the callback is still on any of its hooks. */
  readonly active: boolean;
  readonly priority: number;
}

/** One line of `inspect()`. */
export interface RegistrationInfo {
  kind: Kind;
  hook: string;
  callback: Callback;
  priority: number;
  once: boolean;
  key: unknown;
  signal: Signal | undefined;
  acceptedArgs: number | undefined;
  reentrant: boolean;
}

type Add<K extends Kind, Table> = <N extends Name<Table>>(
  name: N | readonly N[],
  callback: CallbackOf<K, Table[N]>,
  options?: number | AddOptions,
) => Handle;

type With<K extends Kind, Table> = <N extends Name<Table>, Result>(
  name: N | readonly N[],
  callback: CallbackOf<K, Table[N]>,
  work: () => Result,
  options?: number | AddOptions,
) => Result;

type Dispatch<Table, Result> = <N extends Name<Table>>(name: N, ...args: Args<Table[N]>) => Result;

/** What `fromWordPress` returns: the methods that add. WordPress does the dispatching. */
export interface WordPressHooks<M extends HookMap = AnyHooks> {
  /** Adds a callback to one action or several, and returns the handle that removes it. */
  addAction: Add<'action', Actions<M>>;
  /** Adds a callback to one filter or several, and returns the handle that removes it. */
  addFilter: Add<'filter', Filters<M>>;
  /** Keeps a callback on an action until `work` returns, throws or settles. */
  withAction: With<'action', Actions<M>>;
  /** Keeps a callback on a filter until `work` returns, throws or settles. */
  withFilter: With<'filter', Filters<M>>;
}

/** A registry. Its methods work when destructured. */
export interface Hooks<M extends HookMap = AnyHooks> extends WordPressHooks<M> {
  /** Removes the callback at exactly this priority (default 10). A handle needs no priority. */
  removeAction: (name: Name<Actions<M>>, callback: Callback, priority?: number) => boolean;
  /** Removes the callback at exactly this priority (default 10). A handle needs no priority. */
  removeFilter: (name: Name<Filters<M>>, callback: Callback, priority?: number) => boolean;
  /** Removes every callback, or those of one priority, and says whether there were any. */
  removeAllActions: (name: Name<Actions<M>>, priority?: number) => boolean;
  /** Removes every callback, or those of one priority, and says whether there were any. */
  removeAllFilters: (name: Name<Filters<M>>, priority?: number) => boolean;
  /** Whether the action has any callback, or this one at any priority. */
  hasAction: (name: Name<Actions<M>>, callback?: Callback) => boolean;
  /** Whether the filter has any callback, or this one at any priority. */
  hasFilter: (name: Name<Filters<M>>, callback?: Callback) => boolean;
  /** Calls the action's callbacks in order. */
  doAction: Dispatch<Actions<M>, void>;
  /** Awaits the action's callbacks in turn. */
  doActionAsync: Dispatch<Actions<M>, Promise<void>>;
  /** Dispatches an action and returns its callbacks' results in order. */
  collect: Dispatch<Actions<M>, unknown[]>;
  /** Passes the value through the filter's callbacks in order. */
  applyFilters: <N extends Name<Filters<M>>>(name: N, ...args: Args<Filters<M>[N]>) => Value<Filters<M>[N]>;
  /** Passes the value through the filter's callbacks, awaiting each. */
  applyFiltersAsync: <N extends Name<Filters<M>>>(
    name: N,
    ...args: Args<Filters<M>[N]>
  ) => Promise<Awaited<Value<Filters<M>[N]>>>;
  /** How many dispatches of the action have begun. */
  didAction: (name: Name<Actions<M>>) => number;
  /** How many dispatches of the filter have begun. */
  didFilter: (name: Name<Filters<M>>) => number;
  /** Whether this action, or any, is on the call stack. */
  doingAction: (name?: Name<Actions<M>>) => boolean;
  /** Whether this filter, or any, is on the call stack. */
  doingFilter: (name?: Name<Filters<M>>) => boolean;
  /** The innermost action on the call stack. */
  currentAction: () => Name<Actions<M>> | undefined;
  /** The innermost filter on the call stack. */
  currentFilter: () => Name<Filters<M>> | undefined;
  /** The registrations of one name, or of all: actions, then filters, each hook in running order. */
  inspect: (name?: Name<Actions<M>> | Name<Filters<M>>) => RegistrationInfo[];
}
