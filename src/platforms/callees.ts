/** Finds what a call runs: a function of the project, or one of WordPress's. */
import { callable } from '../hooks/callbacks';
import type { Evaluator } from '../evaluation/evaluator';
import { memberOf } from '../evaluation/members';
import { type Call, constructorKey, methodKey } from '../ir/nodes';
import { type FunctionValue, literal, type Scope, type Value } from '../evaluation/values';
import type { CoreFunction, Platform } from './platform';

export interface Callee {
  target?: FunctionValue;
  facts?: CoreFunction;
  receiver?: Value;
}

export function calleeOf(
  context: { evaluator: Evaluator; platform: Platform },
  call: Call,
  scope?: Scope,
): Callee {
  const { evaluator } = context;
  const { language } = call.fn.file;
  // WordPress's functions are known by their facts, also where the project holds their code.
  const factsOf = (name: string): CoreFunction | undefined => context.platform.function(name.toLowerCase());
  const known = call.callee.kind === 'name' && call.callee.space === 'function' && factsOf(call.callee.name);
  if (known) return { facts: known };
  const receiver = call.callee.kind === 'member' ? evaluator.evaluate(call.callee.object, scope) : undefined;
  const made = call.constructs ? evaluator.evaluate(call, scope) : undefined;
  const key = made ? constructorKey(language) : methodKey(language, call.name ?? '');
  const value = evaluator.resolve(
    made ? memberOf(evaluator, made, literal(key)) : evaluator.evaluate(call.callee, scope),
  );
  if (language === 'js') return { target: value.kind === 'function' ? value : undefined, receiver };

  const holder = made ?? (receiver && evaluator.resolve(receiver));
  const named = callable(evaluator, value);
  const isMethod = holder?.kind === 'instance' || holder?.kind === 'class';
  const plainName =
    value.kind === 'unknown'
      ? value.path
      : named.holder || named.target?.fn?.owner
        ? undefined
        : (named.name ?? named.target?.fn?.name);
  const name = isMethod ? `${holder.name}::${key.slice(0, -'()'.length)}` : plainName;
  const facts = name ? factsOf(name) : undefined;
  let { target } = named;
  // `parent::f()` and `self::f()` keep the running object.
  const [mine, theirs] = [call.fn.owner, target?.fn?.owner];
  if (target && mine && theirs && holder?.kind === 'class' && evaluator.classes.inherits(mine, theirs)) {
    target = { ...target, self: evaluator.evaluate({ kind: 'self', owner: mine, static: false }, scope) };
  }
  return { target: facts ? undefined : target, facts, receiver };
}
