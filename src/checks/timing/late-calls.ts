/** Finds the adds and removals that run once their hook, or their priority on it, has had its turn. */
import { isTestFile } from '../../evaluation/file-roles';
import { targetOf } from '../../evaluation/callers';
import { numberOf, stringOf, type Value } from '../../evaluation/values';
import { type HookCall, storeInUse } from '../../hooks/hook-calls';
import { removes } from '../../hooks/matching';
import { areApart, isBefore, timelinesOf } from '../../tracing/timing/order';
import { isStage, scheduleOf } from '../../tracing/timing/schedule';
import { isInLoop } from '../../tracing/timing/steps';
import { areAllKnown, exactWaysTo, ownDispatches, runningLinks, type Way } from '../../tracing/timing/ways';
import { type Analysis, judgement } from '../analysis';
import { type Verdict, weigh } from './verdict';

export interface Lateness {
  /** The priority that the hook has reached, or `Infinity` if it has ended. */
  reached: number;
  /** For one of the project's hooks, the way on which it fires. */
  firing?: Way;
}

const exactWays = judgement(exactWaysTo);

function isPassed({ priority }: HookCall, reached: number | undefined): reached is number {
  return reached === Infinity || (reached !== undefined && (numberOf(priority) ?? Infinity) <= reached);
}

/** A page of the project's own may fire a platform's hook once more: `do_action( 'admin_print_styles' )`, `wp_head()`. */
function firesAgain(analysis: Analysis, hook: Value, way: Way): boolean {
  const calls = runningLinks(way).flatMap(({ call }) => call.fn.calls);
  if (calls.some(({ name, callee }) => callee.kind === 'name' && name === stringOf(hook))) return true;
  return analysis.hooks.named('dispatch', hook).some((dispatch) => {
    const { file } = dispatch.call.fn;
    if (isTestFile(analysis.project, file)) return false;
    const firings = exactWays(analysis, dispatch);
    return firings
      ? firings.some((firing) => isBefore(analysis, way, firing))
      : runningLinks(way).some(({ call }) => call.fn.file === file);
  });
}

function onTimeline(analysis: Analysis, call: HookCall, hook: Value, way: Way): Lateness | undefined {
  const name = stringOf(hook)!;
  const all = timelinesOf(analysis, way, name).map((each) => each.reached(name, way.moment!));
  if (all.length === 0 || !all.every((reached) => isPassed(call, reached))) return undefined;
  return firesAgain(analysis, hook, way) ? undefined : { reached: Math.min(...all) };
}

/** The one way on which one of the project's actions fires. */
function onlyFiring(analysis: Analysis, call: HookCall, hook: Value): Way | undefined {
  const [dispatch, another] = ownDispatches(analysis, call, hook);
  if (!dispatch || another || storeInUse(dispatch) !== 'action') return undefined;
  const [firing, other] = exactWays(analysis, dispatch) ?? [];
  return firing && !other && !firing.links.some((link) => isInLoop(link.call)) ? firing : undefined;
}

function afterFiring(analysis: Analysis, call: HookCall, firing: Way, way: Way): Lateness | undefined {
  const inside = way.links.findIndex((link) => link.call === firing.links.at(-1)!.call);
  if (inside < 0 && (areApart(analysis, firing, way) || !isBefore(analysis, firing, way))) return undefined;
  // The JavaScript APIs differ in what they make of a change during a dispatch.
  if (inside >= 0 && call.dialect.language === 'js') return undefined;
  const reached = inside < 0 ? Infinity : numberOf(way.links[inside + 1]?.add?.priority);
  return isPassed(call, reached) && areAllKnown(analysis, [firing]) ? { reached, firing } : undefined;
}

/** Half of a pair, as in `remove_action( … ); work(); add_action( … );`, or an add beside a call of its callback. */
function isSpare({ evaluator, hooks }: Analysis, call: HookCall): boolean {
  const { fn } = call.call;
  const isAdd = call.operation === 'add';
  const isPaired = hooks
    .callsOf(fn)
    .filter(({ operation }) => operation === (isAdd ? 'remove' : 'add'))
    .some((other) => removes(evaluator, isAdd ? other : call, isAdd ? call : other) === 'same');
  const target = call.callback?.target?.fn;
  const isCalled = (): boolean =>
    fn.calls.some((each) => each.name === call.callback?.name && targetOf(evaluator, each)?.fn === target);
  return isPaired || (isAdd && target !== undefined && isCalled());
}

/** A call that the callback itself leads to, or a removal as the request ends or the plugin is switched off. */
function isCleanUp({ operation, callback }: HookCall, way: Way): boolean {
  const isOwn = runningLinks(way).some(({ call }) => call.fn === callback?.target?.fn);
  if (operation === 'add') return isOwn;
  return (
    isOwn || way.moment?.hook === 'shutdown' || way.links[0]!.add?.signature.pseudo?.kind === 'activation'
  );
}

export function findLateness(
  analysis: Analysis,
  call: HookCall,
  hook: Value,
  acceptsSome: boolean,
): Verdict<Lateness> | undefined {
  const name = stringOf(hook);
  if (name === undefined) return undefined;
  const isFixed = call.dialect.language === 'php' && scheduleOf(analysis.platform).isFixed(name);
  const firing = isFixed ? undefined : onlyFiring(analysis, call, hook);
  if (!isFixed && !firing) return undefined;
  const verdict = weigh(analysis, {
    call,
    hook: name,
    acceptsSome,
    faultOn: (way) => {
      if (isCleanUp(call, way)) return undefined;
      return firing ? afterFiring(analysis, call, firing, way) : onTimeline(analysis, call, hook, way);
    },
  });
  return verdict && !isSpare(analysis, call) ? verdict : undefined;
}

/**
 * WordPress loads a plugin that it is activating after `admin_init`, and fires its activation hook at once.
 * So the plugin's callbacks on the hooks of that request never run.
 */
export function findLateActivation(
  analysis: Analysis,
  add: HookCall,
  acceptsSome: boolean,
): Verdict<true> | undefined {
  const plugin = add.method === 'register_activation_hook' ? stringOf(add.slots.other?.known) : undefined;
  if (plugin === undefined || !analysis.project.fileAt(plugin)?.header) return undefined;
  const isInHook = ({ moment, links }: Way): boolean =>
    moment !== undefined && !isStage(moment) && links[0]!.add?.signature.pseudo === undefined;
  return weigh(analysis, {
    call: add,
    hook: plugin,
    acceptsSome,
    faultOn: (way) => isInHook(way) || undefined,
  });
}
