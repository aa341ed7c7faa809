/** Finds a filter callback that returns a promise to a dispatch which does not wait for it. */
import { wordpressJs } from '../../dialects/wordpress';
import { stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { isOnHook } from '../../hooks/matching';
import type { Call, Fn } from '../../ir/nodes';
import type { FactSource } from '../../platforms/platform';
import { synchronousFilterSource } from '../../platforms/script-filters';
import type { Analysis } from '../analysis';
import { laterReaders } from './next-callbacks';
import { carries, isAwaited, isPromise, returnsPromise } from './promises';
import { MAX_RESULT_CALLER_DEPTH } from '../../util/limits';

export interface UnawaitedFilter {
  /** The project's dispatch, or the platform that has one. */
  dispatch: HookCall | FactSource;
  /** The callback that is handed the promise, where the dispatch's caller does wait. */
  next?: HookCall;
}

/** Whether a call's result is awaited, there or by a caller that it is returned to. */
function mayBeAwaited(analysis: Analysis, call: Call, depth = 0): boolean {
  const { fn } = call;
  if (call.dropped || isAwaited(fn, call)) return true;
  if (!fn.returns.some(({ value }) => carries(value, call))) return false;
  // What an anonymous function returns goes to code such as `.then( … )` or `Promise.all( list.map( … ) )`.
  if (fn.async || fn.name === undefined || depth >= MAX_RESULT_CALLER_DEPTH) return true;
  return analysis.project
    .callsNamed(fn.name)
    .some((caller) => !caller.dropped && mayBeAwaited(analysis, caller, depth + 1));
}

function expectsPromise(fn: Fn | undefined): boolean {
  const value = fn?.parameters[0]?.variable;
  return fn !== undefined && value !== undefined && isAwaited(fn, value);
}

export function unawaitedFilter(analysis: Analysis, add: HookCall, fn: Fn): UnawaitedFilter | undefined {
  if (add.dialect.language !== 'js' || add.store !== 'filter' || !returnsPromise(analysis, fn))
    return undefined;
  // Some filters pass promises on purpose: `applyFilters( 'save', Promise.resolve() )`, `( ready ) => ready.then( … )`.
  if (expectsPromise(fn)) return undefined;
  const isOnWpHooks = add.dialect === wordpressJs && !add.registry.madeBy;
  const platform = isOnWpHooks && synchronousFilterSource(stringOf(add.hooks[0]) ?? '');
  if (platform) return { dispatch: platform };
  const dispatches = analysis.hooks.sharingHook('dispatch', add).filter((each) => {
    const value = each.call.args[1]?.value;
    return isOnHook(each, add) && !each.signature.async && !(value && isPromise(analysis, value));
  });
  const dispatch = dispatches.find(({ call }) => !mayBeAwaited(analysis, call));
  if (dispatch || !dispatches[0]) return dispatch && { dispatch };
  const next = laterReaders(analysis, add).find(({ callback }) => {
    const later = callback!.target!.fn!;
    const { variable } = later.parameters[0]!;
    const isOnlyPassedOn = later.returns.filter(({ value }) => value === variable).length === variable.reads;
    return !expectsPromise(later) && !isOnlyPassedOn;
  });
  return next && { dispatch: dispatches[0], next };
}
