/** Finds the returns that leave a callback's re-entry flag set, so that it never does its work again. */
import { truthOf } from '../../evaluation/operators';
import type { Analysis } from '../analysis';
import type { Exit, Expr, Fn, Step } from '../../ir/nodes';
import { areCopies } from '../../ir/equality';
import { stepsOf, waysThrough } from '../../ir/control-flow';
import { nameOf } from '../removals/walk';
import { helperOf } from './changes';

export interface StuckFlag {
  name: string;
  exit: Exit;
}

/** Whether a place keeps its value from one call of a function to the next. */
function outlasts(place: Expr, fn: Fn): boolean {
  if (place.kind === 'variable') return Boolean(place.lasting) || place.owner !== fn;
  if (place.kind !== 'member') return place.kind === 'name';
  return (
    place.key.kind === 'literal' &&
    (['self', 'class'].includes(place.object.kind) || outlasts(place.object, fn))
  );
}

/** The expressions whose truth is enough for a test to pass: `a` and `b` in `a || true === b`. */
function alternatives(test: Expr): Expr[] {
  if (test.kind !== 'operation') return [test];
  if (test.operator === '||') return test.operands.flatMap(alternatives);
  const comparesWithTrue = ['===', '=='].includes(test.operator) && test.operands.some(isTrue);
  return comparesWithTrue ? test.operands : [];
}

function isTrue(expr: Expr): boolean {
  return expr.kind === 'literal' && expr.value === true;
}

/** `if ( $busy ) return; $busy = true; … return; … $busy = false;` */
export function stuckFlags(analysis: Analysis, fn: Fn): StuckFlag[] {
  const { steps } = fn.body;
  return steps.flatMap((set, index) => {
    if (fn.opaque || set.kind !== 'assign' || !isTrue(set.value) || !outlasts(set.target, fn)) return [];
    const isFlag = (expr: Expr): boolean => areCopies(expr, set.target);
    const writes = (step: Step): step is Step & { kind: 'assign' } =>
      step.kind === 'assign' && isFlag(step.target);
    const isGuarded = steps
      .slice(0, index)
      .some(
        (step) =>
          step.kind === 'if' &&
          step.then.steps.at(-1)?.kind === 'exit' &&
          alternatives(step.test).some(isFlag),
      );
    const reset = steps.findLastIndex(
      (step) => writes(step) && truthOf(analysis.evaluator.evaluate(step.value)) === false,
    );
    if (!isGuarded || reset < index) return [];
    const mayReset = (step: Step): boolean => {
      const helper = step.kind === 'call' && helperOf(analysis, step);
      return helper ? [...stepsOf(helper).keys()].some(writes) && helper !== fn : writes(step);
    };
    const between = { ...fn, body: { ...fn.body, steps: steps.slice(index + 1, reset) } };
    return waysThrough(between, mayReset)
      .exits.filter(({ how }) => how === 'return')
      .map((exit) => ({ name: nameOf(set.target), exit }));
  });
}
