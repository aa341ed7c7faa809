/** The words of one file, each with the kinds of place that it stands in. Case does not count, and a word is its hash. */

/** The kinds of place, as bits. */
export const USE = {
  any: 1,
  called: 2,
  /** It may name a callback: it ends a string, or stands before `(...)`. `php.ts` leaves some strings out. */
  named: 4,
  assigned: 8,
  declared: 16,
  extended: 32,
  /** It is the whole of a hook's name in such a call. */
  add: 64,
  dispatch: 128,
  calledAsMember: 256,
  /** As a member of something other than `$this`. */
  assignedFromOutside: 512,
  declaredAsTrait: 1024,
  /** After `use`, which imports a name or takes a trait in. */
  used: 2048,
  declaredAsClass: 4096,
  /** And not as a method with a modifier. */
  declaredAsFunction: 8192,
} as const;
export const USE_BITS = 14;

/** What a prescan says of a file as a whole. They are kept as words that no text can hold. */
export const TRAIT = {
  hookCalls: '<hook calls>',
  adds: '<adds>',
  /** With `USE.add` or `USE.dispatch`: a call whose hook is not spelled out, or a method that is passed on. */
  computed: '<computed>',
  /** The same, followed by the head that the hook's name surely has. */
  headed: '<headed>',
  wrappers: '<wrappers>',
  functions: '<functions>',
  header: '<header>',
} as const;

/** A hash and its uses for each word, in turn. */
export type Words = Int32Array;

export const NO_WORDS: Words = new Int32Array();

export function isWordCharacter(code: number): boolean {
  const letter = code | 32;
  return (letter >= 97 && letter <= 122) || code === 95 || (code >= 48 && code <= 57) || code > 127;
}

export function wordsOf(text: string): string[] {
  return text.match(/[\w\u0080-\uffff]+/g) ?? [];
}

export function hashOf(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < end; at++) hash = Math.imul(hash ^ (text.charCodeAt(at) | 32), 0x01000193);
  return hash ^ (hash >>> 15);
}

/** Gathers words, each once. It is a hash table of its own, as a `Map` would double the time of a prescan. */
export class WordList {
  /** Pairs as in `Words`. A slot with no uses is free. */
  private slots = new Int32Array(1024);
  private size = 0;

  /** Takes the part of a text from `start` to `end` as one word. */
  note(text: string, uses: number, start?: number, end?: number): void {
    this.put(hashOf(text, start, end), uses);
  }

  private put(hash: number, uses: number): void {
    const { slots } = this;
    const mask = slots.length - 2;
    let at = (hash << 1) & mask;
    while (slots[at + 1] !== 0 && slots[at] !== hash) at = (at + 2) & mask;
    if (slots[at + 1] === 0) this.size += 2;
    slots[at] = hash;
    slots[at + 1]! |= uses;
    if (this.size * 2 > slots.length) this.grow();
  }

  private grow(): void {
    const words = this.finish();
    [this.slots, this.size] = [new Int32Array(this.slots.length * 4), 0];
    for (let at = 0; at < words.length; at += 2) this.put(words[at]!, words[at + 1]!);
  }

  finish(): Words {
    const { slots } = this;
    const words = new Int32Array(this.size);
    for (let from = 0, to = 0; from < slots.length; from += 2) {
      if (slots[from + 1] === 0) continue;
      words[to++] = slots[from]!;
      words[to++] = slots[from + 1]!;
    }
    return words;
  }
}
