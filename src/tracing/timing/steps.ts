/** Where a call stands in its own function. */
import { waysFrom } from '../../ir/control-flow';
import type { Block, Call, Expr, Step } from '../../ir/nodes';

/** The steps that hold a call, innermost first. */
function holdersOf(call: Call): Step[] {
  const holders: Step[] = [];
  for (let { block } = call; block.parent; block = block.parent) {
    const holder = block.parent.steps[block.index];
    if (holder) holders.push(holder);
  }
  return holders;
}

/** The steps that every path passes on its way to a call, and those that hold it. */
function stepsUpTo(call: Call): Step[] {
  const steps = call.block.steps.slice(0, call.index);
  for (let { block } = call; block.parent; block = block.parent)
    steps.push(...block.parent.steps.slice(0, block.index + 1));
  return steps;
}

export function isInLoop(call: Call): boolean {
  return holdersOf(call).some(({ kind }) => kind === 'loop');
}

/** Whether `later` can follow `earlier` in one run of their function, and never the other way round. */
export function runsBefore(earlier: Call, later: Call): boolean {
  if (earlier.fn !== later.fn || earlier.fn.opaque) return false;
  const around = holdersOf(later);
  if (holdersOf(earlier).some((step) => step.kind === 'loop' && around.includes(step))) return false;
  let found = false;
  waysFrom(earlier, (step) => (found ||= step === later));
  return found;
}

function awaits(step: Step): boolean {
  const inside = (...blocks: Block[]): boolean => blocks.some(({ steps }) => steps.some(awaits));
  if (step.kind === 'if') return inside(step.then, step.otherwise);
  return step.kind === 'await' || ('body' in step && inside(step.body));
}

export function followsAwait(call: Call): boolean {
  const { fn } = call;
  return fn.file.language === 'js' && (fn.async || fn === fn.file.main) && stepsUpTo(call).some(awaits);
}

/** A test, and the outcome of it that leads to some call. */
export interface Condition {
  test: Expr;
  holds: boolean;
}

function leaves({ steps }: Block): boolean {
  return steps.at(-1)?.kind === 'exit';
}

/** What decides whether a call is reached: the branches around it, and the guard clauses before it. */
export function conditionsOn(call: Call): Condition[] {
  const conditions: Condition[] = [];
  for (let { block, index } = call; ; { index } = block, block = block.parent) {
    for (const step of block.steps.slice(0, index)) {
      if (step.kind === 'if' && leaves(step.then) !== leaves(step.otherwise))
        conditions.push({ test: step.test, holds: leaves(step.otherwise) });
    }
    if (!block.parent) return conditions;
    const holder = block.parent.steps[block.index];
    if (holder?.kind === 'if') conditions.push({ test: holder.test, holds: holder.then === block });
  }
}

export function testsBefore(call: Call): Expr[] {
  return conditionsOn(call).map(({ test }) => test);
}

/** An expression, and all that it is computed from in the same place. */
export function termsOf(expr: Expr): Expr[] {
  const parts =
    expr.kind === 'operation'
      ? expr.operands
      : expr.kind === 'member'
        ? [expr.object]
        : expr.kind === 'call'
          ? expr.args.map(({ value }) => value)
          : [];
  return [expr, ...parts.flatMap(termsOf)];
}

function isLastingState(expr: Expr): boolean {
  if (expr.kind === 'variable') return Boolean(expr.lasting);
  if (expr.kind === 'call') return expr.name === 'defined' || isLastingState(expr.callee);
  if (expr.kind === 'name') return expr.space === 'global';
  return expr.kind === 'member' && (expr.object.kind === 'self' || expr.object.kind === 'class');
}

/** Whether a call may be made on the first way to it only: `require_once`, `if ( ! self::$instance )`. */
export function isLatched(call: Call): boolean {
  return Boolean(call.includes) || testsBefore(call).flatMap(termsOf).some(isLastingState);
}

/** Whether every way from a call ends in `exit` or a throw. */
export function endsRequest(call: Call): boolean {
  const { completes, exits } = waysFrom(call, () => false);
  return !completes && exits.every(({ how }) => how === 'throw');
}
