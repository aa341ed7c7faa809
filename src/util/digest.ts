/** A short key for a text. Equal texts get equal keys, and a long one is told from others by 64 bits. */
import { MAX_PLAIN_KEY_CHARS } from './limits';
export function digest(text: string): string {
  if (text.length <= MAX_PLAIN_KEY_CHARS) return text;
  let [a, b] = [0x811c9dc5, text.length];
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    a = Math.imul(a ^ code, 0x01000193);
    b = Math.imul(b + code, 0x5bd1e995);
    b ^= b >>> 15;
  }
  return `~${(a >>> 0).toString(36)}~${(b >>> 0).toString(36)}`;
}
