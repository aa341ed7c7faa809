/** Decides whether the tests that let a callback reach its own hook would let it through a second time. */
import type { TraceContext } from './context';
import {
  HOOK_GLOBALS,
  KEYED,
  NEVER_FOR_A_SAVE,
  ONLY_LOGS,
  POST_FIELDS,
  READS,
  SETS_STATE,
  CONSTANT_FOR_A_REQUEST,
  SWITCHES_CONTEXT,
  VOLATILE,
} from './name-heuristics';
import { memberOf } from '../evaluation/members';
import { operate, truthOf } from '../evaluation/operators';
import { type Event, since, type State } from './trace-state';
import { holderOf, literal, freshUnknown, stringOf, type Unknown, type Value } from '../evaluation/values';

/** `state` is a flag or a count that the callback keeps; `condition` is any other test that may now fail. */
export type Guard = 'state' | 'condition';

export interface NestedDispatch {
  /** What the nested dispatch passes, by the id of each parameter. */
  args?: ReadonlyMap<string, Value>;
  /** The hooks that were dispatched on the way. */
  fired?: readonly Value[];
  /** The ids of the keys of the fields that were switched on when the callback was added. */
  armed?: ReadonlySet<string>;
}

const MAX_REPLAY_DEPTH = 200;

function mentions(values: readonly Value[], into: Set<string>, depth = 0): Set<string> {
  for (const value of values) {
    if (value.kind === 'literal' && !stringOf(value)) continue;
    into.add(value.id);
    if (value.kind === 'collection' && !value.shared && depth < 3) {
      for (const key of depth > 0 ? value.entries.keys() : []) into.add(literal(key).id);
      mentions(
        [...value.entries.values()].map((entry) => entry()),
        into,
        depth + 1,
      );
    }
  }
  return into;
}

function isReader(event: Event & { kind: 'effect' }): boolean {
  const name = event.call.name ?? '';
  const logs = event.receiver?.id === 'console' || ONLY_LOGS.test(name);
  return logs || (!event.call.dropped && (READS.test(name) || CONSTANT_FOR_A_REQUEST.test(name)));
}

/** Replays the terms of a first round with the arguments and the state that the second round meets. */
class SecondRound {
  /** Some term read a flag or a count that the first round set. */
  sawState = false;
  private readonly replayed = new Map<Value, Value>();
  /** The objects that were changed in some way that the store do not show. */
  private readonly changed = new Set<string>();
  private readonly mayBeMutated = new Set<string>();
  private readonly written = new Set<string>();
  /** Everything that was handed to code which may have stored it. */
  private readonly escaped = new Set<string>();
  /** The names of the calls that may have changed something. */
  private readonly effects: string[] = [];
  private depth = 0;

  constructor(
    private readonly context: TraceContext,
    private readonly state: State,
    private readonly round: NestedDispatch,
  ) {
    for (const event of since(state.events)) {
      if (event.kind === 'write') this.written.add(event.object.id);
      if (event.kind === 'hook call' && ['add', 'remove', 'clear'].includes(event.call.operation)) {
        mentions(event.call.hooks, this.escaped);
      }
      if (event.kind !== 'effect' || isReader(event)) continue;
      const isBuiltIn = !event.receiver && this.isBuiltIn(event.call.name, event.call.fn.file.language);
      if (isBuiltIn && !event.call.dropped) continue;
      this.effects.push(event.call.name ?? '');
      // Code that cannot be seen and is named for a change may make it to any object that it is given. WordPress's takes ids and copies.
      if (!event.isCore && SETS_STATE.test(event.call.name ?? ''))
        for (const { id } of event.args) this.mayBeMutated.add(id);
      mentions(event.args, this.escaped);
      if (event.receiver) this.changed.add(event.receiver.id);
    }
  }

  private isBuiltIn(name: string | undefined, language: string): boolean {
    return language === 'php' && Boolean(this.context.platform.function(name?.toLowerCase() ?? '')?.builtIn);
  }

  /** Whether a test that passed in the first round surely passes again. */
  holds(test: Value, wanted = true): boolean {
    const next = this.replay(test);
    const truth = truthOf(next);
    if (truth !== undefined) return truth === wanted;
    if (next === test) return true;
    if (test.kind !== 'unknown' || this.depth > MAX_REPLAY_DEPTH) return false;
    if (test.from !== '!' && test.from !== '&&' && test.from !== '||') return next.id === test.id;
    this.depth++;
    const result = test.operands.every((operand) =>
      this.holds(operand, test.from === '!' ? !wanted : wanted),
    );
    this.depth--;
    return result;
  }

  private replay(value: Value): Value {
    let next = this.round.args?.get(value.id) ?? this.replayed.get(value);
    if (next) return next;
    if (this.depth > MAX_REPLAY_DEPTH) return freshUnknown();
    this.depth++;
    next = value.kind === 'unknown' ? this.replayUnknown(value) : value;
    this.depth--;
    this.replayed.set(value, next);
    return next;
  }

  private unsure(becauseOfState: boolean): Value {
    this.sawState ||= becauseOfState;
    return freshUnknown();
  }

  private cell(value: Value): Value {
    const assigned = this.state.store.get(value.id);
    this.sawState ||= assigned !== undefined;
    return assigned ?? value;
  }

  private replayUnknown(value: Unknown): Value {
    if (value.id.startsWith('?') && !value.from) return freshUnknown();
    if (!value.from && HOOK_GLOBALS.test(value.id)) return this.unsure(true);
    const isImportedState = value.path?.startsWith('<') && !value.id.endsWith('()');
    if (isImportedState && this.effects.some((name) => SETS_STATE.test(name))) return this.unsure(true);
    if (!value.from) return this.cell(value);
    if (this.isTypeOfSamePost(value)) return value;
    const operands = value.operands.map((operand) => this.replay(operand));
    const isSame = operands.every((operand, index) => operand.id === value.operands[index]?.id);
    const [object, key] = operands as [Value, Value];
    if (value.from === 'call') return this.replayCall(value, operands, isSame);
    if (value.from === 'member') {
      const isWhole = key.id === literal('length').id || key.id === literal('size').id;
      if (this.round.armed?.has(key.id)) return this.unsure(true);
      // A post with an excerpt of its own does not get one made from its content.
      if (
        stringOf(key) === '$post_excerpt' ||
        (this.mayBeMutated.has(object.id) && stringOf(key) !== '$post_type')
      )
        return this.unsure(false);
      if (this.changed.has(object.id) || (isWhole && this.written.has(object.id))) return this.unsure(true);
      return this.cell(isSame ? value : memberOf(this.context.evaluator, object, key, { tracing: true }));
    }
    if (operands.some((operand) => this.isTouched(operand))) return this.unsure(true);
    return isSame ? value : operate(value.from, operands);
  }

  /** `get_post( $id )->post_type`, which no save changes. */
  private isTypeOfSamePost({ from, operands: [post, key] }: Unknown): boolean {
    if (from !== 'member' || stringOf(key) !== '$post_type' || post?.kind !== 'unknown') return false;
    return post.call?.name === 'get_post' && post.operands.every((each) => this.replay(each).id === each.id);
  }

  /** Whether all that was written on the way is meta, and saves that leave this field of a post out. */
  private keepsField(field: string | undefined): boolean {
    const leavesItOut = (event: Event): boolean => {
      if (
        event.kind !== 'effect' ||
        isReader(event) ||
        event.call.name?.endsWith('_meta') ||
        (!event.call.dropped && this.isBuiltIn(event.call.name, 'php'))
      )
        return true;
      const [fields] = event.args;
      return fields?.kind === 'collection' && !fields.rest && !fields.entries.has(field ?? '');
    };
    return field !== undefined && since(this.state.events).every((event) => leavesItOut(event));
  }

  private isTouched({ id }: Value): boolean {
    return this.changed.has(id) || this.written.has(id);
  }

  private replayCall(value: Unknown, [callee, ...args]: Value[], isSame: boolean): Value {
    const { name = '', fn } = value.call ?? {};
    if (NEVER_FOR_A_SAVE.test(name)) return literal(false);
    if (/^did_?(?:action|filter)$/i.test(name) && this.round.fired?.some(({ id }) => id === args[0]?.id)) {
      return this.unsure(true);
    }
    const receiver = holderOf(callee);
    if ([receiver, ...args].some((each) => each && this.isTouched(each))) return this.unsure(true);
    if (!isSame) return this.unsure(false);
    const keys = mentions(args, new Set());
    const hasEscaped = (id: string): boolean => this.escaped.has(id);
    if (this.keepsField(POST_FIELDS.get(name))) return value;
    if (KEYED.test(name)) {
      const key = /_meta(?:data)?$/.test(name) ? args[1] : args[0];
      return !key || hasEscaped(key.id) ? this.unsure(true) : value;
    }
    const isSwitched = this.effects.some((effect) => SWITCHES_CONTEXT.test(effect));
    if (VOLATILE.test(name) || (isSwitched && !this.isBuiltIn(name, fn?.file.language ?? '')))
      return this.unsure(false);
    if (
      (CONSTANT_FOR_A_REQUEST.test(name) && !this.isOwn(callee)) ||
      (!receiver && this.isBuiltIn(name, fn?.file.language ?? ''))
    ) {
      return value;
    }
    const mayDiffer = keys.size > 0 ? [...keys].some(hasEscaped) : this.effects.length > 0;
    return READS.test(name) && !mayDiffer ? value : this.unsure(false);
  }

  /** Whether a function is some plugin's, whose name promises less than WordPress's names do. */
  private isOwn(callee: Value | undefined): boolean {
    if (callee?.kind !== 'unknown' || !callee.id.endsWith('()') || callee.from) return false;
    return !this.context.platform.function(callee.path ?? '');
  }
}

/** What stops a second round, if anything does. */
export function guardOf(context: TraceContext, state: State, round: NestedDispatch = {}): Guard | undefined {
  const second = new SecondRound(context, state, round);
  const failing = since(state.conditions).filter((test) => !second.holds(test));
  return failing.length === 0 ? undefined : second.sawState ? 'state' : 'condition';
}
