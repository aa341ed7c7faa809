/** Reads a call as an add, a removal, a dispatch or a question, by its dialect's table. */
import { HOOK_METHODS } from '../dialects';
import {
  DEFAULT_PRIORITY,
  type Dialect,
  type ImpliedHook,
  impliedHookOf,
  type Role,
  type Signature,
  type Store,
} from '../dialects/dialect';
import { type Callback, readCallback } from './callbacks';
import type { Evaluator } from '../evaluation/evaluator';
import { operate, truthOf } from '../evaluation/operators';
import type { Argument, Call, Expr } from '../ir/nodes';
import { apiOf, globalApi, registryBelow } from '../evaluation/registries';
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
  /** For a table's row, the call that sets the walk over the table going. */
  trigger?: Call;
  /** Some test between `call` and `via` could not be decided. */
  isDoubtful?: boolean;
  /** For a dispatch through a wrapper, what it passes, when that can be told. */
  passed?: Value[];
  /** It stands in a wrapper, and each use of the wrapper is listed as a call of its own. */
  isTemplate?: boolean;
  method: string;
  signature: Signature;
  operation: Signature['operation'];
  registry: Registry;
  dialect: Dialect;
  store?: Store;
  /** The arguments that are written out, and what each is known to be. */
  slots: Partial<Record<Role, Slot>>;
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

/** The keys of the methods, in either language. */
const METHOD_KEYS = new Set([...HOOK_METHODS].flatMap((name) => [name, `${name}()`]));

function isMethod({ project }: Evaluator, key: string): boolean {
  return METHOD_KEYS.has(key) || project.aliases().has(key);
}

/** Looks at names alone, so that no other file is read for a call that cannot be to a hook API. */
export function mayBeApi(evaluator: Evaluator, expr: Expr, depth = 0): boolean {
  switch (expr.kind) {
    case 'name':
      return HOOK_METHODS.has((expr.fallback ?? expr.name).toLowerCase());
    case 'import':
      return isMethod(evaluator, expr.name);
    case 'member':
      return expr.key.kind === 'literal' && isMethod(evaluator, String(expr.key.value));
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

export interface Slot extends Argument {
  known: Value;
  /** A wrapper makes the value from what is written here, as `array( $this, $method )` from a method's name. */
  isPart?: boolean;
  /** What is written is not even a whole name, as `'save'` is not of `"on_$event"`. */
  isPiece?: boolean;
}

function readSlots(evaluator: Evaluator, call: Call, signature: Signature, scope: Scope): HookCall['slots'] {
  const slots: HookCall['slots'] = {};
  const implied = impliedHookOf(signature);
  for (const [index, arg] of call.args.entries()) {
    if (arg.spread) break;
    const place = arg.name ? (signature.names?.indexOf(arg.name) ?? -1) : index;
    const role = signature.roles[place];
    if (!role || place < signature.roles.lastIndexOf(role)) continue;
    // Only the presence of a filter's value matters, and looking into it could mean reading other files.
    const known = role === 'value' ? freshUnknown() : evaluator.known(arg.value, scope);
    const slot = { start: arg.start, end: arg.end, value: arg.value, known };
    const key = role === 'callback' && !(implied?.orAlone && isCallback(known)) ? implied?.key : undefined;
    slots[role] = key ? settingOf(evaluator, call, slot, key) : slot;
  }
  return slots;
}

/** Tells a callback from settings, which are an array with names for keys or a query string. */
function isCallback(value: Value): boolean {
  if (value.kind === 'collection') return [...value.entries.keys()].join() === '0,1';
  return value.kind === 'function' || /^[^=]+$/.test(stringOf(value) ?? '');
}

/** One entry of an array of settings that is written in the call's own file. */
function settingOf(evaluator: Evaluator, call: Call, { known }: Slot, key: string): Slot | undefined {
  if (known.kind !== 'collection' || known.written?.fn.file !== call.fn.file) return undefined;
  const [entry, value] = [known.written.entries.get(key), known.entries.get(key)?.()];
  if (!entry || !value || (value.kind === 'literal' && !value.value)) return undefined;
  return { start: entry.start, end: entry.end, value: entry.value, known: evaluator.resolve(value) };
}

function impliedName({ name }: ImpliedHook, subject: Value | undefined): Value {
  const [before, after] = name.split('{0}');
  return after === undefined
    ? literal(name)
    : operate('concat', [literal(before), subject ?? freshUnknown(), literal(after)]);
}

/** A priority as the array key that WordPress files it under. */
function asArrayKey(priority: Value | undefined): Value | undefined {
  if (priority?.kind !== 'literal' || typeof priority.value === 'string') return priority;
  return literal(Math.trunc(Number(priority.value ?? 0)));
}

/** An option's value: missing when it is surely not given, unknown when it may be. */
function option(evaluator: Evaluator, options: Value | undefined, name: string): Value | undefined {
  if (!options || options.kind === 'literal') return undefined;
  if (options.kind !== 'collection') return freshUnknown();
  const entry = options.entries.get(name);
  const value = entry ? evaluator.resolve(entry()) : options.rest && freshUnknown();
  return value && !isNullish(value) ? value : undefined;
}

export function readHookCall(evaluator: Evaluator, call: Call, outer?: Scope): HookCall | undefined {
  if (call.constructs || !(outer || mayBeApi(evaluator, call.callee))) return undefined;
  const scope = evaluator.at(call, outer);
  const named = evaluator.known(call.callee, scope);
  // `$add = 'add_filter'; $add( … )`
  const callee = (call.fn.file.language === 'php' && globalApi(stringOf(named) ?? '')) || named;
  const api = callee.kind === 'api' ? callee : misplacedApi(callee, call);
  if (api?.kind !== 'api' || !HOOK_METHODS.has(api.name)) return undefined;

  const { registry, signature } = api;
  const { dialect } = registry;
  const slots = readSlots(evaluator, call, signature, scope);
  const implied = impliedHookOf(signature);
  if (implied?.key && !slots.callback) return undefined;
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
  const hook = implied ? impliedName(implied, slots.other?.known) : (slots.hook?.known ?? freshUnknown());
  const priority =
    given('priority') ??
    (options?.kind === 'collection' ? option(evaluator, options, 'priority') : options) ??
    (matchesAnyPriority ? undefined : literal(DEFAULT_PRIORITY));
  const acceptedArgs = implied?.passes ?? dialect.acceptedArgs;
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
      slots.callback && given('callback') && readCallback(evaluator, dialect, slots.callback, call.fn.file),
    priority: dialect.integerPriority ? asArrayKey(priority) : priority,
    tag: given('tag'),
    acceptedArgs:
      given('acceptedArgs') ??
      option(evaluator, options, 'acceptedArgs') ??
      (acceptedArgs === undefined ? undefined : literal(acceptedArgs)),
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
  const { call, signature, slots, via, passed } = dispatch;
  if (via) return passed;
  if (signature.roles.includes('packedArgs')) return slots.packedArgs && itemsOf(slots.packedArgs.known);
  if (call.args.some((arg) => arg.spread || arg.name)) return undefined;
  return call.args.slice(1).map((arg) => evaluator.evaluate(arg.value, evaluator.at(call, scope)));
}

/** A dispatch's store, going by its use: a filter whose result nobody takes is an action in all but name. */
export function storeInUse({ store, call }: HookCall): Store | undefined {
  return call.dropped ? 'action' : store;
}

/** An add that lasts only while a given function runs, and returns no handle. */
export function isScoped(add: HookCall): boolean {
  return add.signature.roles.includes('work');
}
