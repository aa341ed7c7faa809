/** The methods that PHP runs where the source calls none: `__get`, `offsetGet` and `__call`. */
import type { Evaluator } from '../evaluation/evaluator';
import { implicitCallee } from '../evaluation/implicit-members';
import { memberOf } from '../evaluation/members';
import { freshUnknown, type FunctionValue, literal, type Scope, type Value } from '../evaluation/values';
import { constant, operation } from '../ir/expressions';
import type { Call, Expr, Fn, MemberAccess } from '../ir/nodes';
import { methodKey } from '../languages/member-keys';

/** What `isset` runs in place of each getter. */
const TESTERS = new Map([
  ['__get', '__isset'],
  ['offsetget', 'offsetExists'],
]);

export interface ImplicitCall {
  call: Call;
  target: FunctionValue;
  args: Value[];
}

export interface Read {
  access: MemberAccess;
  /** It is only compared with null, as in `isset( $object->name )`. */
  isTested: boolean;
  /** The tests in its own expression that must pass for it to be read. */
  tests?: readonly Expr[];
}

/** A call that stands where a member is read, so that a chain of calls can name the place. */
function callAt(access: MemberAccess, fn: Fn, name: string | undefined): Call {
  const { start, end } = access;
  return {
    kind: 'call',
    id: -start,
    start,
    end,
    name,
    nameEnd: end,
    callee: access,
    args: [],
    fn,
    block: fn.body,
    index: 0,
  };
}

/** The test under which an operand after the first is evaluated. */
function testFor(
  { operator, operands: [first] }: Expr & { kind: 'operation' },
  index: number,
): Expr | undefined {
  if (index === 0 || !first) return undefined;
  if (operator === '??') return operation('==', first, constant(null));
  if (operator === '&&' || (operator === '?:' && index === 1)) return first;
  return operator === '||' || operator === '?:' ? operation('!', first) : undefined;
}

/** The members that an expression reads, innermost first. A call's own are read at its step. */
export function readsIn(expr: Expr, tests: readonly Expr[] = [], isTested = false): Read[] {
  if (expr.kind === 'collection') return expr.entries.flatMap(({ value }) => readsIn(value, tests));
  if (expr.kind === 'member') {
    const own = expr.end > expr.start ? [{ access: expr, isTested, tests }] : [];
    return [...readsIn(expr.object, tests), ...readsIn(expr.key, tests), ...own];
  }
  if (expr.kind !== 'operation') return [];
  const [, other] = expr.operands;
  const asksForNull = expr.operator === '===' && other?.kind === 'literal' && other.value === null;
  return expr.operands.flatMap((operand, index) => {
    const test = testFor(expr, index);
    return readsIn(operand, test ? [...tests, test] : tests, asksForNull);
  });
}

/** The method that reading a member of `object` runs, if any does. */
export function getterOf(
  evaluator: Evaluator,
  object: Value,
  { access, isTested }: Read,
  fn: Fn,
  scope: Scope | undefined,
): ImplicitCall | undefined {
  if (object.kind !== 'instance' || !object.class) return undefined;
  const getter = implicitCallee(evaluator, object, evaluator.evaluate(access.key, scope));
  const tester = isTested && TESTERS.get(getter?.target.fn?.name?.toLowerCase() ?? '');
  const target = tester ? memberOf(evaluator, object, literal(methodKey('php', tester))) : getter?.target;
  if (!getter || target?.kind !== 'function') return undefined;
  return { call: callAt(access, fn, target.fn?.name), target, args: getter.args };
}

/** The `__call` that answers a call of a method that its object lacks. */
export function fallbackOf(
  evaluator: Evaluator,
  call: Call,
  receiver: Value | undefined,
  args: readonly Value[] | undefined,
  scope: Scope | undefined,
): ImplicitCall | undefined {
  if (!receiver || call.callee.kind !== 'member') return undefined;
  const key = evaluator.known(call.callee.key, scope);
  const found =
    key.kind === 'literal' && implicitCallee(evaluator, evaluator.resolve(receiver), key, args ?? []);
  if (!found) return undefined;
  const [name, list] = found.args as [Value, Value];
  return {
    call,
    target: found.target,
    args: [call.name ? literal(call.name) : name, args ? list : freshUnknown()],
  };
}
