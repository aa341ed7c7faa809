/**
 * Recognises a bracket: a run of one function that adds and then always removes, and does not pause in between.
 * No other run can leave a registration behind for it, so it needs no handle but its own.
 */
import type { TSESTree } from '@typescript-eslint/utils';
import { cached } from '../../../util/collections';
import type { Node } from '../../../languages/js/reader';
import {
  ancestors,
  childHolding,
  indexFrom,
  isFunction,
  isInLoop,
  isInside,
  statementsOf,
  type Tree,
} from '../tree';
import type { InputFinder } from './inputs';
import type { Sites } from './sites';

export interface Bracket {
  /** The block that holds the add and the removals. */
  holder: Node;
  /** The last removal is in a `finally`, so not even a throw skips it. */
  isGuarded: boolean;
  /** Between the add and the removal, the function calls itself or one of its parameters. */
  invitesReentry: boolean;
}

type Interruption = 'pauses' | 'exits' | 'reentries';

/** What evaluates all of its parts, whenever it runs. */
const UNCONDITIONAL =
  /^(?:(?:Expression|Return|Block)Statement|VariableDeclarat(?:ion|or)|(?:Call|Unary|Binary|Assignment|Array|Object|Chain)Expression|Property|TemplateLiteral)$/;

/** Whether an exit is a `break` or `continue` of a loop or a switch inside a block. */
function staysWithin(holder: Node, exit: Node): boolean {
  if (!('label' in exit) || exit.label) return false;
  const isInSwitch = [...ancestors(exit)].some(
    (outer) => outer.type === 'SwitchCase' && isInside(holder, outer),
  );
  return isInLoop(exit, holder) || (isInSwitch && exit.type === 'BreakStatement');
}

export class Brackets {
  private readonly interruptions = new Map<Node, Record<Interruption, Node[]>>();

  constructor(
    private readonly tree: Tree,
    private readonly finder: InputFinder,
  ) {}

  of({ add, removals }: Sites): Bracket | undefined {
    const fn = this.tree.functionOf(add);
    const isLater = (removal: Node): boolean =>
      this.tree.functionOf(removal) === fn && removal.range[0] >= add.range[1];
    if (!removals.every(isLater)) return undefined;
    const last = removals.at(-1)!;
    const holder = [...ancestors(add)].find(
      (outer) => statementsOf(outer) && removals.every((removal) => isInside(outer, removal)),
    );
    if (!holder || !isInside(fn, holder)) return undefined;
    const between = (kind: Interruption): Node[] => {
      const all = cached(this.interruptions, fn, () => this.interruptionsOf(fn))[kind];
      return all.slice(indexFrom(all, add.range[1]), indexFrom(all, last.range[0]));
    };

    const tests = this.testsOver(add, holder);
    const isAfterAdd = (removal: Node): boolean =>
      tests!.every((test) => this.isUnder(test, removal, holder));
    if (!tests || !removals.every(isAfterAdd) || between('pauses').length > 0) return undefined;
    const attempt = childHolding(holder, last)!;
    const guard = attempt.type === 'TryStatement' && attempt.finalizer && isInside(attempt.finalizer, last);
    const isCovered = (exit: Node): boolean =>
      staysWithin(holder, exit) ||
      (guard && isInside(attempt, exit) && !isInside(attempt.finalizer!, exit)) ||
      removals.some((each) => each.range[0] < exit.range[1] && this.always(exit.parent!, [each], []));
    if (!this.always(attempt, removals, tests) || !between('exits').every(isCovered)) return undefined;
    return { holder, isGuarded: Boolean(guard), invitesReentry: between('reentries').length > 0 };
  }

  /** The steady tests that decide whether the add runs. Nothing if anything else can skip or repeat it. */
  private testsOver(add: Node, holder: Node): string[] | undefined {
    const tests: string[] = [];
    for (let inner = add; inner.parent !== holder; inner = inner.parent!) {
      const outer = inner.parent!;
      const isFirst = (statementsOf(outer)?.[0] ?? inner) === inner;
      if (outer.type === 'IfStatement' && inner === outer.consequent && this.isSteady(outer.test)) {
        tests.push(this.tree.code.getText(outer.test));
      } else if (outer.type === 'TryStatement' ? inner !== outer.block : !UNCONDITIONAL.test(outer.type)) {
        return undefined;
      } else if (
        !isFirst &&
        [...ancestors(inner)].some((each) => each.type === 'TryStatement' && isInside(holder, each))
      ) {
        return undefined;
      }
    }
    return tests;
  }

  private isSteady(test: Node): boolean {
    return this.finder.read(test)?.inputs.every(({ isSteady }) => isSteady) ?? false;
  }

  private isUnder(test: string, node: Node, holder: Node): boolean {
    return [...ancestors(node)].some(
      (outer) =>
        outer.type === 'IfStatement' &&
        isInside(holder, outer) &&
        isInside(outer.consequent, node) &&
        this.tree.code.getText(outer.test) === test,
    );
  }

  /** Whether running some code to its end runs one of the removals, given that these tests hold. */
  private always(node: Node | null, removals: Node[], tests: string[]): boolean {
    const inside = node ? removals.filter((removal) => isInside(node, removal)) : [];
    if (!node || inside.length === 0) return false;
    if (inside.includes(node)) return true;
    const runs = (part: Node | null): boolean => this.always(part, inside, tests);
    if (node.type === 'TryStatement')
      return runs(node.finalizer) || (runs(node.block) && runs(node.handler?.body ?? node.block));
    if (node.type === 'IfStatement') {
      const holds = tests.includes(this.tree.code.getText(node.test));
      return runs(node.test) || (runs(node.consequent) && (holds || runs(node.alternate)));
    }
    return UNCONDITIONAL.test(node.type) && inside.some((removal) => runs(childHolding(node, removal)!));
  }

  private interruptionsOf(fn: Node): Record<Interruption, Node[]> {
    const found: Record<Interruption, Node[]> = { pauses: [], exits: [], reentries: [] };
    this.tree.walk(fn, (node) => {
      if (/^(?:Await|Yield)Expression$/.test(node.type) || ('await' in node && node.await))
        found.pauses.push(node);
      else if (/^(?:Return|Throw|Break|Continue)Statement$/.test(node.type)) found.exits.push(node);
      else if (node.type === 'CallExpression' && this.mayReenter(fn, node)) found.reentries.push(node);
      return node === fn || !isFunction(node);
    });
    for (const nodes of Object.values(found)) nodes.sort((a, b) => a.range[0] - b.range[0]);
    return found;
  }

  private mayReenter(fn: Node, { callee }: TSESTree.CallExpression): boolean {
    const declared = callee.type === 'Identifier' && this.tree.binding(callee, callee.name)?.defs[0]?.node;
    return declared === fn || declared === fn.parent;
  }
}
