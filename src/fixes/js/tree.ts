/** Questions about the linted file's syntax tree, for the code that rewrites it. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Span } from '../../ir/nodes';
import { cached, indexBy } from '../../util/collections';
import type { Node } from '../../languages/js/reader';

export type SourceCode = Readonly<TSESLint.SourceCode>;
export type Binding = TSESLint.Scope.Variable;
export type CallNode = TSESTree.CallExpression;
type FunctionNode =
  TSESTree.FunctionDeclaration | TSESTree.FunctionExpression | TSESTree.ArrowFunctionExpression;

const FUNCTION = /^(?:Function(?:Declaration|Expression)|ArrowFunctionExpression)$/;
const RUNS_APART = /^(?:Program|StaticBlock|PropertyDefinition)$/;
const HOLDS_STATEMENTS = /^(?:Program|BlockStatement|StaticBlock|TSModuleBlock)$/;
const LOOP = /^(?:For|While|DoWhile)/;
const TRANSPARENT =
  /^(?:ChainExpression|TS(?:As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion)$/;

export function isInside(outer: Node, inner: Node): boolean {
  // Some parsers leave a file's first and last comments out of its range.
  if (outer.type === 'Program' || inner.type === 'Program') return outer.type === 'Program';
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** An expression without the casts around it. */
export function unwrap(node: Node): Node {
  while (TRANSPARENT.test(node.type)) node = (node as TSESTree.TSAsExpression).expression;
  return node;
}

export function* ancestors(node: Node): Generator<Node> {
  for (let parent = node.parent; parent; parent = parent.parent) yield parent;
}

/** The statements of a node that holds a list of them. */
export function statementsOf(node: Node | undefined): Node[] | undefined {
  return node && HOLDS_STATEMENTS.test(node.type) ? (node as TSESTree.BlockStatement).body : undefined;
}

/** The child of `parent` that is, or holds, a node. */
export function childHolding(parent: Node, node: Node): Node | undefined {
  return [node, ...ancestors(node)].find((each) => each.parent === parent);
}

/** A statement without the `export` before it. */
export function declarationOf(statement: Node): Node {
  return 'declaration' in statement && statement.declaration ? statement.declaration : statement;
}

export function isFunction(node: Node | undefined): node is FunctionNode {
  return FUNCTION.test(node?.type ?? '');
}

/** The name of a member or a property, unless it is computed. */
export function keyName(node: Node): string | undefined {
  const key = node.type === 'MemberExpression' ? node.property : 'key' in node ? node.key : undefined;
  if (key?.type === 'PrivateIdentifier') return `#${key.name}`;
  if (key?.type === 'Literal') return String(key.value);
  return key?.type === 'Identifier' && !('computed' in node && node.computed) ? key.name : undefined;
}

/** The last word of `a` or `a.b`. */
export function lastName(expression: Node): string | undefined {
  const node = unwrap(expression);
  return node.type === 'Identifier' ? node.name : keyName(node);
}

/** The last word of what a call calls. Empty for any other node. */
export function calleeName(node: Node | undefined): string {
  return (node?.type === 'CallExpression' && lastName(node.callee)) || '';
}

/** A call, with the optional chain that it ends. */
export function whole(call: CallNode): Node {
  return call.parent.type === 'ChainExpression' ? call.parent : call;
}

/** Whether the call is skipped when something before a `?.` is missing. */
export function isOptional(node: Node): boolean {
  if (node.type === 'CallExpression') return node.optional || isOptional(node.callee);
  return node.type === 'MemberExpression' && (node.optional || isOptional(node.object));
}

/** What `this` is at a node: a class's body for its objects, the class itself, an object literal or a function. */
export function ownerOfThis(node: Node): Node | undefined {
  for (const outer of ancestors(node)) {
    if (outer.type === 'StaticBlock') return outer.parent.parent;
    const isMethod = isFunction(outer) && outer.type !== 'ArrowFunctionExpression';
    const member = isMethod ? outer.parent : outer.type === 'PropertyDefinition' ? outer : undefined;
    if (member?.type === 'MethodDefinition' || member?.type === 'PropertyDefinition') {
      return member.static ? member.parent.parent : member.parent;
    }
    if (member) return member.type === 'Property' ? member.parent : outer;
  }
  return undefined;
}

export function isInLoop(node: Node, within: Node): boolean {
  for (const outer of ancestors(node)) {
    if (outer === within) break;
    if (LOOP.test(outer.type)) return true;
  }
  return false;
}

/** The index of the first of some nodes, in source order, that starts at or after an offset. */
export function indexFrom(nodes: readonly { range: TSESTree.Range }[], offset: number): number {
  let [low, high] = [0, nodes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (nodes[middle]!.range[0] < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Tree {
  private calls?: Map<string, CallNode>;
  private words?: Map<string, TSESTree.Token[]>;
  private readonly reads = new Map<Binding, Set<Node>>();

  constructor(readonly code: SourceCode) {}

  /** Visits a node and everything in it, but for what `visit` returns false on. */
  walk(root: Node, visit: (node: Node) => boolean | void): void {
    const pending = [root];
    for (let node = pending.pop(); node; node = pending.pop()) {
      if (visit(node) === false) continue;
      for (const key of this.code.visitorKeys[node.type] ?? []) {
        for (const child of [node[key as keyof Node]].flat() as unknown as (Node | null)[])
          if (child) pending.push(child);
      }
    }
  }

  /** The outermost node with exactly this span. */
  nodeAt({ start, end }: Span): Node | undefined {
    let found: Node | undefined;
    for (let node: Node | null | undefined = this.code.getNodeByRangeIndex(start); node; node = node.parent) {
      if (node.range[0] === start && node.range[1] === end && !node.type.endsWith('Statement')) found = node;
    }
    return found;
  }

  callAt({ start, end }: Span): CallNode | undefined {
    if (!this.calls) {
      const calls = (this.calls = new Map());
      this.walk(
        this.code.ast,
        (node) => void (node.type === 'CallExpression' && calls.set(node.range.join(), node)),
      );
    }
    return this.calls.get(`${start},${end}`);
  }

  binding(at: Node, name: string): Binding | undefined {
    for (let scope: TSESLint.Scope.Scope | null = this.code.getScope(at); scope; scope = scope.upper) {
      const found = scope.set.get(name);
      if (found?.defs.length) return found;
    }
    return undefined;
  }

  readsOf(binding: Binding): Set<Node> {
    return cached(
      this.reads,
      binding,
      () => new Set(binding.references.flatMap((each) => (each.isRead() ? each.identifier : []))),
    );
  }

  /** The variables from outside that some code reads, with how often. */
  namesIn(code: Iterable<Node>): Map<Binding, number> {
    const counts = new Map<Binding, number>();
    for (const root of code) {
      this.walk(root, (node) => {
        const binding = node.type === 'Identifier' ? this.binding(node, node.name) : undefined;
        if (!binding || !this.readsOf(binding).has(node) || isInside(root, binding.defs[0]!.name)) return;
        counts.set(binding, (counts.get(binding) ?? 0) + 1);
      });
    }
    return counts;
  }

  /** Whether a new declaration in a block or a class would hide a name, or be hidden by one. */
  isNameTaken(holder: Node, name: string): boolean {
    this.words ??= indexBy(this.code.ast.tokens, ({ value }) => [value]);
    const [start, end] =
      holder.type === 'Program' || holder.type === 'ClassBody' ? [0, Infinity] : holder.range;
    const isUsed = this.words.get(name)?.some(({ range }) => start <= range[0] && range[1] <= end);
    return Boolean(isUsed) || this.binding(holder, name) !== undefined;
  }

  /** An expression's code. With `asObject`, in the parentheses that it needs before a `.`. */
  textOf(node: Node, asObject: boolean): string {
    const text = this.code.getText(node);
    return asObject && !/^(?:Identifier|(?:Member|This|TSNonNull)Expression)$/.test(node.type)
      ? `(${text})`
      : text;
  }

  /** The function, field initialiser or file whose run evaluates a node. */
  functionOf(node: Node): Node {
    for (const outer of ancestors(node)) if (isFunction(outer) || RUNS_APART.test(outer.type)) return outer;
    return this.code.ast;
  }
}
