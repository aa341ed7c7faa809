/** Looks for another add, anywhere and on any receiver, that may make the registration which a removal names. */
import { operate } from '../../evaluation/operators';
import { freshUnknown, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareNames, comparePriorities } from '../../hooks/matching';
import { type Call, type Expr, type Fn, UNKNOWN } from '../../ir/nodes';
import { memoize } from '../../util/collections';
import type { ProofContext } from './context';
import { escapes, namesCallback } from './escapes';
import { priorityOf, registryTerm } from './registration';
import { isFixed } from './terms';
import { keyOf, nameOf, type Pass, unaliased } from './uses';

/** What an expression is on every run, with an unknown for each part that can change. */
function sure(context: ProofContext, expr: Expr): Value {
  if (expr.kind !== 'operation' || expr.operator !== 'concat')
    return context.terms.of(expr)?.value ?? freshUnknown();
  const parts = expr.operands.map((part) => sure(context, part));
  return operate('concat', parts);
}

/** Where a call's registry is made, if it is always that one. */
function originOf(context: ProofContext, { call, registry }: HookCall): string | undefined {
  const term = registryTerm(context, call);
  return isFixed(term) || term?.madeFor ? registry.origin : undefined;
}

/** The code of a callback, if it is always the same. */
const codeOf = memoize(({ terms, evaluator }: ProofContext) =>
  memoize((expr: Expr): Fn | null => {
    const term = terms.of(expr);
    const isKnown = term?.isSteady && (term.madeFor ?? term.inputs.every(({ kind }) => kind === 'self'));
    const value = isKnown ? evaluator.known(expr) : undefined;
    return (value?.kind === 'function' && value.fn) || null;
  }),
);

function differ(ours: unknown, theirs: unknown): boolean {
  return Boolean(ours && theirs) && ours !== theirs;
}

/** Whether nothing sure tells what a call adds from what our add makes or our removal names. */
function mayShare(context: ProofContext, call: Call, add: HookCall, removal: HookCall): boolean {
  const isSpread = call.args.some(({ spread }) => spread);
  const [hook, callback] = isSpread ? [UNKNOWN, UNKNOWN] : call.args.map(({ value }) => value);
  if (!hook || !callback || context.terms.isNew(callback)) return false;
  if (compareNames(sure(context, hook), sure(context, add.slots.hook!.value)) === 'different') return false;
  if (differ(codeOf(context)(removal.slots.callback!.value), codeOf(context)(callback))) return false;

  const theirs = context.hooks.callsOf(call.fn).find((each) => each.call === call && !each.via);
  if (!theirs) return true;
  const priority = sure(context, isSpread ? UNKNOWN : priorityOf(theirs));
  const mayMeet = (ours: HookCall): boolean =>
    comparePriorities(priority, sure(context, priorityOf(ours))) !== 'different' &&
    !differ(originOf(context, ours), originOf(context, theirs));
  return theirs.dialect === add.dialect && theirs.store === add.store && [add, removal].some(mayMeet);
}

function isVisibleElsewhere({ uses }: ProofContext, callback: Expr): boolean {
  if (callback.kind !== 'variable') return !nameOf(callback)?.startsWith('#');
  return uses.file.definitions.get(callback.name)?.includes(callback) ?? false;
}

export function hasRival(context: ProofContext, add: HookCall, removal: HookCall): boolean {
  // A function that is made for the removal was never added by anyone.
  if (removal.callback?.fresh) return false;
  const { uses, hooks, evaluator } = context;
  const { project } = evaluator;
  const callback = unaliased(removal.slots.callback!.value);
  const methods = add.store === 'filter' ? ['addFilter', 'withFilter'] : ['addAction', 'withAction'];
  // A file that was not read may add it by name: with one of the methods, or to our hook through a wrapper.
  const signs = [...methods, ...add.hooks.flatMap((hook) => stringOf(hook) ?? [])];
  if (
    isVisibleElsewhere(context, callback) &&
    signs.some((sign) => project.mayHide(nameOf(callback) ?? '', sign))
  )
    return true;

  const isMethod = (expr: Expr): boolean => methods.includes(nameOf(expr) ?? '');
  const mayAdd = ({ callee }: Call): boolean => {
    const method = unaliased(callee);
    // `hooks[verb](name, f)` may be an add.
    return isMethod(method) || (method.kind === 'member' && keyOf(method.key) === undefined);
  };
  const files = uses.mentioning(...methods, nameOf(callback));
  const renamed = hooks.addsLike(removal).map(({ call, via }) => via ?? call);
  const others = [...new Set([...files.flatMap(({ calls }) => calls.filter(mayAdd)), ...renamed])].filter(
    (call) => call !== add.call && mayShare(context, call, add, removal),
  );
  if (others.some(({ args: [, given] }) => given && namesCallback(context, given.value, callback)))
    return true;

  // After `install(hooks.addAction)`, any call may be an add.
  const passesMethod = ({ value, to }: Pass): boolean =>
    value.kind === 'wrapper' ? isMethod(value.target) : to?.kind !== 'variable' && isMethod(value);
  const mayAddUnknown =
    others.length > 0 ||
    methods.some((method) => project.mayHide(method)) ||
    files.some(({ passes }) => passes.some(passesMethod));
  return mayAddUnknown && escapes(context, callback);
}
