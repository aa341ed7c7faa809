/** Finds a dispatch of an action, or an add, whose result is used as if it were a filtered value. */
import { impliedHookOf } from '../../dialects/dialect';
import { callersOf } from '../../evaluation/callers';
import { partsOf, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { areCopies } from '../../ir/equality';
import type { Call, Expr, Operator } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { type Use, usesOf } from './result-uses';

const GIVES_NOTHING = /^(?:do_action(?:_ref_array|_deprecated)?|doAction)$/;
const COMPUTING_OPERATORS = new Set<Operator>(['concat', 'element', 'number', '+', '-', '*', '<']);
/** `'f()'` is meant as a callback too, and has a report of its own. */
const CALLABLE_TEXT = /^[\w\\:.$\u0080-\uffff]+(?:\(.*\))?$/;

/** Whether an expression takes its operands for text, numbers or arrays, and not just for true or false. */
function computesWith(expr: Expr): boolean {
  return expr.kind === 'member' || (expr.kind === 'operation' && COMPUTING_OPERATORS.has(expr.operator));
}

/** `echo esc_html( do_action( 'x' ) )` prints what `do_action( 'x' )` alone would. */
function isOnlyPrinted({ step, through }: Use): boolean {
  if (step.kind !== 'call' || step.fn.file.language !== 'php' || through.length > 0) return false;
  const escapes = /^(?:esc_|wp_kses|_e$)/.test(step.name ?? '');
  return escapes && usesOf(step).every(isOnlyPrinted);
}

function isConsumed(analysis: Analysis, call: Call, followsReturn = true): boolean {
  return usesOf(call).some((use) => {
    const { step, through } = use;
    if (step.kind === 'assign') return step.target.kind !== 'variable' || step.target.reads > 0;
    if (step.kind !== 'exit') return !isOnlyPrinted(use);
    if (through.some(computesWith)) return true;
    // `return do_action( 'x' );` often only leaves the function.
    const { fn } = call;
    if (!followsReturn || step.how !== 'return' || fn.returns.some((exit) => exit !== step && exit.value))
      return false;
    return callersOf(analysis.evaluator, fn).some((caller) => isConsumed(analysis, caller, false));
  });
}

/** Whether the result of an action's dispatch, which is nothing, is taken for a value. */
export function usesActionResult(analysis: Analysis, { operation, method, call, via }: HookCall): boolean {
  return operation === 'dispatch' && !via && GIVES_NOTHING.test(method) && isConsumed(analysis, call);
}

function isData(value: Value): boolean {
  // A type is evaluated to a collection too, but one that is not written.
  if (value.kind === 'collection') return value.written !== undefined && !value.entries.has('0');
  return partsOf(value).some((part) => !CALLABLE_TEXT.test(stringOf(part) ?? 'name'));
}

function takesApart({ step, through: [outer] }: Use): boolean {
  if (!outer) return step.kind === 'loop' && step.item !== undefined;
  return computesWith(outer);
}

/** Whether `add_filter` stands where `apply_filters` was meant: `$value = add_filter( 'x', $value )`. */
export function usesAddResult({ evaluator }: Analysis, add: HookCall): boolean {
  const { operation, signature, dialect, call, via, slots, callback } = add;
  const given = slots.callback ?? slots.tag;
  if (operation !== 'add' || via || impliedHookOf(signature) || dialect.handles || !given) return false;
  if (call.dropped || callback?.target || callback?.holder || callback?.value.kind === 'function')
    return false;
  const uses = usesOf(call);
  const targets = uses.flatMap(({ step, through }) =>
    step.kind === 'assign' && through.length === 0 ? step.target : [],
  );
  const later = targets.flatMap((target) =>
    target.kind === 'variable' && target.values.length === 1 ? usesOf(call, target) : [],
  );
  if ([...uses, ...later].some(takesApart) || targets.some((target) => areCopies(target, given.value)))
    return true;
  // `$callback = '';` before the real assignment says nothing.
  const assigned =
    given.value.kind === 'variable' ? given.value.values.filter(({ kind }) => kind !== 'literal') : [];
  return [given.known, ...assigned.map((value) => evaluator.known(value))].some(isData);
}

/** Whether `apply_filters( 'x', 'callback', 20 );` stands where an add was meant. */
export function dispatchesCallback({ evaluator, platform }: Analysis, dispatch: HookCall): boolean {
  const { method, dialect, call, via, hooks } = dispatch;
  const [, second, ...rest] = call.args.map(({ value }) => value);
  if (!dialect.sharedStore || via || !call.dropped || !second || second.kind === 'variable') return false;
  if (!rest.every((each) => each.kind === 'literal' && typeof each.value === 'number')) return false;
  // An action of the project's own may well hand a callback to its listeners.
  const isPlatformAction = method === 'do_action' && platform.hook(stringOf(hooks[0]) ?? '')?.exact;
  if (method !== 'apply_filters' && !isPlatformAction) return false;
  const fn = evaluator.globals.functionOf(evaluator.known(second, evaluator.at(call)), call.fn.file)?.fn;
  return fn !== undefined && fn !== call.fn;
}
