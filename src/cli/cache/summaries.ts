/** Each PHP file's summaries, packed. They depend on its path and text alone, so they outlast any edit of another. */
import fs from 'node:fs';
import { pack, unpack } from '../../ir/packing';
import { type ParsedPhp, parsePhp } from '../../languages/php/parse';
import { hashOf } from '../../project/dependencies';
import { prescan } from '../../project/prescan';
import type { Words } from '../../project/prescan/words';
import type { Supplier } from '../../project/summaries';
import { noteCacheMiss } from '../../util/debug';
import type { CacheFolder } from './folder';

const NAME = 'summaries.cache';

interface Entry {
  hash: string;
  words?: Words;
  parse?: Uint8Array;
}

export class SummaryCache implements Supplier {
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

  words(path: string, text: string): Words {
    const entry = this.entryOf(path, text);
    this.hasChanged ||= !entry.words;
    return (entry.words ??= prescan(text, 'php'));
  }

  parse(path: string, text: string): ParsedPhp {
    const entry = this.entryOf(path, text);
    if (entry.parse) return unpack(entry.parse, [path, text]) as ParsedPhp;
    noteCacheMiss('parsing', path);
    const parsed = parsePhp(path, text);
    entry.parse = pack(parsed, [path, text]);
    this.hasChanged = true;
    return parsed;
  }

  save(): void {
    if (!this.hasChanged) return;
    const isKept = ([path]: [string, Entry]): boolean => this.checked.has(path) || fs.existsSync(path);
    this.folder?.write(NAME, new Map([...this.stored!].filter(isKept)));
  }
}
