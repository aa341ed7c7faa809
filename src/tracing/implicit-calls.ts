/** The methods that PHP runs where the source calls none: `__get`, `offsetGet` and `__call`. */
import type { Evaluator } from '../evaluation/evaluator';
import { implicitCallee, memberOf } from '../evaluation/members';
import { freshUnknown, type FunctionValue, literal, type Scope, type Value } from '../evaluation/values';
import { type Call, type Expr, type Fn, type MemberAccess, methodKey } from '../ir/nodes';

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

/** The members that an expression reads, innermost first. A call's own are read at its step. */
export function readsIn(expr: Expr, into: Read[] = [], isTested = false): Read[] {
  if (expr.kind === 'member') {
    readsIn(expr.key, readsIn(expr.object, into));
    if (expr.end > expr.start) into.push({ access: expr, isTested });
  } else if (expr.kind === 'operation') {
    const [, other] = expr.operands;
    const tests = expr.operator === '===' && other?.kind === 'literal' && other.value === null;
    for (const operand of expr.operands) readsIn(operand, into, tests);
  } else if (expr.kind === 'collection') for (const { value } of expr.entries) readsIn(value, into);
  return into;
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
