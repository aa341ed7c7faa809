/** Finds a removal at a priority that its callback was not added at. */
import type { Analysis } from '../analysis';
import { compareCallbacks } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { compareIdentities, comparePriorities, isOnHook, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { numberOf, stringOf } from '../../evaluation/values';
import { isForeign, type RemovalMismatch, type Registration } from './mismatch';

/** Whether an add of a foreign callback is what the removal undoes, and not the other half of a move. */
function isUndone(analysis: Analysis, removal: HookCall, { add }: Registration): boolean {
  if (!add || analysis.project.isIncluded(add.call.fn.file)) return true;
  const [first, last] = [add.call, removal.call];
  if (first.fn.file !== last.fn.file || first.start > last.start) return false;
  const setUp = new Set(
    analysis.hooks.callsOf(last.fn).flatMap((each) => (each.operation === 'dispatch' ? [] : each.call)),
  );
  const works = last.fn.calls.some(
    (each) => first.end <= each.start && each.end <= last.start && !setUp.has(each),
  );
  if (first.fn === last.fn && last.fn.parent && works) return true;
  const owner = (name = ''): string | undefined => name.split('_')[0];
  return !removal.slots.priority && owner(stringOf(removal.hooks[0])) !== owner(removal.callback?.name);
}

export function checkPriority(
  analysis: Analysis,
  removal: HookCall,
  adds: HookCall[],
  core: Registration[],
): RemovalMismatch | undefined {
  const { evaluator } = analysis;
  const [wanted, callback] = [removal.priority, removal.callback];
  if (numberOf(wanted) === undefined || !removal.dialect.removesBy.includes('priority')) return undefined;
  const isItsOwn = (add: HookCall): boolean =>
    isOnHook(removal, add) &&
    compareIdentities(evaluator, removal, add) === 'same' &&
    (Boolean(callback) || Boolean(removal.tag));
  // An add that comes after the removal puts the callback back; it is not what the removal is for.
  const others: Registration[] = [
    ...adds
      .filter((add) => isItsOwn(add) && !canFollow(removal.call, add.call))
      .map((add) => ({ ...add, add })),
    ...core.filter((each) => callback && compareCallbacks(evaluator, callback, each.callback!) === 'same'),
  ];
  if (others.length === 0 || others.some((each) => comparePriorities(wanted, each.priority) !== 'different'))
    return undefined;
  if (isForeign(analysis, removal) && !others.some((each) => isUndone(analysis, removal, each)))
    return undefined;
  // Code that must work with several versions removes at each version's priority.
  const isCoveredBySibling = analysis.hooks
    .callsOf(removal.call.fn)
    .some(
      (sibling) =>
        sibling.operation === 'remove' &&
        sibling.call.block === removal.call.block &&
        Math.abs(sibling.call.index - removal.call.index) <= 3 &&
        removes(evaluator, { ...sibling, priority: undefined }, removal) === 'same' &&
        others.some((each) => comparePriorities(sibling.priority, each.priority) !== 'different'),
    );
  return isCoveredBySibling ? undefined : { kind: 'priority', others };
}
