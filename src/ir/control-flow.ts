/** Follows the ways through one function, without asking which tests pass. */
import { cached, memoize } from '../util/collections';
import type { Block, Call, Exit, Expr, Fn, Step } from './nodes';

/** What a step does to a path that reaches it. */
type Stop = (step: Step) => boolean;

export interface Outcome {
  /** Some path runs off the end. */
  completes: boolean;
  exits: Exit[];
}

const switches = new WeakMap<Stop, Map<Step, Outcome>>();

function isEndless(test: Expr): boolean {
  return test.kind === 'literal' && Boolean(test.value);
}

/** What becomes of a block's outcome when it leaves the step that holds the block. */
function leave(step: Step, inner: Outcome, stop: Stop): Outcome {
  if (step.kind === 'loop' || step.kind === 'switch') {
    const isJump = ({ how }: Exit): boolean =>
      how === 'break' || (how === 'continue' && step.kind === 'loop');
    const breaks = inner.exits.some(({ how }) => how === 'break');
    const turns = inner.completes || inner.exits.some(isJump);
    const completes = breaks || (turns && !(step.kind === 'loop' && isEndless(step.test)));
    return { completes, exits: inner.exits.filter((exit) => !isJump(exit)) };
  }
  if (step.kind !== 'try') return inner;
  const last = follow(step.finalizer, 0, stop);
  return last.completes ? { ...inner, exits: [...inner.exits, ...last.exits] } : last;
}

function either(outcomes: Outcome[]): Outcome {
  return {
    completes: outcomes.some((each) => each.completes),
    exits: outcomes.flatMap((each) => each.exits),
  };
}

function through(step: Step, stop: Stop): Outcome | undefined {
  if (stop(step)) return { completes: false, exits: [] };
  const run = (block: Block): Outcome => follow(block, 0, stop);
  switch (step.kind) {
    case 'exit':
      return { completes: false, exits: [step] };
    case 'if':
      return isEndless(step.test) ? run(step.then) : either([run(step.then), run(step.otherwise)]);
    case 'loop': {
      const outcome = leave(step, run(step.body), stop);
      return step.runsOnce || isEndless(step.test) ? outcome : { ...outcome, completes: true };
    }
    case 'switch': {
      // Cases that fall through share their steps, so a nested `switch` is met many times.
      const known = cached(switches, stop, () => new Map<Step, Outcome>());
      return cached(known, step, () => leave(step, run(step.body), stop));
    }
    case 'try':
      return leave(step, either([step.body, ...step.handlers].map(run)), stop);
    default:
      return undefined;
  }
}

function follow(block: Block, from: number, stop: Stop): Outcome {
  const exits = new Set<Exit>();
  for (let index = from; index < block.steps.length; index++) {
    const outcome = through(block.steps[index]!, stop);
    for (const exit of outcome?.exits ?? []) exits.add(exit);
    if (outcome?.completes === false) return { completes: false, exits: [...exits] };
  }
  return { completes: true, exits: [...exits] };
}

/** The ways through a whole function, leaving out those that `stop` ends. */
export function waysThrough(fn: Fn, stop: Stop): Outcome {
  return follow(fn.body, 0, stop);
}

/** The ways from just after a call to the end of its function, leaving out those that `stop` ends. */
export function waysFrom(call: Call, stop: Stop): Outcome {
  let outcome = follow(call.block, call.index + 1, stop);
  for (let { block } = call; block.parent; block = block.parent) {
    if (!outcome.completes && outcome.exits.length === 0) break;
    const holder = block.parent.steps[block.index];
    const isFinalizer = holder?.kind === 'try' && holder.finalizer === block;
    if (holder && !isFinalizer) outcome = leave(holder, outcome, stop);
    if (!outcome.completes) continue;
    const rest = follow(block.parent, block.index + 1, stop);
    outcome = { completes: rest.completes, exits: [...outcome.exits, ...rest.exits] };
  }
  return outcome;
}

/** Whether one run of a function can reach `later` after `earlier`. */
export function canFollow(earlier: Call, later: Call): boolean {
  if (earlier.fn !== later.fn || earlier.start > later.start) return false;
  let found = false;
  waysFrom(earlier, (step) => (found ||= step === later));
  return found;
}

/** The tests of the branches that a block lies in, innermost first. */
export function testsAround(start: Block): Expr[] {
  const tests: Expr[] = [];
  for (let block = start; block.parent; block = block.parent) {
    const holder = block.parent.steps[block.index];
    if (holder?.kind === 'if') tests.push(holder.test);
  }
  return tests;
}

export function blocksOf(step: Step): Block[] {
  if (step.kind === 'if') return [step.then, step.otherwise];
  if (step.kind === 'try') return [step.body, ...step.handlers, step.finalizer];
  return step.kind === 'loop' || step.kind === 'switch' ? [step.body] : [];
}

/** A function's steps in the order that they are written, each with its block. */
export const stepsOf = memoize((fn: Fn): Map<Step, Block> => {
  const steps = new Map<Step, Block>();
  const visit = (block: Block): void => {
    for (const step of block.steps) {
      if (steps.has(step)) continue;
      steps.set(step, block);
      blocksOf(step).forEach(visit);
    }
  };
  visit(fn.body);
  return steps;
});
