/** Which of the hooks in a platform function's facts one call fires. */
import type { Evaluator } from '../evaluation/evaluator';
import { operate, truthOf } from '../evaluation/operators';
import { freshUnknown, literal, partsOf, stringOf, unknown, type Value } from '../evaluation/values';
import { canSpell } from '../hooks/matching';
import type { Call } from '../ir/nodes';
import { isEverNew } from './changing-values';
import { CallArguments, objectPath, type PlatformInvocation } from './invocations';
import { patternOfDispatch } from './patterns';
import type { Platform, PlatformDispatch } from './platform';
import { isIdleQuery } from './queries';

/** Stands for a part of a hook's name that comes from the stored object, such as a post's type. */
const STORED = unknown('stored');
export const PLACEHOLDER = /\{([^}]*)\}/;
const KNOWN_TYPE = '{?type}';
/** Each fires for posts of some types only, so it is sure to fire again only for the same post. */
const FOR_SOME_TYPES =
  /^(?:(?:pre_)?post|page|_get_page|post_type|attachment)_link$|^publish_|^edit_attachment$|^attachment_updated$/;
/** These fire for a user who does not exist, too. */
const FOR_ANYBODY = /^(?:user_has_cap|map_meta_cap)$/;
const OF_ONE_TYPE = /^(?:save_post|publish)_/;

/** The calls after which a hook no longer fires. WordPress looks for the current user only while there is none. */
export function endersOf(hook: string): RegExp | undefined {
  if (hook === 'determine_current_user') return /^wp_set_current_user$/;
  return OF_ONE_TYPE.test(hook) ? /^set_post_type$/ : undefined;
}

/** Whether a dispatch may be of a hook, going by the text that both names start with. */
export function startsAlike({ hook: pattern }: PlatformDispatch, hook: Value): boolean {
  const [start = '', rest] = pattern.split('{');
  const text = stringOf(partsOf(hook)[0]) ?? '';
  return rest === undefined ? start === stringOf(hook) : start !== '' && text.startsWith(start);
}

/** Whether the project or WooCommerce registers a post type. */
function isRegisteredType(evaluator: Evaluator, type: string): boolean {
  const registers = ({ args: [first] }: Call): boolean =>
    first !== undefined && stringOf(evaluator.known(first.value)) === type;
  return type === 'product' || evaluator.project.callsNamed('register_post_type').some(registers);
}

export class CoreCall {
  readonly args: CallArguments;
  readonly dispatches: readonly PlatformDispatch[];

  constructor(
    private readonly evaluator: Evaluator,
    private readonly platform: Platform,
    private readonly call: PlatformInvocation,
  ) {
    this.args = new CallArguments(evaluator, platform, call);
    const updates = call.name === 'wp_insert_post' && this.args.inserts === false;
    const { fires } = (updates && platform.function('wp_update_post')) || call.facts;
    this.dispatches = isIdleQuery(call) ? [] : fires;
  }

  /** The type that a save gives its post, if it gives one. */
  private get givenType(): Value | undefined {
    const type = this.args.fields.get('post_type');
    return type?.kind === 'literal' ? type : undefined;
  }

  nameOf({ hook }: PlatformDispatch): Value {
    if (!hook.includes('{')) return literal(hook);
    const parts = hook.split(PLACEHOLDER).map((part, index) => {
      if (index % 2 === 0) return literal(part);
      if (part.startsWith('?')) return (OF_ONE_TYPE.test(hook) && this.givenType) || STORED;
      const [path = '', fallback] = part.split('=');
      const given = this.args.at(path);
      if (given) return this.evaluator.resolve(given);
      return fallback === undefined ? freshUnknown() : literal(fallback);
    });
    return operate('concat', parts);
  }

  isSwitchedOn({ when, onlyIf = {}, hook }: PlatformDispatch): boolean {
    const type = OF_ONE_TYPE.test(hook) && !hook.includes('{') ? stringOf(this.givenType) : undefined;
    if (type !== undefined && hook.replace(OF_ONE_TYPE, '') !== type) return false;
    const isAllowed = ([path, values]: [string, (string | null)[]]): boolean => {
      const mode = this.args.at(path);
      const text = mode ? stringOf(this.evaluator.resolve(mode)) : null;
      return text !== undefined && values.includes(text);
    };
    if (!Object.entries(onlyIf).every(isAllowed)) return false;
    const given = when && this.args.at(when.arg);
    return !when || (given ? truthOf(this.evaluator.resolve(given)) : when.default) === when.truthy;
  }

  /** Whether it stops firing once the value is stored. */
  settles({ value }: PlatformDispatch): boolean {
    if (value === undefined) return false;
    const { args = [] } = this.call;
    return !args[value] || !isEverNew(args[value], args.slice(0, value));
  }

  /** The id that must lead to a stored object for a dispatch to happen, unless it is that of the callback's `own`. */
  otherSubject(dispatch: PlatformDispatch, own: readonly Value[]): Value | undefined {
    const path = FOR_ANYBODY.test(dispatch.hook) ? undefined : dispatch.args?.map(objectPath).find(Boolean);
    return path === undefined || this.args.isAboutOwn(dispatch, own) ? undefined : this.args.at(path);
  }

  /** The fields that every post or user has for which the call gets as far as its dispatches. */
  get assumed(): ReadonlyMap<string, Value> | undefined {
    // An excerpt is made from the content, and the site's language is taken, only where there is none of its own.
    const { name } = this.call;
    const field = name.endsWith('the_excerpt') ? 'post_excerpt' : name === 'get_user_locale' && 'locale';
    return field ? new Map([[field, literal('')]]) : undefined;
  }

  /** `get_option( $option )` in a callback on `pre_option_blogname`, which is given that part of its hook's name. */
  private passesOwnName(dispatch: PlatformDispatch, hook: string, own: readonly Value[]): boolean {
    const [, placeholder, , another] = dispatch.hook.split(PLACEHOLDER);
    const path = another === undefined ? placeholder?.split('=')[0] : undefined;
    const given = path === undefined ? undefined : own[dispatch.args?.indexOf(path) ?? -1];
    if (!given || given.id !== this.args.at(path!)?.id) return false;
    const known = this.platform.hook(hook);
    return known?.pattern === patternOfDispatch(dispatch) && !known.weak;
  }

  /**
   * Whether a dispatch is surely of the hook whose callback is running, with the arguments `own`. With `mayBeOwn`,
   * whether it would be if the call were about the callback's own object.
   */
  fires(dispatch: PlatformDispatch, hook: Value, own: readonly Value[], mayBeOwn: boolean): boolean {
    const name = this.nameOf(dispatch);
    const isAboutOwn = (): boolean => mayBeOwn || this.args.isAboutOwn(dispatch, own);
    if (name.id === hook.id) return !FOR_SOME_TYPES.test(dispatch.hook) || isAboutOwn();
    const [text, parts] = [stringOf(hook), partsOf(name)];
    if (text !== undefined && this.passesOwnName(dispatch, text, own)) return true;
    if (!parts.includes(STORED)) return false;
    if (!parts.every((part) => part === STORED || part.kind === 'literal')) return false;
    const [start = '', end] = dispatch.hook.split(KNOWN_TYPE);
    if (text === undefined) {
      // `"save_post_{$type}"`, added for whichever type.
      const shapeOf = (pieces: readonly Value[]): string =>
        pieces.map((each) => stringOf(each) ?? '*').join('');
      return end === undefined && shapeOf(partsOf(hook)) === shapeOf(parts) && isAboutOwn();
    }
    // A name that WordPress fires as it stands is not an instance of a pattern.
    if (this.platform.hook(text)?.args !== undefined) return false;
    if (!canSpell(parts.map(stringOf), text) || !isAboutOwn()) return false;
    return (
      end === undefined ||
      isRegisteredType(this.evaluator, text.slice(start.length, text.length - end.length))
    );
  }
}
