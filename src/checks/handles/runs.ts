/** How often an add can run, and what can happen between it and its removals. */
import { callersOf } from '../../evaluation/callers';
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
import { memoize } from '../../util/collections';
import type { Terms } from './terms';
import { isConstructor, loopAround, nameOf, type ProjectUses } from './uses';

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
      callee?.kind === 'variable' && (callee.values.includes(add.fn) || callee.position !== undefined);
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

  /** Every call of a function. None if the project has none, or passes the function on. */
  private readonly of = memoize((fn: Fn) => this.find(fn) ?? []);

  private find(fn: Fn): Call[] | undefined {
    const onTheSpot = fn.parent?.calls.filter(({ callee }) => callee === fn) ?? [];
    if (onTheSpot.length > 0) return onTheSpot;
    const { name } = fn;
    if (
      !name ||
      isConstructor(fn) ||
      this.evaluator.project.mayHide(name) ||
      this.isPassed(name) ||
      this.isPassed(name, true)
    )
      return undefined;
    const calls = this.uses
      .mentioning(name)
      .flatMap((each) => each.calls.filter(({ callee }) => nameOf(callee) === name));
    // Calls of a namesake count too, but they do not show that the project is this function's caller.
    return callersOf(this.evaluator, fn).length > 0 ? calls : undefined;
  }

  /** Whether a module that this file imports calls a function, and so does before this file's top level has run. */
  runsEarly(fn: Fn): boolean {
    const callers = callersOf(this.evaluator, fn).filter(
      (call) => !call.fn.parent && call.fn.file !== fn.file,
    );
    const imported = new Set(callers.length > 0 ? [fn.file] : []);
    for (const file of imported) {
      for (const source of file.imports) imported.add(this.evaluator.project.module(file, source) ?? file);
    }
    return callers.some((call) => imported.has(call.fn.file));
  }

  /** Whether a function or method of this name is used as a value: as it is, or with `bound`, through `.bind`. */
  isPassed(name: string, bound = false): boolean {
    const isIt = (value: Expr): boolean =>
      bound ? value.kind === 'wrapper' && nameOf(value.target) === name : nameOf(value) === name;
    return this.uses.mentioning(name).some(({ passes }) => passes.some(({ value }) => isIt(value)));
  }

  runsOnce(fn: Fn, seen = new Set<Fn>()): boolean {
    if (fn === fn.file.main) return true;
    const [only, other] = seen.has(fn) ? [] : this.of(fn);
    return only !== undefined && !other && !loopAround(only.block) && this.runsOnce(only.fn, seen.add(fn));
  }

  /** Each call of a parameter's function with what it passes there. Nothing if some are not known. */
  private given(parameter: Variable): [Call, Expr][] | undefined {
    const { position: index = -1, values, owner } = parameter;
    const calls = owner.parameters[index]?.rest === false && values.length === 1 ? this.of(owner) : [];
    const isKnown =
      calls.length > 0 && calls.every(({ args }) => args[index] && !args.some(({ spread }) => spread));
    return isKnown ? calls.map((call) => [call, call.args[index]!.value]) : undefined;
  }

  /** Whether no two calls pass the same function or registry for a parameter. */
  neverRepeat(parameter: Variable): boolean {
    const { terms } = this;
    const named = this.given(parameter)?.filter(([, value]) => !terms.isNew(value));
    const isSingle = ([{ block, fn }, value]: [Call, Expr]): boolean => {
      const term = terms.of(value);
      const isMade = term?.madeFor?.kind === 'variable' || term?.value?.kind === 'function';
      return isMade && !loopAround(block) && this.runsOnce(fn);
    };
    return (
      named !== undefined &&
      named.every(isSingle) &&
      new Set(named.map(([, value]) => terms.of(value)!.id)).size === named.length
    );
  }

  /** Whether every call passes a function that is made on the spot, and so has no other name. */
  passOnlyNew(parameter: Variable): boolean {
    return this.given(parameter)?.every(([, value]) => this.terms.isNew(value)) ?? false;
  }
}
