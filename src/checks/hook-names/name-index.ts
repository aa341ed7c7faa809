/** Narrows thousands of hook names down to the few that may resemble a given one. */
import { indexBy } from '../../util/collections';
import type { SplitName } from './resemblance';

export class NameIndex<Name extends SplitName = SplitName> {
  private readonly byWord: Map<string, Name[]>;
  private readonly byLetters: Map<string, Name[]>;

  constructor(private readonly names: readonly Name[]) {
    this.byWord = indexBy(names, ({ words }) => words);
    this.byLetters = indexBy(names, ({ letters }) => [letters]);
  }

  /** In how many of the names a word stands. */
  count(word: string): number {
    return this.byWord.get(word)?.length ?? 0;
  }

  /** A name that is one word away keeps at least one of any two words, so the two rarest are enough to look up. */
  near({ words, letters }: SplitName): Name[] {
    const rarest = words.toSorted((a, b) => this.count(a) - this.count(b)).slice(0, 2);
    const sharing =
      words.length > 1
        ? rarest.flatMap((word) => this.byWord.get(word) ?? [])
        : this.names.filter((name) => name.words.length <= 2);
    return [...new Set([...(this.byLetters.get(letters) ?? []), ...sharing])];
  }
}
