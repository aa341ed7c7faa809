/** How often an add can run, and what can happen between it and its removals. */
import type { Evaluator } from '../../evaluation/evaluator';
import { canFollow, testsAround, waysFrom } from '../../ir/control-flow';
import {
  type Block,
  type Call,
  contains,
  type Expr,
  type Fn,
  type Step,
  type Variable,
} from '../../ir/nodes';
import type { Terms } from './terms';
import { isConstructor, loopAround, nameOf, type ProjectUses } from './uses';

/** How many callers up a function is followed, to show that it runs once. */
const MAX_CALLER_DEPTH = 4;

function holderOf(block: Block): Step | undefined {
  return block.parent?.steps[block.index];
}

/** Whether `later` only runs after `first` has, in the same run. */
function dominates(first: Call, later: Call): boolean {
  let { block, index } = first;
  // In `try { add(); … } finally { remove(); }`, nothing before the add can throw.
  const isFirst = block.steps.slice(0, index).every((step) => step.kind === 'call' && contains(first, step));
  const holder = holderOf(block);
  if (isFirst && holder?.kind === 'try' && holder.body === block)
    [block, index] = [block.parent!, block.index - 1];
  let at: { block?: Block; index: number } = later;
  while (at.block && at.block !== block) at = { block: at.block.parent, index: at.block.index };
  return at.block === block && at.index > index && first.end <= later.start;
}

/**
 * Whether each run that adds also removes before it ends or pauses. No other run can then leave a registration
 * behind for it, unless that run is called from this one and throws.
 */
export function isScopedPair(add: Call, removals: Call[]): boolean {
  if (add.fn.opaque || !removals.every((removal) => dominates(add, removal))) return false;
  let [pauses, callsBack] = [false, false];
  const { completes, exits } = waysFrom(add, (step) => {
    pauses ||= step.kind === 'await';
    const callee = step.kind === 'call' ? step.callee : undefined;
    callsBack ||=
      callee?.kind === 'variable' &&
      (callee.values.includes(add.fn) || callee.owner.parameters.some(({ variable }) => variable === callee));
    return removals.includes(step as Call);
  });
  const isInFinally = ({ block }: Call): boolean => {
    const holder = holderOf(block);
    return holder?.kind === 'try' && holder.finalizer === block;
  };
  return !completes && exits.length === 0 && !pauses && (!callsBack || removals.some(isInFinally));
}

/** Whether a removal is there to undo what the same run of the add's function did. */
export function undoesOwnRun(evaluator: Evaluator, add: Call, removal: Call): boolean {
  if (removal.fn !== add.fn) return contains(add.fn, removal);
  const testsOf = ({ block }: Call): string[] =>
    testsAround(block).map((test) => evaluator.evaluate(test).id);
  return canFollow(add, removal) && testsOf(add).every((test) => testsOf(removal).includes(test));
}

/** Whether a loop or a `forEach` can repeat a call within one run of a function around it. */
export function isRepeatedIn(home: Fn, { block, fn }: Call): boolean {
  if (loopAround(block)) return true;
  const caller = fn === home ? undefined : fn.parent?.calls.find(({ callee }) => callee === fn);
  return caller !== undefined && isRepeatedIn(home, caller);
}

export class Callers {
  constructor(
    private readonly evaluator: Evaluator,
    private readonly uses: ProjectUses,
    private readonly terms: Terms,
  ) {}

  /** Every call of a function. Nothing if the project has none, or passes the function on. */
  private of(fn: Fn): Call[] | undefined {
    const onTheSpot = fn.parent?.calls.filter(({ callee }) => callee === fn) ?? [];
    if (onTheSpot.length > 0) return onTheSpot;
    const { name } = fn;
    const isDefault = ['default', '*'].some((key) => fn.file.definitions.has(key));
    if (!name || isConstructor(fn) || isDefault) return undefined;
    const { files, isComplete } = this.uses.mentioning(name);
    const calls = files.flatMap((each) => each.calls.filter(({ callee }) => nameOf(callee) === name));
    return isComplete && calls.length > 0 && !this.isPassed(name) && !this.isPassed(name, true)
      ? calls
      : undefined;
  }

  /** Whether a function or method of this name is used as a value: as it is, or with `bound`, through `.bind`. */
  isPassed(name: string, bound = false): boolean {
    const isIt = (value: Expr): boolean =>
      bound ? value.kind === 'wrapper' && nameOf(value.target) === name : nameOf(value) === name;
    return this.uses.mentioning(name).files.some(({ passes }) => passes.some(({ value }) => isIt(value)));
  }

  runsOnce(fn: Fn, depth = 0): boolean {
    if (fn === fn.file.main) return true;
    const [only, other] = (depth < MAX_CALLER_DEPTH && this.of(fn)) || [];
    return only !== undefined && !other && !loopAround(only.block) && this.runsOnce(only.fn, depth + 1);
  }

  /** Whether no two calls pass the same function or registry for a parameter. */
  neverRepeat(parameter: Variable): boolean {
    const index = parameter.owner.parameters.findIndex(({ variable }) => variable === parameter);
    const given = new Set<string>();
    const isDistinct = ({ args, block, fn }: Call): boolean => {
      const value = args.some(({ spread }) => spread) ? undefined : args[index]?.value;
      if (!value || this.terms.isNew(value)) return value !== undefined;
      const term = this.terms.of(value);
      const isMade = term?.madeFor !== undefined || this.evaluator.evaluate(value).kind === 'function';
      const { id } = this.evaluator.known(value);
      return isMade && !loopAround(block) && this.runsOnce(fn) && !given.has(id) && Boolean(given.add(id));
    };
    return index >= 0 && (this.of(parameter.owner)?.every(isDistinct) ?? false);
  }

  /** Whether every call passes a function that is made on the spot, and so has no other name. */
  passOnlyNew(parameter: Variable): boolean {
    const index = parameter.owner.parameters.findIndex(({ variable }) => variable === parameter);
    const isNew = ({ args }: Call): boolean =>
      !args.some(({ spread }) => spread) && args[index] !== undefined && this.terms.isNew(args[index].value);
    return index >= 0 && (this.of(parameter.owner)?.every(isNew) ?? false);
  }
}
