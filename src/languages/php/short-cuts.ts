/**
 * Short cuts through php-parser's grammar, which tries dozens of tokens in turn for each operand and
 * operator. Each takes the commonest forms and leaves the rest to the method that it replaces.
 * The trees are the same: `stock-parser.test.ts` compares them.
 */
import type { Lexer, Token } from './lexer';
import {
  type Finish,
  itself,
  type Location,
  locationFrom,
  type NodeParser,
  type RawNode,
  startNode,
} from './nodes';

/** The parts of php-parser's parser that are used here. */
export interface GrammarParser extends NodeParser {
  next(): GrammarParser;
  expect(token: Token): boolean;
  expectEndOfStatement(widened?: unknown): boolean;
  handleDereferencable(node: RawNode): RawNode;
  read_argument(): RawNode;
  read_argument_list(): RawNode[];
  read_array(): RawNode;
  read_array_pair(isShort: boolean): RawNode | undefined;
  read_assignref(finish: Finish, left: RawNode): RawNode;
  read_expr(left?: RawNode): RawNode;
  read_expr_item(): RawNode;
  read_inner_statement(): RawNode;
  read_namespace_name(): RawNode;
  read_type(): RawNode | null;
  read_static_getter(what: RawNode): RawNode;
  read_variable(isNotCalled: boolean, isInString: boolean): RawNode;
  read_what(): RawNode;
  recursive_variable_chain_scan(node: RawNode, isNotCalled: boolean, isInString: boolean): RawNode;
  resolve_special_chars(text: string, isDoubleQuoted: boolean): string;
  error(expected: string): unknown;
}

/** What may come after a word that is a label or an argument's name: a colon, or a comment before one. */
const MAY_BE_LABEL = /\s*(?::(?!:)|[/#])/y;
/** An escape above `\u{10FFFF}`, on which the parser would throw a `RangeError`. */
const PAST_UNICODE = /(?<!\\)(?:\\\\)*\\u\{0*(?!10[\da-fA-F]{4}\})[1-9a-fA-F][\da-fA-F]{5,}\}/;
const BINARY_OPERATORS = {
  T_BOOLEAN_AND: '&&',
  T_BOOLEAN_OR: '||',
  T_IS_IDENTICAL: '===',
  T_IS_NOT_IDENTICAL: '!==',
  T_COALESCE: '??',
  '.': '.',
};
const ASSIGNMENTS = {
  '=': '=',
  T_PLUS_EQUAL: '+=',
  T_MINUS_EQUAL: '-=',
  T_MUL_EQUAL: '*=',
  T_POW_EQUAL: '**=',
  T_DIV_EQUAL: '/=',
  T_CONCAT_EQUAL: '.=',
  T_MOD_EQUAL: '%=',
  T_AND_EQUAL: '&=',
  T_OR_EQUAL: '|=',
  T_XOR_EQUAL: '^=',
  T_SL_EQUAL: '<<=',
  T_SR_EQUAL: '>>=',
  T_COALESCE_EQUAL: '??=',
  T_INC: '++',
  T_DEC: '--',
};

export function addShortCuts(parser: GrammarParser, lexer: Lexer): void {
  const stock = Object.getPrototypeOf(parser) as GrammarParser;
  const { tok } = lexer;
  const { T_VARIABLE, T_STRING, T_CONSTANT_ENCAPSED_STRING, T_ARRAY, T_ELLIPSIS } = tok;
  const { T_OBJECT_OPERATOR, T_NULLSAFE_OBJECT_OPERATOR, T_DOUBLE_COLON, T_DOUBLE_ARROW } = tok;
  const byToken = (table: Record<string, string>): Map<Token, string> =>
    new Map(Object.entries(table).map(([name, text]) => [tok[name] ?? name, text]));
  const [binaryOperators, assignments] = [byToken(BINARY_OPERATORS), byToken(ASSIGNMENTS)];

  const here = (): number => lexer.yylloc.first_offset;
  const since = (from: number): Location => locationFrom(parser, from);
  const ordered = (node: RawNode): RawNode => parser.ast.resolvePrecedence(node, parser);
  const skip = (token: Token): unknown => (parser.token === token || parser.expect(token)) && parser.next();
  const isAtTheEnd = (): boolean => {
    const { token } = parser;
    return token === ',' || token === ')' || token === ';' || token === ']' || token === T_DOUBLE_ARROW;
  };
  const mayBeLabel = (): boolean => (
    (MAY_BE_LABEL.lastIndex = lexer.offset),
    MAY_BE_LABEL.test(lexer._input)
  );

  /** The calls and look-ups after a variable or a name: `->a( $b )['c']`. */
  const chain = (what: RawNode): RawNode => {
    if (parser.token === T_DOUBLE_COLON) what = parser.read_static_getter(what);
    for (;;) {
      const { token } = parser;
      const from = what.loc.start.offset;
      if (token === '(') {
        const args = parser.read_argument_list();
        what = { kind: 'call', loc: since(from), what, arguments: args };
      } else if (token === T_OBJECT_OPERATOR) {
        const offset = parser.read_what();
        what = { kind: 'propertylookup', loc: since(from), what, offset };
      } else if (token === '[') {
        const bracket = here();
        const offset = parser.next().token !== ']' && parser.read_expr();
        skip(']');
        what = { kind: 'offsetlookup', loc: since(offset ? from : bracket), what, offset };
      } else if (token === '{' || token === T_DOUBLE_COLON || token === T_NULLSAFE_OBJECT_OPERATOR) {
        return parser.recursive_variable_chain_scan(what, false, false);
      } else return what;
    }
  };

  /** A chain, or an assignment to it. */
  const maybeAssigned = (from: number, left: RawNode): RawNode => {
    const operator = assignments.get(parser.token);
    if (!operator) return left;
    if (left.kind === 'staticlookup' && (left.offset as RawNode).kind === 'identifier')
      parser.error('VARIABLE');
    parser.next();
    if (operator === '++' || operator === '--') return startNode(parser, from, 'post')(operator[0], left);
    if (operator === '=' && parser.token === '&') return parser.read_assignref(startNode(parser, from), left);
    const right = parser.read_expr();
    return ordered({ kind: 'assign', loc: since(from), left, right, operator });
  };

  const operand = (from: number): RawNode => {
    const { token } = parser;
    const text = lexer.yytext;
    if (token === T_VARIABLE) {
      parser.next();
      return maybeAssigned(
        from,
        chain({ kind: 'variable', loc: since(from), name: text.slice(1), curly: false }),
      );
    }
    if (token === T_CONSTANT_ENCAPSED_STRING && text[0] === "'") {
      parser.next();
      const value = parser.resolve_special_chars(text.slice(1, -1), false);
      const node = { kind: 'string', loc: since(from), value };
      return isAtTheEnd()
        ? node
        : parser.handleDereferencable(
            parser.token === T_DOUBLE_COLON ? parser.read_static_getter(node) : node,
          );
    }
    if (token === T_STRING && lexer._input[lexer.offset] === '(' && lexer.tokens.length === 0) {
      parser.next();
      return maybeAssigned(
        from,
        chain({ kind: 'name', loc: since(from), name: text, resolution: 'uqn', destroy: itself }),
      );
    }
    if (token === '!') {
      const what = parser.next().read_expr();
      return ordered({ kind: 'unary', loc: since(from), type: '!', what });
    }
    if (token === T_STRING) return maybeAssigned(from, parser.read_variable(false, false));
    return token === T_ARRAY ? parser.handleDereferencable(parser.read_array()) : parser.read_expr_item();
  };

  parser.read_expr = (given): RawNode => {
    if (given || parser.token === '@') return stock.read_expr.call(parser, given);
    const from = here();
    const left = operand(from);
    if (isAtTheEnd()) return left;
    const type = binaryOperators.get(parser.token);
    if (type) {
      const right = parser.next().read_expr();
      return ordered({ kind: 'bin', loc: since(from), type, left, right });
    }
    // The stock method starts its node at the current token, and here it is handed an operand that came before.
    const node = parser.node;
    parser.node = (): Finish => ((parser.node = node), startNode(parser, from));
    return stock.read_expr.call(parser, left);
  };

  // Before each argument the parser lists every keyword, to see whether a name comes first.
  parser.read_argument = (): RawNode =>
    parser.token === T_VARIABLE || (parser.token !== T_ELLIPSIS && !mayBeLabel())
      ? parser.read_expr()
      : stock.read_argument.call(parser);

  // The stock method reads a class's name twice, and saves the lexer's state to do so.
  const builtInTypes = new Set((parser.ast.typereference as { types: string[] }).types);
  parser.read_type = (): RawNode | null => {
    const { token } = parser;
    if (token === T_VARIABLE) return null;
    const isClass = token === T_STRING && !builtInTypes.has(lexer.yytext.toLowerCase());
    return isClass ? parser.read_namespace_name() : stock.read_type.call(parser);
  };

  parser.read_array_pair = (isShort): RawNode | undefined => {
    const { token } = parser;
    if (token !== T_CONSTANT_ENCAPSED_STRING && token !== T_VARIABLE)
      return stock.read_array_pair.call(parser, isShort);
    const from = here();
    const first = parser.read_expr();
    const key = parser.token === T_DOUBLE_ARROW ? first : null;
    const byRef = key !== null && parser.next().token === '&';
    const value = byRef ? parser.next().read_variable(true, false) : key ? parser.read_expr() : first;
    return { kind: 'entry', loc: since(from), key, value, byRef, unpack: false };
  };

  parser.read_inner_statement = (): RawNode => {
    const { token } = parser;
    if (token !== T_VARIABLE && (token !== T_STRING || mayBeLabel()))
      return stock.read_inner_statement.call(parser);
    const expression = parser.read_expr();
    parser.expectEndOfStatement();
    return { kind: 'expressionstatement', loc: since(expression.loc.start.offset), expression };
  };

  parser.resolve_special_chars = (text, isDoubleQuoted): string => {
    if (!text.includes('\\')) return text;
    if (isDoubleQuoted && PAST_UNICODE.test(text))
      throw new SyntaxError('syntax error, no character has this code');
    return stock.resolve_special_chars.call(parser, text, isDoubleQuoted);
  };

  // Left to itself, the parser widens a statement's call to take in the semicolon.
  parser.expectEndOfStatement = (): boolean => stock.expectEndOfStatement.call(parser);
}
