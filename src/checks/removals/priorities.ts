/** Finds a removal at a priority that its callback was not added at. */
import type { Analysis } from '../analysis';
import { compareCallbacks } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { compareIdentities, comparePriorities, isOnHook } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { shortName } from '../../ir/nodes';
import { numberOf, stringOf } from '../../evaluation/values';
import { isFallback } from './fallbacks';
import { isForeign, type RemovalMismatch, type Registration } from './mismatch';
import { workBetween } from './walk';

/** Whether an add of a foreign callback is what the removal undoes, and not the other half of a move. */
function isUndone(analysis: Analysis, removal: HookCall, { add }: Registration): boolean {
  if (!add || analysis.project.isIncluded(add.call.fn.file)) return true;
  const [first, last] = [add.call, removal.call];
  if (first.fn.file !== last.fn.file || first.start > last.start) return false;
  const works = workBetween(analysis, last.fn, first.end, last.start).length > 0;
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
  // A file that could not be read may add it at this priority too.
  const names = [stringOf(removal.hooks[0]), callback?.name ?? callback?.target?.fn?.name].filter(
    (name) => name !== undefined,
  );
  if (analysis.project.mayHide(...names.map(shortName))) return undefined;
  return isFallback(analysis, removal, others) ? undefined : { kind: 'priority', others };
}
