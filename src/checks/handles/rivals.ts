/** Looks for another add, anywhere and on any receiver, that may make the registration which a removal names. */
import { operate } from '../../evaluation/operators';
import { freshUnknown, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareNames, comparePriorities } from '../../hooks/matching';
import { type Call, type Expr, type FileIR, type Fn, UNKNOWN, type Variable } from '../../ir/nodes';
import type { ProofContext } from './context';
import { priorityOf, registryTerm } from './registration';
import { isFixed } from './terms';
import { keyOf, nameOf, type Pass, unaliased, usesIn } from './uses';

/** The methods that take a callback and keep it nowhere but on their hook. */
const TAKES_CALLBACK = /^(?:add|with|remove|has)(?:Action|Filter)$/;

function addNames({ store }: HookCall): string[] {
  return store === 'filter' ? ['addFilter', 'withFilter'] : ['addAction', 'withAction'];
}

class RivalSearch {
  /** The callback that the removal names, by the name that it was declared under. */
  private readonly callback: Expr;
  private readonly name: string;

  constructor(
    private readonly context: ProofContext,
    private readonly add: HookCall,
    private readonly removal: HookCall,
  ) {
    this.callback = unaliased(removal.slots.callback!.value);
    this.name = nameOf(this.callback)?.replace('#', '') ?? '';
  }

  finds(): boolean {
    const { context, add, removal } = this;
    const names = addNames(add);
    const { files, isComplete } = context.uses.mentioning(...names, this.name);
    // `hooks[method](name, f)` may be an add.
    const mayAdd = ({ callee, args }: Call): boolean =>
      names.includes(nameOf(callee) ?? '') ||
      (callee.kind === 'member' && keyOf(callee.key) === undefined && args.length > 1);
    const known = context.hooks.addsLike(removal).map(({ call, via }) => via ?? call);
    const others = [...new Set([...files.flatMap(({ calls }) => calls.filter(mayAdd)), ...known])].filter(
      (call) => call !== add.call && this.mayShare(call),
    );
    if (others.some(({ args }) => args.slice(0, 2).some(({ value }) => this.isSpelledAsOurs(value))))
      return true;

    const isMethodPassed = files.some(({ passes }) =>
      passes.some(
        ({ value, to }) =>
          names.includes(nameOf(value.kind === 'wrapper' ? value.target : value) ?? '') &&
          (to?.kind !== 'variable' || value.kind === 'wrapper'),
      ),
    );
    const isHidden = !isComplete && this.isVisibleElsewhere();
    return isHidden || ((others.length > 0 || isMethodPassed || !isComplete) && this.escapes());
  }

  /** What an expression is on every run, with an unknown for each part that can change. */
  private sure(expr: Expr | undefined): Value {
    if (expr?.kind === 'operation' && expr.operator === 'concat')
      return operate(
        'concat',
        expr.operands.map((part) => this.sure(part)),
      );
    return (expr && this.context.terms.of(expr)?.value) ?? freshUnknown();
  }

  /** Where a call's registry is made, if it is always that one. */
  private originOf({ call, registry }: HookCall): string | undefined {
    const term = registryTerm(this.context, call);
    return isFixed(term) || term?.madeFor ? registry.origin : undefined;
  }

  /** The code of a callback, if it is always the same. */
  private codeOf(expr: Expr): Fn | undefined {
    const term = this.context.terms.of(expr);
    const isKnown = term?.isSteady && (term.madeFor ?? term.inputs.every(({ kind }) => kind === 'self'));
    const value = isKnown ? this.context.evaluator.known(expr) : undefined;
    return value?.kind === 'function' ? value.fn : undefined;
  }

  /** Whether nothing sure tells another add's registration from ours. */
  private mayShare(call: Call): boolean {
    const { add, removal } = this;
    const isSpread = call.args.some(({ spread }) => spread);
    const [hook, callback] = isSpread ? [UNKNOWN, UNKNOWN] : call.args.map(({ value }) => value);
    if (!callback || compareNames(this.sure(hook), this.sure(add.slots.hook?.value)) === 'different')
      return false;
    const differ = (ours: unknown, theirs: unknown): boolean => Boolean(ours && theirs) && ours !== theirs;
    if (this.context.terms.isNew(callback) || differ(this.codeOf(this.callback), this.codeOf(callback)))
      return false;

    const read = this.context.hooks.callsOf(call.fn).find((each) => each.call === call && !each.via);
    if (!read) return true;
    const priority = this.sure(isSpread ? UNKNOWN : priorityOf(read));
    const mayMeet = (ours: HookCall): boolean =>
      comparePriorities(priority, this.sure(priorityOf(ours))) !== 'different' &&
      !differ(this.originOf(ours), this.originOf(read));
    return read.dialect === add.dialect && read.store === add.store && [add, removal].some(mayMeet);
  }

  private isSpelledAsOurs(expr: Expr): boolean {
    const { evaluator, members } = this.context;
    const [theirs, ours] = [unaliased(expr), this.callback];
    if (theirs === ours) return true;
    if (ours.kind === 'member' && theirs.kind === 'member')
      return keyOf(theirs.key) === keyOf(ours.key) && members.mayBe(theirs.object, ours.object, true);
    const mayBeImported =
      theirs.kind === 'import' || (theirs.kind === 'member' && nameOf(theirs) === this.name);
    return mayBeImported && evaluator.evaluate(theirs).id === evaluator.evaluate(ours).id;
  }

  /** Whether another file can name the callback. */
  private isVisibleElsewhere(): boolean {
    const { callback, context } = this;
    if (callback.kind !== 'variable') return !nameOf(callback)?.startsWith('#');
    return [...context.uses.file.definitions.values()].some((values) => values.includes(callback));
  }

  /** Whether the callback goes, or comes from, anywhere but the calls that name it. */
  private escapes(): boolean {
    const { callback, context } = this;
    const { uses, members, terms, callers } = context;
    const isOnHook = ({ to }: Pass): boolean =>
      to?.kind === 'call' && TAKES_CALLBACK.test(nameOf(to.callee) ?? '');
    const { files } = uses.mentioning(this.name, 'inspect');
    const isPassed = files.some(
      ({ passes, calls }) =>
        passes.some(
          (pass) => !isOnHook(pass) && pass.to?.kind !== 'variable' && this.isSpelledAsOurs(pass.value),
        ) || calls.some(({ name }) => name === 'inspect'),
    );
    if (isPassed) return true;
    if (callback.kind === 'variable') {
      const isOwn = terms.of(callback)?.madeFor ?? callback.values.every((value) => terms.isNew(value));
      return !(isOwn || callers.passOnlyNew(callback)) || this.hasOtherReads(callback);
    }
    if (callback.kind !== 'member' || callback.object.kind !== 'self') return true;
    // `this[name]`, `Object.values(this)` and JSX reach a member without a trace of its name.
    const mayHold = ({ value, to }: Pass, file: FileIR): boolean =>
      value.kind === 'operation'
        ? value.operator === 'markup' && file === uses.file
        : value.kind === 'member' && keyOf(value.key) === undefined
          ? members.mayReach(file, value.object, callback.object)
          : to?.kind === 'call' &&
            /^(?:values|entries)$/.test(to.name ?? '') &&
            members.mayReach(file, value, callback.object);
    const isMethod = context.evaluator.evaluate(callback).kind === 'function';
    return (
      !(isMethod || terms.of(callback)?.madeFor) ||
      files.some(({ file, passes }) => passes.some((pass) => mayHold(pass, file)))
    );
  }

  /** Whether a variable is read by more than calls of it and hook calls, as by JSX or a second name. */
  private hasOtherReads(variable: Variable): boolean {
    const { calls } = usesIn(variable.owner.file);
    const counted = calls.filter(
      ({ callee, args }) =>
        callee === variable || (args[1]?.value === variable && TAKES_CALLBACK.test(nameOf(callee) ?? '')),
    );
    return variable.reads > counted.length;
  }
}

export function hasRival(context: ProofContext, add: HookCall, removal: HookCall): boolean {
  // A function that is made for the removal was never added by anyone.
  return !removal.callback?.fresh && new RivalSearch(context, add, removal).finds();
}
