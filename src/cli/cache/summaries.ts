/** Each PHP file's summaries, packed. They depend on its path and text alone, so they outlast any edit of another. */
import fs from 'node:fs';
import { differInLayoutOnly } from '../../ir/layout';
import { type Outline, outlineOf } from '../../ir/outline';
import { pack, unpack } from '../../ir/packing';
import { type ParsedPhp, parsePhp } from '../../languages/php/parse';
import { hashOf } from '../../project/dependencies';
import { prescan } from '../../project/prescan';
import type { Words } from '../../project/prescan/words';
import type { Supplier } from '../../project/summaries';
import { noteCacheMiss } from '../../util/debug';
import { TooLarge } from '../../util/limits';
import type { CacheFolder } from './folder';

const NAME = 'summaries.cache';

interface Entry {
  hash: string;
  words?: Words;
  parse?: Uint8Array;
  /** As JSON, which costs nothing to load until it is wanted. */
  outline?: Uint8Array;
}

export class SummaryCache implements Supplier {
  /** Read on first use: a run whose results are all in the cache needs none. */
  private stored?: Map<string, Entry>;
  /** The texts that entries have been checked against. */
  private readonly checked = new Map<string, string>();
  private hasChanged = false;

  /** With no folder, they last for this run. */
  constructor(private readonly folder?: CacheFolder) {}

  private get entries(): Map<string, Entry> {
    return (this.stored ??= (this.folder?.read(NAME) as Map<string, Entry> | undefined) ?? new Map());
  }

  private entryOf(path: string, text: string): Entry {
    const stored = this.entries;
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
    if (this.folder && parsed.file) entry.outline = Buffer.from(JSON.stringify(outlineOf(parsed.file)));
    this.hasChanged = true;
    return parsed;
  }

  /** Whether a text says what the one with this hash did. To be asked before anything else about the file. */
  saysTheSame(path: string, text: string, earlierHash: string): boolean {
    const earlier = this.entries.get(path);
    if (earlier?.hash !== earlierHash || !earlier.parse) return false;
    try {
      this.parse(path, text);
    } catch (error) {
      if (error instanceof TooLarge) return false;
      throw error;
    }
    const [before, after] = [earlier, this.entryOf(path, text)].map(
      ({ parse }) => (unpack(parse!, [path, text]) as ParsedPhp).file,
    );
    return before !== undefined && after !== undefined && differInLayoutOnly(before, after);
  }

  outline(path: string, text: string): Outline | undefined {
    const { outline } = this.entryOf(path, text);
    return outline && (JSON.parse(new TextDecoder().decode(outline)) as Outline);
  }

  /** They would keep alive the texts that a project has replaced by copies. */
  forgetTexts(): void {
    this.checked.clear();
  }

  save(): void {
    if (!this.hasChanged) return;
    const isKept = ([path]: [string, Entry]): boolean => this.checked.has(path) || fs.existsSync(path);
    this.folder?.write(NAME, new Map([...this.entries].filter(isKept)));
  }
}
