/** Tells how functions end, looking into the helpers that they return or never come back from. */
import type { Evaluator } from './evaluator';
import { waysThrough } from '../ir/control-flow';
import type { Call, Exit, Fn } from '../ir/nodes';
import { MAX_RETURN_HELPER_DEPTH } from '../util/limits';

export interface Endings {
  /** The returns that give nothing, directly or by returning a call that gives nothing. */
  empty: Exit[];
  runsOff: boolean;
  /** Some path returns a value, or may. */
  givesValue: boolean;
}

const NEVER: Endings = { empty: [], runsOff: false, givesValue: false };
const UNSEEN: Endings = { empty: [], runsOff: false, givesValue: true };

export class Returns {
  private readonly known = Array.from({ length: MAX_RETURN_HELPER_DEPTH + 1 }, () => new Map<Fn, Endings>());

  constructor(private readonly evaluator: Evaluator) {}

  of(fn: Fn, depth = 0): Endings {
    const memo = this.known[depth];
    if (fn.neverReturns) return NEVER;
    if (fn.opaque || !memo) return UNSEEN;
    let endings = memo.get(fn);
    if (!endings) memo.set(fn, (endings = this.compute(fn, depth + 1)));
    return endings;
  }

  /** How the function that a call runs ends. */
  ofCall(call: Call, depth = 0): Endings {
    const callee = call.constructs ? undefined : this.evaluator.known(call.callee, this.evaluator.at(call));
    if (callee?.kind === 'unknown' && callee.path?.startsWith('console.')) {
      return { empty: [], runsOff: true, givesValue: false };
    }
    return callee?.kind === 'function' && callee.fn ? this.of(callee.fn, depth) : UNSEEN;
  }

  private compute(fn: Fn, depth: number): Endings {
    const isEmpty = ({ how, value }: Exit): boolean =>
      how === 'return' && (!value || (value.kind === 'call' && givesNothing(this.ofCall(value, depth))));
    let outcome = waysThrough(fn, () => false);
    if (outcome.completes || outcome.exits.some(({ how, value }) => how === 'return' && !value)) {
      outcome = waysThrough(fn, (step) => step.kind === 'call' && this.neverReturns(step, depth));
    }
    const empty = outcome.exits.filter(isEmpty);
    const givesValue = outcome.exits.some((exit) => exit.how === 'return' && !empty.includes(exit));
    return { empty, runsOff: outcome.completes, givesValue };
  }

  private neverReturns(call: Call, depth: number): boolean {
    if (!call.dropped) return false;
    const { empty, runsOff, givesValue } = this.ofCall(call, depth);
    return (
      (empty.length === 0 && !runsOff && !givesValue) ||
      /^(?:exit|assertNever|unreachable)$/.test(call.name ?? '')
    );
  }
}

export function givesNothing({ empty, runsOff, givesValue }: Endings): boolean {
  return !givesValue && (runsOff || empty.length > 0);
}
