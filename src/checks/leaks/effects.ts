/** Finds the adds that a React effect leaves behind. */
import type { Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareHooks } from '../../hooks/matching';
import { waysFrom } from '../../ir/control-flow';
import { type Call, contains, type Expr, type Fn } from '../../ir/nodes';
import { type Event, since, undoes } from '../../tracing/trace-state';
import type { Analysis } from '../analysis';
import { defectOf } from '../malformed-calls';
import { diagnoseRemoval } from '../removals/diagnose';
import { type RepeatedAdd, repeatedAdds, trace } from './repeated-adds';

const EFFECT = /^use(?:Layout|Insertion|IsomorphicLayout)?Effect$/;

/** Whether a function came from a package that was told nothing of an add, as a store's `unsubscribe` does. */
function isUnrelatedTo(made: Value, add: HookCall): boolean {
  if (made.kind !== 'unknown' || made.from !== 'call' || (add.dialect.handles && !add.call.dropped))
    return false;
  return (
    made.operands.every((operand) => !add.hooks.some(({ id }) => id === operand.id)) &&
    made.operands[0]?.kind === 'unknown'
  );
}

/** Whether an add's handle goes into a variable of the effect itself, where only the effect can reach it. */
function isHeldLocally({ call }: HookCall, fn: Fn): boolean {
  const next = call.block.steps[call.index + 1];
  return (
    next?.kind === 'assign' &&
    next.target.kind === 'variable' &&
    next.target.owner === fn &&
    next.target.reads === 0
  );
}

function cleansUp(analysis: Analysis, value: Expr, add: HookCall): boolean {
  const cleanUp = analysis.evaluator.known(value);
  if (cleanUp.kind === 'literal' || value === add.call || isUnrelatedTo(cleanUp, add)) return false;
  const end = cleanUp.kind === 'function' && cleanUp.fn ? trace(analysis, cleanUp) : undefined;
  const mayRemove = (event: Event): boolean => {
    if (event.kind === 'effect')
      return (
        event.call.callee.kind === 'variable' &&
        !/^set[A-Z]/.test(event.call.name ?? '') &&
        !isUnrelatedTo(analysis.evaluator.known(event.call.callee), add)
      );
    // A removal that misses has a report of its own.
    const isFailedRemoval =
      event.kind === 'hook call' &&
      event.call.operation === 'remove' &&
      compareHooks(event.call, add) !== 'different';
    return (
      isFailedRemoval && Boolean(defectOf(analysis, event.call) ?? diagnoseRemoval(analysis, event.call))
    );
  };
  return (
    !end || since(end.events).some((event) => undoes(analysis.evaluator, event, add) || mayRemove(event))
  );
}

export function effectLeaks(analysis: Analysis, effect: Call): RepeatedAdd[] {
  const [first] = effect.args;
  const [fn] = first?.value.kind === 'variable' ? first.value.values : [first?.value];
  if (!EFFECT.test(effect.name ?? '') || fn?.kind !== 'function') return [];
  const isRemovedNearby = (add: HookCall): boolean =>
    analysis.hooks
      .callsIn(fn.file)
      .some(
        (call) =>
          contains(effect.fn, call.call) &&
          !fn.returns.some((exit) => contains(exit, call.call)) &&
          undoes(analysis.evaluator, { kind: 'hook call', call }, add),
      );
  return repeatedAdds(analysis, fn).filter(({ add, site }) => {
    const isKept = add.dialect.handles && !add.call.dropped && site === add.call && !isHeldLocally(add, fn);
    if (add.once || isKept || isRemovedNearby(add)) return false;
    const exits =
      site.fn === fn ? waysFrom(site, () => false).exits.filter(({ how }) => how === 'return') : fn.returns;
    const isClean = exits.length > 0 && exits.every(({ value }) => value && cleansUp(analysis, value, add));
    return !isClean;
  });
}
