/**
 * Short cuts for php-parser's parser. It builds each node through a chain of constructors and several
 * closures; the commonest kinds are built here as plain objects, with only the fields that we read.
 */
import type { Lexer } from './lexer';

type Token = number | string;
type Finish = ((...args: unknown[]) => unknown) & { destroy(): void };
type Fields = Record<string, unknown>;

/** The parts of php-parser's parser that are used here. */
export interface NodeParser {
  token: Token;
  prev: [line: number, column: number, offset: number] | null;
  ast: Fields & { resolvePrecedence(node: unknown, parser: NodeParser): unknown };
  node(kind?: string): Finish;
  read_argument(): unknown;
  read_expr(): unknown;
  expectEndOfStatement(widened?: unknown): boolean;
}

function nothing(): void {}

function plainNode(
  kind: unknown,
  loc: object,
  a: unknown,
  b: unknown,
  c: unknown,
  d: unknown,
): Fields | undefined {
  switch (kind) {
    case 'variable':
      return { kind, loc, name: a, curly: b };
    case 'string':
      return { kind, loc, value: b };
    case 'identifier':
      return { kind, loc, name: a, destroy: nothing };
    case 'call':
      return { kind, loc, what: a, arguments: b };
    case 'entry':
      return { kind, loc, key: a, value: b, byRef: c, unpack: d };
    case 'bin':
      return { kind, loc, type: a, left: b, right: c };
    case 'assign':
      return { kind, loc, left: a, right: b, operator: c };
    case 'offsetlookup':
    case 'propertylookup':
    case 'staticlookup':
      return { kind, loc, what: a, offset: b };
    case 'expressionstatement':
      return { kind, loc, expression: a };
    default:
      return undefined;
  }
}

export function buildPlainNodes(parser: NodeParser, lexer: Lexer): void {
  const { ast } = parser;
  const build = (kind: unknown, from: number, args: unknown[]): unknown => {
    const to = parser.prev?.[2] ?? 0;
    const loc = { start: { offset: Math.min(from, to) }, end: { offset: Math.max(from, to) } };
    const Made = ast[kind as string] as new (...fields: unknown[]) => unknown;
    const node = plainNode(kind, loc, args[0], args[1], args[2], args[3]) ?? new Made(...args, null, loc);
    return ast.resolvePrecedence(node, parser);
  };
  parser.node = (kind): Finish => {
    const from = lexer.yylloc.first_offset;
    const finish = (...args: unknown[]): unknown => build(kind ?? args.shift(), from, args);
    finish.destroy = nothing;
    return finish;
  };

  // Left to itself, the parser widens a statement's call to take in the semicolon.
  const expectEnd = parser.expectEndOfStatement.bind(parser);
  parser.expectEndOfStatement = (): boolean => expectEnd();

  // Before each argument the parser lists every keyword, to see whether a name comes first.
  const readAnyArgument = parser.read_argument.bind(parser);
  const { T_VARIABLE, T_CONSTANT_ENCAPSED_STRING, T_LNUMBER } = lexer.tok;
  parser.read_argument = (): unknown => {
    const { token } = parser;
    const isValue = token === T_VARIABLE || token === T_CONSTANT_ENCAPSED_STRING || token === T_LNUMBER;
    return isValue || (lexer._input[lexer.offset] === '(' && lexer.yytext !== '...')
      ? parser.read_expr()
      : readAnyArgument();
  };
}
