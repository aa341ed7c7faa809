/** The answers of PHP's and JavaScript's own functions, where enough is known of their arguments. */
import { mergeInto } from '../evaluation/collections';
import { TYPE_TESTS } from '../evaluation/library';
import { operate, truthOf } from '../evaluation/operators';
import {
  type CollectionValue,
  derived,
  holderOf,
  isText,
  itemsOf,
  listOf,
  literal,
  partsOf,
  stringOf,
  type Value,
} from '../evaluation/values';
import { compareNames } from '../hooks/matching';
import type { Expr, Operator, Step } from '../ir/nodes';
import { isOfTheRequest } from '../platforms/stored-data';
import { answerForASave } from '../platforms/stored-objects';
import { MAX_SIMPLIFIED_DEPTH } from '../util/limits';

const TRACED_TYPE_TESTS = new Map([...TYPE_TESTS, ['is_null', 'null']]);
const CHANGES_TEXT = new Map<string, (text: string) => string>([
  ['strtolower', (text) => text.toLowerCase()],
  ['ucfirst', (text) => text.charAt(0).toUpperCase() + text.slice(1)],
  ['trim', (text) => text.trim()],
]);
const SEARCHES = /^(?:strpos|str_contains|str_starts_with|startsWith|includes|indexOf)$/;

/** A parameter has the class that its hook passes. Anything else that is only likely to be an object may be `false`. */
function objectOf(value: Value): Value {
  return (value.kind === 'unknown' && !value.from && !value.source && value.likely?.()) || value;
}

function typeOf(given: Value): string | undefined {
  const value = objectOf(given);
  if (isText(value)) return 'string';
  if (value.kind === 'literal')
    return value.value === null || value.value === undefined ? 'null' : typeof value.value;
  if (value.kind === 'collection') return 'array';
  return value.kind === 'instance' ? 'object' : undefined;
}

function areEqual(a: Value, b: Value): boolean | undefined {
  if (isText(a) && isText(b) && compareNames(a, b) === 'different') return false;
  return truthOf(operate('==', [a, b]));
}

function isAmong(needle: Value, items: readonly Value[] | undefined): Value | undefined {
  const verdicts = items?.map((item) => areEqual(needle, item)) ?? [undefined];
  if (verdicts.includes(true)) return literal(true);
  return verdicts.includes(undefined) ? undefined : literal(false);
}

function keysOf(list: Value): Value[] | undefined {
  return list.kind === 'collection' && !list.rest && !list.shared
    ? [...list.entries.keys()].map(literal)
    : undefined;
}

function search(name: string, text: Value, sought: string): Value | undefined {
  const start = stringOf(partsOf(text)[0]);
  const at = start?.indexOf(sought) ?? -1;
  const asksOfStart = /^str_starts_with$|^startsWith$/.test(name);
  const isDecided =
    at >= 0 || stringOf(text) !== undefined || (asksOfStart && !sought.startsWith(start ?? ''));
  if (!isDecided) return undefined;
  if (name === 'strpos' || name === 'indexOf') return literal(at < 0 && name === 'strpos' ? false : at);
  return literal(asksOfStart ? at === 0 : at >= 0);
}

/** The text that a call searches and the known text that it looks for, as in `strpos( $key, 'label' )`. */
export function searchOf(name: string, [callee, ...args]: readonly Value[]): [Value, string] | undefined {
  const holder = holderOf(callee);
  const [text, sought, more] = holder ? [holder, ...args] : args;
  const known = stringOf(sought);
  return SEARCHES.test(name) && text && known !== undefined && !more ? [text, known] : undefined;
}

function merged(arrays: readonly Value[]): Value | undefined {
  const target: CollectionValue = { kind: 'collection', id: derived('other', arrays).id, entries: new Map() };
  let index = 0;
  for (const array of arrays) {
    if (array.kind !== 'collection' || array.rest || array.shared) return undefined;
    mergeInto(target, array, () => `${index++}`);
  }
  return target;
}

/** What a call gives. `operands` are its callee and its arguments. */
export function answerOf(name: string, operands: readonly Value[]): Value | undefined {
  const [callee, first, second] = operands;
  if (!first) return undefined;
  const holder = holderOf(callee);
  if (name === 'includes' && holder?.kind === 'collection' && !holder.shared)
    return isAmong(first, itemsOf(holder));
  const searched = searchOf(name, operands);
  if (searched) return search(name, ...searched);
  if (holder) return undefined;
  if (/^(?:wp_unslash|stripslashes_deep)$/.test(name) && isOfTheRequest(first)) return first;
  const text = second ? undefined : stringOf(first);
  if (text !== undefined && CHANGES_TEXT.has(name)) return literal(CHANGES_TEXT.get(name)!(text));
  if (name === 'array_merge') return merged(operands.slice(1));
  if (name === 'wp_parse_args' && second) return merged([second, first]);
  if (name === 'in_array' && second) return isAmong(first, itemsOf(second));
  const type = TRACED_TYPE_TESTS.has(name) ? typeOf(first) : undefined;
  return type ? literal(type === TRACED_TYPE_TESTS.get(name)) : answerForASave(name);
}

function cast(type: string | undefined, value: Value): Value | undefined {
  if (type === 'string') return isText(value) ? value : undefined;
  if (type === 'array' && isText(value)) return listOf([value]);
  if (value.kind !== 'collection' || value.shared || (type !== 'array' && type !== 'object'))
    return undefined;
  const keyOf = (key: string): string =>
    type === 'object' ? key.replace(/^\$?/, '$') : key.replace(/^\$/, '');
  const entries = new Map([...value.entries].map(([key, item]) => [keyOf(key), item]));
  return { kind: 'collection', id: derived('other', [literal(type), value]).id, entries, rest: value.rest };
}

/** What `operate` leaves open: a key that an array lacks, a cast that changes nothing, and values of unlike types. */
export function fold(operator: Operator | 'member', operands: readonly Value[]): Value | undefined {
  const [a, b] = operands;
  if (!a || !b) return undefined;
  if (operator === 'member') {
    const isMissing =
      isAmong(b.kind === 'literal' ? literal(String(b.value)) : b, keysOf(a))?.id === literal(false).id &&
      stringOf(b) !== 'length';
    return isMissing ? literal(undefined) : undefined;
  }
  if (operator === 'other') return cast(stringOf(a), b);
  if (operator !== '===' && operator !== '==') return undefined;
  const types = [typeOf(a), typeOf(b)];
  if (types[0] === 'null' && types[1] === 'null') return literal(true);
  const areUnlike = operator === '===' && !types.includes(undefined) && types[0] !== types[1];
  return areUnlike || (isText(a) && isText(b) && areEqual(a, b) === false) ? literal(false) : undefined;
}

/** A PHP term with `fold` applied to its outermost operators. */
export function simplified(value: Value, depth = 0): Value {
  if (
    value.kind !== 'unknown' ||
    !value.from ||
    value.from === 'call' ||
    value.from === '?:' ||
    depth > MAX_SIMPLIFIED_DEPTH
  )
    return value;
  const operands = value.operands.map((operand) => simplified(operand, depth + 1));
  const isSame = operands.every((operand, index) => operand === value.operands[index]);
  return (
    fold(value.from, operands) ?? (isSame || value.from === 'member' ? value : operate(value.from, operands))
  );
}

/**
 * Whether an `if` begins to tell apart the forms that a helper takes an argument in:
 * `if ( is_array( $from ) ) { … } elseif ( is_object( $from ) ) { … } else { … }`.
 */
export function sortsForms({ test, otherwise }: Step & { kind: 'if' }): boolean {
  const tested = (expr: Expr | Step | undefined, name: string): Expr | undefined =>
    expr?.kind === 'call' && expr.name === name ? expr.args[0]?.value : undefined;
  const subject = tested(test, 'is_array');
  return subject !== undefined && subject === tested(otherwise.steps[0], 'is_object');
}
