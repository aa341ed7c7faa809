/** What is known of WordPress without its source. */
import type { Store } from '../dialects/dialect';

/** One argument of a hook that a WordPress function fires. A path such as `0.ID` names an argument of the call. */
export type DispatchedArgument = string | { is: boolean } | { of: string } | null;

export interface PlatformDispatch {
  /** The name, with `{0}`, `{0.key}` or `{0.key=default}` for an argument and `{?}` for stored data. */
  hook: string;
  args?: DispatchedArgument[];
  /** It fires again only if this argument differs from what the last call wrote. */
  value?: number;
  /** It fires only if this argument has this truth. */
  when?: { arg: string; truthy: boolean; default: boolean };
}

export interface CoreFunction {
  /** How many arguments it requires. */
  required: number;
  fires: readonly PlatformDispatch[];
  /** Whether one of its firings can spell this name. */
  mayFire(hook: string): boolean;
  givesNothing?: boolean;
  /** It belongs to PHP, not to WordPress. */
  builtIn?: boolean;
}

export interface CoreHook {
  stores: Store[];
  /** The most arguments that it is fired with. Missing when the name only fits a pattern. */
  args?: number;
  /** It is a filter whose value starts as null, which means "carry on". */
  startsNull: boolean;
}

export interface CoreRegistration {
  /** `name`, `Class::method` or `Class->method`. */
  callback: string;
  priority: number;
}

/** What WordPress itself defines and does. */
export interface Platform {
  version: string;
  functionNames: readonly string[];
  /** Takes a lower-case `name` or `class::method`. */
  function(name: string): CoreFunction | undefined;
  hook(name: string): CoreHook | undefined;
  /** Whether some function's firings can spell this name. */
  isFired(name: string): boolean;
  registrations(hook: string): readonly CoreRegistration[];
}
