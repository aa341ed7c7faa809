/**
 * Finds the word at a place in PHP text. The same few thousand recur throughout a project, so each is
 * classified once, and the IR of every file shares one string for it.
 */

export interface Word {
  text: string;
  token: number;
  /** Its token is the same wherever it stands. */
  isPlain: boolean;
}

/** A power of two. A word that falls on another's slot replaces it. */
const MAX_CACHED_WORDS = 1 << 16;

export function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code > 127;
}

/** A copy of a slice. The slice itself would keep the whole file's text alive. */
function detached(slice: string): string {
  return ` ${slice}`.slice(1);
}

export class Words {
  private readonly slots = new Array<Word | undefined>(MAX_CACHED_WORDS).fill(undefined);

  constructor(private readonly classify: (text: string) => Word) {}

  /** The character at `start`, which may be `$`, and the letters and digits that follow it. */
  at(text: string, start: number): Word {
    let hash = text.charCodeAt(start);
    let end = start + 1;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (!isWordStart(code) && (code < 48 || code > 57)) break;
      hash = (Math.imul(hash, 31) + code) | 0;
    }
    const slot = (hash ^ (hash >>> 16)) & (MAX_CACHED_WORDS - 1);
    const known = this.slots[slot];
    const spelling = text.slice(start, end);
    return known?.text === spelling ? known : (this.slots[slot] = this.classify(detached(spelling)));
  }
}
