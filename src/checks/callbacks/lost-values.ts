/** Finds a filter callback that can end without returning a value. */
import { isTestFile } from '../../evaluation/file-roles';
import type { Endings } from '../../evaluation/returns';
import { isNullish, partsOf, stringOf } from '../../evaluation/values';
import { dispatchedArguments, type HookCall } from '../../hooks/hook-calls';
import type { Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { makesAssertions } from './assertions';
import { isFilter } from './filters';
import { laterReaders } from './next-callbacks';

export interface LostValue {
  endings: Endings;
  /** Returning nothing there does little or no harm. */
  isTolerated: boolean;
  /** The callback that is handed nothing, where the dispatch itself drops the result. */
  next?: HookCall;
}

/** On such a filter, returning nothing means "carry on", and only loses what an earlier callback said. */
function startsNull(analysis: Analysis, add: HookCall): boolean {
  const name = add.dialect.language === 'php' ? stringOf(add.hooks[0]) : undefined;
  const firsts = analysis.hooks
    .sharingHook('dispatch', add)
    .map((each) => dispatchedArguments(analysis.evaluator, each)?.[0]);
  // Where the platform's own callbacks fill the value in, it is no longer null.
  const isPlatforms =
    name !== undefined &&
    analysis.platform.hook(name)?.startsNull &&
    analysis.platform.registrations(name).length === 0;
  return Boolean(isPlatforms) || (firsts.length > 0 && firsts.every((first) => first && isNullish(first)));
}

/** A list table prints what its column filter returns, so printing instead gives the same page. */
function printsColumn({ hooks }: HookCall, fn: Fn): boolean {
  return (
    Boolean(fn.prints) && hooks.every((hook) => stringOf(partsOf(hook).at(-1))?.endsWith('_custom_column'))
  );
}

/** `apply_filters( 'before_search', $query );` is an action to its caller, but still a filter to the next callback. */
function starvedCallback(analysis: Analysis, add: HookCall): HookCall | undefined {
  if (!add.dialect.sharedStore) return undefined;
  // A test may set an action off with `apply_filters`.
  const dispatches = analysis.hooks
    .sharingHook('dispatch', add)
    .filter(({ call }) => !isTestFile(analysis.project, call.fn.file));
  const isFiltered = dispatches.length > 0 && dispatches.every(({ store }) => store === 'filter');
  return isFiltered ? laterReaders(analysis, add)[0] : undefined;
}

export function lostValue(analysis: Analysis, add: HookCall, fn: Fn): LostValue | undefined {
  if (!add.dialect.sharedStore && add.store !== 'filter') return undefined;
  const endings = analysis.returns.of(fn);
  if (endings.empty.length === 0 && !endings.runsOff) return undefined;
  const isUsed = isFilter(analysis, add, fn);
  const next = isUsed ? undefined : starvedCallback(analysis, add);
  if (!isUsed && !next) return undefined;
  return {
    endings,
    next,
    isTolerated: startsNull(analysis, add) || printsColumn(add, fn) || makesAssertions(fn),
  };
}
