/** What a hook carries when no hook map describes it. `unknown` would reject annotated callbacks. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Untyped = any;

export type Callback = (...args: Untyped[]) => unknown;

export type Kind = 'action' | 'filter';

/** Each hook's name and its arguments as a tuple. A filter's first argument is its value. */
export interface HookMap {
  actions?: object;
  filters?: object;
  /** What the callbacks of an action return, by its name, for `collect` and `firstResult`. */
  results?: object;
}

/** The hook map in which any name goes. */
export interface AnyHooks {
  actions: Record<string, Untyped[]>;
  filters: Record<string, Untyped[]>;
}

/** The default registry's hook map. Any name goes until you augment it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface DefaultHooks {}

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
  /** Receives what a callback throws or rejects with, after which the dispatch goes on. */
  onError?: ((error: unknown, context: { hook: string; callback: Callback }) => void) | undefined;
  /** Sees each dispatch before its callbacks run. A filter's first argument is its value. */
  onDispatch?: ((hook: string, args: unknown[], kind: Kind) => void) | undefined;
  /** Receives the warning for the first add to a deprecated hook, in place of `console.warn`. */
  onDeprecated?: ((message: string, context: { hook: string } & Deprecation) => void) | undefined;
}

export interface Deprecation {
  /** The version that deprecated the hook. */
  since?: string | undefined;
  /** The hook to use instead. */
  replacement?: string | undefined;
}

/** `Symbol.dispose` for those whose `lib` declares it, and no key for the rest. */
export type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key } ? Key & symbol : never;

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
