/**
 * php-parser builds each node through a chain of constructors and several closures. The commonest kinds
 * are built here as plain objects, with offsets for a position and without the text as it was spelled.
 */
import type { Lexer, Token } from './lexer';

export interface Location {
  start: { offset: number };
  end: { offset: number };
}

/** A node while it is being parsed. */
export type RawNode = { kind: string; loc: Location } & Record<string, unknown>;
export type Finish = ((...args: unknown[]) => RawNode) & { destroy(): void };
type Constructor = new (...fields: unknown[]) => RawNode;

/** The parts of php-parser's parser that are used here. */
export interface NodeParser {
  token: Token;
  /** Where the last token ended. */
  prev: [line: number, column: number, offset: number];
  ast: Record<string, unknown> & { resolvePrecedence(node: RawNode, parser: NodeParser): RawNode };
  node(kind?: string): Finish;
}

/** The kinds whose operands or position `resolvePrecedence` may change. */
const REORDERED = new Set(
  `assign bin call cast expressionstatement nullsafepropertylookup offsetlookup propertylookup retif silent
  staticlookup unary`.split(/\s+/),
);

/** The parser calls this on a node that it replaces, with the node that takes its place. */
export function itself(node?: unknown): unknown {
  return node;
}

export function errorNode(loc: Location): RawNode {
  return { kind: 'error', loc };
}

function plainNode(kind: string, loc: Location, args: unknown[]): RawNode | undefined {
  // Reading past an array's end, as destructuring would, is slow.
  const a = args.at(0);
  const b = args.at(1);
  switch (kind) {
    case 'block':
      return { kind, loc, children: (b as unknown[]).filter(Boolean) };
    case 'identifier':
      return { kind, loc, name: a, destroy: itself };
    case 'if':
      return { kind, loc, test: a, body: b, alternate: args[2] };
    case 'parameter': {
      const [, , value, byref, variadic, readonly, nullable, flags, hooks, flagsSet] = args;
      return {
        kind,
        loc,
        name: a,
        type: b,
        value,
        byref,
        variadic,
        readonly,
        nullable,
        flags,
        hooks,
        flagsSet,
        attrGroups: null,
      };
    }
    case 'retif':
      return { kind, loc, test: a, trueExpr: b, falseExpr: args[2] };
    case 'nullkeyword':
      return { kind, loc };
    case 'return':
      return { kind, loc, expr: a };
    case 'array':
      return { kind, loc, shortForm: a, items: b };
    case 'name':
      return {
        kind,
        loc,
        name: (a as string).endsWith('\\') ? (a as string).slice(0, -1) : a,
        resolution: b,
        destroy: itself,
      };
    case 'typereference':
      return { kind, loc, name: a };
    case 'number':
    case 'boolean':
      return { kind, loc, value: a };
    case 'unary':
      return { kind, loc, type: a, what: b };
    case 'staticlookup':
      return { kind, loc, what: a, offset: b };
    case 'variable':
      return { kind, loc, name: a, curly: b };
    case 'string':
      return { kind, loc, value: b };
    case 'expressionstatement':
      return { kind, loc, expression: a };
    // Half typed: `const = 1;`, `const A;`, `function f( A| $b )`.
    case 'constant':
      return { kind, loc, name: a ?? { kind: 'identifier', loc, name: '' }, value: b ?? errorNode(loc) };
    case 'uniontype':
    case 'intersectiontype':
      return { kind, loc, name: null, types: (a as unknown[]).filter(Boolean) };
    // The parser also takes these where only a name may stand: `extends self`.
    case 'selfreference':
    case 'parentreference':
      return { kind, loc, name: a, resolution: 'uqn', destroy: itself };
    default:
      return undefined;
  }
}

/** From an offset to the end of the last token. */
export function locationFrom(parser: NodeParser, from: number): Location {
  const to = parser.prev[2];
  return { start: { offset: Math.min(from, to) }, end: { offset: Math.max(from, to) } };
}

/** Starts a node at an offset. The parser gives it its fields, and its kind if need be, when it ends. */
export function startNode(parser: NodeParser, from: number, known?: string): Finish {
  const finish = (...args: unknown[]): RawNode => {
    const kind = known ?? (args.shift() as string);
    const loc = locationFrom(parser, from);
    const node = plainNode(kind, loc, args) ?? new (parser.ast[kind] as Constructor)(...args, null, loc);
    return REORDERED.has(kind) ? parser.ast.resolvePrecedence(node, parser) : node;
  };
  finish.destroy = itself;
  return finish;
}

export function buildPlainNodes(parser: NodeParser, lexer: Lexer): void {
  parser.node = (kind): Finish => startNode(parser, lexer.yylloc.first_offset, kind);
}
