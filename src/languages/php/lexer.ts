/**
 * Short cuts for php-parser's lexer, which takes one character at a time. They are also where
 * comments are collected. They keep offsets right, but not line numbers.
 */
import type { Span } from '../../ir/nodes';
import { isVoidCast, workaroundFor } from './token-workarounds';

type Token = number | string;

/** The parts of php-parser's lexer that are used here. */
export interface Lexer {
  _input: string;
  offset: number;
  size: number;
  done: boolean;
  yytext: string;
  yylloc: { first_offset: number };
  curCondition: string;
  tokens: unknown[];
  tok: Record<string, number>;
  keywords: Record<string, number>;
  input(): string;
  next(): Token | false;
  nextINITIAL(): void;
}

export interface LexerState {
  /** Whether `<?` opens code. */
  shortTags: boolean;
  sawShortTag: boolean;
  /** The comments that speak to ESLint, by their start. */
  directives: Map<number, Span>;
  /** Each doc comment, by the start of the token that follows it. */
  docs: Map<number, Span>;
  /** The comments, of any kind, that start where WordPress looks for a file's headers; by their start. */
  opening: Map<number, Span>;
}

/** WordPress reads this much of a file for `Plugin Name:` and its kin. */
const MAX_HEADER_BYTES = 8192;
const WORD = /[\w\u0080-\uffff]+/y;
const LINE_COMMENT_END = /[\r\n]|\?>|$/g;
const DIRECTIVE = /(?:\/\/|#|\/\*)\s*eslint/y;
const MAY_BE_CAST = /\(\s*[a-z]+\s*\)/iy;
const OPEN_TAG = /<\?(?:php(?=\s|$)|=)/gi;
const ANY_OPEN_TAG = /<\?(?:php(?=\s|$)|=|(?!xml|mso|import))/gi;
/** Words that are keywords only in some places, or that start a string. */
const CONTEXTUAL = new Set(['yield', 'b', 'enum']);

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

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

function skipTrivia(text: string, at: number, state: LexerState): number {
  let doc: Span | undefined;
  for (;;) {
    const code = text.charCodeAt(at);
    if (code === 32 || code === 9 || code === 10 || code === 13) {
      at++;
      continue;
    }
    const end = code === 47 || code === 35 ? commentEnd(text, at) : at;
    if (end === at) break;
    const comment = { start: at, end };
    if (text.startsWith('/**', at) && end > at + 4) doc = comment;
    if (at < MAX_HEADER_BYTES) state.opening.set(at, comment);
    if (matchEnd(DIRECTIVE, text, at) > 0) state.directives.set(at, comment);
    at = end;
  }
  if (doc) state.docs.set(at, doc);
  return at;
}

function singleQuotedEnd(text: string, at: number): number {
  for (let index = at + 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 39) return index + 1;
    if (code === 92) index++;
  }
  return -1;
}

function isWordStart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95 || code > 127;
}

export function speedUp(lexer: Lexer, state: LexerState): void {
  const slowNext = lexer.next.bind(lexer);
  const { tok } = lexer;
  const take = (start: number, end: number, token?: Token): Token => {
    lexer.yylloc.first_offset = start;
    lexer.yytext = lexer._input.slice(start, end);
    lexer.offset = end;
    lexer.done = end >= lexer.size;
    return token ?? lexer.yytext;
  };

  const word = (text: string, start: number): Token | undefined => {
    const end = matchEnd(WORD, text, start);
    const lower = text.slice(start, end).toLowerCase();
    if (text[end] === '\\') return undefined;
    const workaround = workaroundFor(lower, text, start, end);
    if (workaround) return take(start, workaround.end, tok[workaround.token] ?? workaround.token);
    if (CONTEXTUAL.has(lower)) return undefined;
    return take(start, end, Object.hasOwn(lexer.keywords, lower) ? lexer.keywords[lower] : tok.T_STRING);
  };

  const code = (text: string): Token | undefined => {
    const start = (lexer.offset = skipTrivia(text, lexer.offset, state));
    lexer.done = start >= lexer.size;
    switch (text[start]) {
      case '$':
        if (!isWordStart(text.charCodeAt(start + 1))) return undefined;
        return take(start, matchEnd(WORD, text, start + 1), tok.T_VARIABLE);
      case "'": {
        const end = singleQuotedEnd(text, start);
        if (end > 0) return take(start, end, tok.T_CONSTANT_ENCAPSED_STRING);
        take(start, start + 1);
        throw new SyntaxError('syntax error, this string never ends');
      }
      case '(': {
        const end = matchEnd(MAY_BE_CAST, text, start);
        if (end < 0) return take(start, start + 1);
        return isVoidCast(text, start, end) ? take(start, end, '@') : undefined;
      }
      case ')':
      case ',':
      case ';':
      case '[':
      case ']':
        return take(start, start + 1);
      default:
        return isWordStart(text.charCodeAt(start)) ? word(text, start) : undefined;
    }
  };

  const html = (text: string): Token => {
    const pattern = state.shortTags ? ANY_OPEN_TAG : OPEN_TAG;
    const start = (pattern.lastIndex = lexer.offset);
    const tag = pattern.exec(text);
    if (tag?.index !== start) return take(start, tag?.index ?? text.length, tok.T_INLINE_HTML);
    state.sawShortTag ||= tag[0] === '<?';
    lexer.nextINITIAL();
    return take(start, pattern.lastIndex, tag[0] === '<?=' ? tok.T_OPEN_TAG_WITH_ECHO : tok.T_OPEN_TAG);
  };

  lexer.next = (): Token | false => {
    if (lexer.done || lexer.tokens.length > 0) return slowNext();
    if (lexer.curCondition === 'INITIAL') return html(lexer._input);
    return (lexer.curCondition === 'ST_IN_SCRIPTING' ? code(lexer._input) : undefined) ?? slowNext();
  };
}
