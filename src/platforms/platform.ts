/** What is known of WordPress, WooCommerce, ACF, the block editor and PHP without their source. */
import type { Store } from '../dialects/dialect';

export type SourceId = 'php' | 'wordpress' | 'woocommerce' | 'acf' | 'block-editor';

/** The program that a fact is about. */
export interface FactSource {
  id: SourceId;
  /** Its name and version, as a message shows them: `WooCommerce 10.9.1`. */
  label: string;
}

/**
 * One argument of a hook that a platform's function fires. A string is a path: `0` is the call's first argument,
 * `0.ID` a key of it, `this` a method's object and `this.id` that object's id. `of` is the object whose id is at a path,
 * `list` the first items of a list, and `is` a constant.
 */
export type DispatchedArgument =
  string | { is: boolean | string } | { of: string } | { list: (string | null)[] } | null;

export interface PlatformDispatch {
  /**
   * The name, with `{0}`, `{0.key}` or `{0.key=default}` for an argument, and `{?}` for stored data. `{?type}` is a
   * stored post's type, in a name that other hooks fit too.
   */
  hook: string;
  args?: DispatchedArgument[];
  /** It fires again only if this argument differs from what the last call wrote. */
  value?: number;
  /** It fires only if this argument has this truth. */
  when?: { arg: string; truthy: boolean; default: boolean };
  /** It fires only if the argument at each path is one of these texts, with null for none: `get_price( 'edit' )` filters nothing. */
  onlyIf?: Record<string, (string | null)[]>;
}

export interface Deprecation {
  /** The platform's version, where its source gives one. */
  since?: string;
  replacement?: string;
  /** Nothing fires the hook any more. */
  removed?: boolean;
}

export interface PlatformFunction {
  source: FactSource;
  /** How many arguments it requires. */
  required: number;
  /** The most arguments that it takes. Only for PHP's own functions, which throw on one too many. */
  mostArgs?: number;
  /** The hooks that it would fire again if it were called from their callbacks. */
  fires: readonly PlatformDispatch[];
  /** Whether one of its dispatches can spell this name. */
  mayFire(hook: string): boolean;
  givesNothing?: boolean;
  neverReturns?: boolean;
  /** The class of its result, or of a subclass, leaving aside `false`, `null` and `WP_Error`. */
  returns?: string;
  /** Its result is the stored object whose id is at this path, as with `wc_get_order( $id )`. */
  loads?: string;
  deprecated?: Deprecation;
  /** It belongs to PHP. */
  builtIn?: boolean;
}

export interface PlatformClass {
  source: FactSource;
  /** As it is declared. */
  name: string;
  /** The lower-case names of its parent, that one's parent, and so on. */
  ancestors: readonly string[];
  /** The lower-case names of its public and protected methods, with those that it inherits. */
  methods: readonly string[];
  /** It may answer to other methods too: it has `__call`, or inherits from a class that is not known. */
  open: boolean;
}

export interface PlatformHook {
  source: FactSource;
  /** Its name, or if it is not `exact`, the pattern. A `*` stands for any text. */
  name: string;
  /** The platform is known to fire this very name. Otherwise the name only fits `pattern`. */
  exact: boolean;
  /** Set where the name is computed: `single_template` is exact, and comes from `*_template`. */
  pattern?: string;
  /** The pattern fits other plugins' hooks too, so a match says little. Never true of an exact name. */
  weak: boolean;
  stores: Store[];
  /** The most arguments that it is fired with. Missing when the name is computed. */
  args?: number;
  fewestArgs: number;
  /** `Infinity` where a dispatch spreads a list. */
  mostArgs: number;
  /** It is a filter whose value starts as null, which means "carry on". */
  startsNull: boolean;
  /** By position, the class of each argument that is an object. It may be a subclass. */
  classes: readonly (string | null)[];
  deprecated?: Deprecation;
}

/** A string that is known in part: `'update_option_' . $name` is `['update_option_', undefined]`. */
export type NameParts = readonly (string | undefined)[];

export interface HookFacts {
  /** The hook of this name, or else the closest pattern that it fits. Patterns as short as `get_*` are left out. */
  hook(name: string): PlatformHook | undefined;
  /**
   * Exact names and patterns. Given a name, which may be misspelt, it leaves out the plugins whose prefix
   * is like no word of it, and does not load them.
   */
  hookNames(near?: string): readonly string[];
}

export const REQUEST_KINDS = ['front', 'admin', 'ajax', 'rest', 'login', 'cron'] as const;
export type RequestKind = (typeof REQUEST_KINDS)[number];

/** The stages of a request in which files are loaded. They stand in a timeline as hooks do. */
export const LOADING = {
  core: '(core)',
  muPlugins: '(mu-plugins)',
  plugins: '(plugins)',
  childTheme: '(child theme)',
  /** A parent theme, or a theme that has no child. */
  theme: '(theme)',
} as const;

/** A point in a request. */
export interface Moment {
  /** A hook of the request's timeline, or one of `LOADING`. */
  hook: string;
  /** The priority that is running. Missing for a stage of loading, and with `after`. */
  priority?: number;
  /** The hook has ended, and the next one of the timeline has not begun. */
  after?: boolean;
}

/** A stage of loading, or a hook that fires exactly once in every request of some kind. */
export interface TimelineEntry {
  source: FactSource;
  hook: string;
  /** The entry that it fires inside: `widgets_init` is within `init` at priority 1. */
  within?: Moment;
  /** No request of any kind was seen to fire it twice. */
  once: boolean;
}

export interface PlatformRegistration {
  source: FactSource;
  hook: string;
  /** `name`, `Class::method` or `Class->method`. */
  callback: string;
  priority: number;
  acceptedArgs?: number;
  /** The other priorities that it has had since WordPress 6.1, each with the last version that had it. */
  formerPriorities: readonly { priority: number; until: string }[];
  /** It is added on every request, and the platform does not take it off again. */
  always: boolean;
  /**
   * When it is added, for each kind of request that always adds it. Empty if it depends on more than that. An object's
   * method may be added sooner, by a plugin that is the first to ask for the object, as with `WC()->mailer()`.
   */
  added: Partial<Record<RequestKind, Moment>>;
}

/** A registration that WordPress has had since 6.1, on a hook that no longer has that callback. */
export interface RetiredRegistration {
  callback: string;
  priority: number;
  until: string;
}

/**
 * What the platforms define and do. A question goes to WordPress, and to the plugin that owns the name in it,
 * so the answer never depends on what was asked before.
 */
export interface Platform extends HookFacts {
  /** WordPress's version. A message should use a fact's own `source.label`. */
  version: string;
  /** The functions of PHP and WordPress. */
  functionNames: readonly string[];
  /** Takes a lower-case `name` or `class::method`, and looks for a method in the class's ancestors too. */
  function(name: string): PlatformFunction | undefined;
  /** Takes a full name in any case, with no leading backslash. */
  class(name: string): PlatformClass | undefined;
  /** Whether some function's dispatches can spell this name. */
  isFired(name: string): boolean;
  /**
   * What WordPress and the hook's owner add to a hook. To see what a plugin adds to one of WordPress's hooks, also
   * give the `owner`: the name of a callback function or of its class, or a `SourceId`.
   */
  registrations(hook: string, owner?: string): readonly PlatformRegistration[];
  /** Where a function, or a `Class::method` of either kind, is added, on any hook. Case plays no part. */
  registrationsOf(callback: string): readonly PlatformRegistration[];
  retiredRegistrations(hook: string): readonly RetiredRegistration[];
  /** The stages and hooks of a request, in the order in which they begin. Leaves out hooks that repeat. */
  timeline(request: RequestKind): readonly TimelineEntry[];
}
