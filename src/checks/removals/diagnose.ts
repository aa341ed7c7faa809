/** Works out why a removal misses, if it does. One removal has at most one reason. */
import { type Analysis, judgement } from '../analysis';
import { isFreshLocal, isOpaque } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { compareHooks, compareIdentities, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { numberOf, stringOf } from '../../evaluation/values';
import { twinOf } from './look-alikes';
import { coreRegistrations, type RemovalMismatch } from './mismatch';
import { checkStrayUnhook } from './never-added';
import { checkUnmatched } from './unmatched';
import { checkPriority } from './priorities';
import { checkSecondObject } from './second-object';
import { mayBeGiven } from './uses';

function checkScope(removal: HookCall): RemovalMismatch | undefined {
  const { call, dialect, signature, slots, spread, callback, tag, priority } = removal;
  if (!dialect.omittedMatchesAll || spread) return undefined;
  const takesNoTag = dialect.removesBy.includes('tag') && !signature.roles.includes('tag');
  if (takesNoTag && call.args.length > signature.roles.length) return { kind: 'ignoredTag' };
  if (!callback && !tag && !priority) return { kind: 'wipes' };
  const given = slots.priority?.known;
  const isData =
    given?.kind === 'function' || (stringOf(given) !== undefined && numberOf(given) === undefined);
  return isData ? { kind: 'notAPriority' } : undefined;
}

/** Also gives the reasons that hold only if no theme or add-on adds the callback. */
export const suspectRemoval = judgement(
  (analysis: Analysis, removal: HookCall): RemovalMismatch | undefined => {
    const { evaluator } = analysis;
    const scope = checkScope(removal);
    if (scope) return scope;
    const { callback, slots } = removal;
    if (callback && slots.callback && (callback.fresh || isFreshLocal(evaluator, slots.callback.value))) {
      return { kind: 'fresh', twin: twinOf(analysis, removal) };
    }
    const second = checkSecondObject(analysis, removal);
    if (second) return second;
    // An add whose callback is unknown leaves in doubt only the callbacks that can reach it.
    const isUnrelated = (add: HookCall): boolean =>
      callback !== undefined &&
      !isOpaque(callback) &&
      add.callback !== undefined &&
      isOpaque(add.callback) &&
      !mayBeGiven(analysis, add, callback);
    const adds = analysis.hooks.addsLike(removal);
    const isKnownInPart = (add: HookCall): boolean =>
      compareHooks(removal, add) === 'same' || compareIdentities(evaluator, removal, add) === 'same';
    const isHit = (add: HookCall): boolean =>
      removes(evaluator, removal, add) !== 'different' && isKnownInPart(add) && !isUnrelated(add);
    const hits = adds.filter(isHit);
    if (hits.some((add) => !canFollow(removal.call, add.call))) return undefined;
    const core = coreRegistrations(analysis, removal);
    return (
      checkPriority(analysis, removal, adds, core) ??
      (hits.length > 0
        ? checkStrayUnhook(analysis, removal, hits)
        : checkUnmatched(analysis, removal, adds, core))
    );
  },
);

/** The reason why a removal surely misses. Other rules leave a removal that has one alone. */
export function diagnoseRemoval(analysis: Analysis, removal: HookCall): RemovalMismatch | undefined {
  const miss = suspectRemoval(analysis, removal);
  return miss && 'isPlain' in miss && !miss.isPlain ? undefined : miss;
}
