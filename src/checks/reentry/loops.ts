/** Finds the ways in which a callback comes to run again from inside itself. */
import { stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareNames } from '../../hooks/matching';
import { CONTENT_FILTER, RENDERERS } from '../../platforms/content';
import type { CoreFunction } from '../../platforms/platform';
import { type Effects, effectsOf } from '../../tracing/effects';
import { type Goal, wayFinderOf } from '../../tracing/ways';
import { cached } from '../../util/collections';
import { type Analysis, judgement } from '../analysis';
import type { Loop } from './loop';
import { parametersOf } from './parameters';
import { isCatchAll } from './registrations';
import { loopAt, Search, type Subject } from './search';

/** How many of the functions nearest to a callback are searched for a dispatch of its hook. */
const MAX_SEARCHED_FUNCTIONS = 400;
/** The same through other hooks in PHP, where hooks lead everywhere and long cycles are not what a request does. */
const MAX_SEARCHED_FUNCTIONS_ACROSS_HOOKS = 60;
/** The steps that a trace may spend off its ways, in search of a guard. */
const MAX_DETOUR_STEPS = 6000;

/** How many nested dispatches of one callback are judged. */
const MAX_ARRIVALS = 24;

/** Whether anything is known to fire a hook, or may be: far cheaper to ask than how. */
function firedAnywhere(
  analysis: Analysis,
  { add, hook }: Omit<Subject, 'parameters'>,
): 'surely' | 'maybe' | undefined {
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

function goalOf({ add, hook }: Subject): Goal {
  const { pseudo } = add.signature;
  const name = add.dialect.language === 'php' ? stringOf(hook) : undefined;
  const hearsAll = isCatchAll(add, hook);
  const isFor = ({ hooks }: HookCall): boolean =>
    hooks.some(
      (other) =>
        other.id === hook.id || (other.kind !== 'literal' && compareNames(hook, other) !== 'different'),
    );
  const touches = ({ hookCalls }: Effects): boolean =>
    hookCalls.some((call) => call.operation !== 'dispatch' && isFor(call));
  if (pseudo) {
    const renders = ({ fn, hookCalls }: Effects): boolean =>
      fn.calls.some((call) => call.name === RENDERERS[pseudo.kind] || call.name === CONTENT_FILTER) ||
      hookCalls.some(
        ({ operation, hooks }) => operation === 'dispatch' && stringOf(hooks[0]) === CONTENT_FILTER,
      );
    return { hook, fires: renders, touches };
  }
  const known = new Map<CoreFunction, boolean>();
  const mayFire = (facts: CoreFunction): boolean =>
    hearsAll || name === undefined || cached(known, facts, () => facts.mayFire(name));
  const closes = (call: HookCall): boolean =>
    call.operation === 'dispatch'
      ? hearsAll || isFor(call)
      : call.operation === 'add' && Boolean(add.dialect.runsLateAdds) && isFor(call);
  const fires = ({ hookCalls, platformCalls }: Effects): boolean =>
    hookCalls.some(closes) || platformCalls.some(({ facts }) => mayFire(facts));
  return { hook, fires, touches };
}

function search(analysis: Analysis, subject: Subject, crosses: boolean): Loop[] {
  const { add, parameters } = subject;
  const isWide = crosses && add.dialect.language === 'php';
  const start = effectsOf(analysis).of(add.callback!.target!, parameters);
  const limit = isWide ? MAX_SEARCHED_FUNCTIONS_ACROSS_HOOKS : MAX_SEARCHED_FUNCTIONS;
  const ways = wayFinderOf(analysis).find(start, goalOf(subject), limit, crosses);
  if (!ways) return [];
  // Most ways end in another hook's name, or in dead code, which shows without looking for guards.
  let arrives = false;
  new Search(analysis, subject, { ways: ways.firing, detourSteps: 0 }, crosses, () => (arrives = true)).run();
  if (!arrives) return [];
  const loops: Loop[] = [];
  let arrivals = 0;
  new Search(analysis, subject, { ways: ways.all(), detourSteps: MAX_DETOUR_STEPS }, crosses, (arrival) => {
    const loop = loopAt(analysis, subject, arrival);
    if (loop) loops.push(loop);
    return ++arrivals >= MAX_ARRIVALS;
  }).run();
  return loops;
}

const loopsOf = judgement((analysis: Analysis, add: HookCall): Loop[] => {
  const onHook = (hook: Value): Loop[] => {
    const fired = firedAnywhere(analysis, { add, hook });
    if (!fired) return [];
    const subject = { add, hook, parameters: parametersOf(analysis, add, hook) };
    const mayCycle = fired === 'surely' || add.dialect.language === 'js';
    return [...search(analysis, subject, false), ...(mayCycle ? search(analysis, subject, true) : [])];
  };
  return add.once ? [] : add.hooks.flatMap(onHook);
});

/** The loops of these registrations' callbacks: the surest one for each call that starts one. */
export function findLoops(analysis: Analysis, adds: HookCall[]): Loop[] {
  const bySite = new Map<string, Loop>();
  const rank = (loop: Loop): number => Number(loop.conditional) * MAX_SEARCHED_FUNCTIONS + loop.through.size;
  for (const loop of adds.flatMap((add) => loopsOf(analysis, add))) {
    const site = `${loop.site.start} ${loop.site.end}`;
    const rival = bySite.get(site);
    if (!rival || rank(loop) < rank(rival)) bySite.set(site, loop);
  }
  return [...bySite.values()];
}
