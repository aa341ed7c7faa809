/** Assignments in a traced run, and the values that variables and members have where branches meet. */
import { withEntry } from '../evaluation/collections';
import { type Evaluator, scopeOf } from '../evaluation/evaluator';
import { isConstant, variableId } from '../evaluation/variables';
import { memberOf } from '../evaluation/members';
import { operate } from '../evaluation/operators';
import {
  type CollectionValue,
  freshUnknown,
  lazy,
  rootOf,
  type Scope,
  UNSET,
  type Value,
} from '../evaluation/values';
import type { Assignment, Call, Expr, Variable } from '../ir/nodes';
import { typedOf } from '../hooks/callbacks';
import { isHookTable } from '../platforms/stored-data';
import { note, since, type State, type Write } from './trace-state';

function isLocal(value: Value): value is CollectionValue {
  return value.kind === 'collection' && !value.shared;
}

/** An object with the members that the run has assigned, as `wp_update_post` reads them from it. */
export function withWrites(state: State, object: Value): Value {
  if (object.kind !== 'unknown') return object;
  return since(state.events).reduce<Value>((held, event) => {
    if (event.kind !== 'write' || event.object.id !== object.id || !event.key) return held;
    const array: CollectionValue = isLocal(held)
      ? held
      : { kind: 'collection', id: held.id, entries: new Map(), rest: held };
    return withEntry(array, event.key, event.value);
  }, object);
}

/** Whether two values may be the same object, going by their classes. */
export function mayBeOneObject(evaluator: Evaluator, a: Value, b: Value): boolean {
  const [x, y] = [typedOf(evaluator.resolve(a))?.class, typedOf(evaluator.resolve(b))?.class];
  return !x || !y || evaluator.classes.inherits(x, y) || evaluator.classes.inherits(y, x);
}

export class Store {
  /** What each lasting variable or member was before the run first assigned it. */
  private readonly initial = new Map<string, Value>();

  constructor(private readonly evaluator: Evaluator) {}

  readonly join = (id: string, test: Value, then: Value | undefined, otherwise: Value | undefined): Value => {
    const unset = this.initial.get(id) ?? UNSET;
    return this.either(test, then ?? unset, otherwise ?? unset);
  };

  /** `$args = [ 'ID' => $id ]; if ( $x ) { $args['post_title'] = $x; }` is still an array with that ID. */
  private either(test: Value, then: Value, otherwise: Value): Value {
    const { evaluator } = this;
    const value = operate('?:', [test, then, otherwise]);
    if (value === then || value === otherwise || value.kind !== 'unknown') return value;
    if (!isLocal(then) || !isLocal(otherwise)) {
      return { ...value, likely: evaluator.guess(() => evaluator.join([then, otherwise])) };
    }
    const entries = [...new Set([...then.entries.keys(), ...otherwise.entries.keys()])].map((key) => {
      const read = ({ entries: own }: CollectionValue): Value => own.get(key)?.() ?? UNSET;
      return [key, lazy(() => this.either(test, read(then), read(otherwise)), freshUnknown)] as const;
    });
    const rest =
      (then.rest ?? otherwise.rest) && this.either(test, then.rest ?? UNSET, otherwise.rest ?? UNSET);
    return { kind: 'collection', id: value.id, entries: new Map(entries), rest };
  }

  assign(step: Assignment | Call, target: Expr, value: Value, state: State, scope: Scope): void {
    const { evaluator } = this;
    const { fn } = step;
    if (target.kind === 'variable' && !this.outlasts(target, scope)) {
      // PHP's variables have no block of their own: `if ( $x ) { $go = true; }` leaves `$go` unset otherwise.
      const isSetOnce = isConstant(target) && (fn.file.language === 'js' || step.block === fn.body);
      if (isSetOnce) scopeOf(target.owner, scope)!.bindings.set(target, value);
      else state.store.set(variableId(target), value);
    } else if (target.kind === 'variable' || target.kind === 'name') {
      const cell = evaluator.evaluate(target);
      this.set(target.kind === 'variable' ? variableId(target) : cell.id, cell, value, state);
      note(state, { kind: 'write', object: cell, value, fn });
    } else if (target.kind === 'member') {
      const [object, key] = [evaluator.evaluate(target.object, scope), evaluator.evaluate(target.key, scope)];
      if (isHookTable(rootOf(object))) note(state, { kind: 'release', by: 'unseen code' });
      if (isLocal(object))
        return this.assign(step, target.object, withEntry(object, key, value), state, scope);
      const cell = memberOf(evaluator, object, key, { tracing: true });
      this.set(cell.id, cell, value, state);
      note(state, { kind: 'write', object, key, value, fn });
    }
  }

  /** Drops what is known of each variable or member that a write may reach. */
  forget({ object, key }: Write, state: State): void {
    for (const [id, cell] of this.initial) {
      const [holder, name] = cell.kind === 'unknown' && cell.from === 'member' ? cell.operands : [];
      const isHit = key
        ? holder && name?.id === key.id && mayBeOneObject(this.evaluator, holder, object)
        : rootOf(cell).id === object.id;
      if (isHit && state.store.has(id)) state.store.set(id, freshUnknown());
    }
  }

  private outlasts(variable: Variable, scope: Scope): boolean {
    return Boolean(variable.lasting) || !scopeOf(variable.owner, scope)?.read;
  }

  private set(id: string, cell: Value, value: Value, state: State): void {
    if (!this.initial.has(id)) this.initial.set(id, cell);
    state.store.set(id, value);
  }
}
