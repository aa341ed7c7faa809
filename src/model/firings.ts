/** Applies WordPress's facts to one call: the hooks that it fires, and with what. */
import type { Evaluator } from './evaluator';
import { memberOf } from './members';
import { operate, truthOf } from './operators';
import { propertyKey } from './program';
import { derived, literal, stranger, unknown, type Value } from './values';
import type { FiredArgument, Firing } from './world';

/** Stands for a part of a hook's name that comes from the stored object, such as a post's type. */
export const STORED = unknown('stored');

const PLACEHOLDER = /\{([^}]*)\}/;
const EVER_NEW = /^(?:uniqid|microtime|hrtime|(?:mt_|wp_)?rand|random_\w+|wp_generate_\w+)$/;

/** The argument, or key of an argument, at a path such as `0.ID`. Missing when the call surely leaves it out. */
export function argumentAt(evaluator: Evaluator, args: Value[] | undefined, path: string): Value | undefined {
  if (!args) return stranger();
  const [index, key] = path.split('.');
  const arg = args[Number(index)];
  if (!arg || key === undefined) return arg;
  const held = evaluator.resolve(arg);
  if (held.kind !== 'collection') return memberOf(evaluator, arg, literal(propertyKey('php', key)));
  return held.entries.get(key)?.() ?? (held.rest && stranger());
}

export function firedName(evaluator: Evaluator, { hook }: Firing, args: Value[] | undefined): Value {
  if (!hook.includes('{')) return literal(hook);
  const parts = hook.split(PLACEHOLDER).map((part, index) => {
    if (index % 2 === 0) return literal(part);
    if (part === '?') return STORED;
    const [path = '', fallback] = part.split('=');
    const given = argumentAt(evaluator, args, path);
    return given ? evaluator.resolve(given) : fallback === undefined ? stranger() : literal(fallback);
  });
  return operate('concat', parts);
}

export function isSwitchedOn(evaluator: Evaluator, { when }: Firing, args: Value[] | undefined): boolean {
  if (!when) return true;
  const given = argumentAt(evaluator, args, when.arg);
  return (given ? truthOf(evaluator.resolve(given)) : when.default) === when.truthy;
}

/** Whether a value differs each time that it is computed. */
export function isEverNew(value: Value, depth = 0): boolean {
  if (value.kind !== 'unknown' || depth > 8) return false;
  if (value.from === 'call' && EVER_NEW.test(value.call?.name ?? '')) return true;
  const isCounted = value.from === '+' && value.operands.some((operand) => operand.kind === 'literal');
  return (
    isCounted || (value.from !== 'call' && value.operands.some((operand) => isEverNew(operand, depth + 1)))
  );
}

/** The object that a hook got before, as it is after a call has written some of its fields. */
function rewritten(evaluator: Evaluator, before: Value, written: Value | undefined): Value {
  const fields = written && evaluator.resolve(written);
  if (fields?.kind !== 'collection' || fields.rest) return derived('other', [before, stranger()]);
  const entries = [...fields.entries].map(([key, value]) => [propertyKey('php', key), value] as const);
  return { kind: 'collection', id: stranger().id, entries: new Map(entries), rest: before };
}

/** Whether a call is about the very object that the running callback was called for. */
export function isAboutSameObject(
  evaluator: Evaluator,
  firing: Firing,
  args: Value[] | undefined,
  own: Value[],
): boolean {
  const idPath = firing.args?.flatMap((arg) =>
    typeof arg === 'string' ? arg : arg && 'of' in arg ? arg.of : [],
  )[0];
  const id = idPath === undefined ? undefined : argumentAt(evaluator, args, idPath);
  return own.some(
    (parameter, index) =>
      (id?.id === parameter.id && firing.args?.[index] != null) ||
      id?.id === memberOf(evaluator, parameter, literal(propertyKey('php', 'ID'))).id,
  );
}

/** What a fired hook passes. `own` is what the running callback of that same hook was given, if one is running. */
export function firedArguments(
  evaluator: Evaluator,
  firing: Firing,
  args: Value[] | undefined,
  own: Value[],
): Value[] {
  const isSame = isAboutSameObject(evaluator, firing, args, own);
  const idPath = firing.args?.flatMap((arg) =>
    arg && typeof arg === 'object' && 'of' in arg ? arg.of : [],
  )[0];
  const read = (arg: FiredArgument, before: Value | undefined): Value => {
    if (arg === null) return stranger();
    if (typeof arg === 'string') {
      return isSame && before && arg === idPath ? before : (argumentAt(evaluator, args, arg) ?? stranger());
    }
    if ('is' in arg) return literal(arg.is);
    const [index, key] = arg.of.split('.');
    return isSame && before
      ? rewritten(evaluator, before, key ? args?.[Number(index)] : undefined)
      : stranger();
  };
  const passed = (firing.args ?? []).map((arg, index) => read(arg, own[index]));
  return [...passed, ...own.slice(passed.length).map(stranger)];
}
