/** Finds the actions that WP-Cron and Action Scheduler are asked to fire later. */
import { itemsOf, type Value } from '../../evaluation/values';
import type { MatchResult } from '../../hooks/callbacks';
import { compareNames } from '../../hooks/matching';
import type { Call } from '../../ir/nodes';
import { memoize } from '../../util/collections';
import type { Analysis } from '../analysis';

export interface ScheduledEvent {
  call: Call;
  hook: Value;
  /** How many arguments it passes, if that is known. */
  amount?: number;
}

/** The place of each function's hook name. The list of arguments follows it. */
const SCHEDULERS = {
  as_enqueue_async_action: 0,
  as_schedule_single_action: 1,
  as_schedule_recurring_action: 2,
  as_schedule_cron_action: 2,
  wp_schedule_single_event: 1,
  wp_schedule_event: 2,
};

const allEvents = memoize((analysis: Analysis) =>
  Object.entries(SCHEDULERS).flatMap(([name, place]) =>
    analysis.project.callsNamed(name).flatMap((call): ScheduledEvent[] => {
      if (call.callee.kind !== 'name' || call.args.some((arg) => arg.spread || arg.name)) return [];
      const [hook, args] = call.args
        .slice(place, place + 2)
        .map(({ value }) => analysis.evaluator.known(value));
      return hook ? [{ call, hook, amount: args ? itemsOf(args)?.length : 0 }] : [];
    }),
  ),
);

/** The events that are surely for this hook, or with `maybe`, those whose computed name may be it. */
export function scheduledEvents(
  analysis: Analysis,
  hook: Value,
  match: MatchResult = 'same',
): ScheduledEvent[] {
  return allEvents(analysis).filter((event) => compareNames(event.hook, hook) === match);
}
