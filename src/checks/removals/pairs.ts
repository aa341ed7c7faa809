/** Pairs each removal on our runtime with the adds of its own file that it is for. */
import { type Analysis, judgement } from '../analysis';
import type { MatchResult } from '../../hooks/callbacks';
import { type HookCall, isScoped } from '../../hooks/hook-calls';
import { removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { contains } from '../../ir/nodes';
import { diagnoseRemoval } from './diagnose';

export interface Pairing {
  add: HookCall;
  /** No other add is known to be what the removal takes away. A fix must also prove that there is none. */
  isOnly: boolean;
}

/** Whether the callback is a function expression, and the removal inside it gives that function's own name. */
function namesItself({ callback }: HookCall, removal: HookCall): boolean {
  return Boolean(callback?.fresh) && callback?.value.id === removal.callback?.value.id;
}

/**
 * The one add of the removal's hook and callback, where a parameter hides whether the registry is the same:
 * `activate(hooks)` may be called with several, and `deactivate(hooks)` with one of them.
 */
function onHandedRegistry(
  { evaluator }: Analysis,
  removal: HookCall,
  adds: HookCall[],
): HookCall | undefined {
  const [only, other] = adds.filter(
    (add) =>
      [add, removal].every(({ call }) => call.fn.parameters.length > 0) &&
      removes(evaluator, { ...removal, registry: add.registry, priority: undefined }, add) === 'same',
  );
  return other || only?.registry.id === removal.registry.id ? undefined : only;
}

export const pairingOf = judgement((analysis: Analysis, removal: HookCall): Pairing | undefined => {
  if (!removal.dialect.handles || removal.operation !== 'remove' || removal.via) return undefined;
  const miss = diagnoseRemoval(analysis, removal);
  const isHere = (add: HookCall | undefined): add is HookCall =>
    add?.call.fn.file === removal.call.fn.file && !add.via && !isScoped(add);
  if (miss?.kind === 'fresh' && removal.callback?.fresh)
    return isHere(miss.twin) ? { add: miss.twin, isOnly: true } : undefined;
  if (miss?.kind === 'indirect') return isHere(miss.add) ? { add: miss.add, isOnly: true } : undefined;
  if (miss && miss.kind !== 'priority' && miss.kind !== 'fresh') return undefined;
  const meant = miss ? { ...removal, priority: undefined } : removal;
  const likeness = (add: HookCall): MatchResult =>
    removes(
      analysis.evaluator,
      meant,
      namesItself(add, removal) ? { ...add, callback: removal.callback } : add,
    );
  const adds = analysis.hooks.addsLike(removal);
  const rivals = adds.filter((add) => likeness(add) !== 'different');
  const own = rivals.filter((each) => isHere(each) && likeness(each) === 'same');
  const add =
    own.find((each) => contains(each.call.fn, removal.call)) ??
    own[0] ??
    onHandedRegistry(analysis, removal, adds.filter(isHere));
  if (!add) return undefined;
  // A package's callback that is taken off and put back was first added by that package, out of sight.
  const { value } = removal.callback ?? {};
  const isPutBack =
    value?.kind === 'unknown' && value.path !== undefined && canFollow(removal.call, add.call);
  return {
    add,
    isOnly:
      !isPutBack && rivals.every((each) => (each.via ?? each.call) === add.call || likeness(each) !== 'same'),
  };
});
