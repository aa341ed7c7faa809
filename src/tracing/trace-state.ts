/** What a traced run knows at one point, and how two branches' knowledge is merged. */
import type { Evaluator } from '../evaluation/evaluator';
import type { HookCall } from '../hooks/hook-calls';
import { removes } from '../hooks/matching';
import { operate, TRUE } from '../evaluation/operators';
import type { Call } from '../ir/nodes';
import { unknown, type Value } from '../evaluation/values';

/** A list that branches share the older part of. */
export interface List<T> {
  item: T;
  before?: List<T>;
}

export type Event =
  /** A call whose code cannot be seen, and that may change what later calls read. */
  | { kind: 'effect'; call: Call; receiver?: Value; args: readonly Value[]; isCore: boolean }
  | { kind: 'write'; object: Value }
  | { kind: 'hook call'; call: HookCall }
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

export interface State {
  /** The tests that passed on the way here. */
  conditions?: List<Value>;
  /** What was assigned, by the id of the variable or member. */
  store: Map<string, Value>;
  events?: List<Event>;
  /** An `await` lies behind, so the callback has left the call stack. */
  paused: boolean;
}

/** A trail's items since an earlier point of it, oldest first. */
export function since<T>(trail: List<T> | undefined, base?: List<T>): T[] {
  const items: T[] = [];
  for (let link = trail; link && link !== base; link = link.before) items.push(link.item);
  return items.reverse();
}

export function fork(state: State, test?: Value): State {
  const conditions = test ? { item: test, before: state.conditions } : state.conditions;
  return { ...state, conditions, store: new Map(state.store) };
}

export function note(state: State, event: Event): void {
  state.events = { item: event, before: state.events };
}

/**
 * Merges the branches that came through a step which began at `base`.
 * With `narrowed`, other branches left on the way, so that getting here still depends on the tests.
 */
export function merge(
  base: Pick<State, 'conditions' | 'events'>,
  branches: State[],
  narrowed: boolean,
): State | undefined {
  const [first, ...others] = branches;
  if (!first) return undefined;
  if (others.length === 0) return narrowed ? first : { ...first, conditions: base.conditions };
  const passed = (state: State): Value =>
    since(state.conditions, base.conditions).reduce((all, test) => operate('&&', [all, test]), TRUE);
  const merged = { ...first, conditions: base.conditions };
  const seen = new Set(since(first.events, base.events));
  let reached = passed(first);
  for (const other of others) {
    const here = passed(other);
    for (const id of new Set([...merged.store.keys(), ...other.store.keys()])) {
      const [mine, theirs] = [merged.store.get(id), other.store.get(id)];
      if (mine !== theirs)
        merged.store.set(id, operate('?:', [here, theirs ?? unknown(id), mine ?? unknown(id)]));
    }
    for (const event of since(other.events, base.events)) {
      if (!seen.has(event)) note(merged, event);
      seen.add(event);
    }
    merged.paused ||= other.paused;
    reached = operate('||', [reached, here]);
  }
  if (narrowed) merged.conditions = { item: reached, before: base.conditions };
  return merged;
}
