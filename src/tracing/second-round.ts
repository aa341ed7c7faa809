/** Replays the terms of a callback's first round with the arguments and the state that its second round meets. */
import { memberOf } from '../evaluation/members';
import { operate } from '../evaluation/operators';
import {
  type CollectionValue,
  derived,
  freshUnknown,
  holderOf,
  literal,
  stringOf,
  type Unknown,
  type Value,
} from '../evaluation/values';
import type { HookCall } from '../hooks/hook-calls';
import { compareNames } from '../hooks/matching';
import type { Fn } from '../ir/nodes';
import type { Passed } from '../platforms/invocations';
import { isHookTable, isOfTheRequest, placesOfField, placesOfProperty } from '../platforms/stored-data';
import { type FieldRead, fieldReadBy, isAlikeForANewPost, subjectOf } from '../platforms/stored-objects';
import { noteLimit } from '../util/debug';
import { answerOf, fold, searchOf } from './built-ins';
import type { Changes, Guard } from './changes';
import type { TraceContext } from './context';
import { type Effect, since, type State, THROWN } from './trace-state';
import { MAX_REPLAY_DEPTH } from '../util/limits';

export interface NestedDispatch {
  /** What the nested dispatch passes, by the id of each parameter. */
  args?: ReadonlyMap<string, Passed>;
  /** The hooks that were dispatched on the way. */
  fired?: readonly Value[];
  /** The ids of the keys of the fields that were switched on when the callback was added. */
  armed?: ReadonlySet<string>;
  /** The fields that any post or user has for which there is a nested dispatch at all. */
  assumed?: ReadonlyMap<string, Value>;
  /** The files that were included on the way, whose variables are set by whoever includes them. */
  templates?: ReadonlySet<Fn>;
  /** Takes the project's functions that were not followed to answer as before, to see if anything else stops it. */
  trustsHelpers?: boolean;
}

function isMadeFrom(value: Value, part: Value, seen = new Set<Value>()): boolean {
  if (value.id === part.id) return true;
  if (value.kind !== 'unknown' || seen.has(value)) return false;
  seen.add(value);
  return value.operands.some((operand) => isMadeFrom(operand, part, seen));
}

export class SecondRound {
  /** Some term read a flag or a count that the first round set. */
  sawState = false;
  /** The texts that each changed value was searched for. */
  readonly searches: [text: Value, sought: string][] = [];
  private readonly replayed = new Map<Value, Value>();
  private depth = 0;

  constructor(
    private readonly context: TraceContext,
    private readonly state: State,
    private readonly changes: Changes,
    private readonly round: NestedDispatch,
  ) {}

  /** What a term is in the second round: the very same object if nothing in it changes. */
  replay(value: Value): Value {
    const next = this.replayHolder(value);
    return next === value && value.kind !== 'literal'
      ? this.unless(this.changes.ofWhole(value), value)
      : next;
  }

  /** Whether a term only asks if `$_POST` is there, or the object that the nested dispatch has just made or saved. */
  asksIfThere(value: Value): boolean {
    const { platform } = this.context;
    const isSaved = (each: Value): boolean => {
      const subject = subjectOf(platform, each);
      const passed = this.round.args?.get(subject.id);
      const isLoaded = each.kind === 'unknown' && each.from === 'call' && !this.changes.hookCallAt(each.call);
      return Boolean(passed?.isNew ?? (isLoaded && passed?.field && passed.value === subject));
    };
    if (isSaved(value) || (isOfTheRequest(value) && !this.state.store.has(value.id))) return true;
    if (value.kind !== 'unknown' || !value.operands.some(isSaved)) return false;
    const name = value.call?.name ?? '';
    const isFixed = (each: Value): boolean =>
      isSaved(each) || each.kind === 'literal' || each.kind === 'class';
    if (value.from === 'call') return isAlikeForANewPost(name) || name === 'is_object' || name === 'is_a';
    return (
      value.operands.every(isFixed) &&
      (value.from === 'other' || value.operands.some(({ id }) => id === literal(null).id))
    );
  }

  /** Like `replay`, for an object of which one member is read, so that changes to its others do not matter. */
  private replayHolder(value: Value): Value {
    const passed = this.round.args?.get(value.id);
    if (passed?.isReread && this.changes.hasWrittenEarlier) return freshUnknown();
    let next = passed?.value ?? this.replayed.get(value);
    if (next) return next.id === value.id ? value : next;
    if (this.depth > MAX_REPLAY_DEPTH) {
      noteLimit('MAX_REPLAY_DEPTH');
      return freshUnknown();
    }
    this.depth++;
    if (value.kind === 'unknown') next = this.replayUnknown(value);
    else next = value.kind === 'collection' && !value.shared ? this.replayArray(value) : value;
    this.depth--;
    this.replayed.set(value, next);
    return next.id === value.id ? value : next;
  }

  private unless(doubt: Guard | undefined, value: Value): Value {
    this.sawState ||= doubt === 'state';
    return doubt ? freshUnknown() : value;
  }

  /** What the first round left in a lasting variable or member. */
  private assigned({ id }: Value): Value | undefined {
    const value = this.state.store.get(id);
    this.sawState ||= value !== undefined;
    return value;
  }

  private replayArray(array: CollectionValue): Value {
    const items = [...array.entries].map(([key, item]) => [key, item(), this.replay(item())] as const);
    const rest = array.rest && this.replay(array.rest);
    if (rest === array.rest && items.every(([, before, after]) => before === after)) return array;
    return {
      kind: 'collection',
      id: freshUnknown().id,
      entries: new Map(items.map(([key, , after]) => [key, () => after])),
      rest,
    };
  }

  private replayUnknown(value: Unknown): Value {
    if (value === THROWN) return literal(false);
    if (value.source === 'fresh') return freshUnknown();
    if (value.variable && this.round.templates?.has(value.variable.owner)) return freshUnknown();
    if (isHookTable(value)) return this.unless('state', value);
    if (!value.from) return this.assigned(value) ?? this.unless(this.changes.ofGlobal(value), value);
    const read = fieldReadBy(value);
    const field = read && this.replayField(value, read);
    if (field) return field;
    if (value.from === 'member') return this.replayMember(value);
    if (value.from === 'call') return this.replayCall(value);
    if (value.from === '?:' && this.isCached(value)) return value;
    const operands = value.operands.map((operand) => this.replay(operand));
    const isSame = operands.every((operand, index) => operand === value.operands[index]);
    if (isSame && value.from === 'other') return value;
    return fold(value.from, operands) ?? (isSame ? value : operate(value.from, operands));
  }

  /** `if ( ! isset( self::$all ) ) { self::$all = load(); } return self::$all;` gives again what it gave. */
  private isCached({ id, operands: [test, ...arms] }: Unknown): boolean {
    return arms.some((cell, index) => {
      const kept = this.state.store.get(cell.id);
      if (kept?.id !== id || !isMadeFrom(test!, cell) || isMadeFrom(arms[1 - index]!, cell)) return false;
      const key = cell.kind === 'unknown' && cell.from === 'member' ? cell.operands[1] : undefined;
      return !key || this.replay(key) === key;
    });
  }

  private passedAs(subject: Value): Passed | undefined {
    return this.round.args?.get(subjectOf(this.context.platform, subject).id);
  }

  private replayField(value: Unknown, read: FieldRead): Value | undefined {
    const { subject, field } = read;
    const passed = subject && this.passedAs(subject);
    const given = this.round.assumed?.get(field) ?? passed?.field?.(field);
    if (given) return given;
    // What is not a stored post may still have such a property.
    if (subject && this.replayHolder(subject) !== subject) return undefined;
    const doubt = this.changes.ofPlaces(placesOfField(read), subject ? [subject] : []);
    return this.assigned(value) ?? this.unless(doubt, value);
  }

  /** A property of what the nested dispatch passes, or of a post or user that is loaded from it. */
  private replayProperty(value: Unknown, holder: Value, property: string): Value | undefined {
    const { evaluator, platform } = this.context;
    const passed = this.passedAs(holder);
    const given = passed?.member?.(property) ?? passed?.field?.(property);
    if (given || !passed?.field) return given;
    const subject = subjectOf(platform, holder);
    if (this.replayHolder(subject) !== subject) return undefined;
    if (subjectOf(platform, value) === subject) return value;
    const held = evaluator.resolve(holder);
    // What a save passes is a post, unless it is known to be something else.
    const className = held.kind === 'instance' ? held.name : holder === subject ? 'WP_Post' : '';
    const places = placesOfProperty(className, property);
    return places && (this.assigned(value) ?? this.unless(this.changes.ofPlaces(places, [subject]), value));
  }

  private replayMember(value: Unknown): Value {
    const [holder, name] = value.operands as [Value, Value];
    const key = this.replay(name);
    if (this.round.armed?.has(key.id)) return this.unless('state', value);
    const property = stringOf(key)?.replace(/^\$/, '');
    const given =
      property && (this.round.assumed?.get(property) ?? this.replayProperty(value, holder, property));
    if (given) return given;
    const object = this.replayHolder(holder);
    const isSame = object === holder && key === name;
    const next =
      fold('member', [object, key]) ??
      (isSame ? value : memberOf(this.context.evaluator, object, key, { tracing: true }));
    if ((object.kind === 'collection' && !object.shared) || this.changes.isMadeAnew(object)) return next;
    const isSize = /^(?:length|size)$/.test(stringOf(key) ?? '');
    return (
      this.assigned(next) ??
      this.unless(
        this.changes.ofMember(object, key) ?? (isSize ? this.changes.ofWhole(object) : undefined),
        next,
      )
    );
  }

  private replayCall(value: Unknown): Value {
    const [callee, ...given] = value.operands as [Value, ...Value[]];
    const [effect, hookCall] = [this.changes.effectOf(value), this.changes.hookCallAt(value.call)];
    if (effect?.target && this.round.trustsHelpers) return value;
    const name = value.call?.name ?? '';
    const holder = holderOf(callee);
    // A platform's method says by its name what it reads of its object.
    const receiver = holder && (effect?.facts ? this.replayHolder(holder) : this.replay(holder));
    const inputs = [...given, ...this.changes.inputsOf(value)];
    const args = inputs.map((arg) => this.replay(arg));
    const answer = holder && this.round.args?.get(holder.id)?.answer?.(name.toLowerCase(), args);
    if (answer) return answer;
    if (receiver !== holder || args.some((arg, index) => arg !== inputs[index])) {
      const searched = searchOf(name, value.operands);
      if (searched) this.searches.push(searched);
      const operands = [receiver ? derived('member', [receiver, literal(name)]) : callee, ...args];
      return (!effect?.target && answerOf(name, operands)) || freshUnknown();
    }
    if (hookCall) return this.unless(this.asksOfChangedHook(hookCall) ? 'state' : undefined, value);
    // With no effect noted, it was computed before the callback ran.
    if (!effect) return value;
    const isGivenSaved =
      !effect.facts && !effect.call.constructs && given.some((arg) => this.passedAs(arg)?.field);
    return this.unless(isGivenSaved ? 'condition' : this.changes.ofCall(effect, this.recurs), value);
  }

  /** Whether the second round makes a call just as the first did. */
  private readonly recurs = ({ args, conditions }: Effect): boolean =>
    [...args, ...since(conditions)].every((each) => this.replay(each) === each);

  /** Whether the answer of a filter, or of a question about a hook, may be another after what the way did with that hook. */
  private asksOfChangedHook({ operation, hooks: [hook = freshUnknown()] }: HookCall): boolean {
    const { changes, round } = this;
    const asksOfDispatches = operation === 'count' || operation === 'doing';
    const matters = ({ operation: done }: HookCall): boolean =>
      asksOfDispatches ? done === 'dispatch' : done === 'add' || done === 'remove' || done === 'clear';
    const names = [
      ...changes.hookCalls.filter(matters).flatMap(({ hooks }) => hooks),
      ...((asksOfDispatches && round.fired) || []),
    ];
    return (
      names.some((name) => compareNames(name, hook) !== 'different') ||
      (asksOfDispatches && changes.mayHaveFired(stringOf(hook) ?? ''))
    );
  }
}
