/** Finds the removals that run before their callback has been added. */
import { isTestFile } from '../../evaluation/file-roles';
import { literal, stringOf } from '../../evaluation/values';
import { callbackKey, typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { compareHooks, compareIdentities, comparePriorities, removes } from '../../hooks/matching';
import { shortName } from '../../ir/nodes';
import { type PlatformRegistration, LOADING, type Moment } from '../../platforms/platform';
import { areApart, haveSameStart, isBefore, sortsBefore, timelinesOf } from '../../tracing/timing/order';
import { scheduleOf, type Timeline } from '../../tracing/timing/schedule';
import { areAllKnown, type Way, waysTo } from '../../tracing/timing/ways';
import { type Analysis, judgement } from '../analysis';
import { hasFunction } from '../lookups';
import { type Verdict, weigh } from './verdict';

/** When a callback is added: on a way to one of the project's adds, or by a platform. */
export type Addition =
  { add: HookCall; way: Way } | { registration: PlatformRegistration; moment: Moment; timeline: Timeline };

/** What the project and the platforms add that a removal may be meant for. */
export interface Sources {
  adds: HookCall[];
  registrations: PlatformRegistration[];
}

function platformRegistrations(
  { platform }: Analysis,
  removal: HookCall,
  hook: string,
): PlatformRegistration[] {
  const { callback, priority, dialect } = removal;
  if (dialect.language !== 'php' || callback?.name === undefined) return [];
  const holder = typedOf(callback.holder)?.name;
  return platform.registrations(hook, holder ?? callback.name).filter((each) => {
    const [first = '', method] = each.callback.toLowerCase().split(/::|->/);
    const isSameHolder = method
      ? callback.holder && first === (holder?.toLowerCase() ?? first)
      : !callback.holder;
    const isSameName = shortName(method ?? first) === callbackKey(callback);
    return isSameHolder && isSameName && comparePriorities(priority, literal(each.priority)) !== 'different';
  });
}

export function sourcesOf(analysis: Analysis, removal: HookCall, hook: string): Sources {
  const { evaluator, hooks } = analysis;
  const isCandidate = (add: HookCall): boolean =>
    !add.isTemplate &&
    removes(evaluator, removal, add) !== 'different' &&
    (compareHooks(removal, add) === 'same' || compareIdentities(evaluator, removal, add) === 'same') &&
    !isTestFile(analysis.project, add.call.fn.file);
  return {
    adds: hooks.addsLike(removal).filter(isCandidate),
    registrations: platformRegistrations(analysis, removal, hook),
  };
}

/** Every way to an add, if each is known to come no earlier than some moment. */
export const waysToAdd = judgement((analysis: Analysis, add: HookCall): Way[] | undefined => {
  const ways: Way[] = [];
  for (const way of waysTo(analysis, add)) {
    if (way === 'unknown') return undefined;
    if (way !== 'again') ways.push(way);
  }
  return ways;
});

/** `remove(); add();` makes sure of one registration, or replaces another script's. */
function isReset(analysis: Analysis, removal: HookCall, way: Way, add: HookCall, addWay: Way): boolean {
  const { fn, end } = removal.call;
  if (fn.file !== add.call.fn.file || !haveSameStart(way, addWay)) return false;
  if (fn !== fn.file.main) return true;
  const hookCalls = new Set(
    analysis.hooks.callsOf(fn).flatMap((each) => (each.operation === 'dispatch' ? [] : each.call)),
  );
  const isWork = fn.calls.some(
    (call) => call.dropped && call.start >= end && call.end <= add.call.start && !hookCalls.has(call),
  );
  return add.call.fn === fn && !isWork;
}

/** The moments at which a platform adds a callback in the requests that matter to this way. */
export function platformAdditions(
  analysis: Analysis,
  registration: PlatformRegistration,
  way?: Way,
): Addition[] {
  const schedule = scheduleOf(analysis.platform);
  const fired = schedule.isFixed(registration.hook) ? [registration.hook] : [];
  return (way ? timelinesOf(analysis, way, ...fired) : schedule.having(fired)).flatMap((timeline) => {
    const moment = registration.added[timeline.kind];
    return moment && timeline.entry(moment.hook) ? { registration, moment, timeline } : [];
  });
}

function precedes(analysis: Analysis, way: Way, addition: Addition): boolean {
  if ('way' in addition) return isBefore(analysis, way, addition.way);
  const { registration, moment, timeline } = addition;
  if (way.moment!.hook === LOADING.plugins && moment.hook === LOADING.plugins)
    return sortsBefore(way.file!, [`${registration.source.id}/`]);
  return timeline.compare(way.moment!, moment) < 0;
}

/** Whether these are all the adds that there can be. Another plugin's function is added where we cannot see. */
function areComplete(
  analysis: Analysis,
  removal: HookCall,
  hook: string,
  { adds, registrations }: Sources,
): boolean {
  const { callback, tag, dialect, slots } = removal;
  const name = callback?.name ?? stringOf(tag);
  const isFunctionKnown = name !== undefined && !callback?.holder && hasFunction(analysis, name);
  if (dialect.language === 'php' && !callback?.target && !isFunctionKnown && registrations.length === 0)
    return false;
  // `array( WC()->mailer(), 'send' )` may make the object, which then adds its callbacks.
  const written = slots.callback?.value;
  const isProperty = written?.kind === 'collection' && written.entries[0]?.value.kind === 'member';
  const isSure = ({ added, callback: text }: PlatformRegistration): boolean =>
    Object.keys(added).length > 0 && (isProperty || !text.includes('->'));
  return (
    registrations.every(isSure) &&
    (registrations.length > 0 || adds.some((add) => removes(analysis.evaluator, removal, add) === 'same')) &&
    !analysis.project.mayHide(hook, ...(name ? [name] : []))
  );
}

export function findEarliness(
  analysis: Analysis,
  removal: HookCall,
  hook: string,
  acceptsSome: boolean,
): Verdict<Addition[]> | undefined {
  if (!removal.callback && !removal.tag) return undefined;
  const sources = sourcesOf(analysis, removal, hook);
  const { adds, registrations } = sources;
  if (adds.length + registrations.length === 0) return undefined;
  const faultOn = (way: Way): Addition[] | undefined => {
    if (way.orLater) return undefined;
    const additions = registrations.flatMap((each) => platformAdditions(analysis, each, way));
    if (!additions.every((each) => precedes(analysis, way, each))) return undefined;
    for (const add of adds) {
      const ways = waysToAdd(analysis, add)?.filter((each) => !areApart(analysis, way, each));
      const isLater = (each: Way): boolean =>
        isBefore(analysis, way, each) && !isReset(analysis, removal, way, add, each);
      if (!ways?.every(isLater)) return undefined;
      additions.push(...ways.map((each) => ({ add, way: each })));
    }
    const isSure =
      additions.length > 0 &&
      areComplete(analysis, removal, hook, sources) &&
      adds.every((add) => areAllKnown(analysis, waysToAdd(analysis, add)!));
    return isSure ? additions : undefined;
  };
  return weigh(analysis, { call: removal, hook, acceptsSome, isEarly: true, faultOn });
}
