/** Narrows thousands of hook names down to the few that may resemble a given one. */
import { distance } from 'fastest-levenshtein';
import { cached, indexBy } from '../../util/collections';
import { MAX_WORD_EDITS } from '../../util/limits';
import type { SplitName } from './resemblance';

export class NameIndex<Name extends SplitName = SplitName> {
  private readonly byWord: Map<string, Name[]>;
  private readonly byLetters: Map<string, Name[]>;
  private readonly oneWord: Name[];
  private readonly nearWords = new Map<string, Name[]>();

  constructor(names: readonly Name[]) {
    this.oneWord = names.filter(({ words }) => words.length === 1);
    this.byWord = indexBy(names, ({ words }) => words);
    this.byLetters = indexBy(names, ({ letters }) => [letters]);
  }

  /** In how many of the names a word stands. */
  count(word: string): number {
    return this.byWord.get(word)?.length ?? 0;
  }

  private oneWordNear(word: string): Name[] {
    return cached(this.nearWords, word, () =>
      this.oneWord.filter(
        ({ letters }) =>
          Math.abs(letters.length - word.length) <= MAX_WORD_EDITS &&
          distance(letters, word) <= MAX_WORD_EDITS,
      ),
    );
  }

  /** A name that is one word away keeps at least one of any two words, so the two rarest are enough to look up. */
  near({ words, letters }: SplitName): Name[] {
    const rarest = words.toSorted((a, b) => this.count(a) - this.count(b)).slice(0, 2);
    const sharing = rarest.flatMap((word) => this.byWord.get(word) ?? []);
    // A name of one word may keep none, if that one is misspelt.
    if (words.length === 1) sharing.push(...this.oneWordNear(letters));
    return [...new Set([...(this.byLetters.get(letters) ?? []), ...sharing])];
  }
}
