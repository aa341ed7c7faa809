/** Tells how early the code in a list of statements can run, given that function declarations are hoisted. */
import { append, cached } from '../../../util/collections';
import type { Node } from '../../../languages/js/reader';
import { childHolding, declarationOf, indexFrom, statementsOf, type Tree } from '../tree';

export class Order {
  private readonly starters = new Map<Node, Map<Node, Node>>();

  constructor(private readonly tree: Tree) {}

  /** The first statement of `holder` that can lead to a node being run. */
  firstToReach(holder: Node, node: Node): Node | undefined {
    const statement = childHolding(holder, node);
    return statement && cached(this.starters, holder, () => this.startersIn(holder)).get(statement);
  }

  /** The statement before which a variable must be declared for all of these nodes to see it. */
  firstUser(holder: Node, nodes: Node[]): Node {
    const statements = statementsOf(holder)!;
    const start = Math.min(...nodes.map((node) => this.firstToReach(holder, node)!.range[0]));
    let index = indexFrom(statements, start);
    // An overloaded function's signatures must stay beside it.
    while (index > 0 && declarationOf(statements[index - 1]!).type === 'TSDeclareFunction') index--;
    return statements[index]!;
  }

  private startersIn(holder: Node): Map<Node, Node> {
    const statements = statementsOf(holder)!;
    const mentioned = new Map<Node | undefined, Node[]>();
    for (const statement of statements) {
      const declaration = declarationOf(statement);
      if (declaration.type !== 'FunctionDeclaration' || !declaration.id) continue;
      for (const { identifier } of this.tree.code.getDeclaredVariables(declaration)[0]!.references) {
        append(mentioned, childHolding(holder, identifier), statement);
      }
    }
    const starters = new Map<Node, Node>();
    for (const starter of statements) {
      const pending = [starter];
      for (let next = pending.pop(); next; next = pending.pop()) {
        if (starters.has(next)) continue;
        starters.set(next, starter);
        pending.push(...(mentioned.get(next) ?? []));
      }
    }
    return starters;
  }
}
