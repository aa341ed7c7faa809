/** Finds a callback that requires more arguments than it is given. */
import { numberOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { requiredArguments } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { isOnAllHook, platformFunctionOf } from '../lookups';
import { largest, type Offer, offersTo } from './offers';
import { scheduledEvents } from './scheduled-events';

export interface MissingArguments {
  /** Whether the add could accept more, or the hook has no more to give. */
  kind: 'tooFewAccepted' | 'tooFewOffered';
  required: number;
  given: number;
  /** Who offers the most. */
  by?: Offer['by'];
}

export function requiredBy(analysis: Analysis, add: HookCall): number {
  const { fn, carries } = add.callback?.target ?? {};
  if (fn) return carries ? 0 : requiredArguments(fn);
  // Of several definitions that differ, the least demanding may be the one that runs.
  const candidates = add.callback?.candidates ?? [];
  return candidates.length > 0
    ? Math.min(...candidates.map(requiredArguments))
    : (platformFunctionOf(analysis, add)?.required ?? 0);
}

export function missingArguments(analysis: Analysis, add: HookCall): MissingArguments | undefined {
  const accepted = numberOf(add.acceptedArgs);
  if (accepted === undefined || accepted < 0 || isOnAllHook(add)) return undefined;
  const required = requiredBy(analysis, add);
  // Only a scheduled event passes no argument at all.
  const mayBeShort =
    required > 1 || (required > 0 && add.hooks.some((hook) => scheduledEvents(analysis, hook).length > 0));
  const most = mayBeShort ? largest(offersTo(analysis, add)) : undefined;
  if (most && most.amount < required)
    return { kind: 'tooFewOffered', required, given: most.amount, by: most.by };
  return required > accepted ? { kind: 'tooFewAccepted', required, given: accepted } : undefined;
}
