/** Applies a platform's facts to one call: the hooks that it fires, and with what. */
import type { Evaluator } from '../evaluation/evaluator';
import { operate, truthOf } from '../evaluation/operators';
import { ofType } from '../evaluation/types';
import { freshUnknown, listOf, literal, partsOf, stringOf, unknown, type Value } from '../evaluation/values';
import { canSpell } from '../hooks/matching';
import type { Call } from '../ir/nodes';
import { ArrayArgument } from './array-arguments';
import type { PlatformFunction, DispatchedArgument, Platform, PlatformDispatch } from './platform';
import { isIdleQuery, passedByQuery } from './queries';
import { placesWritten } from './stored-data';
import { namedSubject, objectFor, SavedFields, subjectOf } from './stored-objects';
import { MAX_VALUE_DEPTH } from '../util/limits';

/** Stands for a part of a hook's name that comes from the stored object, such as a post's type. */
const STORED = unknown('stored');
const PLACEHOLDER = /\{([^}]*)\}/;
const EVER_NEW = /^(?:uniqid|microtime|hrtime|(?:mt_|wp_)?rand|random_\w+|wp_generate_\w+)$/;
/** Each fires for posts of some types only, so it is sure to fire again only for the same post. */
const FOR_SOME_TYPES = /^(?:(?:pre_)?post|page|_get_page|post_type|attachment)_link$|^publish_/;
/** A query for ids returns before these. */
const FOR_WHOLE_POSTS = /^(?:posts_results|the_posts)$/;
/** The filters of the stored value, which `update_option` reads before it writes. */
const READS_AN_OPTION = /^(?:pre_)?(?:site_)?option_\{/;
/** These filter a value that no argument of the call has a part in. */
const ASKS_OF_THE_REQUEST = /^(?:determine_current_user|(?:pre_)?determine_locale|locale)$/;
const READS_THE_THUMBNAIL = /^(?:has_post_thumbnail|get_post_thumbnail_id)$/;
/** The argument that is the object as it was before the save. */
const EARLIER_STATE = new Map([
  ['post_updated', 2],
  ['wp_after_insert_post', 3],
  ['profile_update', 1],
]);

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
}

/** Whether a value differs each time that it is computed. */
function isEverNew(value: Value, depth = 0): boolean {
  if (value.kind !== 'unknown' || depth > MAX_VALUE_DEPTH) return false;
  if (value.from === 'call') return EVER_NEW.test(value.call?.name ?? '');
  const isCounted = value.from === '+' && value.operands.some((operand) => operand.kind === 'literal');
  return isCounted || value.operands.some((operand) => isEverNew(operand, depth + 1));
}

function objectPath(arg: DispatchedArgument | undefined): string | undefined {
  return arg && typeof arg === 'object' && 'of' in arg ? arg.of : undefined;
}

/** The path that an argument comes from, with an object and its id as one. */
function pathOf(arg: DispatchedArgument | undefined): string | undefined {
  return (typeof arg === 'string' ? arg : objectPath(arg))?.replace(/\.id$/, '');
}

/** The path of the argument that says which post, user or order a dispatch is about. */
function subjectPath({ args = [] }: PlatformDispatch): string | undefined {
  return pathOf(args.find(objectPath) ?? args.find((arg) => pathOf(arg) === 'this') ?? args.find(pathOf));
}

/**
 * The facts come from saves of posts and pages. This gives the hook that such a save fires where that of another type
 * fires `hook`.
 */
export function listedName(evaluator: Evaluator, hook: Value): Value {
  const name = stringOf(hook) ?? '';
  if (name === 'edit_attachment') return literal('save_post_attachment');
  const type = /^publish_(?!post$|page$)(.+)/.exec(name)?.[1];
  const registers = ({ args: [first] }: Call): boolean =>
    first !== undefined && stringOf(evaluator.known(first.value)) === type;
  const isType =
    type && (type === 'product' || evaluator.project.callsNamed('register_post_type').some(registers));
  return isType ? literal('publish_post') : hook;
}

/** The calls after which a hook no longer fires: WordPress looks for the current user only while there is none. */
export const ENDED_BY = new Map([['determine_current_user', /^wp_set_current_user$/]]);

/** An argument of a hook that follows from a call's, and that the facts have no way to say. */
function impliedArgument({ name, args }: PlatformInvocation, hook: string, index: number): Value | undefined {
  if (hook === 'get_post_metadata' && index === 2 && READS_THE_THUMBNAIL.test(name))
    return literal('_thumbnail_id');
  if (hook.endsWith('_{0}_metadata') && name.endsWith('_metadata'))
    return index > 0 ? args?.[index] : undefined;
  if (hook !== 'user_has_cap' || index !== 2 || !/^(?:current_)?user_can$/.test(name)) return undefined;
  // The capability, the user's id, and whatever else the call is given.
  const [capability, ...others] = args?.slice(name === 'user_can' ? 1 : 0) ?? [];
  return capability && listOf([capability, freshUnknown(), ...others]);
}

/** Whether a dispatch may be of a hook, going by the text that both names start with. */
export function startsAlike({ hook: pattern }: PlatformDispatch, hook: Value): boolean {
  const [start = '', rest] = pattern.split('{');
  const text = stringOf(partsOf(hook)[0]) ?? '';
  return rest === undefined ? start === stringOf(hook) : start !== '' && text.startsWith(start);
}

export class CoreCall {
  readonly dispatches: readonly PlatformDispatch[];
  /** Whether it makes a new post. Missing where that cannot be told. */
  private readonly inserts: boolean | undefined = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly platform: Platform,
    private readonly call: PlatformInvocation,
  ) {
    let { facts } = call;
    // Given an ID, `wp_insert_post` updates.
    if (call.name === 'wp_insert_post') {
      const isPost = (value: Value): boolean => {
        const held = evaluator.resolve(value);
        if (held.kind === 'instance') return held.name === 'WP_Post';
        const subject = subjectOf(platform, value);
        return subject !== value && isPost(subject);
      };
      const updates = new SavedFields(evaluator, call.args?.[0]).hasId(isPost);
      this.inserts = updates === undefined ? undefined : !updates;
      if (updates) facts = platform.function('wp_update_post') ?? facts;
    }
    // `wp_trim_excerpt` makes an excerpt only where it is given none.
    const isGivenExcerpt = call.name === 'wp_trim_excerpt' && call.args?.[0] && truthOf(call.args[0]);
    this.dispatches = isIdleQuery(call)
      ? []
      : isGivenExcerpt
        ? facts.fires.filter(({ hook }) => hook === call.name)
        : facts.fires;
  }

  /** The argument, or key of an argument, at a path such as `0.ID`. Missing when the call surely leaves it out. */
  private argument(path: string): Value | undefined {
    const { args, receiver } = this.call;
    const [index, key] = path.split('.');
    if (index !== 'this' && !args) return freshUnknown();
    const arg = index === 'this' ? receiver : args?.[Number(index)];
    if (!arg || key === undefined || key === 'id') return arg;
    return new ArrayArgument(this.evaluator, arg).find(key);
  }

  private given(field: string): Value | undefined {
    const value = new SavedFields(this.evaluator, this.call.args?.[0]).get(field);
    return value?.kind === 'literal' ? value : undefined;
  }

  nameOf({ hook }: PlatformDispatch): Value {
    if (!hook.includes('{')) return literal(hook);
    const parts = hook.split(PLACEHOLDER).map((part, index) => {
      if (index % 2 === 0) return literal(part);
      // `save_post_{type}` goes by the type that the save gives, if it gives one.
      if (part === '?') return (hook.startsWith('save_post_') && this.given('post_type')) || STORED;
      const [path = '', fallback] = part.split('=');
      const given = this.argument(path);
      if (given) return this.evaluator.resolve(given);
      return fallback === undefined ? freshUnknown() : literal(fallback);
    });
    return operate('concat', parts);
  }

  isSwitchedOn({ when, onlyIf, hook }: PlatformDispatch): boolean {
    if (FOR_WHOLE_POSTS.test(hook) && this.argument('0.fields')) return false;
    if (hook.startsWith('publish_')) {
      const [type, status] = ['post_type', 'post_status'].map((field) => stringOf(this.given(field)));
      if (type !== undefined && hook !== `publish_${type}`) return false;
      // A post that is published again passes from `publish` to `publish`.
      if (status === 'publish') return true;
    }
    const mode = onlyIf && this.argument(onlyIf.arg);
    if (mode && stringOf(this.evaluator.resolve(mode)) !== onlyIf.equals) return false;
    const given = when && this.argument(when.arg);
    return !when || (given ? truthOf(this.evaluator.resolve(given)) : when.default) === when.truthy;
  }

  /** Whether it stops firing once the value is stored. */
  settles({ value }: PlatformDispatch): boolean {
    const written = value === undefined ? undefined : this.argument(String(value));
    return value !== undefined && !(written && isEverNew(written));
  }

  /** The id that must lead to a stored object for a dispatch to happen, unless it is that of the callback's `own`. */
  otherSubject(dispatch: PlatformDispatch, own: readonly Value[]): Value | undefined {
    const path = dispatch.args?.map(objectPath).find(Boolean);
    return path === undefined || this.isAboutOwn(dispatch, own) ? undefined : this.argument(path);
  }

  /** The fields that every post has for which the call gets as far as its dispatches. */
  get assumed(): ReadonlyMap<string, Value> | undefined {
    // An excerpt is made from the content only for a post that has none of its own.
    return this.call.name.endsWith('the_excerpt') ? new Map([['post_excerpt', literal('')]]) : undefined;
  }

  private isOwn(value: Value | undefined, dispatch: PlatformDispatch, own: readonly Value[]): boolean {
    const [subject, path] = [value && namedSubject(this.platform, value), subjectPath(dispatch)];
    return own.some(({ id }, index) => id === subject?.id && pathOf(dispatch.args?.[index]) === path);
  }

  private isAboutOwn(dispatch: PlatformDispatch, own: readonly Value[]): boolean {
    const path = subjectPath(dispatch);
    return path !== undefined && this.isOwn(this.argument(path), dispatch, own);
  }

  /** Whether a dispatch is surely of the hook whose callback is running, with the arguments `own`. */
  fires(dispatch: PlatformDispatch, hook: Value, own: readonly Value[]): boolean {
    const name = this.nameOf(dispatch);
    if (name.id === hook.id) return !FOR_SOME_TYPES.test(dispatch.hook) || this.isAboutOwn(dispatch, own);
    const [text, parts] = [stringOf(hook), partsOf(name)];
    if (!parts.includes(STORED)) return false;
    if (!parts.every((part) => part === STORED || part.kind === 'literal')) return false;
    if (text === undefined) {
      // `"save_post_{$type}"`, added for whichever type.
      const shapeOf = (pieces: readonly Value[]): string =>
        pieces.map((each) => stringOf(each) ?? '*').join('');
      return shapeOf(partsOf(hook)) === shapeOf(parts) && this.isAboutOwn(dispatch, own);
    }
    // A name that WordPress fires as it stands is not an instance of a pattern.
    const isItsOwnHook = this.platform.hook(text)?.args !== undefined;
    return !isItsOwnHook && canSpell(parts.map(stringOf), text) && this.isAboutOwn(dispatch, own);
  }

  private get writes(): boolean {
    return placesWritten(this.evaluator, { ...this.call, args: this.call.args ?? [] }).length > 0;
  }

  /** What a dispatch passes for the object that it is about, or for its id. */
  private subjectPassed(dispatch: PlatformDispatch, own: readonly Value[], index: number): Passed {
    const [position = '', key] = subjectPath(dispatch)!.split('.');
    const given = key === undefined ? undefined : this.argument(position);
    const fields = new SavedFields(this.evaluator, given, (value) => this.isOwn(value, dispatch, own));
    const before = own[index];
    if (before && this.isAboutOwn(dispatch, own)) {
      return { value: before, field: this.writes ? (name) => fields.updated(name) : undefined };
    }
    const arg = dispatch.args?.[index];
    return { value: (typeof arg === 'string' && this.argument(arg)) || freshUnknown() };
  }

  /** What `wp_insert_post` passes for the new post, or for its id. */
  private newPost(): Passed {
    const fields = new SavedFields(this.evaluator, this.call.args?.[0]);
    return { value: freshUnknown(), field: (name) => fields.inserted(name), isNew: true };
  }

  /** Whether a filter is given the value that it was given before: the same thing is read again. */
  private rereads(dispatch: PlatformDispatch, own: readonly Value[]): boolean {
    const { hook } = dispatch;
    if (READS_AN_OPTION.test(hook) || ASKS_OF_THE_REQUEST.test(hook) || this.platform.hook(hook)?.startsNull)
      return true;
    const isSame = (arg: DispatchedArgument, index: number): boolean =>
      typeof arg !== 'string' ||
      pathOf(arg) === subjectPath(dispatch) ||
      this.argument(arg)?.id === own[index]?.id;
    return !this.writes && this.isAboutOwn(dispatch, own) && dispatch.args!.every(isSame);
  }

  /** What a dispatch passes at one position, to a callback that was given `own` the time before. */
  passedAt(dispatch: PlatformDispatch, own: readonly Value[], index: number): Passed {
    const { hook, args = [] } = dispatch;
    const arg = args[index];
    if (hook === 'transition_post_status' && index < 2) return { value: this.statusAt(dispatch, own, index) };
    if (EARLIER_STATE.get(hook) === index) return { value: freshUnknown() };
    const query = passedByQuery(this.evaluator, this.platform, this.call, hook, index);
    if (query) return query;
    const implied = impliedArgument(this.call, hook, index);
    if (implied) return { value: implied };
    if (this.inserts && this.isPostAt(dispatch, index)) return this.newPost();
    if (!arg)
      return index === 0 && own[0] && this.rereads(dispatch, own)
        ? { value: own[0], isReread: true }
        : { value: freshUnknown() };
    if (typeof arg === 'object' && 'is' in arg) {
      return { value: this.inserts === undefined ? freshUnknown() : literal(arg.is) };
    }
    if (pathOf(arg) === subjectPath(dispatch)) return this.subjectPassed(dispatch, own, index);
    return { value: (typeof arg === 'string' && this.argument(arg)) || freshUnknown() };
  }

  /** What a dispatch passes at one position to another hook's callbacks, on the way from one that was given `own`. */
  passedOnAt(dispatch: PlatformDispatch, own: readonly Value[], index: number): Passed {
    const arg = dispatch.args?.[index];
    const path = EARLIER_STATE.get(dispatch.hook) === index ? undefined : pathOf(arg);
    const id = path !== undefined && path === subjectPath(dispatch) ? this.argument(path) : undefined;
    const isStoredObject = id && dispatch.args!.some((each) => objectPath(each) === path);
    if (!isStoredObject) return { value: this.passedAt(dispatch, [], index).value };
    // Whether another post passes a test depends on what is stored.
    if (!own.some((each) => each.id === namedSubject(this.platform, id).id)) return { value: freshUnknown() };
    if (!objectPath(arg) || !this.writes) return { value: this.passedAt(dispatch, [], index).value };
    const { evaluator } = this;
    const className = this.platform.hook(dispatch.hook)?.classes[index];
    const value: Value = objectFor(id, () =>
      className ? ofType(evaluator, value.id, evaluator.globals.class(className)) : undefined,
    );
    const fields = new SavedFields(evaluator, this.call.args?.[0]);
    return { value, field: (name) => fields.updated(name) };
  }

  /** A new post has no id to follow, so its places are taken from the same dispatch of an update. */
  private isPostAt({ hook }: PlatformDispatch, index: number): boolean {
    const general = (name: string): string => name.replace(PLACEHOLDER, '');
    const update = this.platform
      .function('wp_update_post')
      ?.fires.find((each) => general(each.hook) === general(hook));
    return pathOf(update?.args?.[index]) === '0.ID';
  }

  /** The new status, or the old. Saved again, a post goes from the status that it now has to the one that is given, or the same. */
  private statusAt(dispatch: PlatformDispatch, own: readonly Value[], index: number): Value {
    const given = index === 0 ? this.argument('0.post_status') : undefined;
    return given ?? ((this.isAboutOwn(dispatch, own) && own[0]) || freshUnknown());
  }
}
