/**
 * Which files hold which words, and in what kind of place. It only chooses the files to parse, and errs towards too
 * many: words in comments count, case does not, and words are told apart by a hash.
 */

/** The kinds of place, as bits. */
export const USE = {
  any: 1,
  called: 2,
  /** It may name a callback: it ends a string, or stands before `(...)`. */
  named: 4,
  assigned: 8,
  declared: 16,
  extended: 32,
  /** It is the whole of a hook's name in such a call. */
  add: 64,
  dispatch: 128,
} as const;
const USE_BITS = 8;

/** What a prescan says of a file as a whole. They are kept as words that no text can hold. */
export const TRAIT = {
  hookCalls: '<hook calls>',
  adds: '<adds>',
  /** With `USE.add` or `USE.dispatch`: a call whose hook is not spelled out, or a method that is passed on. */
  computed: '<computed>',
  wrappers: '<wrappers>',
  functions: '<functions>',
} as const;

/** Takes the part of a text from `start` to `end` as one word. */
export type Note = (text: string, use: number, start?: number, end?: number) => void;

export function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || code === 95 || (code >= 48 && code <= 57) || code > 127;
}

export function wordsOf(text: string): string[] {
  return text.match(/[\w\u0080-\uffff]+/g) ?? [];
}

function hashOf(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (text.charCodeAt(at) | 32), 0x01000193);
  // Thirty bits make a key that needs no allocation.
  return (hash ^ (hash >>> 30)) & 0x3fffffff;
}

/** How one file uses a word, from the word's postings, which are in the order of the files' numbers. */
function usesIn(list: readonly number[], number: number): number {
  let [low, high] = [0, list.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle]! >> USE_BITS < number) low = middle + 1;
    else high = middle;
  }
  return low < list.length && list[low]! >> USE_BITS === number ? list[low]! : 0;
}

/** A word, and the kinds of place of which it must stand in one. */
export type Term = readonly [word: string, uses: number];

export class WordIndex<File> {
  private readonly files: (File | undefined)[] = [];
  private readonly numbers = new Map<File, number>();
  /** For each word, a number for each file that holds it: the file's number above the bits of its uses. */
  private readonly postings = new Map<number, number[]>();

  add(file: File, scan: (note: Note) => void): void {
    const number = this.files.push(file) - 1;
    this.numbers.set(file, number);
    scan((text, use, start, end) => {
      const hash = hashOf(text, start, end);
      const list = this.postings.get(hash);
      if (!list) this.postings.set(hash, [(number << USE_BITS) | use]);
      else if (list[list.length - 1]! >> USE_BITS === number) list[list.length - 1]! |= use;
      else list.push((number << USE_BITS) | use);
    });
  }

  delete(file: File): void {
    const number = this.numbers.get(file);
    if (number !== undefined) this.files[number] = undefined;
    this.numbers.delete(file);
  }

  /** The files that have every term. There must be at least one. */
  find(terms: readonly Term[]): File[] {
    const [rarest, ...others] = terms
      .map(([word, uses]) => ({ list: this.postings.get(hashOf(word)) ?? [], uses }))
      .sort((a, b) => a.list.length - b.list.length);
    const found: File[] = [];
    for (const posting of rarest!.list) {
      const number = posting >> USE_BITS;
      const file = posting & rarest!.uses ? this.files[number] : undefined;
      if (file && others.every(({ list, uses }) => usesIn(list, number) & uses)) found.push(file);
    }
    return found;
  }
}
