/** Tells a slip of the keys from a different name. */
import { distance } from 'fastest-levenshtein';
import { cached, indexBy } from './collections';
import { MIN_TYPO_CHARS } from './limits';

/** A prefix this short is another plugin's, not a slip: `bp_` is not `wp_`. */
const SHORT_PREFIX = 4;

function isTransposed(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return a.length === b.length && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

/** Whether one key more, fewer, wrong or out of order makes `written` from `known`. */
export function isSlipOf(written: string, known: string): boolean {
  if (Math.abs(written.length - known.length) > 1 || written === known || known.length < MIN_TYPO_CHARS)
    return false;
  if (distance(written, known) > 1 && !isTransposed(written, known)) return false;
  // `step_2` is no slip for `step_1`, nor `set_` for `get_`.
  const neutral = (name: string): string => name.replace(/\d/g, '').replace(/(?<![a-z])[gs]et/g, 'get');
  if (neutral(written) === neutral(known)) return false;
  const [mine = '', theirs = ''] = [written, known].map((name) => /[a-z\d]+/i.exec(name)?.[0]);
  const isOtherPrefix = mine !== theirs && Math.max(mine.length, theirs.length) <= SHORT_PREFIX;
  const squeezed = (word: string): string => word.replace(/(.)\1/, '$1');
  const isMistyped = theirs.length > 2 && (mine.length < theirs.length || isTransposed(mine, theirs));
  return !isOtherPrefix || isMistyped || squeezed(mine) === theirs;
}

/** A slip touches at most two neighbouring characters, so it leaves one of a name's two ends as it was. */
function endsOf(name: string, length: number): string[] {
  const half = Math.floor((length - 2) / 2);
  return [`${length} ${name.slice(0, half)}…`, `${length} …${name.slice(name.length - half)}`];
}

const indexes = new WeakMap<readonly string[], Map<string, string[]>>();

/** The names that `written` is a slip of. */
export function meantBy(written: string, names: readonly string[]): string[] {
  const index = cached(indexes, names, () => indexBy(names, (name) => endsOf(name, name.length)));
  const keys = [-1, 0, 1].flatMap((more) => endsOf(written, written.length + more));
  return keys.flatMap((key) => index.get(key) ?? []).filter((known) => isSlipOf(written, known));
}
