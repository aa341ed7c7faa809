/** Where a run gets each file's summaries: from the cache, from the second thread, or else from the text. */
import { setImmediate } from 'node:timers/promises';
import type { Language } from '../dialects/dialect';
import { pack, unpack } from '../ir/packing';
import { type ParsedPhp, parsePhp } from '../languages/php/parse';
import { prescan } from '../project/prescan';
import { mentionsHooks } from '../project/prescan/hook-calls';
import type { Words } from '../project/prescan/words';
import type { Project } from '../project/project';
import type { Supplier } from '../project/summaries';
import { noteLimit } from '../util/debug';
import { SummaryCache } from './cache/summaries';
import { ReadAhead } from './read-ahead';

export class Supply implements Supplier {
  private ahead?: ReadAhead;
  private readonly seen = new Set<Project>();

  constructor(
    private readonly targets: ReadonlySet<string>,
    private cache?: SummaryCache,
  ) {}

  /** Sets the second thread to a project's PHP: first the files with hook calls, which the lint of any may need. */
  readAhead(project: Project): void {
    if (this.seen.has(project)) return;
    this.seen.add(project);
    const unparsed = project.unparsedTexts().filter(([path, text]) => !this.cache?.get(path, text, 'parse'));
    const hooked = new Set(unparsed.filter(([, text]) => mentionsHooks(text, 'php')));
    const others = unparsed.filter((file) => !hooked.has(file) && this.targets.has(file[0]));
    this.stop();
    this.ahead = ReadAhead.start([...hooked, ...others]);
  }

  /** Lets go of a project's IR. Packed, a parse takes a fifth of the room, outside the heap, and is quick to get back. */
  async release(project: Project): Promise<void> {
    noteLimit('MAX_HEAP_SHARE');
    this.cache ??= new SummaryCache();
    project.release();
    // Weak references hold on until the event loop turns.
    await setImmediate();
  }

  words(path: string, text: string, language: Language): Words {
    const kept = this.cache?.get(path, text, 'words');
    const words = kept ?? prescan(text, language);
    if (!kept) this.cache?.set(path, text, 'words', words);
    return words;
  }

  parse(path: string, text: string): ParsedPhp {
    const kept = this.cache?.get(path, text, 'parse');
    const packed = kept ?? this.ahead?.take(path, text);
    const parsed = packed ? (unpack(packed, [path, text]) as ParsedPhp) : parsePhp(path, text);
    if (!kept) this.cache?.set(path, text, 'parse', packed ?? pack(parsed, [path, text]));
    return parsed;
  }

  stop(): void {
    this.ahead?.stop();
  }
}
