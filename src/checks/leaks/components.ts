/** Finds the adds that a component repeats on each render, or that an effect leaves behind. */
import { type Analysis, judgement } from '../analysis';
import { cached } from '../../util/collections';
import { guardOf } from '../../tracing/guards';
import { type HookCall, isScoped } from '../../hooks/hook-calls';
import { compareHooks } from '../../hooks/matching';
import { waysFrom } from '../../ir/control-flow';
import { type Call, contains, type Expr, type Fn, type FileIR } from '../../ir/nodes';
import { type Event, since, type State, undoes } from '../../tracing/trace-state';
import { Tracer } from '../../tracing/tracer';
import { type FunctionValue, unknown, type Value } from '../../evaluation/values';
import { defectOf } from '../malformed-calls';
import { diagnoseRemoval } from '../removals/diagnose';

export interface Leak {
  kind: 'render' | 'effect';
  add: HookCall;
  /** The call in the component or effect that is the add, or leads to it. */
  site: Call;
  owner: Fn;
}

const EFFECT = /^use(?:Layout|Insertion|IsomorphicLayout)?Effect$/;
const REACT_HOOK = /^use[A-Z]/;
const MAX_COMPONENT_STEPS = 2000;
const MAX_COMPONENT_HELPER_DEPTH = 3;

function isMarkup(expr: Expr | undefined): boolean {
  if (expr?.kind === 'call') return expr.name === 'createElement' || expr.name === 'el';
  return expr?.kind === 'operation' && (expr.operator === 'markup' || expr.operands.some(isMarkup));
}

function rendersOften(fn: Fn): boolean {
  const { name = '', owner, parent, returns, calls } = fn;
  if (owner)
    return name === 'render' && owner.parent !== undefined && returns.some(({ value }) => isMarkup(value));
  if (!parent || /^(?!use[A-Z]|edit$)[a-z]/.test(name)) return false;
  if (calls.some((call) => REACT_HOOK.test(call.name ?? '')) || REACT_HOOK.test(name)) return true;
  if (returns.some(({ value }) => isMarkup(value)))
    return name !== '' || fn.parameters.length > 0 || fn.file.definitions.get('default')?.[0] === fn;
  // A capital letter also marks a constructor or a factory, which give back an object or nothing.
  const isRendered = ({ value }: { value?: Expr }): boolean => {
    const [held = value] = value?.kind === 'variable' && value.values.length === 1 ? value.values : [];
    return (
      held !== undefined &&
      !(held.kind === 'literal' && held.value === true) &&
      !['collection', 'function', 'class', 'call'].includes(held.kind) &&
      !(held.kind === 'variable' && held.name === 'this')
    );
  };
  return /^[A-Z][a-z]/.test(name) && returns.some(isRendered);
}

/** Whether a function came from a package that was told nothing of an add, as a store's `unsubscribe` does. */
function isUnrelatedTo(made: Value, add: HookCall): boolean {
  if (made.kind !== 'unknown' || made.from !== 'call' || (add.dialect.handles && !add.call.dropped))
    return false;
  return (
    made.operands.every((operand) => !add.hooks.some(({ id }) => id === operand.id)) &&
    made.operands[0]?.kind === 'unknown'
  );
}

class Components {
  private readonly adders = new Map<Fn, boolean>();

  constructor(private readonly analysis: Analysis) {}

  /** Whether a function, or a helper that it calls, has an add. Parses only files that have one. */
  private adds(fn: Fn, depth = 0): boolean {
    const { analysis } = this;
    const leadsToAdd = ({ callee, name = '' }: Call): boolean => {
      const [held] = callee.kind === 'variable' ? callee.values : [];
      const isNear =
        held?.kind === 'import'
          ? analysis.project.moduleMayAdd(held.file, held.source)
          : held?.kind === 'function';
      const isMethod = callee.kind === 'member' && callee.object.kind === 'self';
      // A custom hook is a component's code, and is judged where it is written.
      const target =
        (isNear || isMethod) && !REACT_HOOK.test(name) ? analysis.evaluator.known(callee) : undefined;
      return target?.kind === 'function' && target.fn !== undefined && this.adds(target.fn, depth + 1);
    };
    if (analysis.hooks.callsOf(fn).some(({ operation }) => operation === 'add')) return true;
    return depth < MAX_COMPONENT_HELPER_DEPTH && cached(this.adders, fn, () => fn.calls.some(leadsToAdd));
  }

  private trace(
    target: FunctionValue,
    onAdd?: (add: HookCall, state: State, chain: Call[]) => void,
  ): State | undefined {
    const tracer = new Tracer(
      this.analysis,
      {
        hookCall: (call, { state, chain }) =>
          void (call.operation === 'add' && onAdd?.(call, { ...state }, [...chain])),
        coreCall: () => {},
      },
      MAX_COMPONENT_STEPS,
    );
    const args = target.fn?.parameters.map((_, index) => unknown(`parameter ${index}`));
    return tracer.run(target, args, { store: new Map(), paused: false });
  }

  private undoes(event: Event, add: HookCall): boolean {
    return undoes(this.analysis.evaluator, event, add);
  }

  /** The adds that one run of a function makes and that a second run would make again. */
  private repeatedAdds(fn: Fn): { add: HookCall; site: Call }[] {
    const { evaluator } = this.analysis;
    const seen: { add: HookCall; state: State; chain: Call[] }[] = [];
    const end =
      this.adds(fn) &&
      this.trace(evaluator.evaluate(fn) as FunctionValue, (add, state, chain) =>
        seen.push({ add, state, chain }),
      );
    if (!end) return [];
    return seen.flatMap(({ add, state, chain }) => {
      const { madeBy } = add.registry;
      const isLocal = madeBy !== undefined && madeBy.fn.parent !== undefined && !madeBy.fn.owner;
      if (isLocal || isScoped(add) || add.keyed || add.signal || defectOf(this.analysis, add)) return [];
      if (chain.slice(0, -1).some(({ name = '' }) => REACT_HOOK.test(name))) return [];
      if (since(end.events).some((event) => this.undoes(event, add))) return [];
      if (guardOf(this.analysis, { ...end, conditions: state.conditions })) return [];
      return [
        { add, site: chain.findLast((call) => call.fn.file === fn.file && contains(fn, call)) ?? add.call },
      ];
    });
  }

  inRender(fn: Fn): Leak[] {
    if (!rendersOften(fn)) return [];
    return this.repeatedAdds(fn).flatMap(({ add, site }) => {
      // On our runtime, adding one and the same function again changes nothing.
      const made = add.callback?.target?.fn?.parent;
      const isIdempotent = add.dialect.handles && !add.callback?.fresh && !(made && made.parent);
      const isDisposed = add.dialect.handles && !add.call.dropped;
      return isIdempotent || isDisposed ? [] : [{ kind: 'render', add, site, owner: fn }];
    });
  }

  private cleansUp(value: Expr, add: HookCall): boolean {
    const cleanUp = this.analysis.evaluator.known(value);
    if (cleanUp.kind === 'literal' || value === add.call || isUnrelatedTo(cleanUp, add)) return false;
    const end = cleanUp.kind === 'function' && cleanUp.fn ? this.trace(cleanUp) : undefined;
    const mayRemove = (event: Event): boolean => {
      if (event.kind === 'effect')
        return (
          event.call.callee.kind === 'variable' &&
          !/^set[A-Z]/.test(event.call.name ?? '') &&
          !isUnrelatedTo(this.analysis.evaluator.known(event.call.callee), add)
        );
      // A removal that misses has a report of its own.
      const { analysis } = this;
      const isFailedRemoval =
        event.kind === 'hook call' &&
        event.call.operation === 'remove' &&
        compareHooks(event.call, add) !== 'different';
      return (
        isFailedRemoval && Boolean(defectOf(analysis, event.call) ?? diagnoseRemoval(analysis, event.call))
      );
    };
    return !end || since(end.events).some((event) => this.undoes(event, add) || mayRemove(event));
  }

  inEffect(effect: Call): Leak[] {
    const [first] = effect.args;
    const [fn] = first?.value.kind === 'variable' ? first.value.values : [first?.value];
    if (!EFFECT.test(effect.name ?? '') || fn?.kind !== 'function') return [];
    const isRemovedNearby = (add: HookCall): boolean =>
      this.analysis.hooks
        .callsIn(fn.file)
        .some(
          (call) =>
            contains(effect.fn, call.call) &&
            !fn.returns.some((exit) => contains(exit, call.call)) &&
            this.undoes({ kind: 'hook call', call }, add),
        );
    return this.repeatedAdds(fn).flatMap(({ add, site }) => {
      const isKept = add.dialect.handles && !add.call.dropped && site === add.call && !isHeldLocally(add, fn);
      if (add.once || isKept || isRemovedNearby(add)) return [];
      const exits =
        site.fn === fn ? waysFrom(site, () => false).exits.filter(({ how }) => how === 'return') : fn.returns;
      const isClean = exits.length > 0 && exits.every(({ value }) => value && this.cleansUp(value, add));
      return isClean ? [] : [{ kind: 'effect', add, site, owner: fn }];
    });
  }
}

/** Whether an add's handle goes into a variable of the effect itself, where only the effect can reach it. */
function isHeldLocally({ call }: HookCall, fn: Fn): boolean {
  const next = call.block.steps[call.index + 1];
  return (
    next?.kind === 'assign' &&
    next.target.kind === 'variable' &&
    next.target.owner === fn &&
    next.target.reads === 0
  );
}

export const componentLeaks = judgement((analysis: Analysis, file: FileIR): Leak[] => {
  if (file.language !== 'js') return [];
  const components = new Components(analysis);
  const leaks = file.functions.flatMap((fn) => [
    ...components.inRender(fn),
    ...fn.calls.flatMap((call) => components.inEffect(call)),
  ]);
  return [...new Map(leaks.map((leak) => [leak.site, leak])).values()];
});
