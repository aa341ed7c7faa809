/** What a call gives back, without running through its function's steps. */
import type { Evaluator } from './evaluator';
import { digest } from '../util/digest';
import { libraryResult, typeTest } from './library';
import { ofType } from './types';
import type { Call } from '../ir/nodes';
import {
  derived,
  type FunctionValue,
  holderOf,
  literal,
  type Scope,
  freshUnknown,
  stringOf,
  type Value,
  withGuess,
} from './values';
import { MAX_CALLS_BEHIND_A_RESULT, MAX_CALLS_BEHIND_A_TYPE, MAX_JOINED_RETURNS } from '../util/limits';

/** The scope of one run of a function, with its parameters bound. `undefined` arguments mean unknown ones. */
export function enter(
  evaluator: Evaluator,
  target: FunctionValue,
  id: string,
  args: readonly Value[] | undefined,
): Scope {
  const bindings: Scope['bindings'] = new Map();
  const scope: Scope = { id, fn: target.fn, parent: target.scope, self: target.self, bindings };
  target.fn?.parameters.forEach(({ variable, rest, fallback }, index) => {
    if (!args || target.carries || rest) return void bindings.set(variable, freshUnknown());
    const given = args[index];
    const isMissing = !given || (given.kind === 'literal' && given.value === undefined);
    const value = !isMissing ? given : fallback ? evaluator.evaluate(fallback) : literal(undefined);
    if (variable.values.length === 1) bindings.set(variable, value);
    else (scope.arguments ??= new Map()).set(variable, value);
  });
  return scope;
}

/** A call's arguments by position, unless a spread or a name makes that uncertain. */
export function argumentsOf(evaluator: Evaluator, call: Call, scope: Scope | undefined): Value[] | undefined {
  if (call.args.some((arg) => arg.spread || arg.name)) return undefined;
  return call.args.map((arg) => evaluator.evaluate(arg.value, scope));
}

export function returned(evaluator: Evaluator, target: Value, id: string, args?: Value[]): Value | undefined {
  if (target.kind !== 'function' || !target.fn || target.fn.opaque) return undefined;
  const results = target.fn.returns.filter((exit) => exit.value);
  if (results.length > MAX_JOINED_RETURNS) return undefined;
  const { calls, returnType } = target.fn;
  if (calls.length > (returnType ? MAX_CALLS_BEHIND_A_TYPE : MAX_CALLS_BEHIND_A_RESULT)) return undefined;
  const scope = enter(evaluator, target, id, args);
  const result = evaluator.join(
    results.map((exit) => evaluator.evaluate(exit.value!, evaluator.at(exit, scope))),
  );
  // Beside a `return null`, a literal is only one of the outcomes.
  return result?.kind === 'literal' && target.fn.returns.length > 1 ? undefined : result;
}

function apiResult(
  evaluator: Evaluator,
  api: Value & { kind: 'api' },
  call: Call,
  id: string,
  first: Value | undefined,
): Value | undefined {
  const { dialect } = api.registry;
  switch (api.signature.operation) {
    case 'create':
      return { kind: 'registry', id, dialect, origin: `r${call.id}`, madeBy: call };
    case 'adapt': {
      const inner = first && evaluator.resolve(first);
      return inner?.kind === 'registry' ? { ...inner, dialect } : { kind: 'registry', id, dialect };
    }
    case 'scope': {
      const inner = first && evaluator.resolve(first);
      return { ...(inner?.kind === 'registry' ? inner : { kind: 'registry', id, dialect }), scoped: true };
    }
    case 'carry': {
      const inner = first && evaluator.resolve(first);
      return { ...(inner?.kind === 'function' && inner), kind: 'function', id, madeBy: call, carries: true };
    }
    case 'add':
      return dialect.handles && !api.signature.roles.includes('work')
        ? { kind: 'handle', id, add: call }
        : undefined;
    default:
      return undefined;
  }
}

/** `X::instance()` gives an `X`, also where its code is out of sight. */
function singleton(
  evaluator: Evaluator,
  { name = '', callee }: Call,
  scope: Scope | undefined,
): Value | undefined {
  const owner =
    /^(?:get_?)?instance$/i.test(name) && callee.kind === 'member' && evaluator.known(callee.object, scope);
  return owner && owner.kind === 'class'
    ? { ...owner, kind: 'instance', id: `the ${owner.id}`, orSubclass: true }
    : undefined;
}

/** `$container->get( X::class )` gives an `X`. */
function service(evaluator: Evaluator, { name, fn }: Call, args: Value[] = []): Value | undefined {
  const asked =
    fn.file.language === 'php' && (name === 'get' || name === 'make') ? stringOf(args[0]) : undefined;
  const owner = asked && /^[A-Z]/.test(asked) ? evaluator.globals.class(asked, fn.file) : undefined;
  return owner?.class && ofType(evaluator, `the ${owner.id}`, owner);
}

/** An object of the class that a function is declared, or known by its platform, to return. */
function declared(evaluator: Evaluator, call: Call, target: Value, id: string): Value | undefined {
  if (target.kind === 'function') {
    const scope: Scope = { id, self: target.self, bindings: new Map() };
    return target.fn?.returnType && ofType(evaluator, id, evaluator.known(target.fn.returnType, scope));
  }
  if (target.kind !== 'unknown' || call.fn.file.language !== 'php') return undefined;
  const holder = holderOf(target);
  const owner = holder && evaluator.resolve(holder);
  const name =
    owner?.kind === 'instance' || owner?.kind === 'class' ? `${owner.name}::${call.name}` : target.path;
  const className = name && evaluator.externals.returnClass(name.toLowerCase());
  return className ? ofType(evaluator, id, evaluator.globals.class(className, call.fn.file)) : undefined;
}

export function resultOf(evaluator: Evaluator, call: Call, outer: Scope | undefined): Value {
  const id = digest(`#${call.id}${outer?.id ?? ''}`);
  const scope = evaluator.at(call, outer);
  const callee = evaluator.evaluate(call.callee, scope);
  if (call.constructs) {
    const named = evaluator.resolve(callee);
    const made =
      call.fn.file.language === 'php' && stringOf(named)
        ? evaluator.globals.class(stringOf(named)!, call.fn.file)
        : named;
    return made.kind === 'class'
      ? { ...made, kind: 'instance', id, madeBy: call }
      : { ...derived('other', [callee]), id };
  }
  const args = argumentsOf(evaluator, call, scope);
  const decided =
    callee.kind === 'unknown' && callee.source === 'function' && args && typeTest(callee.path!, args);
  if (decided) return decided;
  const guess = (): Value | undefined => {
    const target = evaluator.resolve(callee);
    if (target.kind === 'api') return apiResult(evaluator, target, call, id, args?.[0]);
    const result =
      libraryResult(evaluator, call, target, id, args ?? []) ?? returned(evaluator, target, id, args);
    if (result && result.kind !== 'unknown') return result;
    return (
      singleton(evaluator, call, scope) ??
      service(evaluator, call, args) ??
      declared(evaluator, call, target, id) ??
      result
    );
  };
  return withGuess(derived('call', [callee, ...(args ?? [freshUnknown()])]), evaluator.guess(guess), call);
}
