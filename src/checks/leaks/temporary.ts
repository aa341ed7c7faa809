/** Tells a change that is made for some work from one that is meant to stay. */
import { stringOf } from '../../evaluation/values';
import { removes } from '../../hooks/matching';
import type { Call, Expr, Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { coreRegistrations, isForeign } from '../removals/mismatch';
import { sourcesOf, testedBefore, workBetween } from '../removals/walk';
import { stepsOf } from '../../ir/control-flow';
import { fires, START_UP_HOOK } from './changes';
import type { Pair } from './pairs';

const ONLY_LOGS = /(?:^|_)(?:log|debug)$/;

/** The calls between two places that do more than answer a test. */
export function realWork(analysis: Analysis, fn: Fn, from: number, to: number): Call[] {
  const steps = [...stepsOf(fn).keys()];
  const tested = sourcesOf(steps.flatMap((step) => (step.kind === 'if' ? [step.test] : [])));
  const used = sourcesOf(
    steps.flatMap((step): Expr[] => {
      if (step.kind === 'loop') return [step.test];
      if (step.kind === 'exit') return step.value ? [step.value] : [];
      return step.kind === 'call' && !tested.has(step) ? [step] : [];
    }),
  );
  return workBetween(analysis, fn, from, to).filter(
    (call) => (used.has(call) || call.constructs) && !ONLY_LOGS.test(call.name ?? ''),
  );
}

/** Whether an add is part of a plugin's start: others beside it stay for good, or its function runs as the plugin loads. */
function isSetUp(analysis: Analysis, { opening }: Pair, pairs: Pair[]): boolean {
  const { fn, block } = opening;
  const stays = (other: Pair): boolean =>
    other.operation === 'add' &&
    other.change?.call === other.opening &&
    other.opening.block === block &&
    other.closings.length === 0 &&
    other.opening.start < fn.returns.at(-1)!.start;
  return (
    pairs.some(stays) ||
    analysis.hooks
      .registrationsIn(fn.file)
      .some(
        ({ callback, hooks }) => callback?.target?.fn === fn && START_UP_HOOK.test(stringOf(hooks[0]) ?? ''),
      )
  );
}

/** Whether nothing but this function ever adds what it removes: `remove_filter( … ); if ( ! $on ) return; add_filter( … );` */
function isSwitch(analysis: Analysis, { change, opening }: Pair, closing: Call): boolean {
  if (
    !change ||
    change.call !== opening ||
    isForeign(analysis, change) ||
    change.callback?.target?.fn === opening.fn
  )
    return false;
  const adds = analysis.hooks
    .addsLike(change)
    .filter((add) => removes(analysis.evaluator, change, add) !== 'different');
  return adds.every(({ call }) => call.fn === closing.fn) && coreRegistrations(analysis, change).length === 0;
}

/**
 * Whether a change is there for the work before its undoing. Otherwise it is meant to stay, and the undoing is an opt-out:
 * `add_filter( … ); if ( ! get_option( 'plain' ) ) return; remove_filter( … );`
 */
export function isTemporary(analysis: Analysis, pair: Pair, closing: Call, pairs: Pair[]): boolean {
  const { opening, change, operation } = pair;
  const { fn, end } = opening;
  if (change && workBetween(analysis, fn, end, closing.start).some((call) => fires(analysis, call, change)))
    return true;
  if (operation === 'add' ? isSetUp(analysis, pair, pairs) : isSwitch(analysis, pair, closing)) return false;
  const readsSetting = testedBefore(closing).some(({ kind }) => ['call', 'name', 'member'].includes(kind));
  return realWork(analysis, fn, end, closing.start).length > 0 || (operation === 'add' && !readsSetting);
}
