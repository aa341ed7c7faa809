/** Weighs the ways to a call: is it mistimed on all of them, or only on some? */
import { targetOf } from '../../evaluation/callers';
import { stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { Call } from '../../ir/nodes';
import { isConstructor } from '../../tracing/timing/entrances';
import { hasHiddenEntrance } from '../../tracing/timing/hidden-entrances';
import { scheduleOf } from '../../tracing/timing/schedule';
import { termsOf, testsBefore } from '../../tracing/timing/steps';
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

/** A file or an object on the way may have been loaded or made in time, by a name that is only hinted at. */
function mayBeMadeElsewhere(analysis: Analysis, way: Way): boolean {
  return runningLinks(way).some(
    ({ call: { fn }, runsOn }) =>
      (fn === fn.file.main || isConstructor(fn)) && hasHiddenEntrance(analysis, fn, runsOn),
  );
}

export function weigh<Fault>(analysis: Analysis, question: Question<Fault>): Verdict<Fault> | undefined {
  const { call, hook, acceptsSome, isEarly = false } = question;
  const faultOn = (way: Way): Fault | undefined => {
    const fault = question.faultOn(way);
    return fault && !runningLinks(way).some((link) => asksTheTime(analysis, link.call, hook))
      ? fault
      : undefined;
  };

  const onAll = (): Verdict<Fault> | undefined => {
    const ways: Way[] = [];
    for (const way of waysTo(analysis, call, { exactOnly: isEarly })) {
      if (way === 'again' && !isEarly) continue;
      if (typeof way === 'string' || !faultOn(way)) return undefined;
      if (!isIncidental(way)) ways.push(way);
    }
    return ways[0] && { ways, fault: faultOn(ways[0])!, isCertain: areAllKnown(analysis, ways) };
  };

  const onSome = (): Verdict<Fault> | undefined => {
    for (const way of waysTo(analysis, call, { exactOnly: isEarly, uncontestedOnly: true })) {
      const fault = typeof way === 'string' || isIncidental(way) ? undefined : faultOn(way);
      if (fault) return { ways: [way as Way], fault, isCertain: false };
    }
    return undefined;
  };

  const verdict = onAll();
  if (verdict?.isCertain) return verdict;
  if (!acceptsSome || verdict?.ways.some((way) => mayBeMadeElsewhere(analysis, way))) return undefined;
  return verdict ?? onSome();
}
