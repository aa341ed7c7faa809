/** Which PHP classes lie below which, going by their outlines, so that no IR is needed. */
import { shortName } from '../ir/nodes';
import type { ClassOutline } from '../ir/outline';
import { cached, gather } from '../util/collections';
import { USE } from './prescan/words';
import type { Source } from './source';

export interface Subclass extends ClassOutline {
  source: Source;
}

export class ClassTree {
  private readonly known = new Map<string, Subclass[]>();

  /** `holding` gives the files that have a word in such a place, in the order of their paths. */
  constructor(private readonly holding: (word: string, uses: number) => Source[]) {}

  /** The classes that have the one of this full name as their parent or as a trait. */
  children(name: string): Subclass[] {
    const [short, lower] = [shortName(name), name.toLowerCase()];
    return cached(this.known, lower, () => {
      const isTrait = this.holding(short, USE.declaredAsTrait).length > 0;
      return gather(this.holding(short, isTrait ? USE.extended | USE.used : USE.extended), (source) =>
        source.outline?.classes
          .filter(({ bases }) => bases.includes(lower))
          .map((each) => ({ ...each, source })),
      );
    });
  }

  /** Nearest first, and found one at a time. */
  *descendants(name: string): Iterable<Subclass> {
    const family = new Set([name.toLowerCase()]);
    for (const member of family) {
      for (const child of this.children(member)) {
        family.add(child.name);
        yield child;
      }
    }
  }
}
