/** Finds the temporary adds whose removal an early return skips. */
import type { Analysis } from '../analysis';
import { append } from '../../util/collections';
import type { HookCall } from '../../hooks/hook-calls';
import { removes } from '../../hooks/matching';
import { canFollow, testsAround, waysFrom } from '../../ir/control-flow';
import type { Call, Exit, Expr, Fn } from '../../ir/nodes';

export interface SkippedRemoval {
  add: HookCall;
  removal: Call;
  exit: Exit;
}

/** The variables, members and functions that some tests read. */
function subjects(exprs: Expr[], into = new Set<unknown>()): Set<unknown> {
  for (const expr of exprs) {
    if (expr.kind === 'variable') into.add(expr);
    else if (expr.kind === 'name') into.add(expr.name);
    else if (expr.kind === 'operation') subjects(expr.operands, into);
    else if (expr.kind === 'call') into.add(expr.name);
    else if (expr.kind === 'member') into.add(expr.key.kind === 'literal' ? expr.key.value : expr);
  }
  return into;
}

/** The calls of a function that take each of its adds away: removals, helpers that remove, and handles. */
function removalsByAdd(analysis: Analysis, fn: Fn, adds: HookCall[]): Map<HookCall, Call[]> {
  const { evaluator } = analysis;
  const byCall = new Map(adds.map((add) => [add.call, add]));
  const own = new Map(analysis.hooks.callsOf(fn).map((each) => [each.call, each]));
  const found = new Map<HookCall, Call[]>();
  for (const call of fn.calls) {
    if (call.start < adds[0]!.call.start) continue;
    const direct = own.get(call);
    const receiver =
      call.name === 'remove' && call.callee.kind === 'member' && evaluator.known(call.callee.object);
    const handled = receiver && receiver.kind === 'handle' && byCall.get(receiver.add);
    if (handled) append(found, handled, call);
    const callee = direct || !call.dropped ? undefined : evaluator.known(call.callee);
    const removals = direct
      ? [direct]
      : callee?.kind === 'function' && callee.fn
        ? analysis.hooks.callsOf(callee.fn)
        : [];
    for (const removal of removals.filter(
      ({ operation }) => operation === 'remove' || operation === 'clear',
    )) {
      for (const add of analysis.hooks.addsLike(removal)) {
        if (byCall.has(add.call) && removes(evaluator, removal, add) === 'same') append(found, add, call);
      }
    }
  }
  return found;
}

/** Whether a return gives the caller the means to remove: a function or a handle. */
function handsOver(analysis: Analysis, { value }: Exit): boolean {
  const kind = value && analysis.evaluator.known(value).kind;
  return kind === 'function' || kind === 'handle';
}

export function skippedRemovals(analysis: Analysis, fn: Fn): SkippedRemoval[] {
  if (!fn.parent || fn.opaque || fn.returns.length === 0) return [];
  const adds = analysis.hooks
    .callsOf(fn)
    .filter((add) => add.operation === 'add' && !add.once && !add.signal);
  if (adds.length === 0) return [];
  return [...removalsByAdd(analysis, fn, adds)].flatMap(([add, removals]) => {
    if (add.registry.madeBy?.fn === fn) return [];
    const ownTests = testsAround(add.call.block);
    const guarded = subjects(ownTests);
    const isAboutAdd = (test: Expr): boolean =>
      ownTests.includes(test) || [...subjects([test])].some((subject) => guarded.has(subject));
    // A removal under a test of its own undoes the add on failure, and the add is meant to stay.
    const removal = removals.findLast(
      (call) => testsAround(call.block).every(isAboutAdd) && canFollow(add.call, call),
    );
    if (!removal) return [];
    const shared = [...ownTests, ...testsAround(removal.block)];
    const exit = waysFrom(add.call, (step) => step.kind === 'call' && removals.includes(step)).exits.find(
      (each) =>
        each.how === 'return' &&
        each.start < removal.start &&
        !testsAround(each.block).some((test) => !shared.includes(test) && isAboutAdd(test)) &&
        !handsOver(analysis, each),
    );
    return exit ? [{ add, removal, exit }] : [];
  });
}
