/** What the model may ask about the other files of a file's language. `src/project` answers. */
import type { Store } from '../dialects/dialect';
import type { Expr, SymbolKind, FileIR } from '../ir/nodes';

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
export interface Core {
  version: string;
  functionNames: readonly string[];
  /** Takes a lower-case `name` or `class::method`. */
  function(name: string): CoreFunction | undefined;
  hook(name: string): CoreHook | undefined;
  /** Whether some function's firings can spell this name. */
  isFired(name: string): boolean;
  registrations(hook: string): readonly CoreRegistration[];
}

export interface ProjectView {
  /** `settings.hookwise.registries`: a dotted expression to a dialect's name. */
  registries: ReadonlyMap<string, string>;
  core(): Core;
  module(from: FileIR, source: string): FileIR | undefined;
  /** Whether an import leads straight to a file that may add a callback. Parses nothing. */
  moduleMayAdd(from: FileIR, source: string): boolean;
  definitions(space: SymbolKind, name: string): Expr[];
  /** The short lower-case names of the project's PHP functions and methods. */
  functionNames(): readonly string[];
  /** Whether some file exports a hook method under this other name. */
  isAlias(name: string): boolean;
  /** The files that may declare something under a short name, or extend a class of that name. */
  declaring(name: string): FileIR[];
  extending(name: string): FileIR[];
  /** The files that spell out this hook in such a call; with no hook, those that compute names. */
  calling(operation: 'add' | 'dispatch', hook?: string): FileIR[];
  /** The files that may add one of this file's functions as a callback. */
  registering(file: FileIR): FileIR[];
  /** Whether a file lies in an `include` folder. */
  isIncluded(file: FileIR): boolean;
  /** A file's path as a message shows it. */
  display(file: FileIR): string;
}
