/** Tells whether the add's own statement can declare the handle: every removal must see it, and run after it. */
import type { Node } from '../../../languages/js/reader';
import { childHolding, isFunction, isInside, statementsOf, type Tree, unwrap } from '../tree';
import type { Order } from './order';
import type { Sites } from './sites';
import { initialiserOf } from './values';

export interface Constant {
  kind: 'const';
  statement: Node;
  /** The name that the statement gives the handle already. */
  name?: string;
}

/** The callback's function, if nothing but the registry can call it. */
function privateCallback(tree: Tree, { add, removals }: Sites): Node | undefined {
  const given = unwrap(add.arguments[1]!);
  if (given.type !== 'Identifier') return given;
  const binding = tree.binding(given, given.name);
  const fn = binding && initialiserOf(binding);
  if (!binding || !isFunction(fn)) return undefined;
  const { node, parent } = binding.defs[0]!;
  const isHidden = binding.references.every(
    ({ init, identifier }) =>
      init || identifier === given || removals.some((each) => isInside(each, identifier)),
  );
  return isHidden && !(parent ?? node).parent?.type.startsWith('Export') ? fn : undefined;
}

export function constantFor(tree: Tree, order: Order, sites: Sites): Constant | undefined {
  const { add, removals } = sites;
  const user = add.parent.type === 'ChainExpression' ? add.parent.parent : add.parent;
  const isKept = user.type === 'VariableDeclarator' && user.parent.kind === 'const';
  const id = isKept && user.id.type === 'Identifier' && !user.id.typeAnnotation ? user.id : undefined;
  const own = id ? user.parent! : user.type === 'ExpressionStatement' ? user : undefined;
  const statement = own?.parent?.type === 'ExportNamedDeclaration' ? own.parent : own;
  const block = statement?.parent;
  if (!statement || !block || !statementsOf(block)) return undefined;

  const callback = privateCallback(tree, sites);
  const runsAfter = (removal: Node): boolean => {
    if (!childHolding(block, removal)) return false;
    if (id && tree.binding(removal, id.name) !== tree.binding(id, id.name)) return false;
    if (callback && isInside(callback, removal)) return true;
    return order.firstToReach(block, removal)!.range[0] >= statement.range[1];
  };
  return removals.every(runsAfter) ? { kind: 'const', statement, name: id?.name } : undefined;
}
