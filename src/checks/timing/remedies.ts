/** Finds a hook on which a mistimed call would work. */
import { DEFAULT_PRIORITY } from '../../dialects/dialect';
import { numberOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { SETUP_HOOKS } from '../../platforms/landmarks';
import type { Moment } from '../../platforms/platform';
import { timelinesOf } from '../../tracing/timing/order';
import { isStage, scheduleOf, type Timeline } from '../../tracing/timing/schedule';
import type { Way } from '../../tracing/timing/ways';
import type { Analysis } from '../analysis';
import type { Addition } from './early-removals';

const SETUP = SETUP_HOOKS.map((hook): Moment => ({ hook, priority: DEFAULT_PRIORITY }));

function isAfter(timeline: Timeline, moment: Moment, other: Moment): boolean {
  return timeline.entry(moment.hook) !== undefined && timeline.compare(moment, other) > 0;
}

/** The last of the usual hooks that ends before a hook starts. */
export function momentBefore({ platform }: Analysis, hook: string): Moment | undefined {
  const timelines = scheduleOf(platform).having([hook]);
  const isBefore = (moment: Moment): boolean =>
    timelines.every(
      (each) => each.entry(moment.hook) && each.compare({ ...moment, after: true }, { hook }) < 0,
    );
  return SETUP.findLast(isBefore);
}

/** For an add to one of the usual hooks: the next of them that is still to come on every way. */
export function nextSetupHook(analysis: Analysis, hook: string, ways: Way[]): string | undefined {
  const isToCome = (moment: Moment): boolean =>
    ways.every(
      (way) => !way.orLater && timelinesOf(analysis, way).every((each) => isAfter(each, moment, way.moment!)),
    );
  return SETUP_HOOKS.includes(hook) ? SETUP.find(isToCome)?.hook : undefined;
}

/** A moment at which a callback has been added, and has not yet run. */
export function momentToRemove(
  analysis: Analysis,
  hook: string,
  priority: HookCall['priority'],
  additions: Addition[],
): Moment | undefined {
  if (additions.some((each) => 'way' in each && (each.way.orLater || !each.way.moment))) return undefined;
  const fired = scheduleOf(analysis.platform).isFixed(hook) ? [hook] : [];
  const added = additions.flatMap((each) =>
    'way' in each
      ? timelinesOf(analysis, each.way, ...fired).map((timeline) => ({ timeline, moment: each.way.moment! }))
      : each,
  );
  const runs = { hook, priority: numberOf(priority) };
  const works = (moment: Moment): boolean =>
    added.every(
      ({ timeline, moment: other }) =>
        isAfter(timeline, moment, other) && (fired.length === 0 || timeline.compare(moment, runs) < 0),
    );
  const justAfter = added.flatMap(({ moment }) =>
    isStage(moment) || moment.priority === undefined
      ? []
      : { hook: moment.hook, priority: moment.priority + 1 },
  );
  const justBefore =
    fired.length > 0 && runs.priority !== undefined ? [{ hook, priority: runs.priority - 1 }] : [];
  // A platform may add the callback elsewhere in requests that were not observed, but always before the hook fires.
  const isPlatforms = additions.some((each) => 'registration' in each);
  const candidates = [
    ...SETUP,
    ...(isPlatforms ? [...justBefore, ...justAfter] : [...justAfter, ...justBefore]),
  ];
  return added.length > 0
    ? candidates.find((moment) => Number.isSafeInteger(moment.priority) && works(moment))
    : undefined;
}
