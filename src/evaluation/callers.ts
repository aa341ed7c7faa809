/** Finds the function that a call runs, and the calls that run a function. */
import { type Call, type Fn, shortName } from '../ir/nodes';
import { callsNamedIn } from '../ir/summary';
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

/** The calls that name a function. A constructor goes by the names of its class and the subclasses. */
function callsNaming({ project, classes }: Evaluator, { owner, name, file }: Fn): Call[] {
  if (!name) return [];
  // No other file can get at the functions of a script that exports and imports nothing.
  if (file.language === 'js' && file.definitions.size + file.imports.length === 0 && !owner)
    return callsNamedIn(file, name);
  if (!owner) return project.callsNamed(shortName(name));
  if (methodKey(file.language, name) !== constructorKey(file.language))
    return file.language === 'php' ? project.methodCallsNamed(name) : project.callsNamed(name);
  const family = [owner, ...classes.descendants(owner)];
  return [
    // parent::__construct()
    ...[...new Set(family.map((each) => each.file))].flatMap((each) => callsNamedIn(each, name)),
    ...[...new Set(family.map((each) => each.name))].flatMap((each) => project.constructing(each)),
  ];
}

const callersByEvaluator = memoize<Evaluator, Map<Fn, Call[]>>(() => new Map());

/** The calls in the project that name a function and are known to run it. */
export function callersOf(evaluator: Evaluator, fn: Fn): Call[] {
  const known = callersByEvaluator(evaluator);
  return cached(known, fn, () => {
    // Finding a call's function may ask what one of this function's parameters is.
    known.set(fn, []);
    return callsNaming(evaluator, fn).filter((call) => targetOf(evaluator, call)?.fn === fn);
  });
}
