/** The signs, in a function's own code, that it was written as a filter. */
import { waysThrough } from '../../ir/control-flow';
import type { Call, Fn } from '../../ir/nodes';

export function returnsItsValue({ parameters: [first], returns }: Fn): boolean {
  return first !== undefined && returns.some(({ value }) => value === first.variable);
}

export function takesArguments({ parameters, calls }: Fn): boolean {
  return (
    parameters.length > 0 || calls.some(({ name }) => name === 'func_get_args' || name === 'func_get_arg')
  );
}

/** Whether a function works on its first argument in a way that is lost unless it returns it. */
export function editsItsValue({ parameters: [first], calls }: Fn): boolean {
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
export function onlyComputes(fn: Fn): boolean {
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
