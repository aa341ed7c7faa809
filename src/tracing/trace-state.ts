/** What a traced run knows at one point, and how two branches' knowledge is merged. */
import type { Evaluator } from '../evaluation/evaluator';
import type { HookCall } from '../hooks/hook-calls';
import { removes } from '../hooks/matching';
import { operate, TRUE } from '../evaluation/operators';
import type { Call } from '../ir/nodes';
import { unknown, type Value } from '../evaluation/values';

/** A list that branches share the older part of. */
export interface Trail<T> {
  item: T;
  before?: Trail<T>;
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
  tests?: Trail<Value>;
  /** What was assigned, by the id of the variable or member. */
  cells: Map<string, Value>;
  events?: Trail<Event>;
  /** An `await` lies behind, so the callback has left the call stack. */
  paused: boolean;
}

/** A trail's items since an earlier point of it, oldest first. */
export function since<T>(trail: Trail<T> | undefined, base?: Trail<T>): T[] {
  const items: T[] = [];
  for (let link = trail; link && link !== base; link = link.before) items.push(link.item);
  return items.reverse();
}

export function fork(state: State, test?: Value): State {
  const tests = test ? { item: test, before: state.tests } : state.tests;
  return { ...state, tests, cells: new Map(state.cells) };
}

export function note(state: State, event: Event): void {
  state.events = { item: event, before: state.events };
}

/**
 * Merges the branches that came through a step which began at `base`.
 * With `narrowed`, other branches left on the way, so that getting here still depends on the tests.
 */
export function merge(
  base: Pick<State, 'tests' | 'events'>,
  branches: State[],
  narrowed: boolean,
): State | undefined {
  const [first, ...others] = branches;
  if (!first) return undefined;
  if (others.length === 0) return narrowed ? first : { ...first, tests: base.tests };
  const passed = (state: State): Value =>
    since(state.tests, base.tests).reduce((all, test) => operate('&&', [all, test]), TRUE);
  const merged = { ...first, tests: base.tests };
  const seen = new Set(since(first.events, base.events));
  let reached = passed(first);
  for (const other of others) {
    const here = passed(other);
    for (const id of new Set([...merged.cells.keys(), ...other.cells.keys()])) {
      const [mine, theirs] = [merged.cells.get(id), other.cells.get(id)];
      if (mine !== theirs)
        merged.cells.set(id, operate('?:', [here, theirs ?? unknown(id), mine ?? unknown(id)]));
    }
    for (const event of since(other.events, base.events)) {
      if (!seen.has(event)) note(merged, event);
      seen.add(event);
    }
    merged.paused ||= other.paused;
    reached = operate('||', [reached, here]);
  }
  if (narrowed) merged.tests = { item: reached, before: base.tests };
  return merged;
}
