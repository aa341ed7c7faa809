/** Finds the callbacks that remove themselves for good while they run, and the callback that pays for it. */
import { isTestFile } from '../../evaluation/file-roles';
import { argumentsOf, enter } from '../../evaluation/call-results';
import { callersOf, targetOf } from '../../evaluation/callers';
import { numberOf, stringOf, type Value } from '../../evaluation/values';
import { type HookCall, readHookCall } from '../../hooks/hook-calls';
import { compareIdentities, comparePriorities, compareStores, removes } from '../../hooks/matching';
import type { Call, Expr, Fn } from '../../ir/nodes';
import { type PlatformRegistration, REQUEST_KINDS } from '../../platforms/platform';
import { chainTo, effectsOf } from '../../tracing/effects';
import { isCalledBefore, timelinesOf } from '../../tracing/timing/order';
import { endsRequest, runsBefore, termsOf, testsBefore } from '../../tracing/timing/steps';
import { waysTo } from '../../tracing/timing/ways';
import type { Analysis } from '../analysis';
import { MAX_HELPER_CALLS } from '../../util/limits';

/** These count a hook's callbacks before they run them, and so run off the end of a list that has shrunk. */
const THROWING_DIALECTS = new Set(['acf', 'elementor']);

export type Neighbour = { priority: number } & ({ add: HookCall } | { registration: PlatformRegistration });

export interface SelfRemoval {
  /** The add that the removal undoes. */
  add: HookCall;
  hook: Value;
  effect: 'skips' | 'throws';
  /** The callback that does not run. Missing where only another plugin's could be. */
  victim?: Neighbour;
}

/** The hook calls that a function leads to, each with the calls on the way and its own. */
function hookCallsNear(analysis: Analysis, fn: Fn): { hookCall: HookCall; chain: Call[] }[] {
  const effects = effectsOf(analysis);
  const found = [];
  for (const reached of effects.reach(effects.of(fn))) {
    const chain = chainTo(reached);
    if (chain.length > MAX_HELPER_CALLS) break;
    found.push(
      ...reached.effects.hookCalls.map((each) => ({ hookCall: each, chain: [...chain, each.call] })),
    );
  }
  return found;
}

/** A callback on two hooks may take itself off one while it runs on the other: `if ( doing_action( 'other' ) )`. */
function isOnAnotherHook({ hooks }: Analysis, call: Call, hook: Value): boolean {
  const terms = testsBefore(call).flatMap(termsOf);
  const isItsName = (term: Expr): boolean => term.kind === 'literal' && term.value === stringOf(hook);
  const asksWhich = ({ operation, call: query }: HookCall): boolean =>
    (operation === 'doing' || operation === 'current') && terms.includes(query);
  return hooks.callsOf(call.fn).some(asksWhich) && !terms.some(isItsName);
}

/** Whether a callback comes to this removal, and returns with nothing having put it back. */
function isForGood(analysis: Analysis, removal: HookCall, callback: Fn, hook: Value): boolean {
  const near = hookCallsNear(analysis, callback);
  const chain = near.find(({ hookCall }) => hookCall.call === removal.call)?.chain;
  if (!chain || chain.some((call) => endsRequest(call) || isOnAnotherHook(analysis, call, hook)))
    return false;
  return !near.some(({ hookCall, chain: other }) => {
    if (hookCall.operation !== 'add' || removes(analysis.evaluator, removal, hookCall) === 'different')
      return false;
    const at = chain.findIndex((call, index) => call !== other[index]);
    // Only the shortest way to a helper is known, and it may be called again after the removal.
    return other.length > 1 || !runsBefore(other[at]!, chain[at]!);
  });
}

/**
 * The adds that a removal undoes. A hook or a priority that it computes, as in
 * `remove_action( current_action(), __FUNCTION__ )`, is taken to be the one that is running.
 */
function undoneBy({ evaluator, hooks }: Analysis, removal: HookCall, callback: Fn): HookCall[] {
  return hooks
    .registrationsIn(callback.file)
    .filter((add) => add.callback?.target?.fn === callback && !add.signature.pseudo)
    .filter(
      (add) =>
        compareIdentities(evaluator, removal, add) === 'same' &&
        removes(evaluator, removal, add) !== 'different',
    );
}

/** An add as each caller of its function makes it: `function add_once( $hook, $callback, $priority )`. */
function usesOf(analysis: Analysis, add: HookCall): HookCall[] {
  const { evaluator } = analysis;
  const { call, hooks, priority, via } = add;
  if (via || (hooks.every(stringOf) && numberOf(priority) !== undefined)) return [add];
  const uses = callersOf(evaluator, call.fn)
    .filter((caller) => !isTestFile(analysis.project, caller.fn.file))
    .flatMap((caller) => {
      const args = argumentsOf(evaluator, caller, evaluator.at(caller));
      const scope = enter(evaluator, targetOf(evaluator, caller)!, `use ${caller.id}`, args);
      return readHookCall(evaluator, call, scope) ?? [];
    });
  return uses.length > 0 ? uses : [add];
}

/** The project's other adds on a hook. */
function othersOn(analysis: Analysis, add: HookCall, hook: Value, removal: HookCall): HookCall[] {
  const isItself = (other: HookCall): boolean =>
    compareIdentities(analysis.evaluator, removal, other) === 'same' &&
    comparePriorities(removal.priority, other.priority) === 'same';
  return analysis.hooks
    .named('add', hook)
    .filter((other) => other.registry.id === add.registry.id && compareStores(add, other) === 'same')
    .filter(
      (other) => !other.isTemplate && !isItself(other) && !isTestFile(analysis.project, other.call.fn.file),
    );
}

/** Those that stay on the hook, by priority. One that its own file removes may be there for a moment only. */
function standing({ evaluator, hooks }: Analysis, adds: HookCall[]): Neighbour[] {
  const isRemoved = (add: HookCall): boolean =>
    hooks
      .namesakes(add)
      .some((each) => each.operation === 'remove' && removes(evaluator, each, add) === 'same');
  return adds.flatMap((add) => {
    const priority = numberOf(add.priority);
    return priority === undefined || isRemoved(add) ? [] : { priority, add };
  });
}

/** Whether a neighbour is on the hook beside an add. One in a file for the admin, or for another engine, may never be. */
function isAlongside(analysis: Analysis, add: HookCall, neighbour: Neighbour): boolean {
  if (!('add' in neighbour) || neighbour.add.call.fn.file === add.call.fn.file) return true;
  for (const way of waysTo(analysis, neighbour.add, { exactOnly: true })) {
    const isAlways =
      typeof way !== 'string' &&
      way.links.every(({ call }) => !call.block.parent) &&
      timelinesOf(analysis, way).length === REQUEST_KINDS.length;
    if (isAlways) return true;
  }
  return false;
}

/**
 * When a priority loses its last callback, `WP_Hook` moves on to the next one, and then moves on again as the
 * callback returns. It keeps its place only if no earlier priority is left.
 */
function skipped(analysis: Analysis, add: HookCall, hook: Value, removal: HookCall): SelfRemoval | undefined {
  const [priority, name] = [numberOf(add.priority), stringOf(hook)];
  if (priority === undefined || Math.abs(priority) === Number.MAX_SAFE_INTEGER) return undefined;
  const others = othersOn(analysis, add, hook, removal);
  // A callback that is also on an earlier priority takes this registration away before its turn.
  const runsSooner = (other: HookCall): boolean =>
    other.call.fn !== add.callback?.target?.fn &&
    compareIdentities(analysis.evaluator, removal, other) === 'same' &&
    (numberOf(other.priority) ?? priority) < priority;
  if (others.some(runsSooner)) return undefined;
  const registrations = name === undefined ? [] : analysis.platform.registrations(name);
  if (registrations.some((each) => each.always && each.priority === priority)) return undefined;
  const mayBeShared =
    others.some((other) => comparePriorities(add.priority, other.priority) !== 'different') ||
    registrations.some((each) => each.priority === priority && Object.keys(each.added).length > 0);
  const neighbours = [
    ...standing(analysis, others),
    ...registrations.flatMap((each) => (each.always ? { priority: each.priority, registration: each } : [])),
  ].sort((a, b) => a.priority - b.priority);
  const next = neighbours.find((each) => each.priority > priority)?.priority;
  const sure = (mayBeShared ? [] : neighbours).filter(
    (each) => (each.priority < priority || each.priority === next) && isAlongside(analysis, add, each),
  );
  const hasEarlier = sure.some((each) => each.priority < priority);
  return {
    add,
    hook,
    effect: 'skips',
    victim: hasEarlier ? sure.find((each) => each.priority === next) : undefined,
  };
}

function thrown(analysis: Analysis, add: HookCall, hook: Value, removal: HookCall): SelfRemoval {
  const priority = numberOf(add.priority) ?? Infinity;
  const victim = standing(analysis, othersOn(analysis, add, hook, removal))
    .sort((a, b) => a.priority - b.priority)
    .find(
      (each) =>
        each.priority > priority ||
        (each.priority === priority && 'add' in each && isCalledBefore(analysis, add, each.add)),
    );
  return { add, hook, effect: 'throws', victim };
}

export function findSelfRemoval(
  analysis: Analysis,
  removal: HookCall,
  acceptsPossible: boolean,
): SelfRemoval | undefined {
  const { dialect } = removal;
  const judge =
    dialect.language === 'php' ? skipped : THROWING_DIALECTS.has(dialect.name) ? thrown : undefined;
  const callback = judge && !removal.isTemplate ? removal.callback?.target?.fn : undefined;
  if (!callback || isTestFile(analysis.project, callback.file)) return undefined;
  const isRemovedFrom = (hook: Value): boolean =>
    removal.hooks.some((each) => each.id === hook.id || stringOf(each) === undefined);
  const faults = undoneBy(analysis, removal, callback)
    .flatMap((add) => usesOf(analysis, add))
    .flatMap((add) =>
      add.hooks.filter(isRemovedFrom).flatMap((hook) => judge!(analysis, add, hook, removal) ?? []),
    );
  const fault = faults.find(({ victim }) => victim) ?? (acceptsPossible ? faults[0] : undefined);
  return fault && isForGood(analysis, removal, callback, fault.hook) ? fault : undefined;
}
