/** Lists the rows that a table may hold, from all the places that put some in. */
import { enter } from '../../evaluation/call-results';
import { targetOf } from '../../evaluation/callers';
import { sealed } from '../../evaluation/collections';
import type { Evaluator } from '../../evaluation/evaluator';
import {
  freshUnknown,
  type FunctionValue,
  listOf,
  literal,
  stringOf,
  type Scope,
  type Typed,
  type Value,
} from '../../evaluation/values';
import type { Assignment, Call, Class, Entry, Expr, Fn, MemberAccess, Variable } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import { stepsOf } from '../../ir/control-flow';
import type { Run, Runs, Written } from './runs';
import { MAX_TABLE_DEPTH } from '../../util/limits';

export interface Row extends Pick<Run, 'origins' | 'isDoubtful'> {
  key: Value;
  value: Value;
  /** The object that the table came from, where several classes each have their own. */
  receiver?: { expr: Expr; value: Value };
}

function instanceOf(owner: Class): Typed {
  return { kind: 'instance', id: `i${owner.id}`, name: owner.name, class: owner, orSubclass: true };
}

function isField(expr: Expr, key: string): boolean {
  const isOwn = expr.kind === 'member' && (expr.object.kind === 'self' || expr.object.kind === 'class');
  return isOwn && expr.key.kind === 'literal' && expr.key.value === key;
}

function assignmentsIn(fn: Fn): Assignment[] {
  return [...stepsOf(fn).keys()].filter((step) => step.kind === 'assign');
}

class Tables {
  private readonly evaluator: Evaluator;
  private readonly open = new Set<Expr | string>();

  constructor(
    private readonly runs: Runs,
    private readonly callers: readonly Fn[],
  ) {
    this.evaluator = runs.evaluator;
  }

  rows(expr: Expr, run: Run): Row[] {
    if (this.open.has(expr) || this.open.size > MAX_TABLE_DEPTH) return [];
    this.open.add(expr);
    const rows = this.find(expr, run);
    this.open.delete(expr);
    return rows;
  }

  private find(expr: Expr, run: Run): Row[] {
    switch (expr.kind) {
      case 'collection':
        return expr.entries.flatMap((entry) => {
          if (entry.spread) return this.rows(entry.value, run);
          const key = entry.key ? this.evaluator.known(entry.key, run.scope) : freshUnknown();
          return this.row(run, key, this.evaluator.evaluate(entry.value, run.scope), entry, expr.fn);
        });
      case 'variable':
        return this.ofVariable(expr, run);
      case 'call':
        return this.ofCall(expr, run);
      case 'member':
        return this.ofField(expr, run) ?? this.ofValue(expr, run);
      case 'operation':
        // A cast, a union, or one of two tables.
        return expr.operator === 'element'
          ? this.ofValue(expr, run)
          : expr.operands.slice(expr.operator === '?:' ? 1 : 0).flatMap((each) => this.rows(each, run));
      default:
        return this.ofValue(expr, run);
    }
  }

  private row(run: Run, key: Value, given: Value, entry?: Entry, fn?: Fn): Row {
    const value = sealed(given);
    if (!entry || !fn) return { ...run, key, value };
    const { start, end, keySpan } = entry;
    const parts: Written[] = [{ start, end, fn, expr: entry.value, value }];
    if (keySpan && entry.key) parts.push({ ...keySpan, fn, expr: entry.key, value: key });
    const origin = { start: keySpan?.start ?? start, end, fn, parts };
    return { key, value, origins: [...run.origins, origin], isDoubtful: run.isDoubtful };
  }

  private ofValue(expr: Expr, run: Run): Row[] {
    const table = this.evaluator.known(expr, run.scope);
    if (table.kind !== 'collection') return [];
    const { fn, entries } = table.written ?? {};
    return [...table.entries].map(([key, item]) =>
      this.row(run, literal(/^\d+$/.test(key) ? Number(key) : key), item(), entries?.get(key), fn),
    );
  }

  /** `$table[ $key ] = $row` or `$table[] = $row`. */
  private ofStore(step: Assignment, run: Run): Row {
    const { evaluator } = this;
    const { key, start, end } = step.target as MemberAccess;
    const scope = evaluator.at(step, run.scope);
    const entry = { start: step.start, end: step.end, value: step.value, key, keySpan: { start, end } };
    return this.row(run, evaluator.known(key, scope), evaluator.evaluate(step.value, scope), entry, step.fn);
  }

  /** `$table['filter'][] = $row`, as a row that is a table of one row. */
  private ofInnerStore(step: Assignment, { key }: MemberAccess, run: Run): Row {
    const row = this.ofStore(step, run);
    const name = stringOf(row.key) ?? '0';
    const written = { fn: step.fn, entries: new Map([[name, step]]) };
    const value = { ...listOf([row.value]), entries: new Map([[name, () => row.value]]), written };
    return { ...run, key: this.evaluator.known(key, this.evaluator.at(step, run.scope)), value };
  }

  private ofVariable(variable: Variable, run: Run): Row[] {
    const stores = variable.fields ? assignmentsIn(variable.owner) : [];
    const isGiven =
      variable.position !== undefined || run.given?.has(variable) || variable.values[0]?.kind === 'variable';
    return [
      ...(isGiven ? this.ofValue(variable, run) : variable.values.flatMap((value) => this.rows(value, run))),
      ...stores.flatMap((step) => {
        const { target } = step;
        if (target.kind !== 'member' || (step.value.kind === 'literal' && !step.value.value)) return [];
        if (target.object === variable) return this.ofStore(step, run);
        const inner = target.object;
        return inner.kind === 'member' && inner.object === variable
          ? this.ofInnerStore(step, inner, run)
          : [];
      }),
    ];
  }

  private ofReturns(target: FunctionValue, args: Value[] | undefined, run: Run): Row[] {
    const scope = enter(this.evaluator, target, `${run.scope.id}t${target.fn!.id}`, args);
    return target.fn!.returns.flatMap((exit) =>
      exit.value
        ? this.rows(exit.value, { ...run, given: undefined, scope: this.evaluator.at(exit, scope) })
        : [],
    );
  }

  private ofCall(call: Call, run: Run): Row[] {
    const { evaluator } = this;
    const { callee, name = '', args } = call;
    if (run.given?.has(call)) return this.ofValue(call, run);
    if (callee.kind === 'name' && (name === 'array_merge' || name === 'apply_filters')) {
      return (name === 'array_merge' ? args : args.slice(1, 2)).flatMap(({ value }) => this.rows(value, run));
    }
    const values = args.map(({ value }) => sealed(evaluator.evaluate(value, evaluator.at(call, run.scope))));
    const target = targetOf(evaluator, call, run.scope);
    if (target?.fn && !target.fn.opaque) return this.ofReturns(target, values, run);
    if (callee.kind !== 'member' || !name) return [];
    // foreach ( $subscriber->get_subscribed_events() as $hook => $method )
    const key = methodKey(call.fn.file.language, name);
    return this.classesWith(key, name, callee.object, run.scope).flatMap((owner) => {
      const [fn] = owner.members.get(key)!.values;
      const self = instanceOf(owner);
      const rows =
        fn?.kind === 'function'
          ? this.ofReturns({ kind: 'function', id: `f${fn.id}`, fn, self }, values, run)
          : [];
      return rows.map((row) => ({ ...row, receiver: { expr: callee.object, value: self } }));
    });
  }

  /** The classes that an object may have and that declare a member themselves. */
  private classesWith(key: string, name: string, object: Expr, scope: Scope): Class[] {
    const { classes, project } = this.evaluator;
    const held = this.evaluator.known(object, scope);
    const base = held.kind === 'instance' || held.kind === 'class' ? held.class : undefined;
    const fits = (each: Class): boolean =>
      !base || classes.inherits(each, base) || classes.interfaces(each).includes(base);
    const all =
      base && base.form !== 'interface'
        ? [base, ...classes.descendants(base)]
        : project.declaring(name).flatMap((file) => file.classes);
    return all.filter((each) => each.members.has(key) && fits(each));
  }

  /** A field of the running object, which its methods fill for their callers. */
  private ofField(field: MemberAccess, run: Run): Row[] | undefined {
    const { object, key: written } = field;
    const key = written.kind === 'literal' ? String(written.value) : '';
    if (!isField(field, key)) return undefined;
    if (this.open.has(key)) return [];
    this.open.add(key);
    const { evaluator, runs, callers } = this;
    const held = evaluator.known(object, run.scope);
    const base = held.kind === 'instance' || held.kind === 'class' ? held.class : undefined;
    const family = base
      ? [...evaluator.classes.ancestors(base).classes, ...evaluator.classes.descendants(base)]
      : [];
    const rows = family.flatMap((owner) => {
      const steps = owner.file.functions.filter((fn) => fn.owner === owner).flatMap(assignmentsIn);
      const [initial] = (owner.members.get(key)?.values ?? []).filter(
        (value) => !steps.some((step) => step.value === value),
      );
      const found = [
        ...(initial
          ? this.rows(initial, { ...run, scope: { id: '', self: instanceOf(owner), bindings: new Map() } })
          : []),
        ...steps.flatMap((step) => {
          const isStore = step.target.kind === 'member' && isField(step.target.object, key);
          if (!isStore && !isField(step.target, key)) return [];
          return runs
            .to(
              step,
              step.fn,
              step.value.kind === 'collection' ? step.value.entries.map(({ value }) => value) : [step.value],
              callers,
            )
            .flatMap((each) =>
              isStore
                ? this.ofStore(step, each)
                : this.rows(step.value, { ...each, scope: evaluator.at(step, each.scope) }),
            );
        }),
      ];
      const isSubclass = owner !== base && evaluator.classes.inherits(owner, base!);
      return isSubclass
        ? found.map((row) => ({ ...row, receiver: { expr: object, value: instanceOf(owner) } }))
        : found;
    });
    this.open.delete(key);
    return rows;
  }
}

export function rowsOf(runs: Runs, table: Expr, run: Run, callers: readonly Fn[]): Row[] {
  return new Tables(runs, callers).rows(table, run);
}
