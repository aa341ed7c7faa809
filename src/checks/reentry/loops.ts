/** Finds the ways in which a callback comes to run again from inside itself. */
import { stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { RENDERERS } from '../../platforms/content';
import type { Route } from '../../tracing/calls';
import { effectsOf } from '../../tracing/effects';
import { wayFinderOf } from '../../tracing/ways';
import type { Analysis } from '../analysis';
import { loopAt } from './arrivals';
import { goalOf } from './goals';
import type { Loop } from './loop';
import { parametersOf } from './parameters';
import { isCatchAll } from './registrations';
import { type Arrival, Search, type Subject } from './search';
import {
  MAX_ARRIVALS,
  MAX_DETOUR_STEPS,
  MAX_SEARCHED_FUNCTIONS,
  MAX_SEARCHED_FUNCTIONS_ACROSS_HOOKS,
} from '../../util/limits';

/** Whether anything is known to fire a hook, or may be: far cheaper to ask than how. */
function firedAnywhere(analysis: Analysis, add: HookCall, hook: Value): 'surely' | 'maybe' | undefined {
  const { hooks } = analysis;
  const { pseudo } = add.signature;
  if (pseudo) return RENDERERS[pseudo.kind] ? 'maybe' : undefined;
  if (isCatchAll(add, hook)) return 'maybe';
  const name = stringOf(hook);
  if (name && add.dialect.language === 'php' && analysis.platform.isFired(name)) return 'surely';
  if (hooks.named('dispatch', hook).length > 0) return 'surely';
  // In JavaScript the registry may be a parameter, which only the callback's own calls fill in.
  return name === undefined ||
    add.dialect.language === 'js' ||
    hooks.vaguelyNamed('dispatch', hook).length > 0
    ? 'maybe'
    : undefined;
}

function search(analysis: Analysis, subject: Subject, crosses: boolean, wantsConditional: boolean): Loop[] {
  const { add, parameters } = subject;
  const isWide = crosses && add.dialect.language === 'php';
  const start = effectsOf(analysis).of(add.callback!.target!, parameters);
  const limit = isWide ? MAX_SEARCHED_FUNCTIONS_ACROSS_HOOKS : MAX_SEARCHED_FUNCTIONS;
  const ways = wayFinderOf(analysis).find(start, goalOf(analysis, subject), limit, crosses);
  if (!ways) return [];
  const trace = (route: Route, onLoop: (loop: Loop, arrival: Arrival) => boolean): void => {
    let arrivals = 0;
    new Search(analysis, subject, route, crosses, (arrival) => {
      if (crosses && arrival.links.length === 1) return false;
      const loop = loopAt(analysis, subject, arrival, route.detourSteps === 0);
      return (loop !== undefined && onLoop(loop, arrival)) || ++arrivals >= MAX_ARRIVALS;
    }).run();
  };
  // Most ways end in another hook's name or behind a plain guard, which shows without a look into any helper.
  let isPromising = false;
  trace({ ways: ways.firing, detourSteps: 0 }, (loop, { other }) => {
    // The id that is saved may turn out to be the callback's own, once constructors and helpers are followed.
    const mayBeOwn = !crosses && other !== undefined;
    return (isPromising = wantsConditional || !loop.conditional || mayBeOwn);
  });
  const loops: Loop[] = [];
  if (isPromising)
    trace({ ways: ways.all(), detourSteps: MAX_DETOUR_STEPS }, (loop) => {
      loops.push(loop);
      return false;
    });
  return loops.filter((loop) => wantsConditional || !loop.conditional);
}

function loopsOf(analysis: Analysis, add: HookCall, hook: Value, wantsConditional: boolean): Loop[] {
  const { calls, reads } = add.callback!.target!.fn!;
  if (calls.length + reads.length === 0) return [];
  const fired = !add.once && firedAnywhere(analysis, add, hook);
  if (!fired) return [];
  const subject = { add, hook, parameters: parametersOf(analysis, add, hook) };
  const mayCycle = add.dialect.language === 'js' || (fired === 'surely' && hook.kind === 'literal');
  return (mayCycle ? [false, true] : [false]).flatMap((crosses) =>
    search(analysis, subject, crosses, wantsConditional),
  );
}

/** The loops of these registrations' callbacks: the surest one for each call that starts one. */
export function findLoops(analysis: Analysis, adds: HookCall[], wantsConditional: boolean): Loop[] {
  const bySite = new Map<string, Loop>();
  const rank = (loop: Loop): number => Number(loop.conditional) * MAX_SEARCHED_FUNCTIONS + loop.through.size;
  for (const loop of adds.flatMap((add) =>
    add.hooks.flatMap((hook) => loopsOf(analysis, add, hook, wantsConditional)),
  )) {
    const site = `${loop.site.start} ${loop.site.end}`;
    const rival = bySite.get(site);
    if (!rival || rank(loop) < rank(rival)) bySite.set(site, loop);
  }
  return [...bySite.values()];
}
