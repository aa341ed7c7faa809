/** Finds a function of PHP's own that is given an argument too many, on which it throws. */
import { numberOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { Analysis } from '../analysis';
import { platformFunctionOf } from '../lookups';
import { offersTo } from './offers';

export function surplusArguments(
  analysis: Analysis,
  add: HookCall,
): { most: number; given: number } | undefined {
  const accepted = numberOf(add.acceptedArgs);
  const most = platformFunctionOf(analysis, add)?.mostArgs;
  if (accepted === undefined || most === undefined || accepted <= most) return undefined;
  // A hook of which nothing is known passes at least one argument, since `do_action` makes one up.
  const amounts = offersTo(analysis, add).map(({ amount }) => amount ?? 1);
  const given = Math.min(accepted, amounts.length > 0 ? Math.max(...amounts) : 1);
  return given > most ? { most, given } : undefined;
}
