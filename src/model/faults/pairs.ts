/** Pairs each removal on our runtime with the adds of its own file that it is for. */
import type { Analysis } from '../analysis';
import { type HookCall, isScoped } from '../hook-calls';
import { removes } from '../matching';
import type { Miss } from './removals';

export interface Pairing {
  add: HookCall;
  /** No other add, here or elsewhere, can be what the removal takes away. */
  isOnly: boolean;
}

export function pairingOf(
  analysis: Analysis,
  removal: HookCall,
  miss: Miss | undefined,
): Pairing | undefined {
  if (!removal.dialect.handles || removal.operation !== 'remove') return undefined;
  const isHere = (add: HookCall | undefined): add is HookCall =>
    add?.call.fn.unit === removal.call.fn.unit && !isScoped(add);
  if (miss?.kind === 'fresh') return miss.twin && { add: miss.twin, isOnly: true };
  if (miss && miss.kind !== 'priority') return undefined;
  const meant = miss ? { ...removal, priority: undefined } : removal;
  const rivals = analysis
    .addsLike(removal)
    .filter((add) => removes(analysis.evaluator, meant, add) !== 'different');
  const add = rivals.find((each) => isHere(each) && removes(analysis.evaluator, meant, each) === 'same');
  return add && { add, isOnly: rivals.length === 1 };
}
