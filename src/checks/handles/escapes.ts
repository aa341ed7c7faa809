/** Tells whether a callback can turn up under another name, and so be what any add of an unknown callback adds. */
import type { Call, Expr, FileIR, Variable } from '../../ir/nodes';
import type { ProofContext } from './context';
import { keyOf, nameOf, type Pass, unaliased, usesIn } from './uses';

/** Whether an expression of any file names our callback, which is a variable, an import or a member. */
export function namesCallback({ evaluator, members }: ProofContext, expr: Expr, ours: Expr): boolean {
  const theirs = unaliased(expr);
  if (theirs === ours) return true;
  if (ours.kind === 'member' && theirs.kind === 'member')
    return keyOf(theirs.key) === keyOf(ours.key) && members.mayBe(theirs.object, ours.object, true);
  const mayBeImported =
    theirs.kind === 'import' || (theirs.kind === 'member' && nameOf(theirs) === nameOf(ours));
  return mayBeImported && evaluator.evaluate(theirs).id === evaluator.evaluate(ours).id;
}

/** Whether a call is the API's own, which keeps a callback nowhere but on its hook. */
function isHookCall({ hooks }: ProofContext, call: Call): boolean {
  return hooks
    .callsOf(call.fn)
    .some((each) => each.call === call && !each.via && each.operation !== 'dispatch');
}

function variableEscapes(context: ProofContext, variable: Variable): boolean {
  const { terms, callers } = context;
  const isOwn = variable.values.every((value) => terms.isNew(value)) || callers.passOnlyNew(variable);
  // Any other read, as by JSX or for a second name, may take it anywhere.
  const harmless = usesIn(variable.owner.file).calls.filter(
    (call) => call.callee === variable || (call.args[1]?.value === variable && isHookCall(context, call)),
  );
  return !isOwn || variable.reads > harmless.length;
}

/** Whether a value may hold a member of `self` without a trace of its name. */
function mayHoldMember(
  { members, uses }: ProofContext,
  { value, to }: Pass,
  file: FileIR,
  self: Expr,
): boolean {
  // What JSX and `f.bind(null, this.g)` are given is not kept.
  if (value.kind === 'operation') return value.operator === 'markup' && file === uses.file;
  if (value.kind === 'wrapper') return value.carries && file === uses.file;
  // `this[name]` and `Object.values(this)`.
  if (value.kind === 'member' && keyOf(value.key) === undefined)
    return members.mayReach(file, value.object, self);
  return (
    to?.kind === 'call' &&
    ['values', 'entries'].includes(to.name ?? '') &&
    members.mayReach(file, value, self)
  );
}

/** Whether the callback goes to, or comes from, anywhere but the hook calls that name it. */
export function escapes(context: ProofContext, callback: Expr): boolean {
  const { uses, terms, evaluator } = context;
  const files = uses.mentioning(nameOf(callback), 'inspect');
  const isPassed = ({ value, to }: Pass): boolean =>
    to?.kind !== 'variable' && namesCallback(context, value, callback) && !(to && isHookCall(context, to));
  // `inspect()` hands out every callback.
  if (
    files.some(({ passes, calls }) => passes.some(isPassed) || calls.some(({ name }) => name === 'inspect'))
  )
    return true;
  if (callback.kind === 'variable') return variableEscapes(context, callback);
  if (callback.kind !== 'member' || callback.object.kind !== 'self') return true;
  const isOwn = evaluator.evaluate(callback).kind === 'function' || terms.of(callback)?.madeFor !== undefined;
  return (
    !isOwn ||
    files.some(({ file, passes }) =>
      passes.some((pass) => mayHoldMember(context, pass, file, callback.object)),
    )
  );
}
