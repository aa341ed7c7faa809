/** Makes and takes apart the expressions that belong to no function and need no id. */
import type { Entry, Expr, MemberAccess, Operator, Primitive, Span } from './nodes';

export const NOWHERE: Span = { start: 0, end: 0 };

export function constant(value: Primitive): Expr {
  return { kind: 'literal', value };
}

export function operation(operator: Operator, ...operands: Expr[]): Expr {
  return { kind: 'operation', operator, operands };
}

export function member(object: Expr, key: Expr | string, { start, end } = NOWHERE): MemberAccess {
  return { kind: 'member', object, key: typeof key === 'string' ? constant(key) : key, start, end };
}

export function entry(
  key: Expr | undefined,
  value: Expr,
  { start, end } = NOWHERE,
  keySpan?: Span,
  spread = false,
): Entry {
  return { key, keySpan, value, spread, start, end };
}

/** The expressions that one is put together from, on the spot. */
export function operandsOf(expr: Expr): Expr[] {
  if (expr.kind === 'operation') return expr.operands;
  if (expr.kind === 'member') return [expr.object, expr.key];
  return expr.kind === 'collection'
    ? expr.entries.flatMap(({ key, value }) => (key ? [key, value] : [value]))
    : [];
}

/** A binary operator as both languages spell it, in the IR's few operators. */
export function binary(operator: string, left: Expr, right: Expr): Expr {
  switch (operator) {
    case '===':
    case '==':
    case '<':
    case '+':
    case '-':
    case '*':
      return operation(operator, left, right);
    case '!==':
    case '!=':
      return operation('!', operation(operator === '!=' ? '==' : '===', left, right));
    case '>':
      return operation('<', right, left);
    case '>=':
      return operation('!', operation('<', left, right));
    case '<=':
      return operation('!', operation('<', right, left));
    default:
      return operation('other', constant(operator), left, right);
  }
}
