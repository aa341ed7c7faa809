/** Small questions about one function's code, which several checks share. */
import { operandsOf } from '../../ir/expressions';
import { type Call, type Expr, type Fn, shortName } from '../../ir/nodes';
import { testsBefore } from '../../tracing/timing/steps';
import type { Analysis } from '../analysis';

function directSourcesOf(expr: Expr): Expr[] {
  if (expr.kind === 'variable') return expr.values;
  if (expr.kind === 'call') return [expr.callee, ...expr.args.map(({ value }) => value)];
  return expr.kind === 'wrapper' ? [expr.target] : operandsOf(expr);
}

/** Some expressions and all that they are computed from, through variables too. */
export function sourcesOf(exprs: Expr[]): Set<Expr> {
  const sources = new Set(exprs);
  for (const source of sources) for (const each of directSourcesOf(source)) sources.add(each);
  return sources;
}

/** The last word of a variable, a constant, a member or a call. */
export function nameOf(expr: Expr): string {
  if (expr.kind === 'member') return expr.key.kind === 'literal' ? String(expr.key.value) : '';
  return expr.kind === 'name' || expr.kind === 'variable' || expr.kind === 'call'
    ? shortName(expr.name ?? '')
    : '';
}

/** All that goes into the tests which decide whether a call runs. */
export function testedBefore(call: Call): Expr[] {
  return [...sourcesOf(testsBefore(call))];
}

/** The calls that are written between two places of a function and are not to a hook API, but for dispatches. */
export function workBetween(analysis: Analysis, fn: Fn, from: number, to: number): Call[] {
  const bookkeeping = analysis.hooks.callsOf(fn).filter(({ operation }) => operation !== 'dispatch');
  return fn.calls.filter(
    ({ start, end }) =>
      from <= start && end <= to && !bookkeeping.some(({ call }) => call.start <= start && end <= call.end),
  );
}
