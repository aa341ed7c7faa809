/** The calls of a traced run: which are followed, and what the others leave behind. */
import { HOOK_METHODS } from '../dialects';
import { resultOf } from '../evaluation/call-results';
import { memberOf } from '../evaluation/members';
import { operate, TRUE, truthOf } from '../evaluation/operators';
import {
  derived,
  freshUnknown,
  type FunctionValue,
  holderOf,
  itemsOf,
  listOf,
  literal,
  type Scope,
  type Value,
} from '../evaluation/values';
import { type HookCall, isScoped, readHookCall } from '../hooks/hook-calls';
import type { Call, Expr, Fn, Step } from '../ir/nodes';
import { type Callee, calleeOf } from '../platforms/callees';
import type { PlatformInvocation } from '../platforms/invocations';
import { memoize } from '../util/collections';
import { answerOf, simplified } from './built-ins';
import { methodsFitting, templateOf } from './computed-calls';
import { Conditions } from './conditions';
import type { TraceContext } from './context';
import { effectsOf } from './effects';
import { fallbackOf, getterOf, readsIn } from './implicit-calls';
import { RELEASES_HANDLE, UNHOOKS } from './name-heuristics';
import { holdsItsOwnState } from './short-lived';
import { type Store, withWrites } from './store';
import { fork, note, since, type State } from './trace-state';
import type { Tracer } from './tracer';
import { unfollowedOf } from './unfollowed';
import { MAX_DETOUR_CALLS, MAX_STEPS_PER_DETOUR, MAX_STEPS_PER_FUNCTION } from '../util/limits';

export interface Visit {
  state: State;
  scope: Scope;
  /** The calls that lead here, outermost first, this one last. */
  chain: readonly Call[];
}

export interface Listener {
  /** May give the call's result. */
  hookCall(call: HookCall, visit: Visit): Value | undefined;
  coreCall(call: PlatformInvocation, visit: Visit): void;
}

/** Which functions a trace enters. */
export interface Route {
  /** Those that matter. Entering any other is a detour, made only to find a guard. */
  ways: ReadonlySet<Fn>;
  /** How many steps all detours may take together. */
  detourSteps: number;
}

/** One run of a function. */
export interface Run {
  fn: Fn;
  scope: Scope;
  args?: readonly Value[];
  /** What getters have given, by the id of the member. */
  gotten: Map<string, Value>;
}

/** The arguments of a run as one list. It is not sealed: a hook may pass fewer than its callback is traced with. */
export function gathered(args: readonly Value[]): Value {
  return { ...listOf(args), sealed: false };
}

function expressionsOf(step: Step): Expr[] {
  if (step.kind === 'call') return [step.callee, ...step.args.map(({ value }) => value)];
  if (step.kind === 'if' || step.kind === 'loop') return [step.test];
  return 'value' in step && step.value ? [step.value] : [];
}

const readsAt = memoize((step: Step) => expressionsOf(step).flatMap((expr) => readsIn(expr)));

export class Calls {
  private readonly chain: Call[] = [];
  private detour?: { depth: number; start: number };
  private detourSteps = 0;
  private readonly spent = new Map<Fn, number>();

  constructor(
    private readonly context: TraceContext,
    private readonly tracer: Tracer,
    private readonly store: Store,
    private readonly listener: Listener,
    private readonly route?: Route,
  ) {}

  run(call: Call, state: State, run: Run): State | undefined {
    this.chain.push(call);
    const after = this.perform(call, state, run);
    this.chain.pop();
    return after;
  }

  /** Runs the `__get` and `offsetGet` methods that a step's expressions set off. */
  runGetters(step: Step, start: State, { fn, scope, gotten }: Run): State | undefined {
    if (fn.reads.length === 0) return start;
    const { evaluator } = this.context;
    let state = start;
    for (const read of readsAt(step)) {
      this.tracer.focus(state);
      const getter = getterOf(evaluator, evaluator.known(read.access.object, scope), read, fn, scope);
      if (!getter || !this.mayEnter(getter.target)) continue;
      const tests = (read.tests ?? []).map((test) => evaluator.evaluate(test, scope));
      if (tests.some((test) => truthOf(test) === false)) continue;
      const { id } = memberOf(
        evaluator,
        evaluator.evaluate(read.access.object, scope),
        evaluator.evaluate(read.access.key, scope),
      );
      this.chain.push(getter.call);
      const after = this.enter(getter.target, getter.args, tests.reduce<State>(fork, state));
      this.chain.pop();
      if (!after) return undefined;
      gotten.set(id, read.isTested ? operate('?:', [after.result, TRUE, literal(null)]) : after.result);
      state = { ...after.state, conditions: state.conditions };
    }
    return state;
  }

  /** Whether a function is on the route, or is handed one that is: `run( () => save() )`. */
  private isOnTheWay(fn: Fn, args: readonly Value[] = []): boolean {
    const { route } = this;
    const isWay = (arg: Value): boolean =>
      arg.kind === 'function' && arg.fn !== undefined && route!.ways.has(arg.fn);
    return !route || route.ways.has(fn) || args.some(isWay);
  }

  private mayEnter({ fn }: FunctionValue, args?: readonly Value[]): boolean {
    const { route, detour, tracer } = this;
    if (!fn || fn.opaque || tracer.isRunning(fn)) return false;
    if (!route) return true;
    if (this.isOnTheWay(fn, args))
      return route.detourSteps > 0 || (this.spent.get(fn) ?? 0) < MAX_STEPS_PER_FUNCTION;
    if (!detour) return this.detourSteps < route.detourSteps;
    return detour.depth < MAX_DETOUR_CALLS && tracer.steps - detour.start < MAX_STEPS_PER_DETOUR;
  }

  private enter(
    target: FunctionValue,
    args: readonly Value[] | undefined,
    state: State,
  ): ReturnType<Tracer['invoke']> {
    const { detour: outer, tracer } = this;
    const fn = target.fn!;
    if (this.isOnTheWay(fn, args)) {
      const before = tracer.steps;
      const after = tracer.invoke(target, args, state);
      this.spent.set(fn, (this.spent.get(fn) ?? 0) + tracer.steps - before);
      return after;
    }
    const start = outer?.start ?? tracer.steps;
    this.detour = { depth: (outer?.depth ?? 0) + 1, start };
    const after = tracer.invoke(target, args, state);
    this.detour = outer;
    if (!outer) this.detourSteps += tracer.steps - start;
    return after;
  }

  /** A call's arguments by position, with those of a spread list that is known. */
  private argumentsOf({ args, fn }: Call, scope: Scope): Value[] | undefined {
    const values: Value[] = [];
    for (const { value, spread, name } of args) {
      const term = this.context.evaluator.evaluate(value, scope);
      const given = fn.file.language === 'php' ? simplified(term) : term;
      const items = spread ? itemsOf(given) : [given];
      if (name || !items) return undefined;
      values.push(...items);
    }
    return values;
  }

  private perform(call: Call, state: State, run: Run): State | undefined {
    const { evaluator } = this.context;
    const { scope } = run;
    const visit: Visit = { state, scope, chain: this.chain };
    scope.bindings.delete(call);
    // PHP cannot give a function another name, so a call that names something else needs no look-up.
    const mayBeApi =
      call.fn.file.language === 'js' || !call.name || HOOK_METHODS.has(call.name.toLowerCase());
    const hookCall = mayBeApi ? readHookCall(evaluator, call, scope) : undefined;
    const term = resultOf(evaluator, call, scope);
    scope.bindings.set(call, term);
    if (hookCall) {
      scope.bindings.set(call, this.listener.hookCall(hookCall, visit) ?? term);
      note(state, { kind: 'hook call', call: hookCall });
      const work = isScoped(hookCall) ? hookCall.slots.work?.known : undefined;
      return work?.kind === 'function' ? this.tracer.run(work, [], state) : state;
    }

    const given = this.argumentsOf(call, scope);
    const callee = calleeOf(this.context, call, scope);
    const isMissing = !callee.target && !callee.facts;
    const fallback = isMissing ? fallbackOf(evaluator, call, callee.receiver, given, scope) : undefined;
    const { target, args } = fallback ?? { target: callee.target, args: given };
    const enters = target !== undefined && this.mayEnter(target, args);
    if (call.constructs && !callee.facts && holdsItsOwnState(evaluator, term)) {
      // A trace that takes no detours trusts the constructors that it passes over.
      if (!target || enters || this.route?.detourSteps === 0) note(state, { kind: 'made', object: term });
      if (!target) return state;
    }
    if (enters) {
      const after = this.enter(target, args, state);
      if (after && !call.constructs) scope.bindings.set(call, this.typed(after.result, term));
      if (after) this.changeReferences(call, target, after.state, scope);
      return after?.state;
    }
    if (!target && this.route) this.runComputed(call, args, state, scope);
    // A helper that calls itself, as a deep `sanitize` does, adds nothing to what its outer run reads and writes.
    if (target?.fn && this.tracer.isRunning(target.fn)) return state;
    if (target?.fn) {
      this.changeReferences(call, target, state, scope);
      if (this.route?.detourSteps) this.assumeEffects(target, state);
    }
    this.passOver(call, callee, given, run, visit);
    return state;
  }

  /** `function climb( &$id )` leaves something else in its caller's variable. */
  private changeReferences(call: Call, { fn }: FunctionValue, state: State, scope: Scope): void {
    fn?.parameters.forEach(({ byReference, variable }, index) => {
      const given = call.args[index]?.value;
      if (!byReference || !given || (variable.values.length < 2 && !variable.fields)) return;
      this.tracer.focus(state);
      this.store.assign(call, given, freshUnknown(), state, scope);
    });
  }

  /** Takes a helper that the limits keep the trace out of to do all that it may. */
  private assumeEffects(target: FunctionValue, state: State): void {
    const { context } = this;
    for (const event of unfollowedOf(context).ofHelper(effectsOf(context).of(target))) {
      if (event.kind === 'write') this.store.forget(event, state);
      note(state, event);
    }
  }

  /** Looks into a template, and into each method that a computed name is tested to be. The run goes on without them. */
  private runComputed(call: Call, args: readonly Value[] | undefined, state: State, scope: Scope): void {
    const { evaluator } = this.context;
    const visit = (target: FunctionValue, test?: Value): void => {
      if (!this.isOnTheWay(target.fn!) || !this.mayEnter(target)) return;
      this.tracer.aside(() => this.enter(target, args, fork(state, test)), state);
    };
    const template = templateOf(evaluator, call, scope);
    if (template) return visit(template);
    const methods = methodsFitting(evaluator, call, scope).filter(({ target }) =>
      this.isOnTheWay(target.fn!),
    );
    const conditions = methods.length > 0 ? new Conditions(since(state.conditions)) : undefined;
    for (const { target, hole } of methods) {
      if (hole && conditions!.admits(hole.part, hole.text))
        visit(target, operate('==', [hole.part, literal(hole.text)]));
    }
  }

  /** A traced result, which falls back on the class that the function is known to return. */
  private typed(result: Value, term: Value): Value {
    if (result.kind !== 'unknown' || (!result.from && !result.source)) return result;
    const { evaluator } = this.context;
    const guess = (): Value | undefined => {
      const held = evaluator.resolve(result);
      if (held.kind !== 'unknown') return held;
      const declared = evaluator.resolve(term);
      return declared.kind === 'instance' ? declared : result.likely?.();
    };
    return { ...result, likely: evaluator.guess(guess) };
  }

  /** Notes a call that is not followed. */
  private passOver(call: Call, callee: Callee, args: Value[] | undefined, run: Run, visit: Visit): void {
    const { evaluator } = this.context;
    const { state, scope } = visit;
    const { facts, name, receiver } = callee;
    const term = scope.bindings.get(call)!;
    const answer =
      name === 'func_get_args'
        ? run.args && gathered(run.args)
        : !callee.target &&
          term.kind === 'unknown' &&
          args &&
          answerOf(call.name ?? '', [term.operands[0]!, ...args]);
    if (answer) return void scope.bindings.set(call, answer);
    // An object whose constructor is not followed is whatever its arguments make it.
    const result: Value = call.constructs
      ? { ...derived('call', [literal(call.id), ...(args ?? [])]), call, likely: () => term }
      : term;
    scope.bindings.set(call, result);
    const saved = facts?.fires.length ? args?.map((arg) => withWrites(state, arg)) : args;
    note(state, { kind: 'effect', ...callee, call, args: saved ?? [], result, conditions: state.conditions });
    if (facts) this.listener.coreCall({ name: name!, facts, args: saved, receiver }, visit);
    else if (UNHOOKS.test(call.name ?? '')) note(state, { kind: 'release', by: 'unseen code' });
    else if (call.fn.file.language === 'js')
      this.noteRelease(call, receiver ?? holderOf(evaluator.known(call.callee, scope)), state);
  }

  private noteRelease({ name = '', callee }: Call, receiver: Value | undefined, state: State): void {
    const held = receiver && this.context.evaluator.resolve(receiver);
    const isComputed = callee.kind === 'member' && callee.key.kind !== 'literal';
    if (held?.kind === 'handle') note(state, { kind: 'release', by: 'handle', add: held.add });
    else if (name === 'abort') note(state, { kind: 'release', by: 'signal' });
    else if (RELEASES_HANDLE.test(name) || isComputed) note(state, { kind: 'release', by: 'handle' });
  }
}
