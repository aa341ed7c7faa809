/** What a call adds and removes, itself or through helpers, and which hooks it fires. */
import { partsOf, stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareHooks, removes } from '../../hooks/matching';
import type { Call, Fn } from '../../ir/nodes';
import { calleeOf } from '../../platforms/callees';
import { type Effects, effectsOf } from '../../tracing/effects';
import { cached, memoize } from '../../util/collections';
import { type Analysis, judgement } from '../analysis';
import { sourcesOf } from '../removals/walk';
import { MAX_CHANGE_HELPER_DEPTH } from '../../util/limits';

/** The hooks that fire once, as a request begins. */
export const START_UP_HOOK =
  /^(?:muplugins_loaded|plugins_loaded|setup_theme|after_setup_theme|init|wp_loaded)$/;

function isChange({ operation }: HookCall): boolean {
  return operation === 'add' || operation === 'remove' || operation === 'clear';
}

/** Compares an add with a removal, whichever comes first. */
export function undoing({ evaluator }: Analysis, a: HookCall, b: HookCall): ReturnType<typeof removes> {
  if ((a.operation === 'add') === (b.operation === 'add')) return 'different';
  return a.operation === 'add' ? removes(evaluator, b, a) : removes(evaluator, a, b);
}

export function helperOf(analysis: Analysis, call: Call): Fn | undefined {
  return calleeOf(analysis, call).target?.fn;
}

const changesByDepth = memoize<Effects, Map<number, HookCall[]>>(() => new Map());

function changesWithin(effects: Effects, depth: number): HookCall[] {
  return cached(changesByDepth(effects), depth, () => {
    const helpers = depth > 1 ? effects.edges.filter(({ passed }) => !passed) : [];
    return [
      ...new Set([
        ...effects.hookCalls.filter(isChange),
        ...helpers.flatMap(({ callee }) => changesWithin(callee, depth - 1)),
      ]),
    ];
  });
}

/** The adds and removals that a call is, or that its helper may make. */
export const changesBy = judgement((analysis: Analysis, call: Call): HookCall[] => {
  const own = analysis.hooks.callsOf(call.fn).filter((each) => (each.trigger ?? each.call) === call);
  const { target } = own.length === 0 ? calleeOf(analysis, call) : {};
  return target?.fn
    ? changesWithin(effectsOf(analysis).of(target), MAX_CHANGE_HELPER_DEPTH)
    : own.filter(isChange);
});

/** What a helper does to callbacks that cannot be told apart, as in `call_user_func_array( "remove_$kind", $row )`. */
export function bulkChangeOf(analysis: Analysis, helper: Fn): 'add' | 'remove' | undefined {
  const { evaluator, hooks } = analysis;
  const computed = helper.calls.flatMap(({ callee }) => {
    const start = callee.kind === 'operation' ? stringOf(partsOf(evaluator.known(callee))[0]) : undefined;
    return /^(add|remove)_$/.exec(start ?? '')?.[1] ?? [];
  });
  const unnamed = hooks
    .callsOf(helper)
    .filter((each) => isChange(each) && each.hooks.some((hook) => hook.kind === 'unknown'));
  const kinds = new Set([...computed, ...unnamed.map(({ operation }) => operation)]);
  return kinds.size > 1 ? undefined : (['add', 'remove'] as const).find((kind) => kinds.has(kind));
}

/** Whether a call, or the helper that it runs, dispatches this add's or removal's hook or has a platform do so. */
export function fires(analysis: Analysis, call: Call, change: HookCall): boolean {
  const name = stringOf(change.hooks[0]);
  const effects = effectsOf(analysis).of(call.fn);
  const firesIn = ({ hookCalls, platformCalls }: Effects, only?: Call): boolean =>
    hookCalls.some(
      (each) =>
        each.call === (only ?? each.call) &&
        each.operation === 'dispatch' &&
        compareHooks(each, change) === 'same',
    ) ||
    platformCalls.some(
      (each) => each.call === (only ?? each.call) && name !== undefined && each.facts.mayFire(name),
    );
  return firesIn(effects, call) || effects.edges.some((edge) => edge.call === call && firesIn(edge.callee));
}

/** Whether nothing takes the handle that an add returns, also where a wrapper makes the add. */
export function dropsHandle({ call, via }: HookCall): boolean {
  const isReturned = via?.fn.returns.some(({ value }) => value && sourcesOf([value]).has(via));
  return Boolean(via && !isReturned ? via.dropped : call.dropped);
}
