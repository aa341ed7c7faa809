/** One php-parser, with our short cuts, that records where it errors and always comes to an end. */
import type { Span } from '../../ir/nodes';
import { TooLarge } from '../../util/limits';
import { type Lexer, type LexerState, speedUp } from './lexer';
import { buildPlainNodes, type NodeParser } from './nodes';
import type { Node } from './syntax';

export interface ParseError extends Span {
  message: string;
  /** No version of PHP would accept this. */
  certain: boolean;
}

export interface ParseResult extends Omit<LexerState, 'shortTags'> {
  tree?: Node;
  errors: ParseError[];
}

export type ParseOptions = Partial<Pick<LexerState, 'shortTags'>>;

/** The parts of php-parser's parser that are used here. */
interface Parser extends NodeParser {
  parse(text: string, name: string): Node;
  lex(): Parser;
  read_attr_list(): unknown;
  raiseError(message: string, ...rest: unknown[]): unknown;
}

const MAX_PARSE_ERRORS = 200;
/** The parser and its lexer can each ask for ever for more after the end. */
const MAX_READS_PAST_THE_END = 5000;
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

class Engine {
  private readonly parser: Parser;
  private readonly lexer: Lexer;
  private readonly state: LexerState = {
    shortTags: true,
    sawShortTag: false,
    directives: new Map(),
    docs: new Map(),
    opening: new Map(),
  };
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

    const [raiseError, lex, input] = [
      parser.raiseError.bind(parser),
      parser.lex.bind(parser),
      lexer.input.bind(lexer),
    ];
    parser.raiseError = (message, ...rest): unknown => {
      this.noteError(message.replace(/^Parse Error : /i, ''));
      if (this.errors.length > MAX_PARSE_ERRORS) throw new SyntaxError(message);
      return raiseError(message, ...rest);
    };
    parser.lex = (): Parser => (this.stopAtTheEnd(), lex());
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
      certain: isCertain(lexer, token, parser.prev?.[2] ?? 0, message),
    });
  }

  parse(text: string, { shortTags = true }: ParseOptions): ParseResult {
    Object.assign(this.state, {
      shortTags,
      sawShortTag: false,
      directives: new Map(),
      docs: new Map(),
      opening: new Map(),
    });
    // A parse that was cut short leaves these behind.
    Object.assign(this.lexer, { attributeIndex: 0, attributeListDepth: {} });
    [this.errors, this.readsPastTheEnd, this.parser.token] = [[], 0, 0];
    let tree: Node | undefined;
    try {
      tree = this.parser.parse(text, 'source');
    } catch (error) {
      if (error instanceof RangeError) throw TooLarge.nesting();
      this.noteError(error instanceof SyntaxError ? error.message : 'syntax error, unexpected character');
      this.errors[0]!.certain = true;
    }
    return { ...this.state, tree, errors: this.errors };
  }
}

let engine: Engine | undefined;

export function attempt(text: string, options: ParseOptions = {}): ParseResult {
  return (engine ??= new Engine()).parse(text, options);
}
