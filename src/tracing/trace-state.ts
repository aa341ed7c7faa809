/** What a traced run knows at one point, and how two branches' knowledge is merged. */
import type { Evaluator } from '../evaluation/evaluator';
import type { HookCall } from '../hooks/hook-calls';
import { removes } from '../hooks/matching';
import { operate, TRUE } from '../evaluation/operators';
import type { Call, Fn } from '../ir/nodes';
import { unknown, type Value } from '../evaluation/values';
import type { Callee } from '../platforms/callees';

/** A list that branches share the older part of. */
export interface List<T> {
  item: T;
  before?: List<T>;
}

/** A call whose code is not followed. It may change what later calls read. */
export interface Effect extends Callee {
  kind: 'effect';
  call: Call;
  args: readonly Value[];
  result: Value;
  /** The tests that passed on the way to it. */
  conditions?: List<Value>;
}

/** An assignment that outlasts its function: to a member of `object`, or with no `key`, to a global or static variable. */
export interface Write {
  kind: 'write';
  object: Value;
  key?: Value;
  value: Value;
  fn: Fn;
}

export type Event =
  | Effect
  | Write
  | { kind: 'hook call'; call: HookCall }
  /** A PHP object is made, by code that is followed. */
  | { kind: 'made'; object: Value }
  /** What may take callbacks away without naming a hook. `add` is known for some handles. */
  | { kind: 'release'; by: 'handle' | 'signal' | 'unseen code'; add?: Call };

/** Whether an event takes an add's registration away, or may. */
export function undoes(evaluator: Evaluator, event: Event, add: HookCall): boolean {
  if (event.kind === 'hook call') {
    const { operation } = event.call;
    return (
      (operation === 'remove' || operation === 'clear') && removes(evaluator, event.call, add) !== 'different'
    );
  }
  if (event.kind !== 'release') return false;
  if (event.by !== 'handle') return event.by !== 'signal' || add.signal;
  return event.add ? event.add === add.call : Boolean(add.dialect.handles) && !add.call.dropped;
}

/** The test of a `catch` block: something was thrown. */
export const THROWN = unknown('thrown');

export interface State {
  /** The tests that passed on the way here. */
  conditions?: List<Value>;
  /** What was assigned, by the id of the variable or member. */
  store: Map<string, Value>;
  events?: List<Event>;
  /** An `await` lies behind, so the callback has left the call stack. */
  paused: boolean;
}

/** A list's items since an earlier point of it, oldest first. */
export function since<T>(list: List<T> | undefined, base?: List<T>): T[] {
  const items: T[] = [];
  for (let link = list; link && link !== base; link = link.before) items.push(link.item);
  return items.reverse();
}

export function fork(state: State, test?: Value): State {
  const conditions = test ? { item: test, before: state.conditions } : state.conditions;
  return { ...state, conditions, store: new Map(state.store) };
}

export function note(state: State, event: Event): void {
  state.events = { item: event, before: state.events };
}

function allOf(tests: readonly Value[]): Value {
  return tests.reduce((all, test) => operate('&&', [all, test]), TRUE);
}

/** The two arms of an `if` as `test ? a : b`, which is true without knowing `test` where both `a` and `b` are. */
function asChoice({ conditions }: Pick<State, 'conditions'>, branches: readonly State[]): Value | undefined {
  const [[test, ...then] = [], [opposite, ...otherwise] = [], third] = branches.map((each) =>
    since(each.conditions, conditions),
  );
  const areArms =
    test && !third && opposite?.kind === 'unknown' && opposite.from === '!' && opposite.operands[0] === test;
  return areArms ? operate('?:', [test, allOf(then), allOf(otherwise)]) : undefined;
}

/**
 * Merges the branches that came through a step which began at `base`.
 * With `narrowed`, other branches left on the way, so that getting here still depends on the tests.
 */
export function merge(
  base: Pick<State, 'conditions' | 'events'>,
  branches: State[],
  narrowed: boolean,
  /** The value of a variable or member that is `then` if the test passed, and `otherwise` if not. */
  join: (id: string, test: Value, then: Value | undefined, otherwise: Value | undefined) => Value,
): State | undefined {
  const [first, ...others] = branches;
  if (!first) return undefined;
  if (others.length === 0) return narrowed ? first : { ...first, conditions: base.conditions };
  const passed = (state: State): Value => allOf(since(state.conditions, base.conditions));
  const merged = { ...first, conditions: base.conditions };
  const seen = new Set(since(first.events, base.events));
  let reached = narrowed ? passed(first) : TRUE;
  for (const other of others) {
    const here = passed(other);
    const { store } = merged;
    for (const [id, mine] of store) {
      const theirs = other.store.get(id);
      if (mine !== theirs) store.set(id, join(id, here, theirs, mine));
    }
    for (const [id, theirs] of other.store)
      if (!store.has(id)) store.set(id, join(id, here, theirs, undefined));
    for (const event of since(other.events, base.events)) {
      if (!seen.has(event)) note(merged, event);
      seen.add(event);
    }
    merged.paused ||= other.paused;
    if (narrowed) reached = operate('||', [reached, here]);
  }
  if (narrowed) merged.conditions = { item: asChoice(base, branches) ?? reached, before: base.conditions };
  return merged;
}
