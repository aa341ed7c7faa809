/**
 * A rough graph of which functions call which, and what they fire. It errs towards "may", and is cheap,
 * so that only the few callbacks that can reach their own hook are traced.
 */
import { methodNames } from '../dialects';
import type { TraceContext } from './context';
import { calleeOf } from '../platforms/callees';
import { append, cached, memoize } from '../util/collections';
import { compareNames } from '../hooks/matching';
import type { Call, Expr, Fn } from '../ir/nodes';
import { literal, type Scope, stringOf, type Value } from '../evaluation/values';
import type { CoreFunction } from '../platforms/platform';

interface Node {
  callees: Set<Fn>;
  /** The hooks that it dispatches, adds to, or removes from. */
  fired: Value[];
  touched: Value[];
  cores: Set<CoreFunction>;
  /** What it dispatches, with the actions that WordPress's functions fire for it. */
  events?: Value[];
}

const DISPATCHERS = methodNames('dispatch');

function mayBeFunction(expr: Expr): boolean {
  if (expr.kind === 'variable')
    return expr.values.some(({ kind }) => kind === 'function' || kind === 'wrapper');
  return expr.kind === 'function' || expr.kind === 'wrapper';
}

class CallGraph {
  private readonly starts = new WeakMap<Scope, Node>();
  private readonly callbacks = new Map<string, Fn[]>();
  private readonly events = new Map<object, Value[]>();
  private readonly nodes = new Map<Fn, Node>();

  constructor(private readonly analysis: TraceContext) {}

  /** The actions that one of WordPress's functions fires. Its dozens of filters are not followed further. */
  eventsOf({ fires }: CoreFunction): Value[] {
    return cached(this.events, fires, () =>
      fires.flatMap(({ hook }) =>
        this.analysis.platform.hook(hook)?.stores.includes('action') ? literal(hook) : [],
      ),
    );
  }

  private addCall(node: Node, call: Call, scope?: Scope): void {
    const { evaluator } = this.analysis;
    const { target, facts } = calleeOf(this.analysis, call, scope);
    const [first] = call.args;
    if (facts?.fires.length) node.cores.add(facts);
    // The registry may be a parameter, which only a trace can fill in.
    if (!target && first && DISPATCHERS.has(call.name ?? '')) node.fired.push(evaluator.known(first.value));
    if (target?.fn) node.callees.add(target.fn);
    if (target || call.name?.startsWith('with')) {
      for (const { value } of call.args) {
        const passed = mayBeFunction(value) ? evaluator.known(value) : undefined;
        if (passed?.kind === 'function' && passed.fn) node.callees.add(passed.fn);
      }
    }
  }

  private build(fn: Fn, scope?: Scope): Node {
    const node: Node = { callees: new Set(), fired: [], touched: [], cores: new Set() };
    const hookCalls = new Map(this.analysis.hooks.callsOf(fn).map((each) => [each.call, each]));
    for (const call of fn.calls) {
      const hookCall = hookCalls.get(call);
      if (!hookCall || hookCall.slots.work) this.addCall(node, call, scope);
      if (hookCall) (hookCall.operation === 'dispatch' ? node.fired : node.touched).push(...hookCall.hooks);
    }
    return node;
  }

  /** The callbacks of the other hooks that a function fires. */
  private listeners(node: Node, own: Value): Fn[][] {
    const { analysis } = this;
    node.events ??= [...node.fired, ...[...node.cores].flatMap((facts) => this.eventsOf(facts))];
    return node.events
      .filter(({ id }) => id !== own.id)
      .map((hook) =>
        cached(this.callbacks, hook.id, () => [
          ...new Set(analysis.hooks.named('add', hook).flatMap(({ callback }) => callback?.target?.fn ?? [])),
        ]),
      );
  }

  /**
   * The functions on the ways from a run of a callback to a dispatch of `hook`, or to an add or removal on it, among the
   * `limit` nearest. Empty if nothing there fires the hook, unless `addsCount`.
   */
  waysTo(run: Scope, hook: Value, limit: number, { crosses = false, addsCount = false }): Set<Fn> {
    const start = run.fn!;
    const name = start.file.language === 'php' ? stringOf(hook) : undefined;
    const mayBe = (other: Value): boolean =>
      other.id === hook.id || (other.kind !== 'literal' && compareNames(hook, other) !== 'different');
    const callers = new Map<Fn, Fn[]>([[start, []]]);
    const ways = new Set<Fn>();
    let fires = false;
    for (const fn of callers.keys()) {
      const node =
        fn === start
          ? cached(this.starts, run, () => this.build(fn, run))
          : cached(this.nodes, fn, () => this.build(fn));
      const firesHere =
        node.fired.some(mayBe) || [...node.cores].some((facts) => name === undefined || facts.mayFire(name));
      const touchesHere = node.touched.some(mayBe);
      fires ||= firesHere || (addsCount && touchesHere);
      if (firesHere || touchesHere) ways.add(fn);
      for (const nexts of crosses ? [node.callees, ...this.listeners(node, hook)] : [node.callees]) {
        for (const next of nexts) {
          if (callers.size >= limit && !callers.has(next)) break;
          append(callers, next, fn);
        }
      }
    }
    if (!fires) return new Set();
    for (const fn of ways) for (const caller of callers.get(fn) ?? []) ways.add(caller);
    return ways;
  }
}

export const callGraphOf = memoize((context: TraceContext) => new CallGraph(context));
