/** One file's text, and its IR, which is made when first asked for and never changes. */
import fs from 'node:fs';
import type { Language } from '../dialects/dialect';
import type { FileIR } from '../ir/nodes';
import { type Outline, outlineOf } from '../ir/outline';
import { isSourceError, parseJs } from '../languages/js/parse';
import { noteSkipped } from '../util/debug';
import { MAX_FILE_BYTES, MAX_HEAP_SHARE_TO_KEEP, MAX_PRESCANNED_BYTES, TooLarge } from '../util/limits';
import { attempt, stampOf, statOf } from './disk';
import { decode } from './encoding';
import { heapShare, outsideTheHeap } from './memory';
import { parsePhpInPassing, parsePhpOnce, suppliedOutline, wordsIn } from './summaries';
import { isGenerated } from './generated';
import { NO_WORDS, type Words } from './prescan/words';

export class Source {
  /** `null` once it has proved unreadable. */
  private parsed?: FileIR | null;
  private generated?: boolean;
  private scanned?: Words;
  private outlined?: Outline;
  private isMoved = false;

  constructor(
    readonly path: string,
    readonly language: Language,
    /** Missing where the file could not be read, so that it may hold anything. */
    public text: string | undefined,
    private stamp = NaN,
  ) {}

  /** Reads a file, or gives back `earlier` if it is still the same. */
  static read(path: string, language: Language, earlier?: Source): Source {
    const stats = statOf(path);
    const stamp = stampOf(stats);
    if (earlier?.stamp === stamp) return earlier;
    const read = (): string | undefined =>
      stats!.size > MAX_PRESCANNED_BYTES ? undefined : attempt(() => decode(fs.readFileSync(path)).text);
    const text = stats?.isFile() ? read() : '';
    if (!earlier || earlier.text !== text) return new Source(path, language, text, stamp);
    earlier.stamp = stamp;
    return earlier;
  }

  get isGenerated(): boolean {
    return (this.generated ??= isGenerated(this.path, this.text ?? ''));
  }

  /** A bundle is never parsed, and can be as long as all other files together, so it is left out of the index. */
  get hasWords(): boolean {
    return this.text !== undefined && !this.isGenerated;
  }

  get words(): Words {
    return (this.scanned ??= this.hasWords ? wordsIn(this.path, this.text!, this.language) : NO_WORDS);
  }

  get ir(): FileIR | undefined {
    return this.parsedBy(() => this.parse());
  }

  get outline(): Outline | undefined {
    return this.outlineOf(() => this.ir);
  }

  /** For a question about all files. Where memory is short, it leaves the file unparsed. */
  get outlineInPassing(): Outline | undefined {
    return this.outlineOf(() =>
      this.parsed !== undefined || heapShare() < MAX_HEAP_SHARE_TO_KEEP
        ? this.ir
        : this.parse(parsePhpInPassing),
    );
  }

  private outlineOf(read: () => FileIR | undefined): Outline | undefined {
    if (this.parsed === undefined && this.language === 'php' && this.hasWords)
      this.outlined ??= suppliedOutline(this.path, this.text!);
    const file = this.outlined ? undefined : read();
    return (this.outlined ??= file && outlineOf(file));
  }

  /** Lets the IR go, and moves the texts out of the heap. No analysis that has seen them may be used again. */
  static release(sources: Source[]): void {
    const unmoved = sources.filter(({ text, isMoved }) => text && !isMoved);
    const texts = outsideTheHeap(unmoved.map(({ text }) => text!));
    for (const source of sources.filter(({ parsed }) => parsed)) {
      source.outlined ??= outlineOf(source.parsed!);
      source.parsed = undefined;
    }
    for (const [index, source] of unmoved.entries()) {
      // An outline's strings are slices of the old text, and would keep it alive.
      [source.text, source.outlined, source.isMoved] = [texts[index], structuredClone(source.outlined), true];
    }
  }

  /** Whether some of its code is out of sight. */
  get isUnseen(): boolean {
    return this.ir?.isPartial ?? this.ir === undefined;
  }

  /** The IR, made by `read` unless it has been made already. */
  parsedBy(read: () => FileIR | undefined): FileIR | undefined {
    if (this.parsed === undefined) this.parsed = read() ?? null;
    return this.parsed ?? undefined;
  }

  private parse(readPhp = parsePhpOnce): FileIR | undefined {
    const { path, text } = this;
    if (text === undefined) return void noteSkipped(path, 'it could not be read');
    if (text.length > MAX_FILE_BYTES) return void noteSkipped(path, TooLarge.size().message);
    if (this.isGenerated) return void noteSkipped(path, 'it is generated');
    try {
      if (this.language === 'js') return parseJs(path, text);
      const { file, error } = readPhp(path, text);
      if (!file || file.isPartial)
        noteSkipped(path, error?.message ?? 'a part of it is PHP that the parser does not know');
      return file;
    } catch (error) {
      if (!isSourceError(error)) throw error;
      return void noteSkipped(path, error.message);
    }
  }
}
