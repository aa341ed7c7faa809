/** Finds the names of hook methods in a text. */
import { methodNames } from '../../dialects';

const lowerCase = (names: Set<string>): Set<string> => new Set([...names].map((name) => name.toLowerCase()));

export const ADDS = lowerCase(methodNames('add'));
export const DISPATCHES = lowerCase(methodNames('dispatch'));

const NAMES = [...methodNames('add', 'remove', 'clear', 'dispatch')].join('|');
const METHOD = new RegExp(String.raw`\b(?:${NAMES})\b`, 'gi');

/** A line that is all comment, up to here. One that closes a comment may go on with code. */
const IN_COMMENT = /\n[ \t]*(?:\/\/|\* )(?:(?!\*\/|\?>)[^\r\n])*$/;
const LONGEST_LINE = 200;

/** Each place where a text names a hook method, outside the lines that are plainly comments. */
export function* methodsIn(text: string): Generator<{ method: string; start: number; end: number }> {
  for (const { 0: method, index } of text.matchAll(METHOD)) {
    if (!IN_COMMENT.test(text.slice(Math.max(0, index - LONGEST_LINE), index)))
      yield { method, start: index, end: index + method.length };
  }
}

export function mentionsHooks(text: string): boolean {
  return !methodsIn(text).next().done;
}
