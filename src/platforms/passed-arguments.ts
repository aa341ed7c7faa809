/** What the hooks that a platform's function fires are given, as that follows from one call of it. */
import { ofType } from '../evaluation/types';
import { freshUnknown, isText, listOf, literal, type Value } from '../evaluation/values';
import { PLACEHOLDER } from './dispatches';
import { type CallArguments, objectPath, type Passed, pathOf, subjectPath } from './invocations';
import type { DispatchedArgument, PlatformDispatch } from './platform';
import { passedByQuery } from './queries';
import { placesWritten } from './stored-data';
import { namedSubject, objectFor, SavedFields } from './stored-objects';

/** The filters of the stored value, which `update_option` reads before it writes. */
const READS_AN_OPTION = /^(?:pre_)?(?:site_)?option_\{/;
/** These filter a value that no argument of the call has a part in. */
const ASKS_OF_THE_REQUEST = /^(?:determine_current_user|(?:pre_)?determine_locale|locale)$/;
const GIVES_A_PERMALINK = /^(?:post|page|post_type|attachment|term|author)_link$/;
/** The argument that is the object as it was before the save. */
const EARLIER_STATE = new Map([
  ['post_updated', 2],
  ['wp_after_insert_post', 3],
  ['profile_update', 1],
]);

export class PassedArguments {
  constructor(private readonly args: CallArguments) {}

  private get writes(): boolean {
    const { evaluator, call } = this.args;
    return placesWritten(evaluator, { ...call, args: call.args ?? [] }).length > 0;
  }

  /** What a dispatch passes for the object that it is about, or for its id. */
  private subjectPassed(dispatch: PlatformDispatch, own: readonly Value[], index: number): Passed {
    const [position = '', key] = subjectPath(dispatch)!.split('.');
    const given = key === undefined ? undefined : this.args.at(position);
    const fields = new SavedFields(this.args.evaluator, given, (value) =>
      this.args.isOwn(value, dispatch, own),
    );
    const before = own[index];
    if (before && this.args.isAboutOwn(dispatch, own)) {
      return { value: before, field: this.writes ? (name) => fields.updated(name) : undefined };
    }
    const arg = dispatch.args?.[index];
    return { value: (typeof arg === 'string' && this.args.at(arg)) || freshUnknown() };
  }

  /** What `wp_insert_post` passes for the new post, or for its id. */
  private newPost(): Passed {
    const { fields } = this.args;
    return { value: freshUnknown(), field: (name) => fields.inserted(name), isNew: true };
  }

  /** Whether a filter is given the value that it was given before: the same thing is read again. */
  private rereads(dispatch: PlatformDispatch, own: readonly Value[]): boolean {
    const { hook } = dispatch;
    if (
      READS_AN_OPTION.test(hook) ||
      ASKS_OF_THE_REQUEST.test(hook) ||
      this.args.platform.hook(hook)?.startsNull
    )
      return true;
    const isSame = (arg: DispatchedArgument, index: number): boolean =>
      typeof arg !== 'string' ||
      pathOf(arg) === subjectPath(dispatch) ||
      this.args.at(arg)?.id === own[index]?.id;
    return !this.writes && this.args.isAboutOwn(dispatch, own) && dispatch.args!.every(isSame);
  }

  /** What a dispatch passes at one position, to a callback that was given `own` the time before. */
  passedAt(dispatch: PlatformDispatch, own: readonly Value[], index: number): Passed {
    const { hook, args = [] } = dispatch;
    const arg = args[index];
    if (hook === 'transition_post_status' && index < 2) return { value: this.statusAt(dispatch, own, index) };
    if (EARLIER_STATE.get(hook) === index) return { value: freshUnknown() };
    const query = passedByQuery(this.args, hook, index);
    if (query) return query;
    if (this.args.inserts && this.isPostAt(dispatch, index)) return this.newPost();
    if (!arg)
      return index === 0 && own[0] && this.rereads(dispatch, own)
        ? { value: own[0], isReread: true, isFilled: GIVES_A_PERMALINK.test(hook) }
        : { value: freshUnknown() };
    if (typeof arg === 'object' && 'list' in arg) return { value: this.listFrom(arg.list) };
    if (typeof arg === 'object' && 'is' in arg) {
      return { value: this.args.inserts === undefined ? freshUnknown() : literal(arg.is) };
    }
    if (pathOf(arg) === subjectPath(dispatch)) return this.subjectPassed(dispatch, own, index);
    return { value: (typeof arg === 'string' && this.args.at(arg)) || freshUnknown() };
  }

  /** What a dispatch passes at one position to another hook's callbacks, on the way from one that was given `own`. */
  passedOnAt(dispatch: PlatformDispatch, own: readonly Value[], index: number): Passed {
    const arg = dispatch.args?.[index];
    const path = EARLIER_STATE.get(dispatch.hook) === index ? undefined : pathOf(arg);
    const id = path !== undefined && path === subjectPath(dispatch) ? this.args.at(path) : undefined;
    const isStoredObject = id && dispatch.args!.some((each) => objectPath(each) === path);
    if (!isStoredObject) return { value: this.passedAt(dispatch, [], index).value };
    // Whether another post passes a test depends on what is stored.
    if (!own.some((each) => each.id === namedSubject(this.args.platform, id).id))
      return { value: freshUnknown() };
    if (!objectPath(arg) || !this.writes) return { value: this.passedAt(dispatch, [], index).value };
    const { evaluator } = this.args;
    const className = this.args.platform.hook(dispatch.hook)?.classes[index];
    const value: Value = objectFor(id, () =>
      className ? ofType(evaluator, value.id, evaluator.globals.class(className)) : undefined,
    );
    const { fields } = this.args;
    return { value, field: (name) => fields.updated(name) };
  }

  /** A list that starts with a text. Where the call gives a list itself, WordPress passes that on instead. */
  private listFrom(paths: readonly (string | null)[]): Value {
    const items = paths.map((path) => (path !== null && this.args.at(path)) || freshUnknown());
    if (!isText(this.args.evaluator.resolve(items[0]!))) return freshUnknown();
    return { ...listOf(items), sealed: false, rest: freshUnknown() };
  }

  /** A new post has no id to follow, so its places are taken from the same dispatch of an update. */
  private isPostAt({ hook }: PlatformDispatch, index: number): boolean {
    const general = (name: string): string => name.replace(PLACEHOLDER, '');
    const update = this.args.platform
      .function('wp_update_post')
      ?.fires.find((each) => general(each.hook) === general(hook));
    return pathOf(update?.args?.[index]) === '0.ID';
  }

  /** The new status, or the old. Saved again, a post goes from the status that it now has to the one that is given, or the same. */
  private statusAt(dispatch: PlatformDispatch, own: readonly Value[], index: number): Value {
    const given = index === 0 ? this.args.at('0.post_status') : undefined;
    return given ?? ((this.args.isAboutOwn(dispatch, own) && own[0]) || freshUnknown());
  }
}
