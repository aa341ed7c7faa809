/** Runs a function on unknown arguments, into the functions it calls, and tells what it would dispatch. */
import { argumentsOf, enter, resultOf } from '../evaluation/call-results';
import { calleeOf } from '../platforms/callees';
import { type Evaluator, isConstant, scopeOf, variableId } from '../evaluation/evaluator';
import { type HookCall, isScoped, readHookCall } from '../hooks/hook-calls';
import { HOOK_GLOBALS, RELEASES_HANDLE, UNHOOKS } from './name-heuristics';
import { memberOf } from '../evaluation/members';
import { operate, truthOf } from '../evaluation/operators';
import { type Block, type Call, type Expr, type Fn, type Step } from '../ir/nodes';
import type { TraceContext } from './context';
import { fork, merge, note, type State } from './trace-state';
import {
  type FunctionValue,
  holderOf,
  itemsOf,
  literal,
  type Scope,
  freshUnknown,
  type Value,
} from '../evaluation/values';
import type { CoreFunction } from '../platforms/platform';

const MAX_TRACE_DEPTH = 900;
const MAX_DETOUR_CALLS = 3;
const MAX_UNROLLED_ITERATIONS = 16;
const RESULT = 'result';

export interface Visit {
  state: State;
  scope: Scope;
  /** The calls that lead here, outermost first, this one last. */
  chain: readonly Call[];
}

export interface Listener {
  hookCall(call: HookCall, visit: Visit): Value | undefined;
  coreCall(facts: CoreFunction, args: Value[] | undefined, visit: Visit): void;
}

/** The branches that left a function, loop or `switch` early, waiting for its end. */
interface Frame {
  scope: Scope;
  returns: State[];
  jumps: State[];
}

export class Tracer {
  private readonly evaluator: Evaluator;
  private readonly chain: Call[] = [];
  private readonly running = new Set<Fn>();
  private state!: State;
  private runs = 0;
  private depth = 0;
  private detours = 0;
  /** How many branches have left early and not yet come back together. */
  private departures = 0;

  constructor(
    private readonly context: TraceContext,
    private readonly listener: Listener,
    /** How many more steps it may take. A trace that runs out tells nothing further. */
    private budget: number,
    /** The functions that matter. It looks into others only far enough to find a guard. */
    private readonly ways?: ReadonlySet<Fn>,
  ) {
    this.evaluator = context.evaluator;
  }

  get isSpent(): boolean {
    return this.budget <= 0;
  }

  /** Traces a function from a state. Returns the state after it, unless it never comes back. */
  run(target: FunctionValue, args: readonly Value[] | undefined, state: State): State | undefined {
    const { fn } = target;
    if (!fn || this.running.has(fn)) return state;
    const scope = enter(this.evaluator, target, `/${++this.runs}`, args);
    scope.read = (id): Value | undefined => this.state.store.get(id);
    fn.parameters.forEach(({ variable }, index) => {
      if (isConstant(variable)) return;
      state.store.set(variableId(variable), (!target.carries && args?.[index]) || freshUnknown());
    });
    const frame: Frame = { scope, returns: [], jumps: [] };
    const [base, departures] = [{ ...state }, this.departures];
    this.running.add(fn);
    const end = this.block(fn.body, state, frame);
    this.running.delete(fn);
    end?.store.set(RESULT, literal(undefined));
    this.departures -= frame.returns.length;
    const after = merge(base, end ? [...frame.returns, end] : frame.returns, this.departures > departures);
    return after && { ...after, paused: base.paused };
  }

  private value(expr: Expr, state: State, frame: Frame): Value {
    this.state = state;
    return this.evaluator.evaluate(expr, frame.scope);
  }

  private block({ steps, parent }: Block, start: State, frame: Frame): State | undefined {
    let state: State | undefined = start;
    // A branch takes more of our own call stack than a call does.
    const weight = parent ? 3 : 1;
    if ((this.depth += weight) > MAX_TRACE_DEPTH) this.budget = 0;
    for (const step of steps) {
      // Forking a state costs as much as it holds.
      this.budget -= step.kind === 'call' || step.kind === 'assign' ? 1 : 1 + (state.store.size >> 4);
      state = this.budget > 0 ? this.step(step, state, frame) : undefined;
      if (!state) break;
    }
    this.depth -= weight;
    return state;
  }

  /** Runs the blocks whose tests can pass, each from its own copy of the state. */
  private branches(
    state: State,
    frame: Frame,
    arms: [test: Value | undefined, block?: Block][],
  ): State | undefined {
    const departures = this.departures;
    const ends = arms
      .filter(([test]) => !test || truthOf(test) !== false)
      .flatMap(([test, block]) => {
        const start = fork(state, test && truthOf(test) ? undefined : test);
        return (block ? this.block(block, start, frame) : start) ?? [];
      });
    return merge(state, ends, this.departures > departures);
  }

  /** Runs what `break` and `continue` leave, and takes those branches back in. */
  private breakable(state: State, frame: Frame, run: (inner: Frame) => State | undefined): State | undefined {
    const inner: Frame = { ...frame, jumps: [] };
    const [base, departures] = [{ ...state }, this.departures];
    const end = run(inner);
    this.departures -= inner.jumps.length;
    return merge(base, end ? [...inner.jumps, end] : inner.jumps, this.departures > departures);
  }

  private step(step: Step, state: State, frame: Frame): State | undefined {
    switch (step.kind) {
      case 'call': {
        this.state = state;
        this.chain.push(step);
        const after = this.call(step, state, frame);
        this.chain.pop();
        return after;
      }
      case 'assign':
        this.assign(step.target, this.value(step.value, state, frame), state, frame);
        return state;
      case 'await':
        return { ...state, paused: true };
      case 'exit':
        this.departures++;
        if (step.how === 'return') {
          state.store.set(RESULT, step.value ? this.value(step.value, state, frame) : literal(undefined));
          frame.returns.push(state);
        } else if (step.how !== 'throw') frame.jumps.push(state);
        return undefined;
      case 'if': {
        const test = this.value(step.test, state, frame);
        return this.branches(state, frame, [
          [test, step.then],
          [operate('!', [test]), step.otherwise],
        ]);
      }
      case 'switch':
        return this.breakable(state, frame, (inner) => this.block(step.body, state, inner));
      case 'loop':
        return this.loop(step, state, frame);
      case 'try':
        return this.try(step, state, frame);
    }
  }

  private loop(step: Step & { kind: 'loop' }, state: State, frame: Frame): State | undefined {
    const test = this.value(step.test, state, frame);
    const list = step.item && this.evaluator.resolve(test);
    const items = list && itemsOf(list);
    if (!step.item || !items?.length || items.length > MAX_UNROLLED_ITERATIONS) {
      const arms: [Value | undefined, Block?][] = step.runsOnce
        ? [[undefined, step.body]]
        : [[test, step.body], [operate('!', [test])]];
      return this.breakable(state, frame, (inner) => this.branches(state, inner, arms));
    }
    // The body's first step gives the item some element; here it gets each in turn.
    const body = { ...step.body, steps: step.body.steps.slice(1) };
    let current: State | undefined = state;
    for (const item of items) {
      const start: State = current;
      frame.scope.bindings.set(step.item, item);
      current = this.breakable(start, frame, (inner) => this.block(body, start, inner));
      if (!current) break;
    }
    return current;
  }

  private try(step: Step & { kind: 'try' }, state: State, frame: Frame): State | undefined {
    const earlier = frame.returns.length;
    const end = this.branches(state, frame, [
      [undefined, step.body],
      ...step.handlers.map((handler): [Value, Block] => [freshUnknown(), handler]),
    ]);
    for (let index = earlier; index < frame.returns.length; index++) {
      const leaving = frame.returns[index]!;
      const result = leaving.store.get(RESULT);
      const after = this.block(step.finalizer, leaving, { ...frame, returns: [] }) ?? leaving;
      if (result) after.store.set(RESULT, result);
      frame.returns[index] = after;
    }
    return end && this.block(step.finalizer, end, frame);
  }

  private assign(target: Expr, value: Value, state: State, frame: Frame): void {
    if (target.kind === 'variable') {
      const home = isConstant(target) ? scopeOf(target.owner, frame.scope) : undefined;
      if (home) home.bindings.set(target, value);
      else state.store.set(variableId(target), value);
    } else if (target.kind === 'name') {
      state.store.set(this.evaluator.evaluate(target).id, value);
    } else if (target.kind === 'member') {
      const [object, key] = [this.value(target.object, state, frame), this.value(target.key, state, frame)];
      if (HOOK_GLOBALS.test(object.id)) note(state, { kind: 'release', by: 'unseen code' });
      if (object.kind === 'collection' && !object.shared) {
        const isKnown = key.kind === 'literal';
        const entries = new Map(isKnown ? [...object.entries, [String(key.value), () => value]] : []);
        const changed = {
          ...object,
          id: freshUnknown().id,
          entries,
          rest: isKnown ? object.rest : freshUnknown(),
        };
        return this.assign(target.object, changed, state, frame);
      }
      state.store.set(memberOf(this.evaluator, object, key, { tracing: true }).id, value);
      if (key.kind !== 'literal' || object.kind === 'unknown') note(state, { kind: 'write', object });
    }
  }

  private call(call: Call, state: State, frame: Frame): State | undefined {
    const { evaluator } = this;
    const { scope } = frame;
    const visit: Visit = { state, scope, chain: this.chain };
    scope.bindings.delete(call);
    const hookCall = readHookCall(evaluator, call, scope);
    const args = argumentsOf(evaluator, call, scope);
    const result = resultOf(evaluator, call, scope);
    scope.bindings.set(call, result);
    if (hookCall) {
      scope.bindings.set(call, this.listener.hookCall(hookCall, visit) ?? result);
      note(state, { kind: 'hook call', call: hookCall });
      const work = isScoped(hookCall) ? hookCall.slots.work?.known : undefined;
      return work?.kind === 'function' ? this.run(work, [], state) : state;
    }

    const { target, facts, receiver } = calleeOf(this.context, call, scope);
    if (target?.fn && !target.fn.opaque && !this.running.has(target.fn)) {
      const isDetour = this.ways !== undefined && !this.ways.has(target.fn);
      if (isDetour && this.detours >= MAX_DETOUR_CALLS) {
        if (!call.constructs) scope.bindings.set(call, freshUnknown());
        return state;
      }
      this.detours += Number(isDetour);
      const after = this.run(target, args, state);
      this.detours -= Number(isDetour);
      const returned = after?.store.get(RESULT);
      after?.store.delete(RESULT);
      if (returned && !call.constructs) scope.bindings.set(call, returned);
      return after;
    }
    note(state, { kind: 'effect', call, receiver, args: args ?? [], isCore: facts !== undefined });
    if (!facts) this.noteRelease(call, receiver ?? holderOf(evaluator.known(call.callee, scope)), state);
    else if (facts.fires.length > 0) this.listener.coreCall(facts, args, visit);
    return state;
  }

  private noteRelease({ name = '', callee }: Call, receiver: Value | undefined, state: State): void {
    const held = receiver && this.evaluator.resolve(receiver);
    const isComputed = callee.kind === 'member' && callee.key.kind !== 'literal';
    if (held?.kind === 'handle') note(state, { kind: 'release', by: 'handle', add: held.add });
    else if (name === 'abort') note(state, { kind: 'release', by: 'signal' });
    else if (RELEASES_HANDLE.test(name) || isComputed) note(state, { kind: 'release', by: 'handle' });
    else if (UNHOOKS.test(name)) note(state, { kind: 'release', by: 'unseen code' });
  }
}
