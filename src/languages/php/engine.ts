/** One php-parser, with our short cuts, that records where it errors and always comes to an end. */
import type { Span } from '../../ir/nodes';
import { MAX_PARSE_ERRORS, MAX_READS_PAST_THE_END, TooLarge } from '../../util/limits';
import { isStackOverflow } from '../stack-overflow';
import { type Lexer, type LexerState, speedUp } from './lexer';
import { buildPlainNodes } from './nodes';
import { fillHoles, type RecoveringParser } from './recovery';
import { addShortCuts } from './short-cuts';
import type { Node } from './syntax';

export interface ParseError extends Span {
  message: string;
  /** No version of PHP would accept this. */
  certain: boolean;
}

export interface ParseResult extends Omit<LexerState, 'shortTags' | 'propertyStart'> {
  tree?: Node;
  errors: ParseError[];
}

export type ParseOptions = Partial<Pick<LexerState, 'shortTags'>>;

/** The parts of php-parser's parser that are used here. */
interface Parser extends RecoveringParser {
  parse(text: string, name: string): Node;
  read_attr_list(): unknown;
  raiseError(message: string, ...rest: unknown[]): unknown;
}

const NEVER_A_START = /^(?:[;,)\]{}=]|=>|\?>|)$/;

/** What the parser gets wrong about valid PHP has to do with keywords. */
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

function freshState(shortTags: boolean): LexerState {
  return {
    shortTags,
    sawShortTag: false,
    propertyStart: -1,
    directives: new Map(),
    docs: new Map(),
    opening: new Map(),
  };
}

class Engine {
  private readonly parser: Parser;
  private readonly lexer: Lexer;
  private readonly state = freshState(true);
  private errors: ParseError[] = [];
  private readsPastTheEnd = 0;

  constructor() {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    const PhpParser = require('php-parser') as new (options: object) => { parser: Parser; lexer: Lexer };
    const { parser, lexer } = new PhpParser({
      parser: { version: '8.5', suppressErrors: true },
      ast: { withPositions: true },
    });
    [this.parser, this.lexer] = [parser, lexer];
    speedUp(lexer, this.state);
    buildPlainNodes(parser, lexer);
    addShortCuts(parser, lexer);
    fillHoles(parser, lexer);

    const [raiseError, input] = [parser.raiseError.bind(parser), lexer.input.bind(lexer)];
    parser.raiseError = (message, ...rest): unknown => {
      this.noteError(message.replace(/^Parse Error : /i, ''));
      if (this.errors.length > MAX_PARSE_ERRORS) throw new SyntaxError(message);
      return raiseError(message, ...rest);
    };
    parser.next = (): Parser => {
      // A `?>` stands for a semicolon, but is no part of the statement that it ends.
      if (parser.token !== ';' || lexer.yytext === ';') parser.prev[2] = lexer.offset;
      this.stopAtTheEnd();
      parser.token = lexer.lex();
      return parser;
    };
    lexer.input = (): string => (this.stopAtTheEnd(), input());

    // A method's node starts before its attributes and a function's after them; a doc comment may be on either side.
    const readAttributes = parser.read_attr_list.bind(parser);
    parser.read_attr_list = (): unknown => {
      const before = lexer.yylloc.first_offset;
      const attributes = readAttributes();
      const [{ docs }, after] = [this.state, lexer.yylloc.first_offset];
      const doc = docs.get(after) ?? docs.get(before);
      if (doc) docs.set(before, doc).set(after, doc);
      return attributes;
    };
  }

  private stopAtTheEnd(): void {
    if (this.lexer.offset >= this.lexer.size && ++this.readsPastTheEnd > MAX_READS_PAST_THE_END) {
      throw new SyntaxError('syntax error, unexpected end of file');
    }
  }

  private noteError(message: string): void {
    const { lexer, parser } = this;
    const start = Math.min(lexer.yylloc.first_offset, lexer.size);
    const token = { start, end: Math.max(start, Math.min(lexer.offset, lexer.size)) };
    this.errors.push({
      ...token,
      message,
      certain: isCertain(lexer, token, parser.prev[2], message),
    });
  }

  parse(text: string, { shortTags = true }: ParseOptions): ParseResult {
    Object.assign(this.state, freshState(shortTags));
    // A parse that was cut short leaves these behind.
    Object.assign(this.lexer, { attributeIndex: 0, attributeListDepth: {} });
    [this.errors, this.readsPastTheEnd, this.parser.token, this.parser.prev] = [[], 0, 0, [0, 0, 0]];
    let tree: Node | undefined;
    try {
      tree = this.parser.parse(text, 'source');
    } catch (error) {
      if (isStackOverflow(error)) throw TooLarge.nesting();
      if (!(error instanceof SyntaxError)) throw error;
      this.noteError(error.message);
      this.errors[0]!.certain = true;
    }
    return { ...this.state, tree, errors: this.errors };
  }
}

let engine: Engine | undefined;

export function attempt(text: string, options: ParseOptions = {}): ParseResult {
  return (engine ??= new Engine()).parse(text, options);
}
