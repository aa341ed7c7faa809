/** Rewrites each add to keep its handle, and its removals to call `remove()` on it. */
import { append, cached } from '../../../util/collections';
import type { HookCall } from '../../../hooks/hook-calls';
import { comparePriorities } from '../../../hooks/matching';
import type { Span } from '../../../ir/nodes';
import { stringOf } from '../../../evaluation/values';
import { type Edit, insertAt, type Pair, type Writer } from '../../writer';
import { type Node, spanOf } from '../../../languages/js/reader';
import { ancestors, type Tree } from '../tree';
import { type Batch, merged, overlapping, spanning } from './batches';
import { canRewrite, droppedCode, rewriteCalls } from './calls';
import { type Declaration, declare } from './declarations';
import { silenced } from './disabled';
import { HandleType } from './handle-type';
import { InputFinder } from './inputs';
import { Layout } from './layout';
import { Names, regionOf } from './names';
import { Order } from './order';
import { type Place, Placer } from './placement';
import { SiteFinder, type Sites } from './sites';
import { Unused } from './unused';

interface Plan extends Sites {
  pairs: Pair[];
  place: Place;
  /** The code that goes away. */
  dropped: Node[];
}

type Rewrite = Plan & Declaration & Span;

/** The rule that reports a pair. Pairs of different rules share no fix, since one of the rules may be off. */
function ruleOf({ add, removal }: Pair): string {
  if (removal.callback?.fresh) return 'no-unremovable-callback';
  const misses = comparePriorities(add.priority, removal.priority) === 'different';
  return misses ? 'no-priority-mismatch' : 'prefer-handle-removal';
}

function groupBy<K, T>(items: T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

class Rewriter {
  private readonly finder: InputFinder;
  private readonly order: Order;
  private readonly layout: Layout;
  private readonly unused: Unused;
  private readonly type?: HandleType;

  constructor(
    private readonly writer: Writer,
    private readonly tree: Tree,
    isTypeScript: boolean,
  ) {
    this.finder = new InputFinder(tree);
    this.order = new Order(tree);
    this.layout = new Layout(writer, tree);
    this.unused = new Unused(tree, this.finder, this.layout);
    if (isTypeScript) this.type = new HandleType(writer, tree, this.layout);
  }

  plans(groups: Pair[][]): Plan[] {
    const { tree, finder, unused } = this;
    const [siteFinder, placer] = [new SiteFinder(tree, finder), new Placer(tree, finder, this.order)];
    const plans = groups.flatMap((pairs) => {
      const sites = siteFinder.of(pairs);
      const place = sites && placer.place(sites);
      if (!place || !canRewrite(tree, sites, place)) return [];
      const dropped = droppedCode(sites, place);
      return unused.orphanMember(dropped) ? [] : { ...sites, pairs, place, dropped };
    });
    const removals = new Set<Node>(plans.flatMap((plan) => plan.removals));
    const orphans = unused.orphans(plans.flatMap((plan) => plan.dropped));
    const stranded = new Set(orphans.filter((binding) => !unused.declarationOf(binding)));
    const isInRemoval = (call: Node): boolean => [...ancestors(call)].some((outer) => removals.has(outer));
    return plans.filter(
      (plan) =>
        ![plan.add, ...plan.removals].some(isInRemoval) &&
        ![...unused.namesIn(plan.dropped).keys()].some((binding) => stranded.has(binding)),
    );
  }

  rewrites(plans: Plan[]): Rewrite[] {
    const { tree, unused, type } = this;
    const names = new Names(this.writer);
    const orphans = new Set(unused.orphans(plans.flatMap((plan) => plan.dropped)));
    const isLocal = ({ place }: Plan): number => Number(regionOf(place) !== undefined);
    return plans
      .toSorted((a, b) => isLocal(a) - isLocal(b))
      .map((plan) => {
        const { add, removals, place, pairs } = plan;
        const name = names.for(add, stringOf(pairs[0]!.add.hooks[0]), place);
        const declaration = declare(tree, this.order, plan, place, name, type?.name);
        // All the users of a name cover its declaration, so that whichever is applied last knows that it is the last.
        const shared = [...unused.namesIn(plan.dropped).keys()].flatMap((binding) =>
          orphans.has(binding) ? binding.identifiers : [],
        );
        const anchor = declaration.namesType ? (type?.anchor ?? []) : [];
        const { start } = spanOf(declaration.before);
        const spans = [add, ...removals, ...shared, anchor].flat().map(spanOf);
        return { ...plan, ...declaration, ...spanning([{ start, end: start }, ...spans]) };
      });
  }

  edit(batch: Batch<Rewrite>): Edit {
    const { writer, tree, unused } = this;
    const rewrites = batch.items.toSorted((a, b) => a.add.range[0] - b.add.range[0]);
    const dropped = new Set(
      unused
        .orphans(rewrites.flatMap((each) => each.dropped))
        .flatMap((binding) => unused.declarationOf(binding) ?? []),
    );
    const imports = rewrites.some(({ namesType }) => namesType) ? this.type!.import(dropped) : [];
    const isConstant = ({ place }: Rewrite): boolean => place.kind === 'const';
    const lines = groupBy(
      rewrites.filter((each) => !isConstant(each)),
      ({ before }) => before,
    );
    return merged(writer.text, batch, [
      ...imports,
      ...unused.drop([...dropped]),
      ...[...lines].map(([before, group]) =>
        this.layout.before(
          before,
          group.map(({ code }) => code),
        ),
      ),
      ...rewrites.filter(isConstant).map(({ before, code }) => insertAt(before.range[0], code)),
      ...rewrites.flatMap((each) => rewriteCalls(writer, tree, each, each.place, each.reference)),
    ]);
  }
}

export function rewriteToHandles(
  writer: Writer,
  tree: Tree,
  pairs: Pair[],
  isTypeScript: boolean,
): Map<HookCall, Edit[]> {
  const rewriter = new Rewriter(writer, tree, isTypeScript);
  const tests = new Map<string, (offset: number) => boolean>();
  const isReported = (pair: Pair): boolean =>
    !cached(tests, ruleOf(pair), () => silenced(tree.code, ruleOf(pair)))(pair.removal.call.start);
  const byAdd = groupBy(pairs.filter(isReported), ({ add }) => add);
  const rewrites = rewriter.rewrites(rewriter.plans([...byAdd.values()]));

  const fixes = new Map<HookCall, Edit[]>();
  const byRules = groupBy(rewrites, (each) => [...new Set(each.pairs.map(ruleOf))].sort().join());
  for (const batch of [...byRules.values()].flatMap(overlapping)) {
    const edits = [rewriter.edit(batch)];
    for (const { removal } of batch.items.flatMap((each) => each.pairs)) fixes.set(removal, edits);
  }
  return fixes;
}
