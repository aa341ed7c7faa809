/** Finds what a function does with the result of one of its calls. */
import type { Call, Expr, Fn, Step } from '../../ir/nodes';
import { append, memoize } from '../../util/collections';
import { stepsOf } from '../../ir/control-flow';
import { operandsOf } from '../../ir/expressions';

export interface Use {
  step: Step;
  /** The operations, arrays and look-ups that the result goes through on its way to the step, innermost first. */
  through: Expr[];
}

function inputsOf(step: Step): (Expr | undefined)[] {
  switch (step.kind) {
    case 'call':
      return step.args.map(({ value }) => value);
    case 'assign':
    case 'exit':
      return [step.value];
    case 'if':
    case 'loop':
      return [step.test];
    default:
      return [];
  }
}

/** Each step of a function, with the expressions that it takes. */
export function* inputsIn(fn: Fn): Generator<[Step, Expr]> {
  for (const step of stepsOf(fn).keys()) for (const input of inputsOf(step)) if (input) yield [step, input];
}

const usesIn = memoize((fn: Fn): Map<Expr, Use[]> => {
  const uses = new Map<Expr, Use[]>();
  const visit = (step: Step, expr: Expr, through: Expr[]): void => {
    if (expr.kind === 'call' || expr.kind === 'variable') append(uses, expr, { step, through });
    for (const operand of operandsOf(expr)) visit(step, operand, [expr, ...through]);
  };
  for (const [step, input] of inputsIn(fn)) visit(step, input, []);
  return uses;
});

/** `echo` is no step, so a result that is only printed has no use. */
export function usesOf(call: Call, held: Expr = call): Use[] {
  return call.dropped ? [] : (usesIn(call.fn).get(held) ?? []);
}
