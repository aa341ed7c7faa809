/** `--cache`: each file's summaries. They depend on its path and text alone, so they outlast any edit of another. */
import fs from 'node:fs';
import { hashOf } from '../../project/dependencies';
import type { Words } from '../../project/prescan/words';
import type { CacheFolder } from './folder';

const NAME = 'summaries.cache';

interface Summaries {
  words: Words;
  parse: Uint8Array;
}

type Entry = Partial<Summaries> & { hash: string };

export class SummaryCache {
  /** Read on first use: a run whose results are all in the cache needs none. */
  private stored?: Map<string, Entry>;
  /** The texts that entries have been checked against. */
  private readonly checked = new Map<string, string>();
  private hasChanged = false;

  /** With no folder, they last for this run. */
  constructor(private readonly folder?: CacheFolder) {}

  private entryOf(path: string, text: string): Entry {
    const stored = (this.stored ??= (this.folder?.read(NAME) as Map<string, Entry> | undefined) ?? new Map());
    if (this.checked.get(path) !== text) {
      const hash = hashOf(text);
      if (stored.get(path)?.hash !== hash) stored.set(path, { hash });
      this.checked.set(path, text);
    }
    return stored.get(path)!;
  }

  get<Kind extends keyof Summaries>(path: string, text: string, kind: Kind): Summaries[Kind] | undefined {
    return (this.entryOf(path, text) as Partial<Summaries>)[kind];
  }

  set<Kind extends keyof Summaries>(path: string, text: string, kind: Kind, summary: Summaries[Kind]): void {
    (this.entryOf(path, text) as Partial<Summaries>)[kind] = summary;
    this.hasChanged = true;
  }

  save(): void {
    if (!this.hasChanged) return;
    const isKept = ([path]: [string, Entry]): boolean => this.checked.has(path) || fs.existsSync(path);
    this.folder?.write(NAME, new Map([...this.stored!].filter(isKept)));
  }
}
