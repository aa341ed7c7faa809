/** Runs a function on unknown arguments, into the functions it calls, and tells what it would dispatch. */
import { enter } from '../evaluation/call-results';
import type { Evaluator } from '../evaluation/evaluator';
import { isConstant, variableId } from '../evaluation/variables';
import { operate, truthOf } from '../evaluation/operators';
import {
  freshUnknown,
  type FunctionValue,
  itemsOf,
  literal,
  type Scope,
  type Value,
} from '../evaluation/values';
import type { Block, Expr, FileIR, Fn, Step, Variable } from '../ir/nodes';
import { memoize } from '../util/collections';
import { noteLimit } from '../util/debug';
import { simplified, sortsForms } from './built-ins';
import { Calls, gathered, type Listener, type Route, type Run } from './calls';
import type { TraceContext } from './context';
import { Store } from './store';
import { fork, merge, type State, THROWN } from './trace-state';
import { MAX_TRACE_DEPTH, MAX_UNROLLED_ITERATIONS } from '../util/limits';

const RESULT = 'result';

/** The branches that left a function, loop or `switch` early, waiting for its end. */
interface Frame extends Run {
  returns: State[];
  jumps: State[];
  /** The variables that end with the function. */
  locals: Set<Variable>;
}

/** The functions whose variables a closure may read after they return. */
const enclosing = memoize((file: FileIR) => new Set(file.functions.map(({ parent }) => parent)));

export class Tracer {
  private readonly evaluator: Evaluator;
  private readonly store: Store;
  private readonly calls: Calls;
  private readonly running = new Set<Fn>();
  private state!: State;
  private runs = 0;
  private depth = 0;
  /** How many branches have left early and not yet come back together. */
  private departures = 0;
  /** How many steps it has taken. */
  steps = 0;

  constructor(
    context: TraceContext,
    listener: Listener,
    /** How many steps it may take. A trace that runs out tells nothing further. */
    private budget: number,
    /** With none, it follows every call. */
    route?: Route,
  ) {
    this.evaluator = context.evaluator;
    this.store = new Store(context.evaluator);
    this.calls = new Calls(context, this, this.store, listener, route);
  }

  get isSpent(): boolean {
    return this.steps >= this.budget;
  }

  stop(): void {
    this.budget = 0;
  }

  isRunning(fn: Fn): boolean {
    return this.running.has(fn);
  }

  /** Traces a function from a state. Returns the state after it, unless it never comes back. */
  run(target: FunctionValue, args: readonly Value[] | undefined, state: State): State | undefined {
    return this.invoke(target, args, state)?.state;
  }

  /** Like `run`, and also gives the function's result. */
  invoke(
    target: FunctionValue,
    args: readonly Value[] | undefined,
    state: State,
  ): { state: State; result: Value } | undefined {
    const { fn } = target;
    if (!fn || this.running.has(fn)) return { state, result: freshUnknown() };
    const frame = this.begin(fn, target, target.carries ? undefined : args, state);
    const [base, departures] = [{ ...state }, this.departures];
    this.running.add(fn);
    const end = this.block(fn.body, state, frame);
    this.running.delete(fn);
    end?.store.set(RESULT, literal(undefined));
    this.departures -= frame.returns.length;
    const ends = end ? [...frame.returns, end] : frame.returns;
    for (const variable of enclosing(fn.file).has(fn) ? [] : frame.locals) {
      for (const { store } of ends) store.delete(variableId(variable));
    }
    const after = merge(base, ends, this.departures > departures, this.store.join);
    const result = after?.store.get(RESULT);
    after?.store.delete(RESULT);
    return after && { state: { ...after, paused: base.paused }, result: result! };
  }

  private begin(fn: Fn, target: FunctionValue, args: readonly Value[] | undefined, state: State): Frame {
    const scope: Scope = enter(this.evaluator, target, `/${++this.runs}`, args);
    const frame: Frame = { fn, scope, args, gotten: new Map(), returns: [], jumps: [], locals: new Set() };
    scope.read = (id): Value | undefined => this.state.store.get(id) ?? frame.gotten.get(id);
    fn.parameters.forEach(({ variable, rest }, index) => {
      const given =
        rest && args
          ? gathered(args.slice(index))
          : (scope.bindings.get(variable) ?? scope.arguments?.get(variable));
      // A default such as `$options = array()` is made anew for each call.
      const value =
        given?.kind === 'collection' && !args?.[index] && fn.file.language === 'php'
          ? { ...given, shared: false }
          : given!;
      if (isConstant(variable)) return void scope.bindings.set(variable, value);
      frame.locals.add(variable);
      state.store.set(variableId(variable), value);
    });
    return frame;
  }

  /** Traces something that the run does not come back from, and takes the run up again at `state`. */
  aside(trace: () => void, state: State): void {
    const { departures } = this;
    trace();
    this.departures = departures;
    this.focus(state);
  }

  /** Makes this the state that expressions are evaluated in. */
  focus(state: State): void {
    this.state = state;
  }

  private block({ steps, parent }: Block, start: State, frame: Frame): State | undefined {
    let state: State | undefined = start;
    // A branch takes more of our own call stack than a call does.
    const weight = parent ? 3 : 2;
    if ((this.depth += weight) > MAX_TRACE_DEPTH) {
      noteLimit('MAX_TRACE_DEPTH', frame.fn.name);
      this.stop();
    }
    for (const step of steps) {
      // Forking a state costs as much as it holds.
      this.steps += step.kind === 'call' || step.kind === 'assign' ? 1 : 1 + (state.store.size >> 5);
      state = this.isSpent ? undefined : this.calls.runGetters(step, state, frame);
      if (state) state = this.step(step, (this.state = state), frame);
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
    return merge(state, ends, this.departures > departures, this.store.join);
  }

  /** Runs what `break` and `continue` leave, and takes those branches back in. */
  private breakable(state: State, frame: Frame, run: (inner: Frame) => State | undefined): State | undefined {
    const inner: Frame = { ...frame, jumps: [] };
    const [base, departures] = [{ ...state }, this.departures];
    const end = run(inner);
    this.departures -= inner.jumps.length;
    return merge(
      base,
      end ? [...inner.jumps, end] : inner.jumps,
      this.departures > departures,
      this.store.join,
    );
  }

  private step(step: Step, state: State, frame: Frame): State | undefined {
    const valueOf = (expr: Expr): Value => {
      const value = this.evaluator.evaluate(expr, frame.scope);
      return frame.fn.file.language === 'php' ? simplified(value) : value;
    };
    switch (step.kind) {
      case 'call':
        return this.calls.run(step, state, frame);
      case 'assign': {
        let root = step.target;
        while (root.kind === 'member') root = root.object;
        if (root.kind === 'variable' && root.owner === frame.fn && !root.lasting) frame.locals.add(root);
        this.store.assign(step, step.target, valueOf(step.value), state, frame.scope);
        return state;
      }
      case 'await':
        return { ...state, paused: true };
      case 'exit':
        this.departures++;
        if (step.how === 'return') {
          state.store.set(RESULT, step.value ? valueOf(step.value) : literal(undefined));
          frame.returns.push(state);
        } else if (step.how !== 'throw') frame.jumps.push(state);
        return undefined;
      case 'if': {
        const test = valueOf(step.test);
        // Any one form is a real run, and the others would only add what they happen to call.
        if (truthOf(test) === undefined && sortsForms(step))
          return this.branches(state, frame, [[test, step.then]]);
        return this.branches(state, frame, [
          [test, step.then],
          [operate('!', [test]), step.otherwise],
        ]);
      }
      case 'switch':
        return this.breakable(state, frame, (inner) => this.block(step.body, state, inner));
      case 'loop':
        return this.loop(step, valueOf(step.test), state, frame);
      case 'try':
        return this.try(step, state, frame);
    }
  }

  private loop(step: Step & { kind: 'loop' }, test: Value, state: State, frame: Frame): State | undefined {
    const list = step.item && this.evaluator.resolve(test);
    // An array that outlives the call may have gained or lost items, so an empty one says nothing.
    const items = list && itemsOf(list);
    if (items?.length === 0 && test.kind === 'collection' && !test.shared) return state;
    if (
      !step.item ||
      list?.kind !== 'collection' ||
      !items?.length ||
      items.length > MAX_UNROLLED_ITERATIONS
    ) {
      const arms: [Value | undefined, Block?][] = step.runsOnce
        ? [[undefined, step.body]]
        : [[test, step.body], [operate('!', [test])]];
      return this.breakable(state, frame, (inner) => this.branches(state, inner, arms));
    }
    // The body's first steps give the item and the key some value; here they get each in turn.
    const isSetUp = (each: Step): boolean =>
      each.kind === 'assign' && (each.target === step.item || each.target === step.key);
    const body = { ...step.body, steps: step.body.steps.filter((each) => !isSetUp(each)) };
    const keys = [...list.entries.keys()];
    const each = (start: State): State | undefined => {
      let current: State | undefined = start;
      for (const [index, item] of items.entries()) {
        const from: State = current;
        frame.scope.bindings.set(step.item!, item);
        if (step.key)
          frame.scope.bindings.set(step.key, literal(/^\d+$/.test(keys[index]!) ? index : keys[index]));
        current = this.breakable(from, frame, (inner) => this.block(body, from, inner));
        if (!current) break;
      }
      return current;
    };
    if (list === test) return each(state);
    // What the list is only likely to be is walked under the test that it is set.
    const departures = this.departures;
    const end = each(fork(state, test));
    return merge(state, end ? [end] : [], this.departures > departures, this.store.join);
  }

  private try(step: Step & { kind: 'try' }, state: State, frame: Frame): State | undefined {
    const earlier = frame.returns.length;
    const end = this.branches(state, frame, [
      [undefined, step.body],
      ...step.handlers.map((handler): [Value, Block] => [THROWN, handler]),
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
}
