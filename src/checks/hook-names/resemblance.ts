/** Compares two hook names word by word. */
import { distance } from 'fastest-levenshtein';
import { MIN_LONG_WORD_CHARS, MIN_WORD_CHARS } from '../../util/limits';

export interface SplitName {
  text: string;
  /** In lower case, parted at separators and at capitals. */
  words: string[];
  letters: string;
}

export type Difference =
  /** Only separators or case differ. */
  | { kind: 'separators' }
  | { kind: 'order' }
  | { kind: 'missing' | 'extra'; index: number; word: string }
  | { kind: 'changed'; index: number; word: string; theirs: string };

const STEM_CHARS = 5;

/** The words that authors take for each other. */
const SYNONYMS = [
  'add create insert new',
  'update upgrade save change edit modify switch',
  'delete remove destroy',
  'complete finish done end',
  'start begin',
  'before pre above',
  'after post below',
  'script style asset',
  'setting option',
  'argument arg param',
  'init load ready',
  'head header',
  'show display render',
].map((group) => new Set(group.split(' ').map(stemOf)));

export function split(text: string): SplitName {
  const words =
    text
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu) ?? [];
  return { text, words, letters: words.join('') };
}

export function stemOf(word: string): string {
  return word.replace(/(?<=...)(?:ing|ed|es|e|s)$/, '').slice(0, STEM_CHARS);
}

export function areSynonyms(a: string, b: string): boolean {
  const [x, y] = [stemOf(a), stemOf(b)];
  return x === y || SYNONYMS.some((group) => group.has(x) && group.has(y));
}

function sorted(items: Iterable<string>): string {
  return [...items].sort().join();
}

export function haveSameStems(a: string[], b: string[]): boolean {
  return a.length === b.length && sorted(a.map(stemOf)) === sorted(b.map(stemOf));
}

export function isPlural(a: string, b: string): boolean {
  return Math.min(a.length, b.length) > 2 && (a === `${b}s` || b === `${a}s`);
}

export function isTransposed(a: string, b: string): boolean {
  return a.length === b.length && distance(a, b) === 2 && sorted(a) === sorted(b);
}

/** Whether a slip of the keys makes `word` from `known`. */
export function isMisspelling(word: string, known: string): boolean {
  // `step2` is no slip for `step1`, nor `unpublish` for `publish`.
  if (/\d/.test(word + known) || word.slice(2) === known || known.slice(2) === word) return false;
  if (isTransposed(word, known)) return true;
  const edits = distance(word, known);
  if (edits === 2) return known.length >= MIN_LONG_WORD_CHARS && word[0] === known[0];
  return (
    edits === 1 && (known.length >= MIN_WORD_CHARS || (known.length > 2 && word.length !== known.length))
  );
}

export function differenceOf(written: SplitName, known: SplitName): Difference | undefined {
  if (written.letters === known.letters) return { kind: 'separators' };
  const [mine, theirs] = [written.words, known.words];
  if (Math.abs(mine.length - theirs.length) > 1) return undefined;
  const shorter = Math.min(mine.length, theirs.length);
  let [index, tail] = [0, 0];
  while (index < shorter && mine[index] === theirs[index]) index++;
  while (index + tail < shorter && mine.at(-1 - tail) === theirs.at(-1 - tail)) tail++;
  if (mine.length !== theirs.length) {
    if (index + tail < shorter) return undefined;
    return mine.length > shorter
      ? { kind: 'extra', index, word: mine[index]! }
      : { kind: 'missing', index, word: theirs[index]! };
  }
  if (index + tail === shorter - 1)
    return { kind: 'changed', index, word: mine[index]!, theirs: theirs[index]! };
  const isReordered = written.letters.length === known.letters.length && sorted(mine) === sorted(theirs);
  return isReordered ? { kind: 'order' } : undefined;
}
