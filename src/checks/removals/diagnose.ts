/** Works out why a removal misses, if it does. One removal has at most one reason. */
import { type Analysis, judgement } from '../analysis';
import { isFreshLocal } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { compareHooks, compareIdentities, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { numberOf, stringOf } from '../../evaluation/values';
import { twinOf } from './look-alikes';
import { coreRegistrations, type RemovalMismatch } from './mismatch';
import { checkUnmatched } from './unmatched';
import { checkPriority } from './priorities';

function checkScope(removal: HookCall): RemovalMismatch | undefined {
  const { dialect, slots, spread, callback, tag, priority } = removal;
  if (!dialect.omittedMatchesAll || spread) return undefined;
  if (!callback && !tag && !priority) return { kind: 'wipes' };
  const given = slots.priority?.known;
  const isData =
    given?.kind === 'function' || (stringOf(given) !== undefined && numberOf(given) === undefined);
  return isData ? { kind: 'notAPriority' } : undefined;
}

export const diagnoseRemoval = judgement(
  (analysis: Analysis, removal: HookCall): RemovalMismatch | undefined => {
    const { evaluator } = analysis;
    const scope = checkScope(removal);
    if (scope) return scope;
    const { callback, slots } = removal;
    if (callback && slots.callback && (callback.fresh || isFreshLocal(evaluator, slots.callback.value))) {
      return { kind: 'fresh', twin: twinOf(analysis, removal) };
    }
    const adds = analysis.hooks.addsLike(removal);
    const isKnownInPart = (add: HookCall): boolean =>
      compareHooks(removal, add) === 'same' || compareIdentities(evaluator, removal, add) === 'same';
    const isHit = (add: HookCall): boolean =>
      removes(evaluator, removal, add) !== 'different' && isKnownInPart(add);
    if (adds.some((add) => isHit(add) && !canFollow(removal.call, add.call))) return undefined;
    const core = coreRegistrations(analysis, removal);
    return (
      checkPriority(analysis, removal, adds, core) ??
      (adds.some(isHit) ? undefined : checkUnmatched(analysis, removal, adds, core))
    );
  },
);
