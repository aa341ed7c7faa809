/** The edits that the rules about removals and leaks suggest. */
import { twinName } from '../dialects/dialect';
import type { HookCall } from '../hooks/hook-calls';
import type { Call, Exit, Expr, Span } from '../ir/nodes';
import { type Edit, insertAt, replace, type Writer } from './writer';

/** Where a call's method is named, if it can be swapped there for another of the same registry. */
function methodName(
  writer: Writer,
  { call, method, dialect, via }: HookCall,
  other: string,
): Span | undefined {
  const name = { start: call.nameEnd - method.length, end: call.nameEnd };
  const isInReach =
    call.callee.kind === 'member' ||
    dialect.language === 'php' ||
    writer.reference?.(other, name) !== undefined;
  return !via && isInReach && writer.source(name) === method && other in dialect.methods ? name : undefined;
}

/** Removes a filter in place of an action, or the other way round. */
export function swapStore(writer: Writer, removal: HookCall): Edit[] | undefined {
  const other = twinName(removal.method);
  const isSameShape = removal.dialect.methods[other]?.roles.length === removal.signature.roles.length;
  const name = isSameShape && !removal.slots.store ? methodName(writer, removal, other) : undefined;
  return name && [replace(name, other)];
}

/** `gform.removeAction( hook, 10, tag )` as `gform.removeHook( 'action', hook, 10, tag )`. */
export function useRemoveHook(writer: Writer, removal: HookCall): Edit[] | undefined {
  const name = methodName(writer, removal, 'removeHook');
  const { hook } = removal.slots;
  return name && hook && [replace(name, 'removeHook'), insertAt(hook.start, `${writer.string('action')}, `)];
}

/** Whether an expression means the same in every method of its class. */
function isPortable(expr: Expr): boolean {
  if (expr.kind === 'variable') return !expr.owner.parent && expr.owner.file.language === 'js';
  if (expr.kind === 'member') return isPortable(expr.object) && isPortable(expr.key);
  if (expr.kind === 'operation') return expr.operands.every(isPortable);
  if (expr.kind === 'collection') return expr.entries.every(({ value }) => isPortable(value));
  return ['literal', 'name', 'self', 'class'].includes(expr.kind);
}

/** The code of the call that removes an add, for use in another function. */
function removalCode(writer: Writer, add: HookCall): string | undefined {
  const { call, slots, dialect, method } = add;
  const remover = method.replace('add', 'remove');
  const name = methodName(writer, add, remover);
  const roles = dialect.methods[remover]?.roles ?? [];
  const given = roles.flatMap((role) => slots[role] ?? []);
  const isInOrder = given.every((slot, index) => slot === slots[roles[index]!]) && !slots.options;
  const isUsable = given.every(({ value }) => isPortable(value)) && isPortable(call.callee);
  if (!name || !isInOrder || !isUsable || !dialect.removesBy.every((role) => roles.includes(role)))
    return undefined;
  const padding = writer.source({ start: name.end, end: call.args[0]!.start }) === '( ' ? ' ' : '';
  const receiver = writer.source({ start: call.start, end: name.start });
  return `${receiver}${remover}(${padding}${given.map((slot) => writer.source(slot)).join(', ')}${padding})`;
}

/** Turns an add into the removal that was meant. */
export function removeInstead(writer: Writer, add: HookCall): Edit[] | undefined {
  const code = removalCode(writer, add);
  return code === undefined ? undefined : [replace(add.call, code)];
}

/** Removes an add too, in front of another removal that begins a line and always runs. */
export function removeBeside(writer: Writer, add: HookCall, { call }: HookCall): Edit[] | undefined {
  const code = removalCode(writer, add);
  if (code === undefined || !call.dropped || call.block.parent || writer.indentAt(call.start) === undefined)
    return undefined;
  return [insertAt(call.start, `${code};${writer.separatorAt(call.start)}`)];
}

/** Says with `void` that an add is meant to stay. */
export function markPermanent({ call }: HookCall): Edit[] {
  return [insertAt(call.start, 'void ')];
}

/** Repeats some calls before a return. */
export function repeatAllBefore(writer: Writer, calls: Call[], exit: Exit): Edit[] | undefined {
  const each = calls.map((call) => writer.repeatBefore(call, exit));
  const [opening, ...rest] = each[0] ?? [];
  if (!opening || each.includes(undefined)) return undefined;
  const separator = rest.length > 0 ? ' ' : writer.separatorAt(exit.start);
  const more = calls.slice(1).map((call) => `${writer.source(call)};${separator}`);
  return [{ ...opening, text: opening.text + more.join('') }, ...rest];
}

/** Makes a PHP removal look its priority up, which is right on every version. */
export function askForPriority(writer: Writer, removal: HookCall): Edit[] | undefined {
  const { hook, callback } = removal.slots;
  if (!hook || !callback || ![hook, callback].every(({ value }) => isPortable(value))) return undefined;
  return writer.setArgument(
    removal,
    'priority',
    `has_filter( ${writer.source(hook)}, ${writer.source(callback)} )`,
  );
}
