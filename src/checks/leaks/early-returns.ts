/** Finds the returns that skip the removal of a temporary add, or the rehook after an unhook. */
import { canFollow, testsAround, waysFrom } from '../../ir/control-flow';
import type { Call, Exit, Expr, Fn } from '../../ir/nodes';
import { append } from '../../util/collections';
import type { Analysis } from '../analysis';
import { sourcesOf } from '../removals/walk';
import { opensBefore, type Pair, pairsIn } from './pairs';
import { isTemporary, realWork } from './temporary';

export interface EarlyReturn {
  /** One return, or a run of guard clauses. */
  exits: Exit[];
  /** The changes that it leaves in place, each with the call that it skips. */
  stranded: (Pair & { closing: Call })[];
}

/** The variables, members and functions that some tests read. */
function subjects(exprs: Expr[], into = new Set<unknown>()): Set<unknown> {
  for (const expr of exprs) {
    if (expr.kind === 'variable') into.add(expr);
    else if (expr.kind === 'name' || expr.kind === 'call') into.add(expr.name);
    else if (expr.kind === 'operation') subjects(expr.operands, into);
    else if (expr.kind === 'member') into.add(expr.key.kind === 'literal' ? expr.key.value : expr);
  }
  return into;
}

/** A test for the tests that ask whether the change was made: its own, or one of a flag that records it. */
function asksWhetherMade(analysis: Analysis, opening: Call): (test: Expr) => boolean {
  const { block, fn } = opening;
  const ownTests = testsAround(block);
  const flags = block.steps.flatMap((step) =>
    block.parent && step.kind === 'assign' && step.value.kind === 'literal' ? [step.target] : [],
  );
  const watched = subjects([...ownTests, ...flags]);
  const answers = analysis.hooks
    .callsOf(fn)
    .filter((each) => each.operation === 'has' || each.call === opening);
  return (test) =>
    ownTests.includes(test) ||
    [...subjects([test])].some((subject) => watched.has(subject)) ||
    answers.some(({ call }) => sourcesOf([test]).has(call));
}

/** Whether a return gives the caller the means to undo: a function or a handle. */
function handsOver(analysis: Analysis, { value }: Exit): boolean {
  const kind = value && analysis.evaluator.known(value).kind;
  return kind === 'function' || kind === 'handle';
}

function skipping(
  analysis: Analysis,
  pair: Pair,
  pairs: Pair[],
): { closing: Call; exits: Exit[] } | undefined {
  const { opening, closings } = pair;
  const isAboutChange = asksWhetherMade(analysis, opening);
  // An undoing under a test of its own is for a failure, and the change is meant to stay.
  const closing = closings.findLast(
    (call) => testsAround(call.block).every(isAboutChange) && canFollow(opening, call),
  );
  if (!closing) return undefined;
  const shared = [...testsAround(opening.block), ...testsAround(closing.block)];
  // An undoing on some way to the return is taken to be on the ways that need it: `if ( $paused ) resume(); return;`
  const afterUndoing = opening.fn.calls
    .filter((call) => call.start > opening.start && pair.mayClose(call))
    .flatMap((call) => waysFrom(call, () => false).exits);
  const exits = waysFrom(opening, (step) => step.kind === 'call' && pair.mayClose(step)).exits.filter(
    (each) =>
      !afterUndoing.includes(each) &&
      each.how === 'return' &&
      each.start < closing.start &&
      !testsAround(each.block).some((test) => !shared.includes(test) && isAboutChange(test)) &&
      !handsOver(analysis, each),
  );
  return exits.length > 0 && isTemporary(analysis, pair, closing, pairs) ? { closing, exits } : undefined;
}

/** Whether some change comes before a return that comes before some work. Most returns are guards at the top. */
function mayStrand(analysis: Analysis, fn: Fn): boolean {
  const lastWork = fn.calls.findLast(({ dropped }) => dropped);
  const exit = lastWork && fn.returns.findLast(({ end }) => end < lastWork.start);
  return exit !== undefined && opensBefore(analysis, fn, exit.start);
}

export function earlyReturns(analysis: Analysis, fn: Fn): EarlyReturn[] {
  if (!fn.parent || fn.opaque || !mayStrand(analysis, fn)) return [];
  const pairs = pairsIn(analysis, fn);
  const byExit = new Map<Exit, EarlyReturn['stranded']>();
  for (const pair of pairs.filter(({ closings }) => closings.length > 0)) {
    const found = skipping(analysis, pair, pairs);
    if (found) for (const exit of found.exits) append(byExit, exit, { ...pair, closing: found.closing });
  }
  const runs: EarlyReturn[] = [];
  for (const [exit, stranded] of [...byExit].sort(([a], [b]) => a.start - b.start)) {
    const run = runs.at(-1);
    const continues =
      run?.stranded[0]!.opening === stranded[0]!.opening &&
      run.stranded.length === stranded.length &&
      realWork(analysis, fn, run.exits.at(-1)!.end, exit.start).length === 0;
    if (continues) run.exits.push(exit);
    else runs.push({ exits: [exit], stranded });
  }
  return runs;
}
