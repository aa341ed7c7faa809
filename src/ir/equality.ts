/** Compares code by what it says, whatever its layout and comments. */
import type { Block, Class, Expr, Step } from './nodes';

/** Where a node stands and how it is linked to others, which says nothing of what it means. */
const PLACEMENT = new Set(
  'id start end head keySpan nameEnd index block fn file owner calls reads returns'.split(' '),
);

type Node = Expr | Step | Block;

function same(a: unknown, b: unknown, byName: boolean, assumed: Map<unknown, unknown>): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (assumed.get(a) === b) return true;
  const [x, y] = [a as Node, b as Node];
  if ('kind' in x && x.kind === 'variable') {
    return 'kind' in y && y.kind === 'variable' && x.name === y.name && byName;
  }
  assumed.set(a, b);
  const fieldsOf = (node: object): [string, unknown][] =>
    node instanceof Map
      ? [...(node as Map<string, unknown>)]
      : Object.entries(node).filter(
          ([key, value]) =>
            value !== undefined &&
            !PLACEMENT.has(key) &&
            (key !== 'parent' || (node as Class).kind === 'class'),
        );
  const [mine, theirs] = [fieldsOf(a), new Map(fieldsOf(b))];
  return (
    mine.length === theirs.size && mine.every(([key, value]) => same(value, theirs.get(key), byName, assumed))
  );
}

/** Whether two expressions of one function say the same, of the same variables. */
function areSame(a: Expr, b: Expr): boolean {
  return a.kind === b.kind && same(a, b, false, new Map());
}

export function areOpposite(a: Expr, b: Expr): boolean {
  const negates = (x: Expr, y: Expr): boolean =>
    x.kind === 'operation' && x.operator === '!' && areSame(x.operands[0]!, y);
  return negates(a, b) || negates(b, a);
}

/** Whether one piece of code is a copy of another. Variables of one name count as the same. */
export function areCopies(a: Expr, b: Expr): boolean {
  return same(a, b, true, new Map());
}
