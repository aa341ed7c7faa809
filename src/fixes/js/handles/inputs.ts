/** Finds what an expression depends on. A handle can stand for a registration only while that stays the same. */
import type { TSESTree } from '@typescript-eslint/utils';
import { cached } from '../../../util/collections';
import type { Node } from '../../../languages/js/reader';
import {
  ancestors,
  type Binding,
  calleeName,
  isFunction,
  isInside,
  keyName,
  statementsOf,
  type Tree,
  unwrap,
} from '../tree';
import { type ClassBody, Members, ownerOfThis } from './members';
import {
  areAllOwn,
  comesFromFactory,
  initialiserOf,
  isMethod,
  isOneObject,
  isPrivateField,
  isReassigned,
  makesAnew,
  patternOf,
  propertyOf,
} from './values';

/** A variable or a member that can differ from one run, or one object, to the next. */
export interface Input {
  /** The block or function whose runs each have their own. */
  scope?: Node;
  /** Or the class whose objects each have their own. */
  owner?: ClassBody;
  /** It keeps its value within one run or object. */
  isSteady: boolean;
  /** It is a method of `owner`, which differs between objects only if a subclass overrides it. */
  isMethod?: boolean;
  /** It is a private field of `owner`, which is of no use before the class's own fields exist. */
  isPrivateField?: boolean;
}

export interface Reading {
  /** None for what is the same throughout the file. */
  inputs: Input[];
  /** The input that the value is made anew for, so that no other run or object has it. */
  maker?: Input;
  /** What the value is written as. */
  value?: Node;
}

const CONSTANT: Reading = { inputs: [] };

function joined(parts: (Reading | undefined)[]): Reading | undefined {
  return parts.every(Boolean) ? { inputs: parts.flatMap((part) => part!.inputs) } : undefined;
}

export class InputFinder {
  readonly members: Members;
  private readonly inputs = new Map<Node | undefined, Map<string, Input>>();
  private readonly variables = new Map<Binding, Reading>();

  constructor(private readonly tree: Tree) {
    this.members = new Members(tree);
  }

  /** Inputs are compared by identity, so there is one for each declaration and name. */
  private input(at: Node | undefined, name: string, input: Input): Input {
    const byName = cached(this.inputs, at, () => new Map<string, Input>());
    return cached(byName, `${name} ${input.isSteady}`, () => input);
  }

  /** Nothing if evaluating the expression may do something. */
  read(expression: Node): Reading | undefined {
    const node = unwrap(expression);
    switch (node.type) {
      case 'Literal':
        return CONSTANT;
      case 'ThisExpression':
        return this.readThis(node);
      case 'Identifier': {
        const binding = this.tree.binding(node, node.name);
        if (binding) return this.readVariable(binding);
        return node.name === 'arguments' ? undefined : CONSTANT;
      }
      case 'TemplateLiteral':
        return joined(node.expressions.map((part) => this.read(part)));
      case 'BinaryExpression':
      case 'LogicalExpression':
        return joined([this.read(node.left), this.read(node.right)]);
      case 'ConditionalExpression':
        return joined([node.test, node.consequent, node.alternate].map((part) => this.read(part)));
      case 'UnaryExpression':
        return node.operator === 'delete' ? undefined : joined([this.read(node.argument)]);
      case 'MemberExpression':
        return this.readMember(node.object, keyName(node));
      case 'CallExpression':
        return calleeName(node) === 'require' && node.arguments[0]?.type === 'Literal' ? CONSTANT : undefined;
      default:
        return undefined;
    }
  }

  /** An object literal or a class, of which each run of the code around it makes one. */
  readSingleton(value: Node): Reading {
    const scope = [...ancestors(value)].find(
      (outer) => isFunction(outer) || (statementsOf(outer) && !isFunction(outer.parent)),
    )!;
    const inputs = scope.type === 'Program' ? [] : [this.input(value, '', { scope, isSteady: true })];
    return { inputs, value };
  }

  private readThis(node: Node): Reading | undefined {
    const owner = ownerOfThis(node);
    if (!owner) return undefined;
    if (owner.type === 'ClassBody') return { inputs: [this.input(owner, '', { owner, isSteady: true })] };
    if (isOneObject(owner)) return this.readSingleton(owner);
    const scope = [...ancestors(node)].find(
      (outer) => outer.type === 'FunctionExpression' || outer === owner,
    )!;
    return { inputs: [this.input(scope, 'this', { scope, isSteady: true })] };
  }

  private readMember(object: Node, name: string | undefined): Reading | undefined {
    if (name === undefined) return undefined;
    const owner = unwrap(object).type === 'ThisExpression' ? ownerOfThis(object) : undefined;
    if (owner?.type === 'ClassBody') {
      const values = this.members.valuesOf(owner, name);
      const isSteady = this.members.isSteadyIn(owner, name);
      const isShared = values.length > 0 && values.every(isMethod);
      const input = this.input(owner, name, {
        owner,
        isSteady,
        isMethod: isShared && isSteady,
        isPrivateField: values.some(isPrivateField),
      });
      const isOwn = areAllOwn(values.filter((value) => !isMethod(value)));
      return { inputs: [input], maker: isOwn ? input : undefined };
    }
    const holder = this.read(object);
    if (!holder) return undefined;
    const value = propertyOf(holder.value, name);
    // A method that reads what its own literal lacks is meant for other objects.
    const isBorrowed = owner !== undefined && holder.value?.type === 'ObjectExpression' && !value;
    if (isBorrowed || !this.members.isSteady(object, name)) {
      return { inputs: [...holder.inputs, this.input(undefined, name, { isSteady: false })] };
    }
    return { inputs: holder.inputs, value, maker: makesAnew(value) ? holder.inputs[0] : holder.maker };
  }

  private readVariable(binding: Binding): Reading {
    const known = this.variables.get(binding);
    if (known) return known;
    const scope = binding.scope.block;
    if (binding.scope.type === 'class') return this.readSingleton(scope);
    const [pattern, value] = [patternOf(binding), initialiserOf(binding)];
    const isSteady = !isReassigned(this.tree, binding);
    const input = this.input(pattern ?? scope, '', { scope, isSteady });
    const isWhole = pattern?.type === 'Identifier';
    const written = binding.references.flatMap(({ writeExpr }) => (writeExpr ? unwrap(writeExpr) : []));
    const isOwn = isSteady ? makesAnew(value) || comesFromFactory(this.tree, value) : areAllOwn(written);
    const own: Reading = {
      inputs: isSteady && scope.type === 'Program' ? [] : [input],
      maker: isOwn ? input : undefined,
      value: isWhole && isSteady ? value : undefined,
    };
    this.variables.set(binding, own);
    if (!isSteady || !value || scope.type === 'Program') return own;

    // A local that only renames something steady is as steady as that.
    const entry = binding.identifiers[0]!.parent;
    const source =
      isWhole || entry.parent !== pattern ? this.read(value) : this.readMember(value, keyName(entry));
    if (!source?.inputs.every((each) => each.isSteady)) return own;
    this.variables.set(binding, source);
    return source;
  }

  /** Reads a callback that is made on the spot: its inputs are what it captures. */
  readFresh(expression: Node): Reading | undefined {
    const node = unwrap(expression);
    if (node.type === 'ArrayExpression')
      return joined(node.elements.map((item) => (item ? this.readFresh(item) : CONSTANT)));
    if (isFunction(node)) return this.captures(node);
    if (node.type !== 'CallExpression') return this.read(node);
    const callee = unwrap(node.callee);
    const target = callee.type === 'MemberExpression' && keyName(callee) === 'bind' ? [callee.object] : [];
    return makesAnew(node)
      ? joined([...target, ...node.arguments].map((part) => this.readFresh(part)))
      : undefined;
  }

  private captures(fn: TSESTree.FunctionLike): Reading | undefined {
    const parts: (Reading | undefined)[] = [];
    for (const { resolved } of this.tree.code.scopeManager!.acquire(fn)!.through) {
      const scope = resolved?.scope.block;
      if (!resolved || !scope || scope.type === 'Program' || isInside(fn, scope)) continue;
      // A closure sees the variable itself, whatever is assigned to it.
      const { inputs } = this.readVariable(resolved);
      const isSteady = inputs.every((input) => input.isSteady);
      parts.push({
        inputs: isSteady ? inputs : [this.input(patternOf(resolved), '', { scope, isSteady: true })],
      });
    }
    this.tree.walk(fn, (inner) => {
      if (inner.type === 'ThisExpression') parts.push(this.readThis(inner));
      return !isFunction(inner) || inner.type === 'ArrowFunctionExpression';
    });
    return joined(parts);
  }
}
