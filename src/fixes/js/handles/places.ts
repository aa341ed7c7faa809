/** Finds the first of a handle's homes that the file's syntax allows. */
import type { HandlePlan, Home } from '../../../checks/handles/homes';
import type { Fn } from '../../../ir/nodes';
import type { Node } from '../../../languages/js/reader';
import {
  ancestors,
  type CallNode,
  childHolding,
  isFunction,
  isInLoop,
  isInside,
  isOptional,
  ownerOfThis,
  statementsOf,
  type Tree,
  unwrap,
  whole,
} from '../tree';
import type { Order } from './order';

export interface Sites {
  add: CallNode;
  removals: CallNode[];
}

/** `before` is the statement or class member that the declaration goes before; for a `const`, that it starts. */
export type Place = { before: Node } & (
  | { kind: 'const'; name?: string }
  | { kind: 'let' | 'field' }
  /** With the code of the key at the add and then at each removal, and the nodes that this code keeps. */
  | { kind: 'map'; keys: string[]; kept: Node[]; isByMethod: boolean }
);

export class Placer {
  constructor(
    private readonly tree: Tree,
    private readonly order: Order,
  ) {}

  *placesFor({ homes, add }: HandlePlan, sites: Sites): Generator<Place> {
    if (this.namesHoistedInLoop(sites)) return;
    for (const home of homes) {
      const place = this.place(home, sites, add.method);
      if (place) yield place;
    }
  }

  /** A `var` in a loop is one variable with many values, and a function there is many functions with one name. */
  private namesHoistedInLoop({ add }: Sites): boolean {
    return [...this.tree.namesIn([add]).keys()].some(({ defs: [definition] }) => {
      const { type, node, parent } = definition!;
      const isHoisted =
        type === 'FunctionName' || (parent?.type === 'VariableDeclaration' && parent.kind === 'var');
      return isHoisted && node.type !== 'FunctionExpression' && isInLoop(node, this.tree.functionOf(node));
    });
  }

  private place(home: Home, sites: Sites, method: string): Place | undefined {
    const calls = [sites.add, ...sites.removals];
    const owner = ownerOfThis(sites.add);
    const sharesThis = owner !== undefined && calls.every((call) => ownerOfThis(call) === owner);
    switch (home.kind) {
      case 'const':
        return this.constant(sites);
      case 'let': {
        const holder = this.bodyOf(home.fn, sites.add);
        const isVisible = statementsOf(holder) && calls.every((call) => isInside(holder!, call));
        return isVisible ? { kind: 'let', before: this.order.firstUser(holder!, calls) } : undefined;
      }
      case 'field':
        return sharesThis && owner.type === 'ClassBody'
          ? { kind: 'field', before: owner.body[0]! }
          : undefined;
      case 'map': {
        const kept = home.key === 'this' ? [] : calls.flatMap((call) => keyIn(call, home.key) ?? []);
        if (home.key === 'this' ? !sharesThis : kept.length < calls.length) return undefined;
        const isByMethod = home.key === 'method';
        const keys = calls.map((_, index) =>
          kept[index]
            ? this.tree.textOf(kept[index], home.key !== 'callback') + (isByMethod ? `.${method}` : '')
            : 'this',
        );
        const before = this.order.firstUser(this.tree.code.ast, calls);
        return calls.some(isOptional) ? undefined : { kind: 'map', keys, kept, isByMethod, before };
      }
    }
  }

  private bodyOf(fn: Fn, inner: Node): Node | undefined {
    if (!fn.parent) return this.tree.code.ast;
    const node = [...ancestors(inner)].findLast(
      (outer) =>
        outer.range[0] === fn.start &&
        outer.range[1] === fn.end &&
        (isFunction(outer) || statementsOf(outer)),
    );
    return isFunction(node) ? node.body : node;
  }

  /** The callback's function, if nothing but the registry can call it. */
  private privateCallback({ add, removals }: Sites): Node | undefined {
    const given = unwrap(add.arguments[1]!);
    if (given.type !== 'Identifier') return given;
    const { defs: [definition] = [], references = [] } = this.tree.binding(given, given.name) ?? {};
    const isHidden = references.every(
      ({ init, identifier }) =>
        init || identifier === given || removals.some((each) => isInside(each, identifier)),
    );
    if (!definition || !isHidden || (definition.parent ?? definition.node).parent?.type.startsWith('Export'))
      return undefined;
    const fn = definition.node.type === 'VariableDeclarator' ? definition.node.init : definition.node;
    return definition.type !== 'Parameter' && fn && isFunction(unwrap(fn)) ? fn : undefined;
  }

  /** The add's own statement can declare the handle if every removal sees it, and runs after it. */
  private constant(sites: Sites): Place | undefined {
    const { tree, order } = this;
    const user = whole(sites.add).parent!;
    const isKept = user.type === 'VariableDeclarator' && user.parent.kind === 'const';
    const id = isKept && user.id.type === 'Identifier' && !user.id.typeAnnotation ? user.id : undefined;
    const own = id ? user.parent! : user.type === 'ExpressionStatement' ? user : undefined;
    const statement = own?.parent?.type === 'ExportNamedDeclaration' ? own.parent : own;
    const block = statement?.parent;
    if (!statement || !block || !statementsOf(block)) return undefined;

    const callback = this.privateCallback(sites);
    const runsAfter = (removal: Node): boolean => {
      if (!childHolding(block, removal)) return false;
      if (id && tree.binding(removal, id.name) !== tree.binding(id, id.name)) return false;
      if (callback && isInside(callback, removal)) return true;
      return order.firstToReach(block, removal)!.range[0] >= statement.range[1];
    };
    return sites.removals.every(runsAfter) ? { kind: 'const', before: statement, name: id?.name } : undefined;
  }
}

function keyIn(call: CallNode, key: string): Node | undefined {
  const callee = unwrap(call.callee);
  return key === 'callback'
    ? call.arguments[1]
    : callee.type === 'MemberExpression'
      ? callee.object
      : undefined;
}
