// The types of a registry's methods, worked out from its hook map. The helpers are not exported, so that a
// user's declarations can spell them out: `export const { addAction } = createHooks<App>()`.
import type {
  AddOptions,
  AnyHooks,
  Callback,
  Deprecation,
  DisposeKey,
  Handle,
  HookMap,
  Kind,
  RegistrationInfo,
  Untyped,
} from './types.js';

type Actions<M> = M extends { actions: infer Table } ? Table : object;
type Filters<M> = M extends { filters: infer Table } ? Table : object;
type Name<Table> = keyof Table & string;
type TableOf<M, K extends Kind> = K extends 'action' ? Actions<M> : Filters<M>;

// A test of `N` would stay undecided inside `emit<N>(name: N, ...args: App['actions'][N])`, and then nothing
// is assignable to it. So this tests the whole table, and only indexes by `N`.
type Args<Table, N extends keyof Table> = [Table] extends [Record<keyof Table, readonly unknown[]>]
  ? Table[N]
  : Extract<Table[N], readonly unknown[]>;
type Value<Table, N extends keyof Table> = Args<Table, N>[0];
type Result<M, N> = M extends { results: infer Table }
  ? N extends keyof Table
    ? Table[N]
    : unknown
  : unknown;

/** The callback of one hook in a table of `M`. */
type CallbackOf<M, K extends Kind, Table, N extends keyof Table> = (
  ...args: Args<Table, N>
) => K extends 'action' ? Result<M, N> : Value<Table, N> | PromiseLike<Value<Table, N>>;

/** A callback for the action `N` of the hook map `M`. */
export type ActionCallback<M, N extends keyof Actions<M>> = CallbackOf<M, 'action', Actions<M>, N>;

/** A callback for the filter `N` of the hook map `M`. */
export type FilterCallback<M, N extends keyof Filters<M>> = CallbackOf<M, 'filter', Filters<M>, N>;

/** The intersection of the callbacks of all the hooks `N`. */
type CallbackOfAll<M, K extends Kind, Table, N extends keyof Table> = {
  [Each in N]-?: (callback: CallbackOf<M, K, Table, Each>) => void;
}[N] extends (callback: infer All) => void
  ? All
  : never;

/**
 * What an add to one hook or several takes. The test for a single name compares functions, as that is decided
 * even where `N` is a type parameter.
 */
type CallbackFor<M, K extends Kind, Table, N extends Name<Table>> = {
  [Each in N]: (() => N) extends () => Each ? CallbackOf<M, K, Table, Each> : CallbackOfAll<M, K, Table, N>;
}[N];

/** `T` in a form that is assignable only where `T` is the same, as a registry both takes it and gives it. */
type Exactly<T> = (value: T) => T;

/** Assignable to another if it has each of the other's hooks with the same types, or if either is untyped. */
type Contract<Table, M> = [string, AnyHooks['actions']] extends [keyof Table, Table]
  ? Untyped
  : { [N in keyof Table]-?: [args: Exactly<Readonly<Table[N]>>, result: Exactly<Result<M, N>>] };

/**
 * Fields of the add methods that exist only for the compiler. It compares generic methods without regard to
 * their type parameters, so these alone decide when one registry passes for another.
 */
type Tags<M, K extends Kind> = {
  readonly '~hooks'?: M extends unknown ? Contract<TableOf<M, K>, K extends 'action' ? M : unknown> : never;
  /** Lets it infer `M` from a scope or a copy. With `object`, any two are assignable. */
  readonly '~map'?: { of: M } | object;
};

// Each method's type starts with a test of `M` that always holds. Inside `<M extends App>(hooks: Hooks<M>)` the
// compiler cannot decide it, and falls back on the method for `App`, which is what such code means to call.
// Each is also generic, even where it need not be, which leaves comparisons to `Tags`.

type NameOf<M, K extends Kind> = K extends 'action' ? Name<Actions<M>> : Name<Filters<M>>;

type Add<M, K extends Kind> = M extends unknown
  ? <N extends Name<TableOf<M, K>>>(
      name: N | readonly N[],
      callback: CallbackFor<M, K, TableOf<M, K>, N>,
      options?: number | AddOptions,
    ) => Handle
  : never;

type With<M, K extends Kind> = M extends unknown
  ? <N extends Name<TableOf<M, K>>, Outcome>(
      name: N | readonly N[],
      callback: CallbackFor<M, K, TableOf<M, K>, N>,
      work: () => Outcome,
      options?: number | AddOptions,
    ) => Outcome
  : never;

/** What each way of dispatching returns, where the callbacks return `T`. */
interface Returns<T> {
  nothing: void;
  settled: Promise<void>;
  all: T[];
  allAwaited: Promise<Awaited<T>[]>;
  first: T | undefined;
  firstAwaited: Promise<Awaited<T> | undefined>;
  last: T;
  lastAwaited: Promise<Awaited<T>>;
}

type Do<M, Way extends keyof Returns<unknown>> = M extends unknown
  ? <N extends Name<Actions<M>>>(name: N, ...args: Args<Actions<M>, N>) => Returns<Result<M, N>>[Way]
  : never;

type Apply<M, Way extends keyof Returns<unknown>> = M extends unknown
  ? <N extends Name<Filters<M>>>(name: N, ...args: Args<Filters<M>, N>) => Returns<Value<Filters<M>, N>>[Way]
  : never;

type ByName<M, K extends Kind, Rest extends unknown[], Outcome> = M extends unknown
  ? <N extends NameOf<M, K>>(name: N, ...rest: Rest) => Outcome
  : never;

type ByOptionalName<M, K extends Kind, Outcome> = M extends unknown
  ? <N extends NameOf<M, K>>(name?: N) => Outcome
  : never;

type Current<M, K extends Kind> = M extends unknown
  ? <None extends never = never>() => NameOf<M, K> | None | undefined
  : never;

/** What `fromWordPress` returns: the methods that add. WordPress does the dispatching. */
export interface WordPressHooks<M extends HookMap = AnyHooks> {
  /** Adds a callback to one action or several, and returns the handle that removes it. */
  addAction: Add<M, 'action'> & Tags<M, 'action'>;
  /** Adds a callback to one filter or several, and returns the handle that removes it. */
  addFilter: Add<M, 'filter'> & Tags<M, 'filter'>;
  /** Keeps a callback on an action until `work` returns, throws or settles. */
  withAction: With<M, 'action'>;
  /** Keeps a callback on a filter until `work` returns, throws or settles. */
  withFilter: With<M, 'filter'>;
}

/** A registry. Its methods work when destructured. */
export interface Hooks<M extends HookMap = AnyHooks> extends WordPressHooks<M> {
  /** Removes the callback at exactly this priority (default 10). A handle needs no priority. */
  removeAction: ByName<M, 'action', [callback: Callback, priority?: number], boolean>;
  /** Removes the callback at exactly this priority (default 10). A handle needs no priority. */
  removeFilter: ByName<M, 'filter', [callback: Callback, priority?: number], boolean>;
  /** Removes every callback, or those of one priority, and says whether there were any. */
  removeAllActions: ByName<M, 'action', [priority?: number], boolean>;
  /** Removes every callback, or those of one priority, and says whether there were any. */
  removeAllFilters: ByName<M, 'filter', [priority?: number], boolean>;
  /** Whether the action has any callback, or this one at any priority. */
  hasAction: ByName<M, 'action', [callback?: Callback], boolean>;
  /** Whether the filter has any callback, or this one at any priority. */
  hasFilter: ByName<M, 'filter', [callback?: Callback], boolean>;
  /** Calls the action's callbacks in order. */
  doAction: Do<M, 'nothing'>;
  /** Awaits the action's callbacks in turn. */
  doActionAsync: Do<M, 'settled'>;
  /** Starts all of the action's callbacks, and settles when all have. */
  doActionParallel: Do<M, 'settled'>;
  /** Dispatches an action and returns its callbacks' results in order. */
  collect: Do<M, 'all'>;
  /** Awaits the action's callbacks in turn, and returns their results in order. */
  collectAsync: Do<M, 'allAwaited'>;
  /** Dispatches an action until a callback returns something other than `undefined`, and returns that. */
  firstResult: Do<M, 'first'>;
  /** Awaits the action's callbacks in turn until one gives something other than `undefined`. */
  firstResultAsync: Do<M, 'firstAwaited'>;
  /** Passes the value through the filter's callbacks in order. */
  applyFilters: Apply<M, 'last'>;
  /** Passes the value through the filter's callbacks, awaiting each. */
  applyFiltersAsync: Apply<M, 'lastAwaited'>;
  /** How many dispatches of the action have begun. */
  didAction: ByName<M, 'action', [], number>;
  /** How many dispatches of the filter have begun. */
  didFilter: ByName<M, 'filter', [], number>;
  /** Whether this action, or any, is on the call stack. */
  doingAction: ByOptionalName<M, 'action', boolean>;
  /** Whether this filter, or any, is on the call stack. */
  doingFilter: ByOptionalName<M, 'filter', boolean>;
  /** The innermost action on the call stack. */
  currentAction: Current<M, 'action'>;
  /** The innermost filter on the call stack. */
  currentFilter: Current<M, 'filter'>;
  /** The registrations of one name, or of all: actions, then filters, each hook in running order. */
  inspect: ByOptionalName<M, Kind, RegistrationInfo[]>;
  /** Makes the next add to the action or filter of this name warn. The hook works as before. */
  deprecateHook: ByName<M, Kind, [deprecation?: Deprecation], void>;
}

interface Disposing extends Record<DisposeKey, () => void> {
  /** Removes all that was added through this scope and those inside it. Works detached, and twice. */
  readonly dispose: () => void;
}

/** What `createScope` makes of a registry or another scope. It works with `using`. */
export interface Scope<M extends HookMap = AnyHooks> extends Hooks<M>, Disposing {}

/** What `createScope` makes of the result of `fromWordPress`. */
export interface WordPressScope<M extends HookMap = AnyHooks> extends WordPressHooks<M>, Disposing {}
