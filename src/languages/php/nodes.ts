/**
 * Short cuts for php-parser's parser. It builds each node through a chain of constructors and several
 * closures; the commonest kinds are built here as plain objects, with only the fields that we read.
 */
import type { Lexer } from './lexer';

type Token = number | string;
type Finish = ((...args: unknown[]) => unknown) & { destroy(): void };
type Constructor = new (...fields: unknown[]) => unknown;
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

/** The parser calls this on a node that it replaces, with the node that takes its place. */
function itself(node?: unknown): unknown {
  return node;
}

function plainNode(kind: unknown, loc: object, args: unknown[]): Fields | undefined {
  // Reading past an array's end, as destructuring would, is slow.
  const a = args.at(0);
  const b = args.at(1);
  switch (kind) {
    case 'variable':
      return { kind, loc, name: a, curly: b };
    case 'string':
      return { kind, loc, value: b };
    case 'identifier':
      return { kind, loc, name: a, destroy: itself };
    case 'call':
      return { kind, loc, what: a, arguments: b };
    case 'entry':
      return { kind, loc, key: a, value: b, unpack: args.at(3) };
    case 'bin':
      return { kind, loc, type: a, left: b, right: args[2] };
    case 'assign':
      return { kind, loc, left: a, right: b, operator: args[2] };
    case 'offsetlookup':
    case 'propertylookup':
    case 'staticlookup':
      return { kind, loc, what: a, offset: b };
    case 'name':
      return {
        kind,
        loc,
        name: (a as string).endsWith('\\') ? (a as string).slice(0, -1) : a,
        resolution: b,
        destroy: itself,
      };
    case 'number':
    case 'boolean':
      return { kind, loc, value: a };
    case 'array':
      return { kind, loc, shortForm: a, items: b };
    case 'unary':
      return { kind, loc, type: a, what: b };
    case 'if':
      return { kind, loc, test: a, body: b, alternate: args[2] };
    case 'return':
      return { kind, loc, expr: a };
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
    const node = plainNode(kind, loc, args) ?? new (ast[kind as string] as Constructor)(...args, null, loc);
    const isLeaf = kind === 'variable' || kind === 'string' || kind === 'name' || kind === 'identifier';
    return isLeaf ? node : ast.resolvePrecedence(node, parser);
  };
  parser.node = (kind): Finish => {
    const from = lexer.yylloc.first_offset;
    const finish = (...args: unknown[]): unknown => build(kind ?? args.shift(), from, args);
    finish.destroy = itself;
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
