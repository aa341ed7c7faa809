/** Finds the function that a call runs, and the calls that run a function. */
import { type Call, type Fn, shortName } from '../ir/nodes';
import { constructorKey, methodKey } from '../languages/member-keys';
import { cached, memoize } from '../util/collections';
import type { Evaluator } from './evaluator';
import { memberOf } from './members';
import { type FunctionValue, literal, type Scope } from './values';

/** The function of the project that a call runs, with the object that it runs on. */
export function targetOf(evaluator: Evaluator, call: Call, scope?: Scope): FunctionValue | undefined {
  const { file, owner: caller } = call.fn;
  const here = evaluator.at(call, scope);
  const callee = call.constructs
    ? memberOf(evaluator, evaluator.evaluate(call, here), literal(constructorKey(file.language)))
    : evaluator.evaluate(call.callee, here);
  const target = evaluator.globals.functionOf(evaluator.resolve(callee), file);
  const owner = target?.fn?.owner;
  // `parent::f()` and `self::f()` keep the running object, or the class that it was called on.
  const holder = call.callee.kind === 'member' ? call.callee.object : undefined;
  if (!target || !owner || !caller || !holder || (holder !== caller && holder !== caller.parent))
    return target;
  const isStatic = Boolean(owner.members.get(methodKey(file.language, target.fn?.name ?? ''))?.static);
  return { ...target, self: evaluator.evaluate({ kind: 'self', owner: caller, static: isStatic }, here) };
}

/** The names by which code calls a function. A constructor goes by those of its class and the subclasses. */
function namesOf(evaluator: Evaluator, fn: Fn): string[] {
  const { owner, name = '', file } = fn;
  if (!owner || methodKey(file.language, name) !== constructorKey(file.language))
    return name ? [shortName(name)] : [];
  return [name, ...[owner, ...evaluator.classes.descendants(owner)].map((each) => shortName(each.name))];
}

const callersByEvaluator = memoize<Evaluator, Map<Fn, Call[]>>(() => new Map());

/** The calls in the project that name a function and are known to run it. */
export function callersOf(evaluator: Evaluator, fn: Fn): Call[] {
  const known = callersByEvaluator(evaluator);
  return cached(known, fn, () => {
    // Finding a call's function may ask what one of this function's parameters is.
    known.set(fn, []);
    return [...new Set(namesOf(evaluator, fn))]
      .flatMap((name) => evaluator.project.callsNamed(name))
      .filter((call) => targetOf(evaluator, call)?.fn === fn);
  });
}
