/** Finds which assignment gives a variable the value that it has at some point of its function. */
import { memoize } from '../util/collections';
import type { Assignment, Block, Point, Step, Variable } from './nodes';

export type Definition =
  | Assignment
  /** The variable is assigned in a branch of this `if`. */
  | (Step & { kind: 'if' })
  /** Nothing has assigned it yet. */
  | 'initial';

/**
 * For each block, the places of its steps that assign a variable or hold a step that does.
 * Empty where something other than its own function's steps can change it: a closure, a reference, a write to a member.
 */
const assigningSteps = memoize((variable: Variable): Map<Block, Set<number>> => {
  const { assignments = [], values, owner, position, lasting, fields } = variable;
  const places = new Map<Block, Set<number>>();
  const isComplete = assignments.length + Number(position !== undefined) === values.length;
  if (!isComplete || lasting || fields || owner.opaque || assignments.some(({ fn }) => fn !== owner))
    return places;
  for (const assignment of assignments) {
    let { block, index }: { block?: Block; index: number } = assignment;
    for (; block; { parent: block, index } = block)
      places.set(block, (places.get(block) ?? new Set<number>()).add(index));
  }
  return places;
});

/** Missing where a loop, a `try` or a `switch` leaves it open, and for a point in another function. */
export function reachingDefinition(variable: Variable, point: Point): Definition | undefined {
  const places = assigningSteps(variable);
  if (places.size === 0) return undefined;
  let { block, index } = point;
  for (;;) {
    let last = -1;
    for (const place of places.get(block) ?? []) if (place < index && place > last) last = place;
    const step = last < 0 ? undefined : block.steps[last]!;
    if (step) return step.kind === 'assign' || step.kind === 'if' ? step : undefined;
    if (!block.parent) return block === variable.owner.body ? 'initial' : undefined;
    [block, index] = [block.parent, block.index];
    if (block.steps[index]?.kind !== 'if' && places.get(block)?.has(index)) return undefined;
  }
}
