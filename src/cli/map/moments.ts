/** When an add is made, and so when its removal can be. */
import { isDeepStrictEqual } from 'node:util';
import {
  LOADING,
  type Moment,
  type Platform,
  REQUEST_KINDS,
  type RequestKind,
  type TimelineEntry,
} from '../../platforms/platform';
import { timelinesOf } from '../../tracing/timing/order';
import { areAllKnown, exactWaysTo } from '../../tracing/timing/ways';
import type { Site } from './groups';

/** The moment of an add, for each kind of request in which it is known. */
export type Moments = Partial<Record<RequestKind, Moment>>;

/** The latest moment at which one of the project's adds runs. Empty where that is not known. */
export function momentsOf({ analysis, hookCall }: Site): Moments {
  const ways = hookCall.dialect.language === 'php' ? exactWaysTo(analysis, hookCall) : undefined;
  const moments: Moments = {};
  for (const way of ways && areAllKnown(analysis, ways) ? ways : []) {
    for (const timeline of timelinesOf(analysis, way)) {
      const latest = moments[timeline.kind];
      if (!latest || timeline.compare(way.moment!, latest) > 0) moments[timeline.kind] = way.moment;
    }
  }
  return moments;
}

function firstOf(moments: Moments): [RequestKind, Moment] | undefined {
  const request = REQUEST_KINDS.find((each) => moments[each]);
  return request && [request, moments[request]!];
}

/** Orders the callbacks of one priority. An add whose moment is not known is taken to be made as plugins load. */
export function compareMoments(platform: Platform, a: Moments, b: Moments): number {
  const request = REQUEST_KINDS.find((each) => a[each] && b[each]) ?? (firstOf(a) ?? firstOf(b))?.[0];
  if (!request) return 0;
  const timeline = platform.timeline(request);
  const rank = (moments: Moments): [number, number] => {
    const {
      hook,
      priority = 0,
      after,
    } = moments[request] ?? firstOf(moments)?.[1] ?? { hook: LOADING.plugins, after: true };
    return [timeline.findIndex((entry) => entry.hook === hook), after ? Number.MAX_VALUE : priority];
  };
  const [[first, x], [second, y]] = [rank(a), rank(b)];
  return first - second || x - y;
}

/** The first of WordPress's own actions that begins once a moment is over. */
function actionAfter(
  platform: Platform,
  request: RequestKind,
  moment: Moment,
  hook: string,
): string | undefined {
  const timeline = platform.timeline(request);
  const at = timeline.findIndex((entry) => entry.hook === moment.hook);
  const isAction = ({ source, hook: name, within }: TimelineEntry): boolean =>
    source.id === 'wordpress' && !within && !!platform.hook(name)?.stores.includes('action');
  return at < 0
    ? undefined
    : timeline.slice(at + 1).find((entry) => entry.hook === hook || isAction(entry))?.hook;
}

/** Words for the window between an add and its hook. */
export function whenToRemove(platform: Platform, hook: string, moments: Moments): string {
  const before = `before '${hook}' fires`;
  const vague = `after the add has run, and ${before}`;
  const [request, moment] = firstOf(moments) ?? [];
  if (!request || !moment) return vague;
  if (moment.hook === LOADING.core) return `anywhere in a plugin or theme, ${before}`;
  const isSameEverywhere = Object.values(moments).every((each) => isDeepStrictEqual(each, moment));
  const scope = request === 'front' && isSameEverywhere ? '' : ` (${request} requests)`;
  if (moment.priority !== undefined && moment.priority < Number.MAX_SAFE_INTEGER) {
    const later = `on '${moment.hook}' at priority ${moment.priority + 1}`;
    return (moment.hook === hook ? later : `${later} or later, ${before}`) + scope;
  }
  const next = actionAfter(platform, request, moment, hook);
  if (!next) return vague;
  return (
    (next === hook ? `on '${hook}', at an earlier priority` : `on '${next}' or later, ${before}`) + scope
  );
}
