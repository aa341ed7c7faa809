/** Puts text from the user's code into a message, as plain text on one line. */
import { MAX_QUOTED_CHARS } from '../../util/limits';

/** Controls, line breaks, lone surrogates, and the invisible characters that reorder or hide text. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

export function plain(text: string, longest = MAX_QUOTED_CHARS): string {
  const short = text.length > longest ? `${text.slice(0, longest)}…` : text;
  return short.replace(UNPRINTABLE, (each) => ESCAPES[each] ?? `\\u{${each.codePointAt(0)?.toString(16)}}`);
}

export function quoted(text: string): string {
  return `'${plain(text)}'`;
}

export function code(text: string): string {
  return `\`${plain(text.replace(/\s*[\r\n]\s*/g, ' '))}\``;
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
