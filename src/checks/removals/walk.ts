/** Small questions about one function's code, which the checks of removals and leaks share. */
import type { Block, Call, Expr, FileIR, Fn, Step } from '../../ir/nodes';
import { memoize } from '../../util/collections';
import type { Analysis } from '../analysis';

const TEST_CODE =
  /(?:^|\/)(?:_*(?:tests?|specs?|stubs?|mocks?|fixtures)_*|phpunit|e2e)\/|\.(?:test|spec)\.\w+$/i;

/** Tests fake other plugins' functions, and their framework puts the hooks back after each one. */
export function isTestCode({ project }: Analysis, file: FileIR): boolean {
  return TEST_CODE.test(project.display(file));
}

function blocksOf(step: Step): Block[] {
  if (step.kind === 'if') return [step.then, step.otherwise];
  if (step.kind === 'try') return [step.body, ...step.handlers, step.finalizer];
  return step.kind === 'loop' || step.kind === 'switch' ? [step.body] : [];
}

/** A function's steps in the order that they are written, each with its block. */
export const stepsOf = memoize((fn: Fn): Map<Step, Block> => {
  const steps = new Map<Step, Block>();
  const visit = (block: Block): void => {
    for (const step of block.steps) {
      if (steps.has(step)) continue;
      steps.set(step, block);
      blocksOf(step).forEach(visit);
    }
  };
  visit(fn.body);
  return steps;
});

function operandsOf(expr: Expr): Expr[] {
  switch (expr.kind) {
    case 'operation':
      return expr.operands;
    case 'member':
      return [expr.object, expr.key];
    case 'collection':
      return expr.entries.flatMap(({ key, value }) => (key ? [key, value] : [value]));
    case 'call':
      return [expr.callee, ...expr.args.map(({ value }) => value)];
    case 'wrapper':
      return [expr.target];
    default:
      return [];
  }
}

/** Some expressions and all that they are computed from, through variables too. */
export function sourcesOf(exprs: Expr[]): Set<Expr> {
  const sources = new Set(exprs);
  for (const source of sources)
    for (const each of source.kind === 'variable' ? source.values : operandsOf(source)) sources.add(each);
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
