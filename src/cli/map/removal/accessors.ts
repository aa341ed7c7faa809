/** Tells a PHP function that gives the same object each time from one that makes a new one. */
import { enter } from '../../../evaluation/call-results';
import type { Evaluator } from '../../../evaluation/evaluator';
import { memberOf } from '../../../evaluation/members';
import { literal, type Typed, type Value } from '../../../evaluation/values';
import { type Expr, type Fn, requiredArguments } from '../../../ir/nodes';
import { MAX_ACCESSOR_DEPTH } from '../../../util/limits';

/** `self::$one = new self(); return self::$one;`, with no test before it. */
function remakes({ body }: Fn): boolean {
  const first = body.steps.find((step) => step.kind === 'if' || (step.kind === 'call' && step.constructs));
  return first?.kind === 'call';
}

/** Whether all that a function returns was stored somewhere, so that each call gives the same. */
export function keeps(evaluator: Evaluator, fn: Fn, depth = 0): boolean {
  const isKept = (expr: Expr | undefined, seen: Expr[] = []): boolean => {
    switch (expr?.kind) {
      case 'member':
      case 'name':
      case 'literal':
        return true;
      case 'variable':
        return (
          !!expr.lasting ||
          seen.includes(expr) ||
          expr.values.every((value) => isKept(value, [...seen, expr]))
        );
      case 'operation':
        // `self::$instance ?? ( self::$instance = new self() )`, and the same with `?:`, whose first operand is a test.
        return expr.operands.slice(expr.operator === '?:' ? 1 : 0).every((operand) => isKept(operand, seen));
      case 'call': {
        const callee =
          expr.constructs || depth >= MAX_ACCESSOR_DEPTH ? undefined : evaluator.known(expr.callee);
        return callee?.kind === 'function' && !!callee.fn && keeps(evaluator, callee.fn, depth + 1);
      }
      default:
        return false;
    }
  };
  return !remakes(fn) && fn.returns.length > 0 && fn.returns.every(({ value }) => isKept(value));
}

/** The object that a function with no required argument gives each time. */
export function keptBy(evaluator: Evaluator, accessor: Value): Value | undefined {
  if (accessor.kind !== 'function' || !accessor.fn) return undefined;
  const { fn, self } = accessor;
  if (requiredArguments(fn) > 0 || !keeps(evaluator, fn)) return undefined;
  const scope = enter(evaluator, accessor, `kept by ${accessor.id} ${self?.id}`, []);
  // `self::$instances[ static::class ] = new static()` is known only by what it constructs.
  const made = self?.kind === 'class' ? fn.calls.filter(({ constructs }) => constructs) : [];
  const results = fn.returns.map(({ value }) => evaluator.known(value!, scope));
  const own = made
    .map((call) => evaluator.known(call, scope))
    .filter((each) => each.kind === 'instance' && self?.kind === 'class' && each.class === self.class);
  return [...own, ...results].find(({ kind }) => kind === 'instance');
}

/** What the public properties and getters of a class, or of an object, hold. */
export function* publicMembers(evaluator: Evaluator, holder: Typed): Generator<[string, Value | undefined]> {
  const isStatic = holder.kind === 'class';
  const keys = evaluator.classes
    .ancestors(holder.class!)
    .classes.flatMap(({ members }) => [...members.keys()]);
  for (const key of new Set(keys)) {
    const member = evaluator.classes.find(holder.class!, key, isStatic);
    if (!member || member.visibility || !!member.static !== isStatic) continue;
    const value = evaluator.resolve(memberOf(evaluator, holder, literal(key)));
    if (key.startsWith('$')) yield [isStatic ? `::${key}` : `->${key.slice(1)}`, value];
    else if (value.kind === 'function')
      yield [`${isStatic ? '::' : '->'}${value.fn?.name}()`, keptBy(evaluator, value)];
  }
}
