/** Small questions about one function's code, which the checks of removals and leaks share. */
import type { Block, Call, Expr, Fn } from '../../ir/nodes';
import { blocksOf } from '../../ir/control-flow';
import { operandsOf } from '../../ir/expressions';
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

/** The tests that decide whether a call runs: of the branches around it, and of the guard clauses before it. */
export function testsBefore(call: Call): Expr[] {
  const tests: Expr[] = [];
  const leaves = ({ steps }: Block): boolean => steps.at(-1)?.kind === 'exit';
  let { index } = call;
  for (let block: Block | undefined = call.block; block; { index, parent: block } = block) {
    block.steps.slice(0, index + 1).forEach((step, at) => {
      if (step.kind === 'if' && (at === index || blocksOf(step).some(leaves))) tests.push(step.test);
    });
  }
  return tests;
}

/** The calls that are written between two places of a function and are not to a hook API, but for dispatches. */
export function workBetween(analysis: Analysis, fn: Fn, from: number, to: number): Call[] {
  const bookkeeping = analysis.hooks.callsOf(fn).filter(({ operation }) => operation !== 'dispatch');
  return fn.calls.filter(
    ({ start, end }) =>
      from <= start && end <= to && !bookkeeping.some(({ call }) => call.start <= start && end <= call.end),
  );
}
