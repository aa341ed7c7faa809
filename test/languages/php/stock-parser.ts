// Compares the tree from our patched php-parser with the one from php-parser as it ships.
/* eslint-disable @typescript-eslint/no-explicit-any -- the trees are walked without regard to their types */
import { Engine } from 'php-parser';
import { attempt } from '../../../src/languages/php/engine';

type Tree = Record<string, any>;

/** How the source was spelled, which our plain nodes leave out. */
const SPELLING = new Set(['raw', 'isDoubleQuote', 'unicode', 'shortForm', 'errors', 'comments']);

function stockTree(text: string, hasShortTags = false): Tree | undefined {
  const engine = new Engine({
    parser: { version: '8.5' },
    lexer: { short_tags: hasShortTags },
    ast: { withPositions: true },
  }) as Tree;
  // Our one change of position: an expression does not take in its statement's semicolon.
  const expectEnd = engine.parser.expectEndOfStatement.bind(engine.parser);
  engine.parser.expectEndOfStatement = () => expectEnd();
  try {
    return engine.parseCode(text, 'source');
  } catch {
    return undefined;
  }
}

const placeOf = ({ loc }: Tree) => `${loc?.start.offset}-${loc?.end.offset}`;

function firstDifference(stock: any, ours: any, where: string): string | undefined {
  if (typeof stock !== 'object' || !stock || typeof ours !== 'object' || !ours) {
    return stock === ours ? undefined : `${where}: ${stock?.kind ?? stock} became ${ours?.kind ?? ours}`;
  }
  // A token workaround reads `clone` as an operator or a function.
  if (stock.kind === 'clone') return firstDifference(stock.what, ours.arguments?.[0] ?? ours.what, where);
  if (Array.isArray(stock) && stock.length !== ours.length) return `${where}: another length`;
  const node = stock.kind ? `${stock.kind} at ${placeOf(stock)}` : where;
  for (const key of Object.keys(stock)) {
    if (key === 'loc' || SPELLING.has(key)) continue;
    const found = firstDifference(stock[key], ours[key], `${node} ${key}`);
    if (found) return found;
  }
  return placeOf(stock) === placeOf(ours) ? undefined : `${node} moved to ${placeOf(ours)}`;
}

/** The first difference in a field or a position. Text that the stock parser rejects has none. */
export function differenceIn(text: string): string | undefined {
  const { tree, errors, sawShortTag } = attempt(text);
  const stock = stockTree(text, sawShortTag);
  if (!stock) return undefined;
  return errors[0] ? `${errors[0].message} at ${errors[0].start}` : firstDifference(stock, tree, 'file');
}

export function isAcceptedByStock(text: string): boolean {
  return stockTree(text) !== undefined;
}
