/** Steps over PHP's white space and comments, and notes the comments that we have a use for. */
import type { Span } from '../../ir/nodes';
import { MAX_HEADER_BYTES } from '../../util/limits';

export interface Comments {
  /** The comments that speak to ESLint, by their start. */
  directives: Map<number, Span>;
  /** Each doc comment, by the start of the token that follows it. */
  docs: Map<number, Span>;
  /** The comments, of any kind, that start where WordPress looks for a file's headers; by their start. */
  opening: Map<number, Span>;
}

const LINE_COMMENT_END = /[\r\n]|\?>|$/g;
const DIRECTIVE = /(?:\/\/|#|\/\*)\s*eslint/y;

function commentEnd(text: string, at: number): number {
  const [first, second] = [text[at], text[at + 1]];
  if (first === '/' && second === '*') {
    const close = text.indexOf('*/', at + 2);
    return close < 0 ? text.length : close + 2;
  }
  if (first === '#' ? second === '[' : first !== '/' || second !== '/') return at;
  LINE_COMMENT_END.lastIndex = at;
  return LINE_COMMENT_END.exec(text)?.index ?? text.length;
}

export function skipTrivia(text: string, at: number, comments: Comments): number {
  let doc: Span | undefined;
  while (at < text.length) {
    const code = text.charCodeAt(at);
    if (code === 32 || code === 9 || code === 10 || code === 13) {
      at++;
      continue;
    }
    const end = code === 47 || code === 35 ? commentEnd(text, at) : at;
    if (end === at) break;
    const comment = { start: at, end };
    if (end > at + 4 && text[at + 1] === '*' && text[at + 2] === '*') doc = comment;
    if (at < MAX_HEADER_BYTES) comments.opening.set(at, comment);
    DIRECTIVE.lastIndex = at;
    if (DIRECTIVE.test(text)) comments.directives.set(at, comment);
    at = end;
  }
  if (doc) comments.docs.set(at, doc);
  return at;
}
