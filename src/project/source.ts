/** One file's text, with its keys and its model worked out when first asked for. */
import fs from 'node:fs';
import type { Language } from '../dialects/dialect';
import { parseJs } from '../languages/js/parse';
import { MAX_FILE_BYTES } from '../util/limits';

import type { FileIR } from '../ir/nodes';
import { attempt, stampOf, statOf } from './disk';
import { decode } from './encoding';
import { parsePhpOnce } from './php-parses';
import { skim } from './skim';
import { looksMinified } from './walker';

export class Source {
  private skimmed?: Set<string>;
  /** `null` once it has proved unreadable. */
  private model?: FileIR | null;

  constructor(
    readonly path: string,
    readonly language: Language,
    readonly text: string,
    private stamp = NaN,
  ) {}

  /** Reads a file, or gives back `earlier` if it is still the same. A file that cannot be used reads as empty. */
  static read(path: string, language: Language, earlier?: Source): Source {
    const stats = statOf(path);
    const stamp = stampOf(stats);
    if (earlier?.stamp === stamp) return earlier;
    const isUsable = stats?.isFile() && stats.size <= MAX_FILE_BYTES;
    const content = (isUsable && attempt(() => decode(fs.readFileSync(path)).text)) || '';
    const text = looksMinified(path, content) ? '' : content;
    if (earlier?.text !== text) return new Source(path, language, text, stamp);
    earlier.stamp = stamp;
    return earlier;
  }

  get keys(): Set<string> {
    return (this.skimmed ??= skim(this.path, this.text, this.language));
  }

  get unit(): FileIR | undefined {
    const { path, text } = this;
    return this.modelledBy(() =>
      attempt(() => (this.language === 'js' ? parseJs(path, text) : parsePhpOnce(path, text).file)),
    );
  }

  /** The model, made by `read` unless it has been made already. */
  modelledBy(read: () => FileIR | undefined): FileIR | undefined {
    if (this.model === undefined) this.model = read() ?? null;
    return this.model ?? undefined;
  }
}
