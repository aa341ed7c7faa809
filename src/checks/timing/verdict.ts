/** Weighs the ways to a call: is it mistimed on all of them, or only on some? */
import { targetOf } from '../../evaluation/callers';
import { stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call } from '../../ir/nodes';
import { scheduleOf } from '../../tracing/timing/schedule';
import { isLatched, termsOf, testsBefore } from '../../tracing/timing/steps';
import { areAllKnown, runningLinks, type Way, waysTo } from '../../tracing/timing/ways';
import type { Analysis } from '../analysis';

export interface Verdict<Fault> {
  /** The mistimed ways, and what is wrong on the first. */
  ways: Way[];
  fault: Fault;
  /** There is no other way. */
  isCertain: boolean;
}

export interface Question<Fault> {
  call: HookCall;
  hook: string;
  /** Also answers where only some ways are mistimed. */
  acceptsSome: boolean;
  /** The fault is one of running early, so a way that may be taken later does not have it. */
  isEarly?: boolean;
  faultOn(way: Way): Fault | undefined;
}

/** `if ( did_action( 'init' ) ) { boot(); } else { add_action( 'init', 'boot' ); }` knows what time it is. */
function asksTheTime({ hooks, evaluator, platform }: Analysis, call: Call, hook: string): boolean {
  const helpers = testsBefore(call)
    .flatMap(termsOf)
    .flatMap((term) => (term.kind === 'call' && targetOf(evaluator, term)?.fn) || []);
  return [call.fn, ...helpers]
    .flatMap((fn) => hooks.callsOf(fn))
    .filter(({ operation }) => operation === 'count' || operation === 'doing' || operation === 'current')
    .some((query) => {
      const name = stringOf(query.hooks[0]);
      if (name === hook) return true;
      const isEarlier = query.call.fn !== call.fn || query.call.start < call.start;
      const isLandmark = (each: string): boolean =>
        query.dialect.language === 'php' && scheduleOf(platform).isFixed(each);
      return isEarlier && (name === undefined || isLandmark(name));
    });
}

/** An activation callback often makes the plugin's objects for one job, with no need of what they add. */
function isIncidental({ links }: Way): boolean {
  return links[0]!.add?.signature.pseudo?.kind === 'activation' && links.length > 2;
}

export function weigh<Fault>(analysis: Analysis, question: Question<Fault>): Verdict<Fault> | undefined {
  const { call, hook, acceptsSome, isEarly = false } = question;
  const faults = new Map<Way, Fault>();
  const timely: Way[] = [];
  let isCertain = true;
  for (const way of waysTo(analysis, call, isEarly)) {
    if (way === 'again' && !isEarly) continue;
    const fault = typeof way === 'string' ? undefined : question.faultOn(way);
    if (typeof way !== 'string') {
      if (fault && !runningLinks(way).some((link) => asksTheTime(analysis, link.call, hook))) {
        if (!isIncidental(way)) faults.set(way, fault);
        continue;
      }
      timely.push(way);
    }
    if (!acceptsSome) return undefined;
    isCertain = false;
  }
  // Of all the callers of `Plugin::instance()`, only the first runs the constructor.
  const latches = new Set(
    timely.flatMap(runningLinks).flatMap(({ call: each }) => (isLatched(each) ? each : [])),
  );
  const ways = [...faults.keys()].filter(({ links }) => !links.some((link) => latches.has(link.call)));
  if (ways.length === 0) return undefined;
  isCertain &&= areAllKnown(analysis, ways);
  return isCertain || acceptsSome ? { ways, fault: faults.get(ways[0]!)!, isCertain } : undefined;
}
