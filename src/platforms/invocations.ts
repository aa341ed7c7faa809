/** One call of a platform's function, with its arguments under the paths that the facts use. */
import type { Evaluator } from '../evaluation/evaluator';
import { freshUnknown, type Value } from '../evaluation/values';
import { ArrayArgument } from './array-arguments';
import type { DispatchedArgument, Platform, PlatformDispatch, PlatformFunction } from './platform';
import { namedSubject, SavedFields, subjectOf } from './stored-objects';

/** A call of a platform's function or method. */
export interface PlatformInvocation {
  /** In lower case, without its class. */
  name: string;
  facts: PlatformFunction;
  /** Missing when a spread or names hide their places. */
  args?: readonly Value[];
  receiver?: Value;
}

/** What a nested dispatch passes for one parameter. */
export interface Passed {
  value: Value;
  /** For a stored object or its id, each field that is not what it was in the first round. */
  field?: (name: string) => Value | undefined;
  /** For an object that the call makes, such as a query, the properties and the answers of methods that are known. */
  member?: (name: string) => Value | undefined;
  answer?: (method: string, args: readonly Value[]) => Value | undefined;
  /** It is an object, or the id of one, that the call has just made. */
  isNew?: boolean;
  /** It is read again from where it is stored, and so is the same only if nothing was written before. */
  isReread?: boolean;
  /** The platform never passes an empty one. */
  isFilled?: boolean;
}

/** The path of the id whose stored object an argument is. */
export function objectPath(arg: DispatchedArgument | undefined): string | undefined {
  return arg && typeof arg === 'object' && 'of' in arg ? arg.of : undefined;
}

/** The path that an argument comes from, with an object and its id as one. */
export function pathOf(arg: DispatchedArgument | undefined): string | undefined {
  return (typeof arg === 'string' ? arg : objectPath(arg))?.replace(/\.id$/, '');
}

/** The path of the argument that says which post, user or order a dispatch is about. */
export function subjectPath({ args = [] }: PlatformDispatch): string | undefined {
  return pathOf(args.find(objectPath) ?? args.find((arg) => pathOf(arg) === 'this') ?? args.find(pathOf));
}

export class CallArguments {
  /** Whether a `wp_insert_post` makes a new post: given an ID, it updates. Missing where that cannot be told. */
  readonly inserts: boolean | undefined = false;

  constructor(
    readonly evaluator: Evaluator,
    readonly platform: Platform,
    readonly call: PlatformInvocation,
  ) {
    if (call.name !== 'wp_insert_post') return;
    const updates = this.fields.hasId((value) => this.isPost(value));
    this.inserts = updates === undefined ? undefined : !updates;
  }

  private isPost(value: Value): boolean {
    const held = this.evaluator.resolve(value);
    if (held.kind === 'instance') return held.name === 'WP_Post';
    const subject = subjectOf(this.platform, value);
    return subject !== value && this.isPost(subject);
  }

  /** The first argument, as the fields of a save. */
  get fields(): SavedFields {
    return new SavedFields(this.evaluator, this.call.args?.[0]);
  }

  /** The argument, or key of an argument, at a path such as `0.ID`. Missing when the call surely leaves it out. */
  at(path: string): Value | undefined {
    const { args, receiver } = this.call;
    const [index, key] = path.split('.');
    if (index !== 'this' && !args) return freshUnknown();
    const arg = index === 'this' ? receiver : args?.[Number(index)];
    if (!arg || key === undefined || key === 'id') return arg;
    return new ArrayArgument(this.evaluator, arg).find(key);
  }

  /** Whether a value names the object that a callback with the arguments `own` is running for. */
  isOwn(value: Value | undefined, dispatch: PlatformDispatch, own: readonly Value[]): boolean {
    const [subject, path] = [value && namedSubject(this.platform, value), subjectPath(dispatch)];
    return own.some(({ id }, index) => id === subject?.id && pathOf(dispatch.args?.[index]) === path);
  }

  isAboutOwn(dispatch: PlatformDispatch, own: readonly Value[]): boolean {
    const path = subjectPath(dispatch);
    return path !== undefined && this.isOwn(this.at(path), dispatch, own);
  }
}
