/** Finds what the registration that a call names depends on: a handle can stand for it only while that stays the same. */
import type { TSESTree } from '@typescript-eslint/utils';
import type { HookCall } from '../../../model/hook-calls';
import type { Node } from '../reader';
import { ancestors, type Binding, isInside, type Tree, unwrap } from '../tree';

export interface Inputs {
  /** The variables that can differ from one run to the next. Those of the file's top level cannot. */
  locals: Set<Binding>;
  /** The members of `this` that it reads; `''` for `this` as a whole. */
  members: Set<string>;
}

export function isTopLevel({ scope }: Binding): boolean {
  return scope.block.type === 'Program';
}

export function initialiserOf({ defs: [definition] }: Binding): Node | undefined {
  const node = definition?.node;
  if (node?.type === 'FunctionDeclaration' || node?.type === 'FunctionExpression') {
    return definition?.type === 'Parameter' ? undefined : node;
  }
  return node?.type === 'VariableDeclarator' && node.id.type === 'Identifier' && node.init
    ? unwrap(node.init)
    : undefined;
}

function isReassigned({ references, defs }: Binding, tree: Tree): boolean {
  const writes = references.filter((reference) => reference.isWrite());
  const [definition] = defs;
  const isVar = definition?.parent?.type === 'VariableDeclaration' && definition.parent.kind === 'var';
  const isRepeated = isVar && isInLoop(definition.node, tree.functionOf(definition.node));
  const isLoopItem = definition?.parent?.parent?.type === 'ForOfStatement';
  return isRepeated || writes.some((write) => !write.init && !isLoopItem);
}

export function isInLoop(node: Node, within: Node): boolean {
  for (const outer of ancestors(node)) {
    if (outer === within) break;
    if (/^(?:For|While|DoWhile)/.test(outer.type)) return true;
  }
  return false;
}

export function keyName(
  node: TSESTree.MemberExpression | TSESTree.PropertyDefinition | TSESTree.MethodDefinition,
): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : node.key;
  if (key.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key.type === 'Literal') return String(key.value);
  return !node.computed && key.type === 'Identifier' ? key.name : undefined;
}

export class InputFinder {
  /** The assignments to each member name, anywhere in the file. */
  readonly writes = new Map<string | undefined, Node[]>();

  constructor(private readonly tree: Tree) {
    tree.walk(tree.code.ast, (node) => {
      const target =
        node.type === 'AssignmentExpression'
          ? node.left
          : node.type === 'UpdateExpression'
            ? node.argument
            : undefined;
      const inner = target && unwrap(target);
      if (inner?.type !== 'MemberExpression') return;
      const name = keyName(inner);
      this.writes.set(name, [...(this.writes.get(name) ?? []), node]);
    });
  }

  /** Adds an expression's inputs. False if evaluating it may do something, or give something else the next time. */
  private read(expression: Node, inputs: Inputs): boolean {
    const node = unwrap(expression);
    switch (node.type) {
      case 'Literal':
        return true;
      case 'ThisExpression':
        return Boolean(inputs.members.add(''));
      case 'Identifier':
        return this.readVariable(node, inputs);
      case 'TemplateLiteral':
        return node.expressions.every((part) => this.read(part, inputs));
      case 'BinaryExpression':
        return this.read(node.left, inputs) && this.read(node.right, inputs);
      case 'UnaryExpression':
        return node.operator !== 'delete' && this.read(node.argument, inputs);
      case 'MemberExpression': {
        const name = keyName(node);
        if (name === undefined) return false;
        if (unwrap(node.object).type === 'ThisExpression') return Boolean(inputs.members.add(name));
        return !this.writes.has(name) && this.read(node.object, inputs);
      }
      default:
        return false;
    }
  }

  private readVariable(node: TSESTree.Identifier, inputs: Inputs): boolean {
    const binding = this.tree.binding(node, node.name);
    if (!binding) return true;
    if (isReassigned(binding, this.tree)) return false;
    if (isTopLevel(binding)) return true;
    // A local that only renames something steadier is as steady as that.
    const declared = binding.defs[0]?.node;
    const source =
      declared?.type === 'VariableDeclarator' && declared.range[1] <= node.range[0] ? declared.init : null;
    const inner: Inputs = { locals: new Set(), members: new Set() };
    const isAlias = source && this.read(source, inner) && inner.members.size === 0;
    for (const local of isAlias ? inner.locals : [binding]) inputs.locals.add(local);
    return true;
  }

  /** What a callback that is made on the spot captures. False if making it may do something. */
  private readFresh(expression: Node, inputs: Inputs): boolean {
    const node = unwrap(expression);
    if (node.type === 'CallExpression') {
      const callee = unwrap(node.callee);
      const isBind = callee.type === 'MemberExpression' && keyName(callee) === 'bind';
      const isWithArgs = /\bwithArgs$/.test(this.tree.code.getText(callee));
      const parts = node.arguments.flatMap((arg) =>
        arg.type === 'ArrayExpression' ? (arg.elements as Node[]) : arg,
      );
      if (!isBind && !isWithArgs) return false;
      return [...(isBind ? [callee.object] : []), ...parts].every(
        (part) => part && this.readFresh(part, inputs),
      );
    }
    if (node.type !== 'ArrowFunctionExpression' && node.type !== 'FunctionExpression')
      return this.read(node, inputs);
    for (const { resolved } of this.tree.code.getScope(node).through) {
      if (resolved && !isTopLevel(resolved) && !isInside(node, resolved.scope.block))
        inputs.locals.add(resolved);
    }
    this.tree.walk(node, (inner) => {
      if (inner.type === 'ThisExpression') inputs.members.add('');
      return inner.type !== 'FunctionExpression' && inner.type !== 'FunctionDeclaration';
    });
    return true;
  }

  /** The inputs of a call's registry, hook and callback, or nothing if they are not steady. */
  of(call: HookCall, node: TSESTree.CallExpression, isFresh: boolean): Inputs | undefined {
    const inputs: Inputs = { locals: new Set(), members: new Set() };
    const callee = unwrap(node.callee);
    const [hook, callback, priority] = node.arguments;
    if (!hook || !callback || call.spread || call.call.name === undefined) return undefined;
    const named = unwrap(callback);
    const isSelfNamed = !isFresh && named.type === 'FunctionExpression';
    const isSteady =
      this.read(callee.type === 'MemberExpression' ? callee.object : callee, inputs) &&
      this.read(hook, inputs) &&
      (isSelfNamed || (isFresh ? this.readFresh(callback, inputs) : this.read(callback, inputs)));
    if (isSelfNamed)
      for (const binding of this.tree.code.getDeclaredVariables(named).slice(0, 1))
        inputs.locals.add(binding);
    if (!isSteady || (call.operation === 'remove' && node.arguments.length > 3)) return undefined;
    // The add's priority is evaluated as before; the removal's is dropped, and a known one depends on nothing.
    const isKnown = call.priority?.kind === 'literal';
    if (!priority || (call.operation === 'add' && isKnown)) return inputs;
    const options = unwrap(priority);
    const given =
      options.type === 'ObjectExpression'
        ? options.properties.find(
            (each) => 'key' in each && 'name' in each.key && each.key.name === 'priority',
          )
        : undefined;
    const scratch: Inputs = isKnown ? { locals: new Set(), members: new Set() } : inputs;
    return this.read(given?.type === 'Property' ? given.value : priority, scratch) ? inputs : undefined;
  }
}
