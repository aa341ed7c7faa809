/** Valid PHP that php-parser rejects, and the tokens that it takes in their place with no loss to the model. */

const NAME_EXPECTED = /\b(?:class|interface|trait|extends|implements|new|instanceof|function)\s+$/i;
const LOOK_AROUND = 40;

/** The words that `workaroundFor` may answer for. */
export const WORKAROUND_WORDS = new Set(['clone', 'match', 'readonly', 'default', 'yield', 'exit', 'die']);

export interface TokenWorkaround {
  /** A token's name, or its character. */
  token: string;
  end: number;
}

/** A stand-in for the word at this place, if it needs one. */
export function workaroundFor(
  word: string,
  text: string,
  start: number,
  end: number,
): TokenWorkaround | undefined {
  const ahead = (pattern: RegExp): string | undefined =>
    pattern.exec(text.slice(end, end + LOOK_AROUND))?.[0];
  const through = (pattern: RegExp, token: string): TokenWorkaround | undefined => {
    const more = ahead(pattern);
    return more === undefined ? undefined : { token, end: end + more.length };
  };
  switch (word) {
    case 'clone':
      // `clone new A` and `clone ($a)->b`: any prefix operator, or any function, reads the same.
      return { token: ahead(/^\s*[\w$\\]/) && !ahead(/^\s+(?:as|insteadof)\b/) ? '~' : 'T_STRING', end };
    case 'match':
    case 'readonly': {
      // A class from before PHP 8 may be called `Match`, and a function `readonly`.
      const isNamed = NAME_EXPECTED.test(text.slice(Math.max(0, start - LOOK_AROUND), start));
      const isUsed = word === 'match' ? ahead(/^::|^\s+\$|^;/) : ahead(/^\s*\((?!\w+&)/);
      return (isNamed && !ahead(/^\s+class\b/i)) || isUsed ? { token: 'T_STRING', end } : undefined;
    }
    case 'default':
      return through(/^\s*,(?=\s*=>)/, 'T_DEFAULT');
    case 'yield':
      return through(/^\s+from\b/i, 'T_YIELD_FROM');
    case 'exit':
    case 'die':
      return through(/^(?=\s*\(\s*(?:\.\.\.|status\s*:))/, 'T_STRING');
    default:
      return undefined;
  }
}

export function isVoidCast(text: string, start: number, end: number): boolean {
  const isStatementStart = /(?:^|[;{}:/]|php)\s*$/.test(text.slice(Math.max(0, start - LOOK_AROUND), start));
  return isStatementStart && /^\(\s*void\s*\)$/i.test(text.slice(start, end));
}
