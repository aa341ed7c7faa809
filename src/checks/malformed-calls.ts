/** Finds what keeps a hook call from working at all. Such a call gets this one report and no other. */
import type { Role } from '../dialects/dialect';
import { type Analysis, judgement } from './analysis';
import { usesAddResult } from './hook-names/results';
import type { HookCall } from '../hooks/hook-calls';
import type { Span } from '../ir/nodes';
import { isText, itemsOf, numberOf, partsOf, stringOf, type Value } from '../evaluation/values';
import { uncallable } from './callbacks/uncallable';

export type Defect = { at: Span } & (
  | { kind: 'misplaced' | 'invoked' | 'notCallable' | 'unset' }
  | { kind: 'missing' | 'swapped' | 'notAName' | 'notANumber' | 'wrongType'; role: Role }
  | { kind: 'illegalName'; role: 'hook' | 'tag'; name: Value }
  | { kind: 'strayNamespace' }
);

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

function checkCallback(analysis: Analysis, call: HookCall): Defect | undefined {
  const kind = uncallable(analysis, call);
  return kind && { kind, at: call.slots.callback! };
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
    const isOtherType = isText(value) || (value.kind === 'literal' && typeof value.value !== 'number');
    if (dialect.numericPriority && isOtherType) return { kind: 'wrongType', role, at: slot };
  }
  return undefined;
}

export const defectOf = judgement((analysis: Analysis, call: HookCall): Defect | undefined => {
  if (call.misplaced) return { kind: 'misplaced', at: call.call };
  if (call.signature.required === 0) return undefined;
  return (
    checkOrder(call) ??
    checkPresence(call) ??
    // `$types = add_filter( 'types', $types )` is meant to be a dispatch, which `no-hook-kind-mismatch` says.
    (usesAddResult(analysis, call) ? undefined : checkCallback(analysis, call)) ??
    checkNumbers(call) ??
    checkNames(call)
  );
});
