/** Reads expressions. */
import { type Expr, type Span, UNKNOWN } from '../../ir/nodes';
import { binary, entry, member, operation } from '../../ir/expressions';
import { readCall, readClassReference, readLookup } from './calls';
import { readFunction } from './declarations';
import { literal } from './literals';
import type { Reader } from './reader';
import { type Node, spanOf } from './syntax';

const LOGICAL = new Map<string, '&&' | '||' | '??'>([
  ['&&', '&&'],
  ['and', '&&'],
  ['||', '||'],
  ['or', '||'],
  ['??', '??'],
]);
const KEYWORD_CONSTANTS = new Map([
  ['true', literal(true)],
  ['false', literal(false)],
  ['null', literal(null)],
]);

function readNumber(text: string): Expr {
  const digits = String(text).replaceAll('_', '');
  return literal(/^0\d+$/.test(digits) ? parseInt(digits, 8) : Number(digits));
}

/** PHP's `+` never joins strings: `'5' + 1` is 6. */
function arithmetic(operator: string, left: Expr, right: Expr): Expr {
  if (operator !== '+') return binary(operator, left, right);
  const number = (operand: Expr): Expr =>
    operand.kind === 'literal' && typeof operand.value === 'number' ? operand : operation('number', operand);
  return binary(operator, number(left), number(right));
}

function readMagic(reader: Reader, word: string): Expr {
  const current = reader.class;
  switch (word.toUpperCase()) {
    case '__NAMESPACE__':
      return literal(reader.namespace);
    case '__FUNCTION__':
      return literal(reader.functionName);
    case '__CLASS__':
      return current?.isTrait
        ? readClassReference(reader, { kind: 'selfreference' })
        : literal(current?.model.name ?? '');
    case '__METHOD__':
      return literal(current ? `${current.model.name}::${reader.functionName}` : reader.functionName);
    case '__FILE__':
      return { kind: 'location', file: reader.build.file, of: 'file' };
    case '__DIR__':
      return { kind: 'location', file: reader.build.file, of: 'folder' };
    default:
      return reader.globalName('constant', word);
  }
}

/** Assigns to a variable, a member, or each part of a `list()`. */
export function assignTo(reader: Reader, node: Node | null | undefined, value: Expr, span?: Span): Expr {
  if (node?.kind !== 'list' && node?.kind !== 'array') {
    const target = reader.expression(node);
    if (node?.kind === 'variable' && typeof node.name !== 'string') reader.extract();
    if (target.kind === 'variable') target.reads--;
    return reader.assign(target, value, span);
  }
  node.items.forEach((item, index) => {
    if (item?.kind !== 'entry') return;
    assignTo(reader, item.value, member(value, item.key ? reader.expression(item.key) : literal(index)));
  });
  return value;
}

function readAssignment(reader: Reader, node: Node & { kind: 'assign' }): Expr {
  if (node.operator === '=') {
    const value = reader.expression(node.right);
    if (value.kind === 'function' && node.left.kind === 'variable')
      value.name ??= `$${String(node.left.name)}`;
    return assignTo(reader, node.left, value, spanOf(node.right));
  }
  const target = reader.expression(node.left);
  const operator = node.operator.slice(0, -1);
  if (operator === '??') {
    reader.build.logical('??', target, () => reader.assign(target, reader.expression(node.right)));
    return target;
  }
  const right = reader.expression(node.right);
  return reader.assign(
    target,
    operator === '.' ? operation('concat', target, right) : arithmetic(operator, target, right),
  );
}

function readBinary(reader: Reader, node: Node & { kind: 'bin' }): Expr {
  if (node.type === '.') {
    // Templates chain hundreds of these, which is long but not deep.
    const parts: Node[] = [];
    let left: Node = node;
    for (; left?.kind === 'bin' && left.type === '.'; left = left.left) parts.push(left.right);
    const operands = [left, ...parts.reverse()].map((part) => reader.expression(part));
    return { kind: 'operation', operator: 'concat', operands };
  }
  const left = reader.expression(node.left);
  if (node.type === 'instanceof' && node.right)
    return binary(node.type, left, readClassReference(reader, node.right));
  const logical = LOGICAL.get(node.type);
  if (logical) return reader.build.logical(logical, left, () => reader.expression(node.right));
  return arithmetic(node.type, left, reader.expression(node.right));
}

/** A `match`, as one condition after another. With no default, it throws where none fits. */
function readMatch(reader: Reader, node: Node & { kind: 'match' }): Expr {
  const { build } = reader;
  const subject = reader.expression(node.cond);
  const arms = (node.arms ?? []).toSorted((a, b) => Number(!a.conds) - Number(!b.conds));
  const readArms = (first: number, count: number): Expr => {
    if (count === 1) return reader.expression(arms[first]!.body);
    // Halving keeps a table of hundreds of arms shallow.
    const half = count >> 1;
    return build.conditional(
      fits(first, half),
      () => readArms(first, half),
      () => readArms(first + half, count - half),
    );
  };
  const tests = arms.map(({ conds }) =>
    (conds ?? []).map((label) => operation('===', subject, reader.expression(label))),
  );
  const fits = (first: number, count: number): Expr => anyOf(tests.slice(first, first + count).flat());
  if (arms.at(-1)?.conds !== null) {
    build.if(operation('!', fits(0, arms.length)), () => build.exit('throw', spanOf(node)));
  }
  return arms.length > 0 ? readArms(0, arms.length) : UNKNOWN;
}

function anyOf(tests: Expr[]): Expr {
  const half = tests.length >> 1;
  return half === 0
    ? (tests[0] ?? literal(false))
    : operation('||', anyOf(tests.slice(0, half)), anyOf(tests.slice(half)));
}

/** Reads whatever a node of another kind holds, for the calls and functions inside it. */
function readChildren(reader: Reader, node: Node): Expr {
  for (const value of Object.values(node)) {
    for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
      if (typeof child?.kind === 'string') reader.expression(child);
    }
  }
  return UNKNOWN;
}

export function readExpression(reader: Reader, node: Node): Expr {
  const { build } = reader;
  switch (node.kind) {
    case 'variable': {
      if (typeof node.name !== 'string') return readChildren(reader, node);
      const variable = reader.variable(node.name);
      if (variable.kind === 'variable') variable.reads++;
      return variable;
    }
    case 'string':
    case 'nowdoc':
    case 'boolean':
      return literal(node.value);
    case 'number':
      return readNumber(node.value);
    case 'nullkeyword':
      return literal(null);
    case 'magic':
      return readMagic(reader, node.value);
    case 'name':
      return KEYWORD_CONSTANTS.get(node.name.slice(1).toLowerCase()) ?? reader.name('constant', node);
    case 'encapsed': {
      const operands = node.value.map((part) => reader.expression(part));
      return node.type === 'shell' ? UNKNOWN : { kind: 'operation', operator: 'concat', operands };
    }
    case 'encapsedpart':
      return reader.expression(node.expression);
    case 'call':
    case 'new':
      return readCall(reader, node);
    case 'propertylookup':
    case 'nullsafepropertylookup':
    case 'staticlookup':
      return readLookup(reader, node);
    case 'offsetlookup': {
      const [object, key] = [reader.expression(node.what), reader.expression(node.offset)];
      const isGlobal = object.kind === 'name' && object.name === 'GLOBALS' && key.kind === 'literal';
      return isGlobal
        ? reader.globalName('global', String(key.value))
        : build.read(member(object, key, spanOf(node)));
    }
    case 'array':
      return build.collection(
        node.items
          .filter((item) => item?.kind === 'entry')
          .map(({ key, value, unpack }) =>
            entry(
              key ? reader.expression(key) : undefined,
              reader.expression(value),
              spanOf(value),
              key ? spanOf(key) : undefined,
              unpack,
            ),
          ),
      );
    case 'closure':
    case 'arrowfunc':
      return readFunction(reader, node);
    case 'assign':
      return readAssignment(reader, node);
    case 'assignref': {
      const source = reader.expression(node.right);
      build.record(source, UNKNOWN);
      const target = assignTo(reader, node.left, source.kind === 'call' ? source : UNKNOWN);
      if (source.kind !== 'call') build.record(target, UNKNOWN);
      return target;
    }
    case 'pre':
    case 'post': {
      const target = reader.expression(node.what);
      return reader.assign(target, arithmetic(node.type, target, literal(1)));
    }
    case 'bin':
      return readBinary(reader, node);
    case 'unary': {
      const operand = reader.expression(node.what);
      return node.type === '!' ? operation('!', operand) : binary(node.type, literal(0), operand);
    }
    case 'cast':
      return operation('other', literal(node.type), reader.expression(node.expr));
    case 'silent':
      return reader.expression(node.expr);
    case 'retif': {
      const test = reader.expression(node.test);
      const otherwise = (): Expr => reader.expression(node.falseExpr);
      if (!node.trueExpr) return build.logical('||', test, otherwise);
      return build.conditional(test, () => reader.expression(node.trueExpr), otherwise);
    }
    case 'match':
      return readMatch(reader, node);
    case 'isset':
      return node.variables
        .map((each) => binary('!==', reader.expression(each), literal(null)))
        .reduce((all, each) => operation('&&', all, each), literal(true));
    case 'empty':
      return operation('!', reader.expression(node.expression));
    case 'exit':
    case 'throw':
      build.exit(
        'throw',
        spanOf(node),
        reader.expression(node.kind === 'exit' ? node.expression : node.what),
      );
      return UNKNOWN;
    case 'yield':
    case 'yieldfrom':
      build.fn.opaque = true;
      return readChildren(reader, node);
    case 'include': {
      build.fn.prints = true;
      const path = { ...spanOf(node.target), value: reader.expression(node.target) };
      return Object.assign(build.call(spanOf(node), UNKNOWN, [path], 'include'), { includes: true });
    }
    case 'print':
      build.fn.prints = true;
      return readChildren(reader, node);
    default:
      return readChildren(reader, node);
  }
}
