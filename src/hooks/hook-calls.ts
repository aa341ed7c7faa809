/** Reads a call as an add, a removal, a dispatch or a question, by its dialect's table. */
import { methodNames } from '../dialects';
import { DEFAULT_PRIORITY, type Dialect, type Role, type Signature, type Store } from '../dialects/dialect';
import { type Callback, readCallback } from './callbacks';
import type { Evaluator } from '../evaluation/evaluator';
import { truthOf } from '../evaluation/operators';
import type { Argument, Call, Expr } from '../ir/nodes';
import { apiOf, registryBelow } from '../evaluation/registries';
import {
  isNullish,
  itemsOf,
  literal,
  optionsOf,
  type Registry,
  type Scope,
  freshUnknown,
  stringOf,
  type Value,
} from '../evaluation/values';

export interface HookCall {
  /** What the user wrote: the API's call, a call of a wrapper, or a row of a table that is walked to add. */
  call: Call;
  /** The API's own call, where `call` only leads to it. Arguments cannot then be added to `call`. */
  via?: Call;
  method: string;
  signature: Signature;
  operation: Signature['operation'];
  registry: Registry;
  dialect: Dialect;
  store?: Store;
  /** The arguments that are written out, and what each is known to be. */
  slots: Partial<Record<Role, Argument & { known: Value }>>;
  /** A spread hides which argument is which from some point on. */
  spread: boolean;
  /** The hooks' names: one, or each of a list. */
  hooks: Value[];
  callback?: Callback;
  /** Missing where a removal matches any priority. */
  priority?: Value;
  tag?: Value;
  /** Missing where the callback gets every argument. */
  acceptedArgs?: Value;
  /** Each is true also when it may be so. */
  once: boolean;
  signal: boolean;
  keyed: boolean;
  blocksReentry: boolean;
  /** The call is made on the global above the registry, as in `wp.addAction`. */
  misplaced: boolean;
}

const METHOD_NAMES = methodNames('add', 'remove', 'clear', 'dispatch', 'has', 'count', 'doing', 'current');

/** Looks at names alone, so that no other file is read for a call that cannot be to a hook API. */
function mayBeApi(evaluator: Evaluator, expr: Expr, depth = 0): boolean {
  const isMethod = (name: string): boolean => METHOD_NAMES.has(name) || evaluator.project.isAlias(name);
  switch (expr.kind) {
    case 'name':
      return METHOD_NAMES.has((expr.fallback ?? expr.name).toLowerCase());
    case 'import':
      return isMethod(expr.name);
    case 'member':
      return expr.key.kind === 'literal' && isMethod(String(expr.key.value).replace(/\(\)$/, ''));
    case 'wrapper':
      return mayBeApi(evaluator, expr.target, depth);
    case 'variable':
      return (
        depth < 8 && expr.values.length <= 2 && expr.values.some((v) => mayBeApi(evaluator, v, depth + 1))
      );
    default:
      return false;
  }
}

function misplacedApi(callee: Value, call: Call): Value | undefined {
  const path = callee.kind === 'unknown' ? callee.path : undefined;
  const registry = path?.includes('.') ? registryBelow(path.slice(0, path.lastIndexOf('.'))) : undefined;
  return registry && apiOf(registry, path?.split('.').at(-1) ?? call.name ?? '');
}

function readSlots(evaluator: Evaluator, call: Call, signature: Signature, scope?: Scope): HookCall['slots'] {
  const slots: HookCall['slots'] = {};
  for (const [index, arg] of call.args.entries()) {
    if (arg.spread) break;
    const role = signature.roles[arg.name ? (signature.names?.indexOf(arg.name) ?? -1) : index];
    const { start, end, value } = arg;
    // Only the presence of a filter's value matters, and looking into it could mean reading other files.
    if (role)
      slots[role] = {
        start,
        end,
        value,
        known: role === 'value' ? freshUnknown() : evaluator.known(value, scope),
      };
  }
  return slots;
}

/** An option's value: missing when it is surely not given, unknown when it may be. */
function option(evaluator: Evaluator, options: Value | undefined, name: string): Value | undefined {
  if (!options || options.kind === 'literal') return undefined;
  if (options.kind !== 'collection') return freshUnknown();
  const entry = options.entries.get(name);
  const value = entry ? evaluator.resolve(entry()) : options.rest && freshUnknown();
  return value && !isNullish(value) ? value : undefined;
}

export function readHookCall(evaluator: Evaluator, call: Call, scope?: Scope): HookCall | undefined {
  if (call.constructs || !(scope?.read || mayBeApi(evaluator, call.callee))) return undefined;
  const callee = evaluator.known(call.callee, scope);
  const api = callee.kind === 'api' ? callee : misplacedApi(callee, call);
  if (api?.kind !== 'api' || !METHOD_NAMES.has(api.name)) return undefined;

  const { registry, signature } = api;
  const { dialect } = registry;
  const slots = readSlots(evaluator, call, signature, scope);
  const spread = call.args.some((arg) => arg.spread);
  const given = (role: Role): Value | undefined => {
    const value = slots[role]?.known;
    if (!value) return spread && signature.roles.includes(role) ? freshUnknown() : undefined;
    const isOmitted = dialect.omittedMatchesAll ? isNullish(value) : value.id === literal(undefined).id;
    return isOmitted ? undefined : value;
  };

  const options = given('options');
  const mayBe = (name: string, truth: boolean): boolean => {
    const value = option(evaluator, options, name);
    return value !== undefined && truthOf(value) !== !truth;
  };
  const matchesAnyPriority =
    signature.operation === 'clear' || (signature.operation === 'remove' && dialect.omittedMatchesAll);
  const hook = slots.hook?.known ?? freshUnknown();
  const store = stringOf(slots.store?.known);
  return {
    call,
    method: api.name,
    signature,
    operation: signature.operation,
    registry,
    dialect,
    store: store === 'action' || store === 'filter' ? store : signature.store,
    slots,
    spread,
    hooks: ((dialect.handles && itemsOf(hook)) || [hook]).flatMap((name) =>
      optionsOf(evaluator.resolve(name)),
    ),
    callback:
      slots.callback &&
      given('callback') &&
      readCallback(evaluator, dialect, slots.callback.value, call.fn.file, scope),
    priority:
      given('priority') ??
      (options?.kind === 'collection' ? option(evaluator, options, 'priority') : options) ??
      (matchesAnyPriority ? undefined : literal(DEFAULT_PRIORITY)),
    tag: given('tag'),
    acceptedArgs:
      given('acceptedArgs') ??
      option(evaluator, options, 'acceptedArgs') ??
      (dialect.acceptedArgs === undefined ? undefined : literal(dialect.acceptedArgs)),
    once: mayBe('once', true),
    signal: mayBe('signal', true),
    keyed: option(evaluator, options, 'key') !== undefined,
    blocksReentry: mayBe('reentrant', false),
    misplaced: api !== callee,
  };
}

/** What a dispatch passes to its callbacks, when that can be told. */
export function dispatchedArguments(
  evaluator: Evaluator,
  dispatch: HookCall,
  scope?: Scope,
): Value[] | undefined {
  const { call, signature, slots } = dispatch;
  if (signature.roles.includes('packedArgs')) return slots.packedArgs && itemsOf(slots.packedArgs.known);
  if (call.args.some((arg) => arg.spread || arg.name)) return undefined;
  return call.args.slice(1).map((arg) => evaluator.evaluate(arg.value, scope));
}

/** A dispatch's store, going by its use: a filter whose result nobody takes is an action in all but name. */
export function storeInUse({ store, call }: HookCall): Store | undefined {
  return call.dropped ? 'action' : store;
}

/** An add that lasts only while a given function runs, and returns no handle. */
export function isScoped(add: HookCall): boolean {
  return add.signature.roles.includes('work');
}
