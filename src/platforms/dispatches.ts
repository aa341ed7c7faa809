/** Applies WordPress's facts to one call: the hooks that it fires, and with what. */
import type { Evaluator } from '../evaluation/evaluator';
import { canSpell } from '../hooks/matching';
import { memberOf } from '../evaluation/members';
import { operate, truthOf } from '../evaluation/operators';
import { propertyKey } from '../ir/nodes';
import { literal, partsOf, freshUnknown, stringOf, unknown, type Value } from '../evaluation/values';
import type { CoreFunction, DispatchedArgument, Platform, PlatformDispatch } from './platform';

/** Stands for a part of a hook's name that comes from the stored object, such as a post's type. */
const STORED = unknown('stored');
const ID = literal(propertyKey('php', 'ID'));
const SAME_SUBJECT = /^(?:absint|intval|get_post)$/;
const PLACEHOLDER = /\{([^}]*)\}/;
const EVER_NEW = /^(?:uniqid|microtime|hrtime|(?:mt_|wp_)?rand|random_\w+|wp_generate_\w+)$/;
/** Each fires for posts of some types only, so it is sure to fire again only for the same post. */
const FOR_SOME_TYPES = /^(?:(?:pre_)?post|page|_get_page|post_type|attachment)_link$|^publish_/;
/** A query for ids returns before these. */
const FOR_WHOLE_POSTS = /^(?:posts_results|the_posts)$/;

/** Whether a value differs each time that it is computed. */
function isEverNew(value: Value, depth = 0): boolean {
  if (value.kind !== 'unknown' || depth > 8) return false;
  if (value.from === 'call') return EVER_NEW.test(value.call?.name ?? '');
  const isCounted = value.from === '+' && value.operands.some((operand) => operand.kind === 'literal');
  return isCounted || value.operands.some((operand) => isEverNew(operand, depth + 1));
}

/** The id or object that a value comes down to, through casts and through loading the post. */
function subjectOf(value: Value): Value {
  if (value.kind !== 'unknown') return value;
  const [first, second, third] = value.operands;
  const isCast = value.from === 'other' && first?.id === literal('int').id;
  const isSame = value.from === 'call' && SAME_SUBJECT.test(value.call?.name ?? '');
  if ((isCast || isSame) && second && !third) return subjectOf(second);
  const isLoadedId = value.from === 'member' && second?.id === ID.id && first && subjectOf(first) !== first;
  return isLoadedId ? subjectOf(first) : value;
}

/** The path of the argument that says which post, user or term a firing is about. */
function subjectPath({ args = [] }: PlatformDispatch): string | undefined {
  return args.flatMap((arg) => (arg && typeof arg === 'object' && 'of' in arg ? arg.of : []))[0];
}

/** One call of one of WordPress's functions. `args` is missing when a spread or names hide their places. */
export class CoreCall {
  readonly firings: readonly PlatformDispatch[];
  /** It may be a new post or an old one. */
  private readonly isAmbiguous: boolean = false;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly platform: Platform,
    facts: CoreFunction,
    private readonly args: Value[] | undefined,
  ) {
    // Given an ID, `wp_insert_post` updates.
    if (facts === platform.function('wp_insert_post') && this.argument('0.ID')) {
      const fields = args?.[0] && evaluator.resolve(args[0]);
      this.isAmbiguous = fields?.kind !== 'collection' || !fields.entries.has('ID');
      if (!this.isAmbiguous) facts = platform.function('wp_update_post') ?? facts;
    }
    this.firings = facts.fires;
  }

  /** The argument, or key of an argument, at a path such as `0.ID`. Missing when the call surely leaves it out. */
  private argument(path: string): Value | undefined {
    if (!this.args) return freshUnknown();
    const [index, key] = path.split('.');
    const arg = this.args[Number(index)];
    if (!arg || key === undefined) return arg;
    const held = this.evaluator.resolve(arg);
    if (held.kind !== 'collection') return memberOf(this.evaluator, arg, literal(propertyKey('php', key)));
    return held.entries.get(key)?.() ?? (held.rest && freshUnknown());
  }

  nameOf({ hook }: PlatformDispatch): Value {
    if (!hook.includes('{')) return literal(hook);
    const parts = hook.split(PLACEHOLDER).map((part, index) => {
      if (index % 2 === 0) return literal(part);
      if (part === '?') return STORED;
      const [path = '', fallback] = part.split('=');
      const given = this.argument(path);
      return given
        ? this.evaluator.resolve(given)
        : fallback === undefined
          ? freshUnknown()
          : literal(fallback);
    });
    return operate('concat', parts);
  }

  isSwitchedOn({ when, hook }: PlatformDispatch): boolean {
    if (FOR_WHOLE_POSTS.test(hook) && this.argument('0.fields')) return false;
    const given = when && this.argument(when.arg);
    return !when || (given ? truthOf(this.evaluator.resolve(given)) : when.default) === when.truthy;
  }

  /** Whether it stops firing once the value is stored. */
  settles({ value }: PlatformDispatch): boolean {
    const written = value === undefined ? undefined : this.argument(String(value));
    return value !== undefined && !(written && isEverNew(written));
  }

  /** The id or object that a firing is about, unless it is the one that the running callback was given as `own`. */
  otherSubject(firing: PlatformDispatch, own: Value[]): Value | undefined {
    const path = subjectPath(firing);
    const subject = path === undefined ? undefined : this.argument(path);
    return subject && !this.isAboutOwn(firing, own) ? subject : undefined;
  }

  private isAboutOwn(firing: PlatformDispatch, own: Value[]): boolean {
    const path = subjectPath(firing) ?? firing.args?.find((arg) => typeof arg === 'string');
    const given = path === undefined ? undefined : this.argument(path);
    const subject = given && subjectOf(given);
    return own.some(
      (parameter, index) =>
        (subject?.id === parameter.id && Boolean(firing.args?.[index])) ||
        subject?.id === memberOf(this.evaluator, parameter, ID).id,
    );
  }

  /** Whether a firing is surely of the hook whose callback is running, with the arguments `own`. */
  fires(firing: PlatformDispatch, hook: Value, own: Value[]): boolean {
    const name = this.nameOf(firing);
    if (name.id === hook.id) return !FOR_SOME_TYPES.test(firing.hook) || this.isAboutOwn(firing, own);
    const [text, parts] = [stringOf(hook), partsOf(name)];
    if (text === undefined || !parts.includes(STORED)) return false;
    if (!parts.every((part) => part === STORED || part.kind === 'literal')) return false;
    // A name that WordPress fires as it stands is not an instance of a pattern.
    const isItsOwnHook = this.platform.hook(text)?.args !== undefined;
    return !isItsOwnHook && canSpell(parts.map(stringOf), text) && this.isAboutOwn(firing, own);
  }

  /** The object that a hook was given before, as it is after this call has written some of its fields. */
  private rewritten(before: Value, path: string): Value {
    const [index = '', key] = path.split('.');
    const given = key === undefined ? undefined : this.argument(index);
    const fields = given && this.evaluator.resolve(given);
    if (fields?.kind !== 'collection' || fields.rest) return given ? freshUnknown() : before;
    const entries = [...fields.entries].map(([name, value]) => [propertyKey('php', name), value] as const);
    return { kind: 'collection', id: freshUnknown().id, entries: new Map(entries), rest: before };
  }

  /** What a firing passes, for at least `amount` parameters. */
  passedBy(firing: PlatformDispatch, own: Value[], amount: number): Value[] {
    const isOwn = this.isAboutOwn(firing, own);
    const read = (arg: DispatchedArgument, before: Value | undefined): Value => {
      if (arg === null) return freshUnknown();
      if (typeof arg === 'string') {
        return isOwn && before && arg === subjectPath(firing)
          ? before
          : (this.argument(arg) ?? freshUnknown());
      }
      if ('is' in arg) return this.isAmbiguous ? freshUnknown() : literal(arg.is);
      return isOwn && before ? this.rewritten(before, arg.of) : freshUnknown();
    };
    // Saved again with no new status, a post goes from the status that it now has to the same.
    const keepsStatus = firing.hook === 'transition_post_status' && isOwn && !this.argument('0.post_status');
    return Array.from(
      { length: amount },
      (_, index) => (keepsStatus && index < 2 && own[0]) || read(firing.args?.[index] ?? null, own[index]),
    );
  }
}
