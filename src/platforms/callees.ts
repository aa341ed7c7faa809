/** Finds what a call runs: a function of the project, or one of a platform's. */
import type { Evaluator } from '../evaluation/evaluator';
import { memberOf } from '../evaluation/members';
import { type FunctionValue, literal, type Scope, type Typed, type Value } from '../evaluation/values';
import { callable, typedOf } from '../hooks/callbacks';
import type { Call } from '../ir/nodes';
import { constructorKey } from '../languages/member-keys';
import { classKeptAt } from './objects';
import type { PlatformFunction, Platform } from './platform';

interface Context {
  evaluator: Evaluator;
  platform: Platform;
}

export interface Callee {
  target?: FunctionValue;
  facts?: PlatformFunction;
  /** The lower-case name of the function or method that `facts` are about. */
  name?: string;
  receiver?: Value;
}

/** WordPress's functions are known by their facts, also where the project holds their code. Its methods only if they fire hooks. */
function methodFacts(
  { evaluator, platform }: Context,
  holder: Typed,
  name: string,
  target?: FunctionValue,
): Callee {
  const inherited = holder.class ? evaluator.classes.ancestors(holder.class).unseen : [];
  const owners = target ? [target.fn?.owner?.name ?? ''] : [holder.name, ...inherited];
  const facts = owners.map((owner) => platform.function(`${owner.toLowerCase()}::${name}`)).find(Boolean);
  return facts && (!target || facts.fires.length > 0) ? { facts, name } : { target };
}

function functionFacts({ platform }: Context, given: string | undefined): Callee | undefined {
  const name = given?.toLowerCase();
  const facts = name ? platform.function(name) : undefined;
  return facts && { facts, name };
}

export function calleeOf(context: Context, call: Call, outer?: Scope): Callee {
  const { evaluator } = context;
  const { callee, fn } = call;
  const { language } = fn.file;
  const known = callee.kind === 'name' && callee.space === 'function' && functionFacts(context, callee.name);
  if (known) return known;
  const scope = evaluator.at(call, outer);
  const receiver = callee.kind === 'member' ? evaluator.evaluate(callee.object, scope) : undefined;
  const made = call.constructs ? evaluator.known(call, scope) : undefined;
  const value = evaluator.resolve(
    made ? memberOf(evaluator, made, literal(constructorKey(language))) : evaluator.evaluate(callee, scope),
  );
  if (language === 'js') return { target: value.kind === 'function' ? value : undefined, receiver };

  const named = callable(evaluator, value, false, fn.file);
  const holder = typedOf(made ?? (receiver ? evaluator.resolve(receiver) : named.holder));
  let { target } = named;
  if (!holder) {
    const [kept, method] = [receiver && classKeptAt(receiver), call.name?.toLowerCase()];
    const facts = kept && method && context.platform.function(`${kept.toLowerCase()}::${method}`);
    if (facts) return { facts, name: method, receiver };
    const isMethod = receiver ?? made ?? named.holder ?? target?.fn?.owner;
    const name = value.kind === 'unknown' ? value.path : (named.name ?? target?.fn?.name);
    return (!isMethod && functionFacts(context, name)) || { target, receiver };
  }
  // Subclasses may override a method, but an object of the class itself runs this one.
  if (!target && holder.orSubclass && callee.kind === 'member') {
    const own = memberOf(evaluator, { ...holder, orSubclass: false }, evaluator.known(callee.key, scope));
    if (own.kind === 'function' && own.fn?.body.steps.length) target = { ...own, self: holder };
  }
  // `parent::f()` and `self::f()` keep the running object.
  const [mine, theirs] = [fn.owner, target?.fn?.owner];
  if (target && mine && theirs && holder.kind === 'class' && evaluator.classes.inherits(mine, theirs)) {
    target = { ...target, self: evaluator.evaluate({ kind: 'self', owner: mine, static: false }, scope) };
  }
  const name = made ? constructorKey(language).slice(0, -'()'.length) : (call.name ?? named.name ?? '');
  return { ...methodFacts(context, holder, name.toLowerCase(), target), receiver };
}
