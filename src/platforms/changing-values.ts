/** The values that differ each time that a callback stores them, so that WordPress never skips the write as idle. */
import { listAppendedTo } from '../evaluation/collections';
import type { Value } from '../evaluation/values';
import { MAX_VALUE_DEPTH } from '../util/limits';

const EVER_NEW = /^(?:uniqid|microtime|hrtime|(?:mt_|wp_)?rand|random_\w+|wp_generate_\w+)$/;
const KEEPS_A_NUMBER = /^(?:absint|intval)$/;

/**
 * Whether a value is, casts and defaults aside, what the last round stored under a key: an argument of the callback,
 * or `(int) get_post_meta( $id, 'views', true )`.
 */
function isStoredUnder(value: Value, key: readonly Value[], depth = 0): boolean {
  if (value.kind !== 'unknown' || depth > MAX_VALUE_DEPTH) return false;
  if (!value.from && !value.source) return true;
  const name = value.call?.name ?? '';
  if (name.startsWith('get_')) return key.every(({ id }, index) => value.operands[index + 1]?.id === id);
  const isKept = ['other', 'number', '||'].includes(value.from ?? '') || KEEPS_A_NUMBER.test(name);
  return isKept && value.operands.some((operand) => isStoredUnder(operand, key, depth + 1));
}

/** `key` is the arguments that say where the value is stored. */
export function isEverNew(value: Value, key: readonly Value[], depth = 0): boolean {
  // `$log = get_option( 'log' ); $log[] = $entry;`
  const list = listAppendedTo(value);
  if (list) return isStoredUnder(list, key);
  if (value.kind !== 'unknown' || depth > MAX_VALUE_DEPTH) return false;
  if (value.from === 'call') return EVER_NEW.test(value.call?.name ?? '');
  const { from, operands } = value;
  const isCounted =
    from === '+' &&
    operands.some(({ kind }) => kind === 'literal') &&
    operands.some((operand) => isStoredUnder(operand, key));
  return isCounted || operands.some((operand) => isEverNew(operand, key, depth + 1));
}
