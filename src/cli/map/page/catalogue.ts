/** The map's hooks, indexed for search, for links, and for which fires which. */
import { append, indexBy } from '../../../util/collections';
import { faultsOf, originText } from '../phrases';
import type { Hook } from '../shape';

export interface Item {
  hook: Hook;
  /** Its place among the hooks of the same name. */
  twin: number;
  faults: number;
  lowerName: string;
  /** Its name, callbacks and paths, in lower case. */
  text: string;
}

export const VIEWS = {
  all: { label: 'All', test: (): boolean => true },
  callbacks: { label: 'With callbacks', test: ({ hook }: Item): boolean => hook.callbacks.length > 0 },
  faults: { label: 'With faults', test: ({ faults }: Item): boolean => faults > 0 },
};

export type View = keyof typeof VIEWS;

function itemOf(hook: Hook): Item {
  const entries = [...hook.dispatches, ...hook.callbacks, ...hook.removals];
  const words = [hook.name, ...hook.callbacks.map(({ callback }) => callback), ...entries.map(originText)];
  const faults = new Set(entries.flatMap(faultsOf).map((fault) => JSON.stringify(fault))).size;
  return { hook, twin: 0, faults, lowerName: hook.name.toLowerCase(), text: words.join('\n').toLowerCase() };
}

export class Catalogue {
  readonly items: Item[];
  private readonly byName: Map<string, Item[]>;
  private readonly sources = new Map<Item, Item[]>();

  constructor(hooks: Hook[]) {
    // `*_saved` and `__internal` would otherwise fill the first screen.
    const isOdd = ({ name }: Hook): number => Number(!/^\p{L}/u.test(name));
    this.items = hooks.toSorted((a, b) => isOdd(a) - isOdd(b)).map(itemOf);
    this.byName = indexBy(this.items, ({ hook }) => [hook.name]);
    for (const twins of this.byName.values()) twins.forEach((item, twin) => (item.twin = twin));
    for (const item of this.items) for (const fired of this.firedBy(item)) append(this.sources, fired, item);
  }

  /** The hooks of these names that code in the same language means. */
  resolve(names: readonly string[] = [], { hook }: Item): Item[] {
    return names.flatMap(
      (name) => this.byName.get(name)?.find((each) => each.hook.language === hook.language) ?? [],
    );
  }

  /** The hooks that this one's callbacks may fire. */
  firedBy(item: Item): Item[] {
    return [...new Set(item.hook.callbacks.flatMap(({ fires }) => this.resolve(fires, item)))];
  }

  /** The hooks whose callbacks may fire this one. */
  firing(item: Item): Item[] {
    return this.sources.get(item) ?? [];
  }

  linkTo({ hook, twin }: Item): string {
    return `#${new URLSearchParams({ hook: hook.name, ...(twin > 0 && { twin: String(twin) }) })}`;
  }

  linkedBy(hash: string): Item | undefined {
    const link = new URLSearchParams(hash.slice(1));
    const name = link.get('hook');
    return name === null ? undefined : this.byName.get(name)?.[Number(link.get('twin'))];
  }

  /** The very name comes first, then the names that start with it or hold its words, then other mentions. */
  search(query: string, view: View): Item[] {
    const wanted = query.trim().toLowerCase();
    const words = wanted.split(/\s+/);
    const rank = ({ lowerName }: Item): number =>
      [
        lowerName === wanted,
        lowerName.startsWith(wanted),
        words.every((word) => lowerName.includes(word)),
        true,
      ].indexOf(true);
    return this.items
      .filter((item) => VIEWS[view].test(item) && words.every((word) => item.text.includes(word)))
      .map((item) => ({ item, rank: rank(item) }))
      .sort((a, b) => a.rank - b.rank)
      .map(({ item }) => item);
  }
}
