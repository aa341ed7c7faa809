/** Finds what keeps a hook call from working at all. Such a call gets this one report and no other. */
import type { Role } from '../dialects/dialect';
import { type Analysis, judgement } from './analysis';
import type { HookCall } from '../hooks/hook-calls';
import { type Expr, methodKey, shortName, type SymbolKind, type Span } from '../ir/nodes';
import { givesNothing } from '../evaluation/returns';
import { isNullish, isText, itemsOf, numberOf, partsOf, stringOf, type Value } from '../evaluation/values';

export type Defect = { at: Span } & (
  | { kind: 'misplaced' | 'invoked' | 'notCallable' }
  | { kind: 'missing' | 'swapped' | 'notAName' | 'notANumber'; role: Role }
  | { kind: 'illegalName'; role: 'hook' | 'tag'; name: Value }
  | { kind: 'strayNamespace' }
);

/** WordPress's functions that are often called by mistake where a callback belongs. */
const GIVES_DATA = /^(?:__return_\w+|(?:esc_html|esc_attr)?(?:__|_x))$/;

function isFunction(value: Value | undefined): boolean {
  return value?.kind === 'function';
}

function isObject(value: Value): boolean {
  return value.kind === 'collection' || value.kind === 'instance' || value.kind === 'function';
}

function checkOrder({ slots, dialect }: HookCall): Defect | undefined {
  const { hook, tag, callback, options, priority } = slots;
  if (hook && isFunction(hook.known)) return { kind: 'swapped', role: 'hook', at: hook };
  if (tag && dialect.nameCharacters && isFunction(tag.known)) {
    return { kind: isText(callback?.known) ? 'swapped' : 'missing', role: 'tag', at: tag };
  }
  const next = options ?? priority;
  if (callback && next && dialect.language === 'js' && isText(callback.known) && isFunction(next.known)) {
    return { kind: 'strayNamespace', at: callback };
  }
  const isNumber = callback?.known.kind === 'literal' && typeof callback.known.value === 'number';
  return callback && next && isNumber ? { kind: 'swapped', role: 'callback', at: callback } : undefined;
}

function checkPresence({ slots, signature, spread, call, via }: HookCall): Defect | undefined {
  // A name that the table does not know may be an older name of the parameter.
  if (spread || via || call.args.some(({ name }) => name && !signature.names?.includes(name)))
    return undefined;
  const missing = signature.roles.slice(0, signature.required).find((role) => !slots[role]);
  if (!missing) return undefined;
  const lacksTag = missing === 'callback' && slots.tag && !isText(slots.tag.known);
  return { kind: 'missing', role: lacksTag ? 'tag' : missing, at: call };
}

function checkNames({ slots, dialect, operation }: HookCall): Defect | undefined {
  for (const role of ['hook', 'tag'] as const) {
    const slot = slots[role];
    if (!slot) continue;
    const name = slot.known;
    const isList = name.kind === 'collection' && itemsOf(name) !== undefined;
    if (role === 'hook' && isList && !(dialect.handles && operation === 'add'))
      return { kind: 'notAName', role, at: slot };
    const allowed = dialect.nameCharacters?.[role];
    if (!allowed) continue;
    if (name.kind === 'literal' && stringOf(name) === undefined) return { kind: 'notAName', role, at: slot };
    const parts = partsOf(name).map(stringOf);
    const startsWrong = parts[0] !== undefined && !/^[a-zA-Z]/.test(parts[0]);
    if (startsWrong || parts.some((part) => part !== undefined && !allowed.test(part))) {
      return { kind: 'illegalName', role, name, at: slot };
    }
  }
  return undefined;
}

/** In PHP: a function's name without its quotes, or a new object with no `__invoke`. */
function isNeverCallable({ project, evaluator: { classes } }: Analysis, expr: Expr, known: Value): boolean {
  if (expr.kind === 'name' && expr.space === 'constant' && known.kind === 'unknown') {
    const isDefined = (space: SymbolKind): boolean =>
      [expr.name, expr.fallback].some((name) => name && project.definitions(space, name).length > 0);
    return /[a-z]/.test(shortName(expr.name)) && !isDefined('constant') && isDefined('function');
  }
  const made =
    expr.kind === 'call' && known.kind === 'instance' && !known.orSubclass ? known.class : undefined;
  return (
    made !== undefined &&
    classes.ancestors(made).unseen.length === 0 &&
    !classes.find(made, methodKey('php', '__invoke'), false)
  );
}

function checkCallback(analysis: Analysis, { slots, dialect, operation }: HookCall): Defect | undefined {
  const slot = slots.callback;
  if (!slot) return undefined;
  const { value, known } = slot;
  const isData = known.kind === 'literal' && stringOf(known) === undefined;
  if (value.kind === 'call' && !value.constructs) {
    const returnsData = isData || (known.kind === 'unknown' && known.from === 'markup');
    const name = dialect.language === 'php' && value.callee.kind === 'name' ? (value.name ?? '') : '';
    const isStub =
      name !== '' && (GIVES_DATA.test(name) || analysis.platform.function(name.toLowerCase())?.givesNothing);
    const returnsNothing = givesNothing(analysis.returns.ofCall(value));
    return returnsData || isStub || returnsNothing ? { kind: 'invoked', at: slot } : undefined;
  }
  if (isData && !(operation === 'remove' && dialect.omittedMatchesAll && isNullish(known))) {
    // A variable that is only ever null may be filled in by code that cannot be seen.
    return value.kind === 'literal' || !isNullish(known) ? { kind: 'notCallable', at: slot } : undefined;
  }
  if (dialect.strings === 'callable' && isNeverCallable(analysis, value, known))
    return { kind: 'notCallable', at: slot };
  const length = value.kind === 'collection' ? itemsOf(known)?.length : undefined;
  const isPair = dialect.strings === 'callable' && length === 2;
  return length === undefined || isPair ? undefined : { kind: 'notCallable', at: slot };
}

function checkNumbers(call: HookCall): Defect | undefined {
  const { slots, dialect } = call;
  // There the wrong thing in the priority's place is a removal that misses, which has a rule of its own.
  if (call.operation === 'remove' && dialect.omittedMatchesAll) return undefined;
  for (const [role, slot, value] of [
    ['priority', slots.priority ?? slots.options, call.priority],
    ['acceptedArgs', slots.acceptedArgs ?? slots.options, call.acceptedArgs],
  ] as const) {
    if (!slot || !value) continue;
    const text = stringOf(value);
    const isWord = text !== undefined && (dialect.handles || numberOf(value) === undefined);
    const isNaN = value.kind === 'literal' && Number.isNaN(value.value);
    if (isWord || isNaN || isObject(value)) return { kind: 'notANumber', role, at: slot };
  }
  return undefined;
}

export const defectOf = judgement((analysis: Analysis, call: HookCall): Defect | undefined => {
  if (call.misplaced) return { kind: 'misplaced', at: call.call };
  if (call.signature.required === 0) return undefined;
  return (
    checkOrder(call) ??
    checkPresence(call) ??
    checkCallback(analysis, call) ??
    checkNumbers(call) ??
    checkNames(call)
  );
});
