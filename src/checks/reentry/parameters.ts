/** The arguments that a callback is traced with. */
import { ofType } from '../../evaluation/types';
import { numberOf, stringOf, unknown, type Value } from '../../evaluation/values';
import { dispatchedArguments, type HookCall } from '../../hooks/hook-calls';
import type { Analysis } from '../analysis';
import { isCatchAll } from './registrations';
import { MAX_GATHERED_ARGUMENTS } from '../../util/limits';

/** The object that a hook's dispatch passes at a position, in the project or on its platform. */
function objectPassed(
  analysis: Analysis,
  add: HookCall,
  hook: Value,
  index: number,
  id: string,
): Value | undefined {
  const { evaluator } = analysis;
  const [dispatch] = analysis.hooks.named('dispatch', hook);
  const passed = dispatch && dispatchedArguments(evaluator, dispatch)?.[index];
  const known = passed && evaluator.resolve(passed);
  if (known?.kind === 'instance') return { ...known, id, madeBy: undefined, orSubclass: true };
  if (known?.kind === 'registry') return known;
  const name = add.dialect.language === 'php' ? stringOf(hook) : undefined;
  const className = name && analysis.platform.hook(name)?.classes[index];
  return className ? ofType(evaluator, id, evaluator.globals.class(className, add.call.fn.file)) : undefined;
}

/** An unknown for each argument that a callback is given, which is an object of some class where that is known. */
export function parametersOf(analysis: Analysis, add: HookCall, hook: Value): Value[] {
  const { evaluator } = analysis;
  const { parameters, calls } = add.callback!.target!.fn!;
  const gathers = parameters.some(({ rest }) => rest) || calls.some(({ name }) => name === 'func_get_args');
  const accepted = isCatchAll(add, hook) ? undefined : numberOf(add.acceptedArgs);
  const length = Math.min(accepted ?? Infinity, gathers ? MAX_GATHERED_ARGUMENTS : parameters.length);
  return Array.from({ length }, (_, index) => {
    const id = `parameter ${index}`;
    const type = parameters[index]?.variable.type;
    const guess = (): Value | undefined =>
      objectPassed(analysis, add, hook, index, id) ?? (type && ofType(evaluator, id, evaluator.known(type)));
    // Finding the class means reading the files that fire the hook.
    const isUnused = add.dialect.language === 'php' && !gathers && parameters[index]?.variable.reads === 0;
    return unknown(id, isUnused ? undefined : evaluator.guess(guess));
  });
}
