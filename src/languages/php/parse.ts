/** Runs php-parser, and tells a real syntax error from valid PHP that the parser does not know. */
import type { Span, Unit } from '../../model/program';
import { TooLarge } from '../limits';
import { type Lexer, type LexerState, speedUp } from './lexer';
import { buildPlainNodes, type NodeParser } from './nodes';
import { readPhp } from './read';
import type { Node } from './syntax';

export interface SyntaxProblem extends Span {
  message: string;
}

export interface ParsedPhp {
  /** As much of the file as could be read. */
  unit?: Unit;
  error?: SyntaxProblem;
  directives: Span[];
}

/** The parts of php-parser's parser that are used here. */
interface Parser extends NodeParser {
  parse(text: string, name: string): Node;
  lex(): Parser;
  raiseError(message: string, ...rest: unknown[]): unknown;
}

type Engine = new (options: object) => { parser: Parser; lexer: Lexer };

interface Stumble extends SyntaxProblem {
  certain: boolean;
}

const MOST_STUMBLES = 200;
/** The parser and its lexer can each ask for ever for more after the end. */
const MOST_READS_PAST_THE_END = 5000;
const NEVER_A_START = /^(?:[;,)\]{}=]|=>|\?>|)$/;

let engine: Engine | undefined;

/** Whether no version of PHP would accept this token here. What the parser gets wrong has to do with keywords. */
function isCertain(
  { _input: text, keywords }: Lexer,
  token: Span,
  previousEnd: number,
  message: string,
): boolean {
  const word = text.slice(token.start, token.end).trim();
  const lacksSemicolon =
    message.endsWith("expecting ';'") && /[\r\n]/.test(text.slice(previousEnd, token.start));
  if (lacksSemicolon || NEVER_A_START.test(word)) return true;
  const previous = /(?<![\w$])(\w+)\s*[(&]?$/.exec(
    text.slice(Math.max(0, previousEnd - 30), previousEnd),
  )?.[1];
  return ![word, previous].some((each) => each && Object.hasOwn(keywords, each.toLowerCase()));
}

function attempt(text: string, state: LexerState): { tree?: Node; stumbles: Stumble[] } {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  engine ??= require('php-parser') as Engine;
  const { parser, lexer } = new engine({
    parser: { version: '8.5', suppressErrors: true },
    ast: { withPositions: true },
  });
  speedUp(lexer, state);
  buildPlainNodes(parser, lexer);

  const stumbles: Stumble[] = [];
  const stumble = (message: string): void => {
    const start = Math.min(lexer.yylloc.first_offset, text.length);
    const token = { start, end: Math.max(start, Math.min(lexer.offset, text.length)) };
    stumbles.push({ ...token, message, certain: isCertain(lexer, token, parser.prev?.[2] ?? 0, message) });
  };
  const [raiseError, lex] = [parser.raiseError.bind(parser), parser.lex.bind(parser)];
  const input = lexer.input.bind(lexer);
  parser.raiseError = (message, ...rest): unknown => {
    stumble(message.replace(/^Parse Error : /i, ''));
    if (stumbles.length > MOST_STUMBLES) throw new SyntaxError(message);
    return raiseError(message, ...rest);
  };
  let readsPastTheEnd = 0;
  const stopAtTheEnd = (): void => {
    if (lexer.offset >= text.length && ++readsPastTheEnd > MOST_READS_PAST_THE_END) {
      throw new SyntaxError('syntax error, unexpected end of file');
    }
  };
  parser.lex = (): Parser => (stopAtTheEnd(), lex());
  lexer.input = (): string => (stopAtTheEnd(), input());

  try {
    Object.assign(lexer, { all_tokens: false, mode_eval: false });
    return { tree: parser.parse(text, 'source'), stumbles };
  } catch (error) {
    if (error instanceof RangeError) throw TooLarge.nesting();
    stumble(error instanceof SyntaxError ? error.message : 'syntax error, unexpected character');
    stumbles[0]!.certain = true;
    return { stumbles };
  }
}

/** Reads a tree that the parser patched together after an error, in which any node may lack any part. */
function salvage(path: string, text: string, tree: Node, gaps: Span[]): Unit | undefined {
  try {
    return readPhp(path, text, tree, gaps);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

export function parsePhp(path: string, text: string): ParsedPhp {
  let state: LexerState = { shortTags: true, sawShortTag: false, directives: new Map() };
  let { tree, stumbles } = attempt(text, state);
  if (stumbles.length > 0 && state.sawShortTag) {
    // A `<?` in the page's own text is no tag where `short_open_tag` is off.
    const without: LexerState = { ...state, shortTags: false, directives: new Map() };
    const second = attempt(text, without);
    if (second.stumbles.length === 0) [{ tree, stumbles }, state] = [second, without];
  }
  const [first] = stumbles;
  return {
    unit: tree && (first ? salvage(path, text, tree, stumbles) : readPhp(path, text, tree, [])),
    error: first?.certain ? first : undefined,
    directives: [...state.directives.values()],
  };
}
