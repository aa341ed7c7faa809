/** Turns a file's bytes into text and back, so that what is not changed keeps its bytes. */
import { isUtf8 } from 'node:buffer';

export interface Decoded {
  /** Without any byte-order mark. */
  text: string;
  encoding: 'utf8' | 'latin1' | 'utf16le' | 'utf16be';
  hasMark: boolean;
}

const MARK = '\uFEFF';
const UTF8_MARK = Buffer.from(MARK);

function encodingOf(bytes: Buffer): Decoded['encoding'] {
  const [first, second] = bytes;
  if (bytes.length % 2 === 0) {
    if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf16le';
    if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf16be';
  }
  // Latin-1 gives every byte a character of its own, so it also carries any other single-byte code page.
  return isUtf8(bytes) ? 'utf8' : 'latin1';
}

export function decode(bytes: Buffer): Decoded {
  const encoding = encodingOf(bytes);
  const mark = encoding === 'latin1' ? UTF8_MARK.toString('latin1') : MARK;
  const text =
    encoding === 'utf16be' ? Buffer.from(bytes).swap16().toString('utf16le') : bytes.toString(encoding);
  const hasMark = text.startsWith(mark);
  return { text: hasMark ? text.slice(mark.length) : text, encoding, hasMark };
}

export function encode({ text, encoding, hasMark }: Decoded): Buffer {
  if (encoding === 'latin1')
    return Buffer.concat([...(hasMark ? [UTF8_MARK] : []), Buffer.from(text, encoding)]);
  const marked = hasMark ? MARK + text : text;
  return encoding === 'utf16be' ? Buffer.from(marked, 'utf16le').swap16() : Buffer.from(marked, encoding);
}
