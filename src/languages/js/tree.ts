/** Questions about the linted file's syntax tree, for the code that rewrites it. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Span } from '../../model/program';
import type { Node } from './reader';

export type SourceCode = Readonly<TSESLint.SourceCode>;
export type Binding = TSESLint.Scope.Variable;

const RUNS_APART = /Function|^(?:Program|StaticBlock|PropertyDefinition)$/;
const TRANSPARENT =
  /^(?:ChainExpression|TS(?:As|Satisfies|NonNull|Instantiation)Expression|TSTypeAssertion)$/;

export function isInside(outer: Node, inner: Node): boolean {
  return outer.range[0] <= inner.range[0] && inner.range[1] <= outer.range[1];
}

/** An expression without the casts around it. */
export function unwrap(node: Node): Node {
  while (TRANSPARENT.test(node.type)) node = (node as TSESTree.TSAsExpression).expression;
  return node;
}

/** An expression with the casts around it. */
export function wrapped(node: Node): Node {
  while (node.parent && TRANSPARENT.test(node.parent.type)) node = node.parent;
  return node;
}

export function* ancestors(node: Node): Generator<Node> {
  for (let parent = node.parent; parent; parent = parent.parent) yield parent;
}

/** The statements of a node that holds a list of them. */
export function statementsOf(node: Node | undefined): Node[] | undefined {
  const holds = node?.type === 'Program' || node?.type === 'BlockStatement' || node?.type === 'StaticBlock';
  return holds ? node.body : undefined;
}

export class Tree {
  private calls?: Map<string, TSESTree.CallExpression>;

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

  callAt({ start, end }: Span): TSESTree.CallExpression | undefined {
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

  /** The function, field initialiser or file whose run evaluates a node. */
  functionOf(node: Node): Node {
    for (const outer of ancestors(node)) if (RUNS_APART.test(outer.type)) return outer;
    return this.code.ast;
  }
}
