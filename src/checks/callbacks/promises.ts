/** Tells which JavaScript expressions are promises, and which are treated as one. */
import { waysThrough } from '../../ir/control-flow';
import type { Call, Expr, Fn, Step } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { MAX_PROMISE_DEPTH } from '../../util/limits';

const PROMISE_METHODS = new Set(['then', 'catch', 'finally']);

function isPromiseClass(expr: Expr): boolean {
  return expr.kind === 'name' && expr.name === 'Promise';
}

/** `new Promise( … )`, `Promise.all( … )` or `x.then( … )`. */
function makesPromise({ callee, name = '' }: Call): boolean {
  return (
    isPromiseClass(callee) ||
    (callee.kind === 'member' && (isPromiseClass(callee.object) || PROMISE_METHODS.has(name)))
  );
}

export function returnsPromise(analysis: Analysis, fn: Fn, depth = 0): boolean {
  return Boolean(fn.async) || fn.returns.some(({ value }) => value && isPromise(analysis, value, depth));
}

export function isPromise(analysis: Analysis, expr: Expr, depth = 0): boolean {
  if (depth > MAX_PROMISE_DEPTH) return false;
  if (expr.kind === 'variable') return expr.values.some((value) => isPromise(analysis, value, depth + 1));
  if (expr.kind !== 'call') return false;
  const callee = analysis.evaluator.known(expr.callee);
  const isAsync = callee.kind === 'function' && callee.fn && returnsPromise(analysis, callee.fn, depth + 1);
  return (
    (makesPromise(expr) || Boolean(isAsync)) &&
    !someStep(expr.fn, (step) => step.kind === 'await' && step.value === expr)
  );
}

function someStep(fn: Fn, test: (step: Step) => boolean): boolean {
  let found = false;
  waysThrough(fn, (step) => (found ||= test(step)));
  return found;
}

/** Whether an expression is the source, or a variable, a list or a branch that holds it. */
export function carries(expr: Expr | undefined, source: Expr, depth = 0): boolean {
  if (!expr || depth > MAX_PROMISE_DEPTH) return false;
  const inner =
    expr.kind === 'variable'
      ? expr.values
      : expr.kind === 'collection'
        ? expr.entries.map(({ value }) => value)
        : expr.kind === 'operation' && ['?:', '??', '||', '&&'].includes(expr.operator)
          ? expr.operands
          : [];
  return expr === source || inner.some((each) => carries(each, source, depth + 1));
}

/** Whether a function, or one inside it, awaits a value or hands it to the methods of a promise. */
export function isAwaited(fn: Fn, source: Expr): boolean {
  const waits = (step: Step): boolean => {
    if (step.kind === 'await') return carries(step.value, source);
    if (step.kind !== 'call' || step.callee.kind !== 'member' || !makesPromise(step)) return false;
    const inputs = isPromiseClass(step.callee.object)
      ? step.args.map(({ value }) => value)
      : [step.callee.object];
    return inputs.some((input) => carries(input, source));
  };
  return fn.file.functions.some(
    (each) => fn.start <= each.start && each.end <= fn.end && someStep(each, waits),
  );
}
