/** Tells members of different objects apart, where the model takes all objects of one class for one. */
import type { Node } from '../../../languages/js/reader';
import { type Binding, keyName, type Tree, unwrap } from '../tree';
import { initialiserOf, patternOf } from './values';

interface Path {
  /** The variable that it starts from; nothing for `this` or a global. */
  root?: Binding;
  names: (string | undefined)[];
}

/** Follows an expression back through members, and through variables that only rename them. */
function pathOf(tree: Tree, expression: Node, seen = new Set<Binding>()): Path {
  const node = unwrap(expression);
  if (node.type === 'MemberExpression') {
    const { root, names } = pathOf(tree, node.object, seen);
    return { root, names: [...names, keyName(node)] };
  }
  const root = node.type === 'Identifier' ? tree.binding(node, node.name) : undefined;
  const value = root && !seen.has(root) ? initialiserOf(root) : undefined;
  if (!root || !/^(?:Identifier|(?:Member|This)Expression)$/.test(value?.type ?? ''))
    return { root, names: [] };
  const source = pathOf(tree, value!, seen.add(root));
  const isWhole = patternOf(root)?.type === 'Identifier';
  return isWhole ? source : { ...source, names: [...source.names, keyName(root.identifiers[0]!.parent)] };
}

export function areOfTwoObjects(tree: Tree, first: Node, second: Node): boolean {
  const [a, b] = [pathOf(tree, first), pathOf(tree, second)];
  if (a.names.length === 0 || b.names.length === 0) return false;
  return a.names.join() !== b.names.join() || Boolean(a.root && b.root && a.root !== b.root);
}
