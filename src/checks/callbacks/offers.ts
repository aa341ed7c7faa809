/** Tells how many arguments a hook is fired with. */
import { impliedHookOf } from '../../dialects/dialect';
import { stringOf } from '../../evaluation/values';
import { dispatchedArguments, type HookCall } from '../../hooks/hook-calls';
import type { Call } from '../../ir/nodes';
import type { FactSource } from '../../platforms/platform';
import type { Analysis } from '../analysis';
import { scheduledEvents } from './scheduled-events';

export interface Offer {
  /** Missing where it cannot be told. */
  amount?: number;
  /** The project's dispatch, or the platform that has one. */
  by: Call | FactSource;
}

export function amountOf({ evaluator }: Analysis, dispatch: HookCall): number | undefined {
  const amount = dispatchedArguments(evaluator, dispatch)?.length;
  // `do_action` with no arguments passes an empty string.
  return amount === 0 && !dispatch.slots.packedArgs ? 1 : amount;
}

/** Each known way in which an add's hook is fired. */
export function offersTo(analysis: Analysis, add: HookCall): Offer[] {
  const implied = impliedHookOf(add.signature);
  if (implied) return [{ amount: implied.passes, by: { id: 'wordpress', label: 'WordPress' } }];
  const [hook, other] = add.hooks;
  const name = stringOf(hook);
  if (!add.dialect.countsArguments || !hook || name === undefined || other) return [];
  const known = analysis.platform.hook(name);
  const unseen = analysis.project.mayHide(name) ? [{ by: add.call }] : [];
  const events = scheduledEvents(analysis, hook);
  if (events.length > 0) events.push(...scheduledEvents(analysis, hook, 'maybe'));
  return [
    ...(known
      ? [
          {
            amount: known.exact && Number.isFinite(known.mostArgs) ? Math.max(1, known.mostArgs) : undefined,
            by: known.source,
          },
        ]
      : []),
    ...analysis.hooks
      .sharingHook('dispatch', add)
      .map((each) => ({ amount: amountOf(analysis, each), by: each.call })),
    ...unseen,
    ...events.map(({ amount, call }) => ({ amount, by: call })),
  ];
}

/** The offer with the most arguments, if all are known. */
export function largest(offers: Offer[]): (Offer & { amount: number }) | undefined {
  const counted = offers.flatMap(({ amount, by }) => (amount === undefined ? [] : { amount, by }));
  return counted.length === offers.length ? counted.sort((a, b) => b.amount - a.amount)[0] : undefined;
}
