/** What a call gives back, without running through its function's steps. */
import type { Evaluator } from './evaluator';
import { ofType } from './members';
import type { Call, Expr } from '../ir/nodes';
import {
  derived,
  type FunctionValue,
  lazy,
  literal,
  type Scope,
  freshUnknown,
  stringOf,
  type Value,
} from './values';

const MAX_JOINED_RETURNS = 8;
const MAX_SCOPE_ID_CHARS = 80;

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
  });
  return scope;
}

/** A call's arguments by position, unless a spread or a name makes that uncertain. */
export function argumentsOf(evaluator: Evaluator, call: Call, scope: Scope | undefined): Value[] | undefined {
  if (call.args.some((arg) => arg.spread || arg.name)) return undefined;
  return call.args.map((arg) => evaluator.evaluate(arg.value, scope));
}

function returned(evaluator: Evaluator, target: Value, id: string, args?: Value[]): Value | undefined {
  if (target.kind !== 'function' || !target.fn || target.fn.opaque) return undefined;
  const results = target.fn.returns.flatMap((exit): Expr[] => (exit.value ? [exit.value] : []));
  if (results.length > MAX_JOINED_RETURNS) return undefined;
  const scope = enter(evaluator, target, id, args);
  const result = evaluator.join(results.map((expr) => evaluator.evaluate(expr, scope)));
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
    case 'carry': {
      const inner = first && evaluator.resolve(first);
      return { ...(inner?.kind === 'function' && inner), kind: 'function', id, carries: true };
    }
    case 'add':
      return dialect.handles && !api.signature.roles.includes('work')
        ? { kind: 'handle', id, add: call }
        : undefined;
    default:
      return undefined;
  }
}

/** The functions of the platforms whose result is their argument, or follows from it. */
function libraryResult(evaluator: Evaluator, call: Call, id: string, args: Value[]): Value | undefined {
  const [first] = args;
  if (!first) return undefined;
  const held = evaluator.resolve(first);
  switch (call.name) {
    case 'freeze':
    case 'useCallback':
      return first;
    case 'useMemo':
      return returned(evaluator, held, id, []);
    case 'get_class':
      return held.kind === 'instance' ? { ...held, kind: 'class', id: `class of ${held.id}` } : undefined;
    case 'sprintf': {
      const pieces = stringOf(held)?.split(/%[sd]/);
      if (pieces?.length !== args.length || pieces.some((piece) => piece.includes('%'))) return undefined;
      return derived(
        'concat',
        pieces.flatMap((piece, index) => (index > 0 ? [args[index]!, literal(piece)] : [literal(piece)])),
      );
    }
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
  const owner = asked && /^[A-Z]/.test(asked) ? evaluator.classNamed(asked) : undefined;
  return owner?.class && ofType(evaluator, `the ${owner.id}`, owner);
}

export function resultOf(evaluator: Evaluator, call: Call, scope: Scope | undefined): Value {
  const id = `#${call.id}${(scope?.id ?? '').slice(0, MAX_SCOPE_ID_CHARS)}`;
  const callee = evaluator.evaluate(call.callee, scope);
  if (call.constructs) {
    const made = evaluator.resolve(callee);
    return made.kind === 'class' ? { ...made, kind: 'instance', id } : { ...derived('other', [callee]), id };
  }
  const args = argumentsOf(evaluator, call, scope);
  const guess = (): Value | undefined => {
    const target = evaluator.resolve(callee);
    if (target.kind === 'api') return apiResult(evaluator, target, call, id, args?.[0]);
    const result =
      target.kind === 'function'
        ? returned(evaluator, target, id, args)
        : libraryResult(evaluator, call, id, args ?? []);
    return result && result.kind !== 'unknown'
      ? result
      : (singleton(evaluator, call, scope) ?? service(evaluator, call, args) ?? result);
  };
  return {
    ...derived('call', [callee, ...(args ?? [freshUnknown()])]),
    call,
    likely: lazy(guess, () => undefined),
  };
}
