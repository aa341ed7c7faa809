/** Folds operators over values, as far as both languages agree on the result. */
import type { Operator } from '../ir/nodes';
import { methodKey } from '../languages/member-keys';
import {
  choice,
  derived,
  isNullish,
  isText,
  literal,
  numberOf,
  optionsOf,
  partsOf,
  stringOf,
  type Value,
} from './values';
import { MAX_CHOICE_OPTIONS, MAX_STRING_CHARS, MAX_STRING_PARTS } from '../util/limits';

export function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'literal') return value.value === '0' ? undefined : Boolean(value.value);
  if (value.kind === 'collection' && value.sealed && value.entries.size > 0) return true;
  return value.kind === 'function' ? true : undefined;
}

function equals(a: Value, b: Value, strict: boolean): boolean | undefined {
  if (a.id === b.id) return true;
  const isFilled = (value: Value): boolean => value.kind !== 'literal' && truthOf(value) === true;
  if ((isFilled(a) && isNullish(b)) || (isFilled(b) && isNullish(a))) return false;
  if (a.kind !== 'literal' || b.kind !== 'literal') return undefined;
  if (isNullish(a) && isNullish(b)) return strict ? undefined : true;
  return strict || typeof a.value === typeof b.value ? false : undefined;
}

function concat(operands: readonly Value[]): Value {
  const varying = operands.findIndex((operand) => operand.kind === 'choice');
  if (varying >= 0 && operands.reduce((n, part) => n * optionsOf(part).length, 1) <= MAX_CHOICE_OPTIONS) {
    return choice(optionsOf(operands[varying]!).map((option) => concat(operands.with(varying, option))));
  }
  const parts: Value[] = [];
  for (const part of operands.flatMap(partsOf)) {
    const known = part.kind === 'literal' && ['string', 'number'].includes(typeof part.value);
    const before = stringOf(parts.at(-1));
    if (!known) parts.push(part);
    else if (before !== undefined) parts[parts.length - 1] = literal(before + part.value);
    else if (part.value !== '') parts.push(literal(String(part.value)));
  }
  if (
    parts.length > MAX_STRING_PARTS ||
    parts.some((part) => (stringOf(part)?.length ?? 0) > MAX_STRING_CHARS)
  ) {
    return derived('other', operands);
  }
  if (parts.length === 0) return literal('');
  return parts.length === 1 && stringOf(parts[0]) !== undefined ? parts[0]! : derived('concat', parts);
}

function arithmetic(operator: '+' | '-' | '*' | '<', a: Value, b: Value): Value | undefined {
  if (a.kind !== 'literal' || b.kind !== 'literal') return undefined;
  const [x, y] = [a.value, b.value];
  if (typeof x !== 'number' || typeof y !== 'number') return undefined;
  return literal({ '+': x + y, '-': x - y, '*': x * y, '<': x < y }[operator]);
}

function fold(operator: Operator, operands: readonly Value[]): Value | undefined {
  if (operator === 'concat') return concat(operands);
  const [a, b, c] = operands as readonly [Value, Value, Value];
  const known = (truth: boolean | undefined, yes: Value, no: Value): Value | undefined =>
    truth === undefined ? undefined : truth ? yes : no;
  switch (operator) {
    case '!':
      return known(truthOf(a), FALSE, TRUE);
    case '&&':
      return known(truthOf(a), b, a);
    case '||':
      return known(truthOf(a), a, b);
    case '??':
      return a.kind === 'unknown' || a.kind === 'choice' ? undefined : isNullish(a) ? b : a;
    case '?:':
      return b.id === c.id ? b : known(truthOf(a), b, c);
    case '===':
    case '==':
      return known(equals(a, b, operator === '==='), TRUE, FALSE);
    case '+':
      return isText(a) || isText(b) ? concat(operands) : arithmetic(operator, a, b);
    case 'number':
      if (a.kind === 'literal') return numberOf(a) === undefined ? undefined : literal(numberOf(a));
      return isText(a) || (a.kind === 'unknown' && a.likely) ? undefined : a;
    case 'method': {
      const name = stringOf(a);
      return name === undefined ? undefined : literal(methodKey('php', name));
    }
    case '-':
    case '*':
    case '<':
      return arithmetic(operator, a, b);
    default:
      return undefined;
  }
}

export const TRUE = literal(true);
const FALSE = literal(false);

export function operate(operator: Operator, operands: readonly Value[]): Value {
  return fold(operator, operands) ?? derived(operator, operands);
}
