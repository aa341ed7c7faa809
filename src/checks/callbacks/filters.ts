/** Tells whether what a callback returns is used. */
import type { Analysis } from '../analysis';
import { storesOf } from '../lookups';
import { dispatchedArguments, type HookCall } from '../../hooks/hook-calls';
import { waysThrough } from '../../ir/control-flow';
import type { Call, Fn } from '../../ir/nodes';
import type { Endings } from '../../evaluation/returns';
import { isNullish, partsOf, stringOf } from '../../evaluation/values';

/** Whether a function works on its first argument in a way that is lost unless it returns it. */
function editsItsValue({ parameters: [first], calls }: Fn): boolean {
  if (!first || first.byReference) return false;
  const { variable } = first;
  const isEdited =
    variable.values.length > 1 || [...(variable.fields?.keys() ?? [])].some((key) => !key.startsWith('$'));
  const usesIt = ({ dropped, callee, args, name = '' }: Call): boolean =>
    Boolean(dropped) &&
    !name.startsWith('array_') &&
    (args.some(({ value }) => value === variable) ||
      (callee.kind === 'member' && callee.object === variable));
  return isEdited && !calls.some(usesIt);
}

/** Whether a function works something out and leaves no trace, which would be pointless in an action. */
function onlyComputes(fn: Fn): boolean {
  let [computes, acts] = [false, Boolean(fn.prints)];
  waysThrough(fn, (step) => {
    const target = step.kind === 'assign' ? step.target : undefined;
    const local = target?.kind === 'member' && target.key.kind !== 'literal' ? target.object : target;
    computes ||= local !== undefined;
    acts ||=
      step.kind === 'call'
        ? Boolean(step.dropped)
        : local !== undefined && (local.kind !== 'variable' || local.owner !== fn || Boolean(local.lasting));
    acts ||= step.kind === 'exit' && step.how === 'throw';
    return acts;
  });
  return computes && !acts && !fn.parameters.some(({ byReference }) => byReference);
}

/** Where actions and filters are one store, `add_filter` may well be for an action, and the other way round. */
export function isFilter(analysis: Analysis, add: HookCall, fn: Fn, { givesValue }: Endings): boolean {
  if (!add.dialect.sharedStore) return add.store === 'filter';
  const stores = storesOf(analysis, add);
  if (stores.size > 0) return !stores.has('action') && (add.store === 'filter' || fn.parameters.length > 0);
  if (add.store !== 'filter') return false;
  const isAnyHook = add.hooks.every(
    (hook) => stringOf(hook) === undefined && hook.kind === 'unknown' && !hook.from,
  );
  return (
    givesValue ||
    editsItsValue(fn) ||
    onlyComputes(fn) ||
    (isAnyHook && fn.parameters.length > 0 && !fn.prints)
  );
}

/** On such a filter, returning nothing means "carry on", and only loses what an earlier callback said. */
function startsNull(analysis: Analysis, add: HookCall): boolean {
  const name = add.dialect.language === 'php' ? stringOf(add.hooks[0]) : undefined;
  const firsts = analysis.hooks
    .sharingHook('dispatch', add)
    .map((each) => dispatchedArguments(analysis.evaluator, each)?.[0]);
  const core = name === undefined ? undefined : analysis.platform;
  // Where WordPress's own callbacks fill the value in, it is no longer null.
  const isCores = name !== undefined && core?.hook(name)?.startsNull && core.registrations(name).length === 0;
  return Boolean(isCores) || (firsts.length > 0 && firsts.every((first) => first && isNullish(first)));
}

/** A list table prints what its column filter returns, so printing instead gives the same page. */
function printsColumn({ hooks }: HookCall, fn: Fn): boolean {
  return (
    Boolean(fn.prints) && hooks.every((hook) => stringOf(partsOf(hook).at(-1))?.endsWith('_custom_column'))
  );
}

/** Whether returning nothing there does little or no harm. */
export function toleratesNoReturn(analysis: Analysis, add: HookCall, fn: Fn): boolean {
  return startsNull(analysis, add) || printsColumn(add, fn);
}
