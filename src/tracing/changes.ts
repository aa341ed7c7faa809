/** What a traced run has changed on its way, and which reads may give another answer for it. */
import { operate } from '../evaluation/operators';
import {
  holderOf,
  isNullish,
  literal,
  partsOf,
  rootOf,
  stringOf,
  type Unknown,
  type Value,
} from '../evaluation/values';
import type { HookCall } from '../hooks/hook-calls';
import { compareNames } from '../hooks/matching';
import type { Call } from '../ir/nodes';
import {
  answersAlike,
  isCurrentPost,
  isDatabase,
  isOfTheRequest,
  isRepeatable,
  isStored,
  overlaps,
  type Place,
  placeOfConstant,
  placesOfGlobal,
  placesRead,
  placesWritten,
  type PlatformUse,
} from '../platforms/stored-data';
import { append } from '../util/collections';
import type { TraceContext } from './context';
import { mayAct, namesAnAction, VOLATILE } from './name-heuristics';
import { shortLivedObjects } from './short-lived';
import { mayBeOneObject } from './store';
import { type Effect, since, type State, type Write } from './trace-state';
import { MAX_MENTION_DEPTH } from '../util/limits';

/** `state` is a flag or a count that the callback keeps; `condition` is any other test that may now fail. */
export type Guard = 'state' | 'condition';

/** The ids of the values that a call is given, and of those inside them. Numbers and booleans name nothing. */
function mentions(values: readonly Value[], into = new Set<string>(), depth = 0): Set<string> {
  for (const value of depth > MAX_MENTION_DEPTH ? [] : values) {
    if (value.kind === 'literal' && !stringOf(value)) continue;
    into.add(value.id);
    if (value.kind === 'collection' && !value.shared) {
      for (const key of depth > 0 ? value.entries.keys() : []) into.add(literal(key).id);
      mentions(
        [...value.entries.values()].map((entry) => entry()),
        into,
        depth + 1,
      );
    } else if (partsOf(value).length > 1) mentions(partsOf(value), into, depth + 1);
  }
  return into;
}

/** What an object is known by. Two ways to `->done` may lead to one object, as through a singleton. */
function nameOf(value: Value): string {
  const key = value.kind === 'unknown' && value.from === 'member' ? value.operands[1] : undefined;
  return key?.kind === 'literal' ? `member ${key.id}` : value.id;
}

function useOf({ name, call, args, receiver, facts }: Effect): PlatformUse | undefined {
  const isKnown = facts ? !facts.builtIn : isDatabase(receiver);
  // A constructor goes by its class: `new WP_Query` reads posts.
  const word = call.constructs ? call.name : (name ?? call.name);
  return isKnown ? { name: word?.toLowerCase() ?? '', args, receiver, dropped: call.dropped } : undefined;
}

export class Changes {
  /** The calls that were not followed, by the id of their result. */
  private readonly effects = new Map<string, Effect>();
  readonly hookCalls: HookCall[] = [];
  /** What was put into each object that the run made, which the next round makes anew. */
  private readonly inputs = new Map<string, Value[]>();
  private readonly writes: Write[] = [];
  private readonly places: Place[] = [];
  private readonly writers: Effect[] = [];
  /** The call behind each place that a repeatable write has left, and the order of all calls. */
  private readonly writerOf = new Map<Place, Effect>();
  private readonly order = new Map<Effect, number>();
  private last?: Effect;
  /** The calls of code that cannot be seen, or was not followed, which may have changed something. */
  private readonly actions: Effect[] = [];
  /** The names of the arrays and objects that were changed in part. */
  private readonly touched = new Set<string>();
  /** All that was handed to an action, and to a platform's function that writes. */
  private readonly lent = new Set<string>();
  private readonly stored = new Set<string>();
  private readonly shortLived: ReadonlySet<string>;

  constructor(
    private readonly context: TraceContext,
    state: State,
    /** Leaves out the project's functions that were not followed. */
    private readonly trustsHelpers = false,
  ) {
    const events = since(state.events);
    this.shortLived = shortLivedObjects(events);
    for (const event of events) {
      if (event.kind === 'hook call') this.hookCalls.push(event.call);
      else if (event.kind === 'write') this.noteWrite(event);
      else if (event.kind === 'effect') this.noteEffect(event);
    }
  }

  /** Notes values as part of an object, if the run made that object. */
  private fills(object: Value | undefined, values: readonly Value[]): boolean {
    if (!object || !this.effects.get(object.id)?.call.constructs) return false;
    for (const value of values) append(this.inputs, object.id, value);
    return true;
  }

  private touch(object: Value | undefined): void {
    for (let each = object; each; each = holderOf(each)) this.touched.add(nameOf(each));
  }

  private noteWrite(write: Write): void {
    const { object, key, value } = write;
    if (key && (this.isMadeAnew(object) || this.fills(object, [key, value]))) return;
    this.writes.push(write);
    // Setting a PHP property leaves the object what it was to whoever is given it.
    if (key && !stringOf(key)?.startsWith('$')) this.touch(object);
    const root = rootOf(object);
    if (root.kind === 'unknown') this.places.push(...placesOfGlobal(root.global));
  }

  private noteEffect(effect: Effect): void {
    const { call, args, receiver, facts, target, result } = effect;
    const name = call.name ?? '';
    this.effects.set(result.id, effect);
    this.order.set(effect, this.order.size);
    this.last = effect;
    if (target && this.trustsHelpers) return;
    const use = useOf(effect);
    if (use) {
      const written = placesWritten(this.context.evaluator, use);
      for (const place of written) if (place.key && isRepeatable(use)) this.writerOf.set(place, effect);
      this.places.push(...written);
      if (written.some(isStored)) this.writers.push(effect);
      if (written.length > 0 && !this.fills(receiver, args)) mentions(args, this.stored);
    } else if (facts) {
      if (name === 'define') this.places.push(placeOfConstant(args[0]));
    } else if (call.dropped || (target ? namesAnAction(name) : mayAct(name))) {
      const isConsole = receiver?.kind === 'unknown' && receiver.path === 'console';
      if (isConsole || call.constructs || this.fills(receiver, args)) return;
      this.actions.push(effect);
      this.touch(receiver);
      mentions(args, this.lent);
    }
  }

  /** Whether the second round has an object of its own in this one's place, on which nothing is set yet. */
  isMadeAnew(object: Value): boolean {
    return this.shortLived.has(object.id);
  }

  effectOf(value: Value): Effect | undefined {
    return this.effects.get(value.id);
  }

  hookCallAt(call: Call | undefined): HookCall | undefined {
    return this.hookCalls.findLast((each) => each.call === call);
  }

  inputsOf(object: Value): readonly Value[] {
    return this.inputs.get(object.id) ?? [];
  }

  /** Whether a platform's function on the way may have fired a hook. */
  mayHaveFired(hook: string): boolean {
    return [...this.effects.values()].some(({ facts }) => facts?.mayFire(hook));
  }

  /** Whether the site's data was written before the call that the run has come to. */
  get hasWrittenEarlier(): boolean {
    return this.writers.some((effect) => effect !== this.last);
  }

  get switchesPost(): boolean {
    return this.places.some(isCurrentPost);
  }

  /** Whether the way has called a function of this name. */
  hasCalled(names: RegExp): boolean {
    return [...this.effects.values()].some(({ name = '' }) => names.test(name));
  }

  /** For a value that is used as a whole, as `$seen` is in `in_array( $id, $seen )`. */
  ofWhole(value: Value): Guard | undefined {
    if (value.kind === 'instance' || value.kind === 'class') return undefined;
    return this.touched.has(nameOf(value)) ? 'state' : undefined;
  }

  /** For a variable from outside the function. Code that cannot be seen may set a global: `if ( window.busy ) return; setBusy();` */
  ofGlobal(value: Unknown): Guard | undefined {
    const { global, source } = value;
    if (this.writes.some(({ object, key }) => !key && object.id === value.id)) return 'state';
    const isShared = source === 'external' || (global !== undefined && !isOfTheRequest(value));
    const maySet = ({ call, target, receiver }: Effect): boolean =>
      !target && !receiver && namesAnAction(call.name ?? '');
    return isShared && this.actions.some(maySet) ? 'state' : this.ofPlaces(placesOfGlobal(global), []);
  }

  ofMember(object: Value, key: Value): Guard | undefined {
    const hits = (write: Write): boolean => {
      if (!write.key) return false;
      if (write.key.kind === 'literal' && key.kind === 'literal') {
        return write.key.id === key.id && mayBeOneObject(this.context.evaluator, write.object, object);
      }
      // `$_POST[ $field ] = 0` tidies a form's fields, and leaves its nonce alone.
      if (key.kind === 'literal' && isOfTheRequest(object) && !isNullish(write.value)) return false;
      return nameOf(write.object) === nameOf(object) && compareNames(write.key, key) !== 'different';
    };
    // `editor.model.save()` may change `editor.dirty`, where the editor's code cannot be seen.
    const isOn = ({ receiver }: Effect): boolean =>
      receiver !== undefined &&
      (nameOf(receiver) === nameOf(object) ||
        (object.kind === 'unknown' && rootOf(receiver).id === object.id));
    if (this.writes.some(hits) || this.actions.some(isOn)) return 'state';
    return this.lent.has(object.id) || this.writers.some(isOn) ? 'condition' : undefined;
  }

  /** For a read of the site's data, by a call that is given `args`. The writes that are `excused` change nothing for it. */
  ofPlaces(
    read: readonly Place[],
    args: readonly Value[],
    excused: (written: Place) => boolean = () => false,
  ): Guard | undefined {
    const hit = read.find((place) =>
      this.places.some((written) => overlaps(place, written) && !excused(written)),
    );
    if (hit) return hit.key && hit.store !== 'posts' ? 'state' : 'condition';
    if (!read.some(isStored)) return undefined;
    const mayWrite =
      this.actions.some(({ call }) => namesAnAction(call.name ?? '')) || this.shares(args, this.lent);
    return mayWrite ? 'condition' : undefined;
  }

  private shares(values: readonly Value[], handed: ReadonlySet<string>): boolean {
    return [...mentions(values)].some((id) => handed.has(id));
  }

  /** `if ( ! class_exists( 'Map' ) ) { require 'map.php'; … }` */
  private includesUnless({ call, result }: Effect): boolean {
    if (!/^(?:defined|(?:class|function)_exists)$/.test(call.name ?? '')) return false;
    const lacking = operate('!', [result]);
    return [...this.order.keys()].some(
      (each) => each.call.includes && since(each.conditions).some(({ id }) => id === lacking.id),
    );
  }

  /** For a call that was not followed, made again with the same arguments. `recurs` tells that of another call. */
  ofCall(effect: Effect, recurs: (other: Effect) => boolean): Guard | undefined {
    const { call, args, receiver, facts, target } = effect;
    const name = call.name ?? '';
    if (facts && VOLATILE.test(name)) return 'condition';
    const use = useOf(effect);
    if (use) {
      // `if ( ! add_option( 'lock', 1 ) ) return;`
      if (placesWritten(this.context.evaluator, use).length > 0)
        return answersAlike(use) ? undefined : 'state';
      // Each round stores the posted title, and then reads what it has stored.
      return this.ofPlaces(placesRead(use), args, (written) => {
        const writer = this.writerOf.get(written);
        return writer !== undefined && this.order.get(writer)! < this.order.get(effect)! && recurs(writer);
      });
    }
    if (facts) {
      const isDefined =
        name === 'defined' && this.places.some((each) => overlaps(placeOfConstant(args[0]), each));
      return isDefined || this.includesUnless(effect) ? 'state' : undefined;
    }
    if (this.actions.includes(effect)) return 'condition';
    // A flag is kept in one file with the code that reads it.
    if (target && this.writes.some(({ fn }) => fn.file === target.fn?.file)) return 'state';
    if (receiver && this.actions.some((each) => each.receiver?.id === receiver.id)) return 'state';
    if (mentions(args).size > 0)
      return this.shares(args, this.lent) || this.shares(args, this.stored) ? 'condition' : undefined;
    return !call.constructs && this.actions.length + this.places.length > 0 ? 'condition' : undefined;
  }
}
