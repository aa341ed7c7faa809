/**
 * Short cuts for php-parser's lexer, which takes one character at a time. A token that has no short cut
 * is left to it. They keep offsets right, but not line numbers.
 */
import { type Comments, skipTrivia } from './comments';
import { isVoidCast, WORKAROUND_WORDS, workaroundFor } from './token-workarounds';
import { isWordStart, type Word, Words } from './words';

export type Token = number | string;

/** The parts of php-parser's lexer that are used here. */
export interface Lexer {
  _input: string;
  offset: number;
  size: number;
  done: boolean;
  yytext: string;
  yylloc: { first_offset: number };
  curCondition: string;
  conditionStack: string[];
  tokens: unknown[];
  tok: Record<string, number>;
  keywords: Record<string, number>;
  input(): string;
  lex(): Token;
  next(): Token | false;
  nextINITIAL(): void;
}

export interface LexerState extends Comments {
  /** Whether `<?` opens code. */
  shortTags: boolean;
  sawShortTag: boolean;
  /** Where the name after the last `->` starts. It is never a keyword. */
  propertyStart: number;
}

const IN_CODE = 'ST_IN_SCRIPTING';
const MAY_BE_CAST = /\(\s*[a-z]+\s*\)/iy;
const OPEN_TAG = /<\?(?:php(?=\s|$)|=)/gi;
const ANY_OPEN_TAG = /<\?(?:php(?=\s|$)|=|(?!xml|mso|import))/gi;
const INTEGER = /\d+(?![\w.])/y;
const QUALIFIED_REST = /(?:\\[a-z_]\w*)+(?![\w\\\u007f-\uffff])/iy;
const WITHOUT_VARIABLES = /"[^"\\$]*"/y;
/** Words that are keywords only in some places, or that start a string. */
const CONTEXTUAL = new Set(['yield', 'b', 'enum']);
/** The commonest operators. Each is a whole token when a space follows. */
const OPERATORS = {
  '=>': 'T_DOUBLE_ARROW',
  '===': 'T_IS_IDENTICAL',
  '!==': 'T_IS_NOT_IDENTICAL',
  '&&': 'T_BOOLEAN_AND',
  '||': 'T_BOOLEAN_OR',
  '??': 'T_COALESCE',
  '.=': 'T_CONCAT_EQUAL',
};

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function singleQuotedEnd(text: string, at: number): number {
  for (let index = at + 1; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === 39) return index + 1;
    if (code === 92) index++;
  }
  return -1;
}

export function speedUp(lexer: Lexer, state: LexerState): void {
  const [slowNext, slowLex] = [lexer.next.bind(lexer), lexer.lex.bind(lexer)];
  const { tok, keywords } = lexer;
  const { T_STRING, T_VARIABLE, T_CONSTANT_ENCAPSED_STRING, T_OBJECT_OPERATOR, T_DOUBLE_COLON } = tok;
  const operators = new Map(Object.entries(OPERATORS).map(([text, name]) => [text, tok[name]]));
  const words = new Words((text): Word => {
    const lower = text.toLowerCase();
    const token = Object.hasOwn(keywords, lower) ? keywords[lower]! : T_STRING!;
    return { text, token, isPlain: !CONTEXTUAL.has(lower) && !WORKAROUND_WORDS.has(lower) };
  });

  const take = (start: number, spelling: string, token: Token = spelling): Token => {
    lexer.yylloc.first_offset = start;
    lexer.yytext = spelling;
    lexer.offset = start + spelling.length;
    lexer.done = lexer.offset >= lexer.size;
    return token;
  };
  const takeUpTo = (start: number, end: number, token: Token | undefined): Token | undefined =>
    end < 0 ? undefined : take(start, lexer._input.slice(start, end), token);

  const word = (text: string, start: number): Token | undefined => {
    const found = words.at(text, start);
    const end = start + found.text.length;
    if (start === state.propertyStart) return take(start, found.text, T_STRING);
    if (text[end] === '\\') {
      const isRelative = found.token === tok.T_NAMESPACE;
      return isRelative
        ? undefined
        : takeUpTo(start, matchEnd(QUALIFIED_REST, text, end), tok.T_NAME_QUALIFIED);
    }
    if (!found.isPlain) {
      const lower = found.text.toLowerCase();
      const workaround = workaroundFor(lower, text, start, end);
      if (workaround) return takeUpTo(start, workaround.end, tok[workaround.token] ?? workaround.token);
      if (CONTEXTUAL.has(lower)) return undefined;
    }
    return take(start, found.text, found.token);
  };

  const operator = (text: string, start: number): Token | undefined => {
    const length = text[start + 2] === ' ' ? 2 : text[start + 3] === ' ' ? 3 : 0;
    const spelling = text.slice(start, start + length);
    const token = operators.get(spelling);
    return token && take(start, spelling, token);
  };

  const code = (text: string): Token | undefined => {
    const start = (lexer.offset = skipTrivia(text, lexer.offset, state));
    if ((lexer.done = start >= lexer.size)) return undefined;
    if (isWordStart(text.charCodeAt(start))) return word(text, start);
    const first = text[start]!;
    const second = text.charCodeAt(start + 1);
    switch (first) {
      case '$':
        return isWordStart(second) ? take(start, words.at(text, start).text, T_VARIABLE) : undefined;
      case '(': {
        const end = second === 41 || second === 36 ? -1 : matchEnd(MAY_BE_CAST, text, start);
        if (end < 0) return take(start, first);
        return isVoidCast(text, start, end) ? takeUpTo(start, end, '@') : undefined;
      }
      case ')':
      case ',':
      case ';':
      case '[':
      case ']':
        return take(start, first);
      case "'": {
        const token = takeUpTo(start, singleQuotedEnd(text, start), T_CONSTANT_ENCAPSED_STRING);
        if (token) return token;
        take(start, first);
        throw new SyntaxError('syntax error, this string never ends');
      }
      case '-':
        if (second !== 62 || !isWordStart(text.charCodeAt(start + 2))) return undefined;
        state.propertyStart = start + 2;
        return take(start, '->', T_OBJECT_OPERATOR);
      case '{':
        lexer.conditionStack.push(IN_CODE);
        return take(start, first);
      case '}': {
        // One that ends `"{$a}"` leads back into the string.
        const stack = lexer.conditionStack;
        if (stack.length <= 2 || stack[stack.length - 2] !== IN_CODE) return undefined;
        stack.pop();
        return take(start, first);
      }
      case ':':
        return second === 58 ? take(start, '::', T_DOUBLE_COLON) : take(start, first);
      case '=':
      case '!':
      case '.':
      case '?':
      case '&':
      case '|':
        if (second === 32) return take(start, first);
        return operator(text, start);
      case '"':
        return takeUpTo(start, matchEnd(WITHOUT_VARIABLES, text, start), T_CONSTANT_ENCAPSED_STRING);
      case '\\':
        return takeUpTo(start, matchEnd(QUALIFIED_REST, text, start), tok.T_NAME_FULLY_QUALIFIED);
      default:
        return takeUpTo(start, matchEnd(INTEGER, text, start), tok.T_LNUMBER);
    }
  };

  const html = (text: string): Token => {
    const pattern = state.shortTags ? ANY_OPEN_TAG : OPEN_TAG;
    const start = (pattern.lastIndex = lexer.offset);
    const tag = pattern.exec(text);
    if (tag?.index !== start) return take(start, text.slice(start, tag?.index), tok.T_INLINE_HTML);
    state.sawShortTag ||= tag[0] === '<?';
    lexer.nextINITIAL();
    return take(start, tag[0], tag[0] === '<?=' ? tok.T_OPEN_TAG_WITH_ECHO : tok.T_OPEN_TAG);
  };

  const slowToken = (): Token | false => {
    try {
      return slowNext();
    } catch (error) {
      // A plain `Error` is how the lexer says that no token starts with this character.
      if ((error as Error).constructor !== Error) throw error;
      throw new SyntaxError('syntax error, unexpected character', { cause: error });
    }
  };

  const isFresh = (): boolean => !lexer.done && lexer.tokens.length === 0;
  const quickToken = (): Token | undefined =>
    lexer.curCondition === IN_CODE && isFresh() ? code(lexer._input) : undefined;
  lexer.next = () =>
    lexer.curCondition === 'INITIAL' && isFresh() ? html(lexer._input) : (quickToken() ?? slowToken());
  lexer.lex = () => quickToken() ?? slowLex();
}
