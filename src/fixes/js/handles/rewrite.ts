/** Rewrites each add to keep its handle, and its removals to call `remove()` on it. */
import type { OtherFiles } from '../../../evaluation/project-view';
import type { HandlePlan } from '../../../checks/handles/homes';
import type { HookCall } from '../../../hooks/hook-calls';
import type { Span } from '../../../ir/nodes';
import { type Node, spanOf } from '../../../languages/js/reader';
import { type Edit, insertAt } from '../../writer';
import { ancestors, type Tree } from '../tree';
import type { JsWriter } from '../writer';
import { type Batch, groupBy, merged, overlapping, spanning } from './batches';
import { canRewrite, droppedCode, parameterProperty, rewriteCalls } from './calls';
import { type Declaration, declare } from './declarations';
import { HandleType } from './handle-type';
import { Layout } from './layout';
import { nameHandles, type Unnamed } from './names';
import { Order } from './order';
import { Placer } from './places';
import { Unused } from './unused';

interface Placed extends Unnamed {
  plan: HandlePlan;
  /** The code that goes away. */
  dropped: Node[];
  /** The parameter property that the add must read through `this`, now that no removal does. */
  property?: Node;
}

type Rewrite = Placed & Declaration & Span;

export class HandleRewriter {
  private readonly tree: Tree;
  private readonly placer: Placer;
  private readonly layout: Layout;
  private readonly unused: Unused;
  private readonly type: HandleType;

  constructor(
    private readonly writer: JsWriter,
    disk: OtherFiles,
  ) {
    const tree = (this.tree = writer.tree);
    this.placer = new Placer(tree, new Order(tree));
    this.layout = new Layout(writer, tree);
    this.unused = new Unused(tree, this.layout);
    this.type = new HandleType(writer, tree, this.layout, writer.path, disk);
  }

  /** The fix of each removal that can be rewritten. Plans that overlap share one, if they are of one `group`. */
  rewrite(plans: HandlePlan[], group: (plan: HandlePlan) => string = () => ''): Map<HookCall, Edit[]> {
    const fixes = new Map<HookCall, Edit[]>();
    const groups = groupBy(this.declare(this.place(plans)), ({ plan }) => group(plan));
    for (const batch of [...groups.values()].flatMap(overlapping)) {
      const edits = [this.edit(batch)];
      for (const removal of batch.items.flatMap(({ plan }) => plan.removals)) fixes.set(removal, edits);
    }
    return fixes;
  }

  private placeOne(plan: HandlePlan): Placed | undefined {
    const { tree, unused } = this;
    const [add, ...removals] = [plan.add, ...plan.removals].map(({ call }) => tree.callAt(call));
    if (!add || !removals.every((removal) => removal !== undefined)) return undefined;
    const sites = { add, removals };
    for (const place of this.placer.placesFor(plan, sites)) {
      const dropped = droppedCode(sites, place);
      const [orphan, another] = unused.orphanMembers(dropped);
      const property = orphan && !another ? parameterProperty(tree, add, orphan) : undefined;
      if (canRewrite(tree, sites, place) && (!orphan || property))
        return { ...sites, plan, added: plan.add, place, dropped, property };
    }
    return undefined;
  }

  /** Leaves out what lies inside another's removal, and what would leave a parameter unused. */
  private place(plans: HandlePlan[]): Placed[] {
    const { tree, unused } = this;
    const placed = plans.flatMap((plan) => this.placeOne(plan) ?? []);
    const removals = new Set<Node>(placed.flatMap((each) => each.removals));
    const orphans = unused.orphans(placed.flatMap((each) => each.dropped));
    const stranded = new Set(orphans.filter((binding) => !unused.declarationOf(binding)));
    const isInRemoval = (call: Node): boolean => [...ancestors(call)].some((outer) => removals.has(outer));
    return placed.filter(
      (each) =>
        ![each.add, ...each.removals].some(isInRemoval) &&
        ![...tree.namesIn(each.dropped).keys()].some((binding) => stranded.has(binding)),
    );
  }

  private declare(placed: Placed[]): Rewrite[] {
    const { tree, unused, type } = this;
    const names = nameHandles(tree, placed);
    const orphans = new Set(unused.orphans(placed.flatMap((each) => each.dropped)));
    return placed.map((each, index) => {
      const { add, removals, place, dropped } = each;
      const declaration = declare(each, place, names[index]!, type);
      // All the users of a name cover its declaration, so that whichever is applied last knows that it is the last.
      const shared = [...tree.namesIn(dropped).keys()].flatMap((binding) =>
        orphans.has(binding) ? binding.identifiers : [],
      );
      const anchor = declaration.namesType ? (type.anchor ?? []) : [];
      const { start } = spanOf(place.before);
      const spans = [add, ...removals, ...shared, anchor].flat().map(spanOf);
      return { ...each, ...declaration, ...spanning([{ start, end: start }, ...spans]) };
    });
  }

  private edit(batch: Batch<Rewrite>): Edit {
    const { writer, tree, unused } = this;
    const rewrites = batch.items.toSorted((a, b) => a.add.range[0] - b.add.range[0]);
    const dropped = new Set(
      unused
        .orphans(rewrites.flatMap((each) => each.dropped))
        .flatMap((binding) => unused.declarationOf(binding) ?? []),
    );
    const imports = rewrites.some(({ namesType }) => namesType) ? this.type.import(dropped) : [];
    const isConstant = ({ place }: Rewrite): boolean => place.kind === 'const';
    const lines = groupBy(
      rewrites.filter((each) => !isConstant(each)),
      ({ place }) => place.before,
    );
    const startStatement = (each: Rewrite): Edit => {
      const [start] = each.place.before.range;
      return insertAt(start, this.layout.commented(each, start));
    };
    return merged(writer.text, batch, [
      ...imports,
      ...unused.drop([...dropped]),
      ...[...lines].map(([before, group]) => this.layout.before(before, group)),
      ...rewrites.filter(isConstant).map(startStatement),
      ...rewrites.flatMap((each) => rewriteCalls(writer, tree, each, each.place, each.reference)),
      ...rewrites.flatMap(({ property }) => (property ? insertAt(property.range[0], 'this.') : [])),
    ]);
  }
}
