/** The shape of a table that describes one hook API. */

export type Language = 'js' | 'php';
export type Store = 'action' | 'filter';

/** What an argument is for. `options` takes a priority or an object of options. */
export type Role =
  | 'store'
  | 'hook'
  | 'tag'
  | 'callback'
  | 'priority'
  | 'options'
  | 'acceptedArgs'
  | 'work'
  | 'value'
  | 'packedArgs'
  | 'other';

export type Operation =
  | 'add'
  | 'remove'
  /** Removes every callback of a hook, on purpose. */
  | 'clear'
  | 'dispatch'
  | 'has'
  | 'count'
  | 'doing'
  | 'current'
  /** Makes a registry. */
  | 'create'
  /** Puts this API on another API's registry. */
  | 'adapt'
  /** Gives the registry's methods again, with one `dispose()` for all that they add. */
  | 'scope'
  /** Marks a hook as deprecated. */
  | 'deprecate'
  /** Makes a new callback that carries arguments. */
  | 'carry'
  /** Not a function but the type of a registry. */
  | 'type';

/** The hook of an add that takes no hook's name. */
export interface ImpliedHook {
  /** `{0}` is the argument before the callback. */
  name: string;
  /** How many arguments the callback is given. */
  passes: number;
  /** The key of the callback, where that argument is an array of settings. */
  key?: string;
  /** The callback may also stand alone, in the place of that array. */
  orAlone?: boolean;
}

/** Its `name` only stands for a hook. */
export interface PseudoHook extends ImpliedHook {
  kind: 'activation' | 'shortcode' | 'block';
}

export interface Signature {
  operation: Operation;
  store?: Store;
  roles: readonly Role[];
  /** How many of the leading arguments the call cannot work without. */
  required: number;
  /** The parameters' names, where a caller may use them. */
  names?: readonly string[];
  /** Registers a wrapper in place of the callback; this is the method that does not. */
  wrapsUnlike?: string;
  async?: boolean;
  /** It makes, or is the type of, a scope. */
  scoped?: boolean;
  /** The API calls the callback itself, under no hook that the caller names. */
  pseudo?: PseudoHook;
  /** The API adds the callback to a real hook, whose name it makes itself. */
  shorthand?: ImpliedHook;
}

export function impliedHookOf({ pseudo, shorthand }: Signature): ImpliedHook | undefined {
  return pseudo ?? shorthand;
}

export interface Dialect {
  /** The name that `settings.hookwise.registries` knows it by. */
  name: string;
  language: Language;
  /** Packages whose exports are the methods of one registry. */
  modules?: readonly string[];
  /** Globals that each hold a registry. With neither these nor modules, the methods are plain functions. */
  globals?: readonly string[];
  methods: Readonly<Record<string, Signature>>;
  /** What a removal must share with an add, besides the hook. */
  removesBy: readonly ('callback' | 'priority' | 'tag')[];
  /** A removal that leaves one of those out matches every add. */
  omittedMatchesAll?: boolean;
  /** Actions and filters of one name are one hook. */
  sharedStore?: boolean;
  /** How a string in the callback's place is found: as a PHP callable, or on `window`. By default it is not. */
  strings?: 'callable' | 'window';
  /** The API's own word for the `tag` role. */
  tagWord?: string;
  /** The characters that names may hold after their first, which must be a letter. */
  nameCharacters?: { hook: RegExp; tag: RegExp };
  /** How many arguments a callback gets when the add does not say. By default, all. */
  acceptedArgs?: number;
  /** A callback that gets too few arguments is an error, not an `undefined`. */
  countsArguments?: boolean;
  /** An add at the running priority runs in the same dispatch. */
  runsLateAdds?: boolean;
  /** Adding a function that the hook already has, at the same priority, changes nothing. */
  ignoresRepeats?: boolean;
  /** An add whose priority is not of type number is refused. */
  numericPriority?: boolean;
  /** A priority is an array key, so that `null` is 0 and 10.5 is 10. */
  integerPriority?: boolean;
  /** An add returns a handle, takes lists of names, and checks its arguments' types. */
  handles?: boolean;
}

export const DEFAULT_PRIORITY = 10;

export function signature(
  operation: Operation,
  roles: readonly Role[] = [],
  required = 0,
  more: Partial<Signature> = {},
): Signature {
  return { operation, roles, required, ...more };
}

/** Gives each method its filter twin: `addAction` also makes `addFilter`. */
export function twins(methods: Record<string, Signature>): Record<string, Signature> {
  return Object.fromEntries(
    Object.entries(methods).flatMap(([name, method]) => [
      [name, { ...method, store: 'action' }],
      [
        twinName(name),
        { ...method, store: 'filter', wrapsUnlike: method.wrapsUnlike && twinName(method.wrapsUnlike) },
      ],
    ]),
  );
}

const OTHER_WORD: Record<string, string> = {
  Action: 'Filter',
  action: 'filter',
  Filter: 'Action',
  filter: 'action',
};

/** The same name for the other store. */
export function twinName(name: string): string {
  return name.replace(/[Aa]ction|[Ff]ilter/, (word) => OTHER_WORD[word] ?? word);
}

/** The two dispatchers, under the names that an API gives them. */
export function dispatchers(
  action: string,
  filter: string,
  more: Partial<Signature> = {},
): Record<string, Signature> {
  return {
    [action]: signature('dispatch', ['hook'], 1, { store: 'action', ...more }),
    [filter]: signature('dispatch', ['hook'], 1, { store: 'filter', ...more }),
  };
}

/** The questions that WordPress's JavaScript API and ours both answer. */
export const STATE_QUERIES = twins({
  hasAction: signature('has', ['hook']),
  didAction: signature('count', ['hook']),
  doingAction: signature('doing', ['hook']),
  currentAction: signature('current'),
});
