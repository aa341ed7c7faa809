/** Finds the names of hook methods in a text. */
import { methodNames } from '../../dialects';

const lowerCase = (names: Set<string>): Set<string> => new Set([...names].map((name) => name.toLowerCase()));

export const ADDS = lowerCase(methodNames('add'));
export const DISPATCHES = lowerCase(methodNames('dispatch'));

const NAMES = [...methodNames('add', 'remove', 'clear', 'dispatch')].join('|');
export const METHOD = new RegExp(String.raw`\b(?:${NAMES})\b`, 'gi');

export function mentionsHooks(text: string): boolean {
  return text.search(METHOD) >= 0;
}
