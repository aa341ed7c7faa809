/**
 * Which files hold which words, and in what kind of place. It only chooses the files to parse, and errs towards too
 * many. It never changes, and lies in flat arrays, which the garbage collector has no need to look into.
 */
import { hashOf, USE_BITS, type Words } from './words';

/** A word, and the kinds of place of which it must stand in one. */
export type Term = readonly [word: string, uses: number];

/** Where the postings of a term's word lie, among those of the other words in its bucket. */
interface Range {
  hash: number;
  uses: number;
  start: number;
  end: number;
}

export class WordIndex<File extends { words: Words }> {
  /** Where each bucket's postings start. Within a bucket they are in the order of the files. */
  private readonly starts: Int32Array;
  /** For each posting, the word's hash, and the file's number above the bits of its uses. */
  private readonly hashes: Int32Array;
  private readonly postings: Int32Array;
  private readonly mask: number;

  constructor(private readonly files: readonly File[]) {
    const lists = files.map(({ words }) => words);
    const count = lists.reduce((sum, { length }) => sum + length / 2, 0);
    const mask = (this.mask = 2 ** Math.ceil(Math.log2(count / 8 + 1)) - 1);
    const starts = (this.starts = new Int32Array(mask + 2));
    const [hashes, postings] = [new Int32Array(count), new Int32Array(count)];
    [this.hashes, this.postings] = [hashes, postings];
    // A counting sort: each bucket's end is worked out, and moves to its start as the bucket is filled backwards.
    for (const words of lists) for (let at = 0; at < words.length; at += 2) starts[words[at]! & mask]!++;
    for (let bucket = 1; bucket < starts.length; bucket++) starts[bucket]! += starts[bucket - 1]!;
    for (let number = lists.length - 1; number >= 0; number--) {
      const words = lists[number]!;
      for (let at = 0; at < words.length; at += 2) {
        const place = --starts[words[at]! & mask]!;
        hashes[place] = words[at]!;
        postings[place] = (number << USE_BITS) | words[at + 1]!;
      }
    }
  }

  private rangeOf([word, uses]: Term): Range {
    const hash = hashOf(word);
    return { hash, uses, start: this.starts[hash & this.mask]!, end: this.starts[(hash & this.mask) + 1]! };
  }

  private fits(place: number, { hash, uses }: Range): boolean {
    return this.hashes[place] === hash && (this.postings[place]! & uses) !== 0;
  }

  private has(number: number, range: Range): boolean {
    const { postings } = this;
    let { start: low, end: high } = range;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (postings[middle]! >> USE_BITS < number) low = middle + 1;
      else high = middle;
    }
    for (; low < range.end && postings[low]! >> USE_BITS === number; low++)
      if (this.fits(low, range)) return true;
    return false;
  }

  private hasAll(number: number, ranges: Range[]): boolean {
    for (const range of ranges) if (!this.has(number, range)) return false;
    return true;
  }

  /** The files that have every term, in their order. There must be at least one. */
  find(terms: readonly Term[]): File[] {
    const others = terms.map((term) => this.rangeOf(term)).sort((a, b) => b.end - b.start - a.end + a.start);
    const rarest = others.pop()!;
    const found: File[] = [];
    for (let place = rarest.start; place < rarest.end; place++) {
      if (!this.fits(place, rarest)) continue;
      const number = this.postings[place]! >> USE_BITS;
      if (this.hasAll(number, others)) found.push(this.files[number]!);
    }
    return found;
  }
}
