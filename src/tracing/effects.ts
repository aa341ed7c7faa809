/**
 * What each function may fire, add and remove, and whom it calls. It is worked out once for a state of the
 * project, errs towards "may", and knows nothing of the tests on the way: the tracer weighs those.
 */
import { enter } from '../evaluation/call-results';
import type { FunctionValue, Scope, Value } from '../evaluation/values';
import { type HookCall, readHookCall } from '../hooks/hook-calls';
import type { Call, Expr, Fn } from '../ir/nodes';
import { calleeOf } from '../platforms/callees';
import type { PlatformFunction } from '../platforms/platform';
import { cached, memoize } from '../util/collections';
import { noteLimit } from '../util/debug';
import { methodsFitting, templateOf } from './computed-calls';
import type { TraceContext } from './context';
import { fallbackOf, getterOf } from './implicit-calls';
import { MAX_REACHED_FUNCTIONS } from '../util/limits';

export interface Edge {
  call: Call;
  callee: Effects;
  /** `call` may not run the callee: it is only handed that, includes it, or names it in part. */
  passed: boolean;
}

export interface PlatformCall {
  call: Call;
  facts: PlatformFunction;
}

/** A function that another one leads to, and the last call of the shortest way there. */
export interface Reached {
  effects: Effects;
  from?: { caller: Reached; call: Call };
}

interface Body {
  hookCalls: HookCall[];
  edges: Edge[];
  platformCalls: PlatformCall[];
}

/** The effects of one function's own code. It is read when first asked for. */
export class Effects {
  private body?: Body;

  constructor(
    readonly fn: Fn,
    /** Set where the class of its object, or of an argument, is known better than its own code tells. */
    readonly scope: Scope | undefined,
    private readonly read: (effects: Effects) => Body,
  ) {}

  get hookCalls(): readonly HookCall[] {
    return (this.body ??= this.read(this)).hookCalls;
  }

  get edges(): readonly Edge[] {
    return (this.body ??= this.read(this)).edges;
  }

  /** Its calls of the platform's functions that fire hooks. */
  get platformCalls(): readonly PlatformCall[] {
    return (this.body ??= this.read(this)).platformCalls;
  }
}

function mayBeFunction(expr: Expr): boolean {
  const isFunction = ({ kind }: Expr): boolean => kind === 'function' || kind === 'wrapper';
  return expr.kind === 'variable' ? expr.values.some(isFunction) : isFunction(expr);
}

/** The calls that lead from the start of a walk to a function, outermost first. */
export function chainTo({ from }: Reached): Call[] {
  return from ? [...chainTo(from.caller), from.call] : [];
}

export class EffectIndex {
  private readonly known = new Map<Fn | string, Effects>();

  constructor(private readonly context: TraceContext) {}

  /** A function's effects. Given as a value, or with arguments, it is read for those objects' classes. */
  of(target: Fn | FunctionValue, args: readonly (Value | undefined)[] = []): Effects {
    const make = (fn: Fn, scope?: Scope): Effects => new Effects(fn, scope, (each) => this.read(each));
    if ('body' in target) return cached(this.known, target, () => make(target));
    const fn = target.fn!;
    const [self, ...objects] = [target.self, ...args].map((each) => each && this.standIn(each));
    const isOwnClass = self?.kind !== 'registry' && self?.class === fn.owner;
    if (!objects.some(Boolean) && !target.scope && (!self || isOwnClass)) return this.of(fn);
    const key = [fn.id, target.scope?.id, self?.id, ...objects.map((each) => each?.id)].join();
    return cached(this.known, key, () => {
      const scope = enter(this.context.evaluator, { ...target, self: self ?? target.self }, key, undefined);
      scope.bindings.clear();
      fn.parameters.forEach(({ variable }, index) => {
        const object = target.carries ? undefined : objects[index];
        if (object) scope.bindings.set(variable, object);
      });
      return make(fn, scope);
    });
  }

  /** A function and those that it may call, nearest first. Passed functions are left out. */
  *reach(start: Effects): Generator<Reached> {
    const found = new Map<Effects, Reached>([[start, { effects: start }]]);
    for (const caller of found.values()) {
      yield caller;
      for (const { call, callee, passed } of caller.effects.edges) {
        if (passed || found.has(callee)) continue;
        if (found.size < MAX_REACHED_FUNCTIONS)
          found.set(callee, { effects: callee, from: { caller, call } });
        else noteLimit('MAX_REACHED_FUNCTIONS', start.fn.name);
      }
    }
  }

  /** The first few of those. */
  *nearest(start: Effects, count: number): Generator<Effects> {
    for (const { effects } of this.reach(start)) {
      yield effects;
      if (--count === 0) return;
    }
  }

  /** The hook calls that a function may lead to, nearest first, each with the calls on the way. */
  *hookCallsFrom(start: Effects): Generator<{ hookCall: HookCall; chain: Call[] }> {
    for (const reached of this.reach(start)) {
      for (const hookCall of reached.effects.hookCalls) yield { hookCall, chain: chainTo(reached) };
    }
  }

  /** One value for all the objects of a class, so that a function is read once for them all. */
  private standIn(value: Value): (Value & { kind: 'class' | 'instance' | 'registry' }) | undefined {
    const held = this.context.evaluator.resolve(value);
    if (held.kind === 'registry') return held;
    if (held.kind !== 'instance' && held.kind !== 'class') return undefined;
    const { kind, name, class: model, orSubclass } = held;
    return {
      kind,
      id: `any ${kind} ${model?.id ?? name} ${Boolean(orSubclass)}`,
      name,
      class: model,
      orSubclass,
    };
  }

  /** The arguments that tell a callee more than its own types do. Only those that cost no look-up are tried. */
  private objectsPassed(call: Call, callee: Fn, scope: Scope | undefined): (Value | undefined)[] {
    return call.args.map(({ value }, index) => {
      const parameter = callee.parameters[index]?.variable;
      const isAtHand =
        value.kind === 'self' || (value.kind === 'variable' && (scope?.bindings.has(value) || value.type));
      return parameter && !parameter.type && isAtHand
        ? this.context.evaluator.evaluate(value, scope)
        : undefined;
    });
  }

  private read({ fn, scope }: Effects): Body {
    const { evaluator, hooks } = this.context;
    const written = hooks.callsOf(fn);
    const inScope = (each: HookCall): HookCall =>
      (scope && !each.via && readHookCall(evaluator, each.call, scope)) || each;
    const body: Body = { hookCalls: written.map(inScope), edges: [], platformCalls: [] };
    const objects = new Map<Expr, Value>();
    const apiCalls = new Set(written.flatMap(({ call, via, slots }) => (via || slots.work ? [] : call)));
    for (const call of fn.calls) if (!apiCalls.has(call)) this.readCall(call, scope, body);
    for (const access of fn.reads) {
      const { kind } = access.object;
      if (kind !== 'variable' && kind !== 'self') continue;
      const object = cached(objects, access.object, () => evaluator.known(access.object, scope));
      for (const isTested of [false, true]) {
        const getter = getterOf(evaluator, object, { access, isTested }, fn, scope);
        if (getter) body.edges.push({ call: getter.call, callee: this.of(getter.target), passed: false });
      }
    }
    return body;
  }

  private readCall(call: Call, scope: Scope | undefined, { edges, platformCalls }: Body): void {
    const { evaluator } = this.context;
    const callee = calleeOf(this.context, call, scope);
    const { facts, receiver } = callee;
    const target = facts
      ? undefined
      : (callee.target ?? fallbackOf(evaluator, call, receiver, [], scope)?.target);
    if (facts?.fires.length) platformCalls.push({ call, facts });
    if (target?.fn) {
      edges.push({
        call,
        callee: this.of(target, this.objectsPassed(call, target.fn, scope)),
        passed: false,
      });
    }
    if (!target) {
      const template = templateOf(evaluator, call, scope);
      const possible = template
        ? [template]
        : methodsFitting(evaluator, call, scope).map((each) => each.target);
      for (const each of possible) edges.push({ call, callee: this.of(each), passed: true });
    }
    if (!target && !call.name?.startsWith('with')) return;
    for (const { value } of call.args) {
      const given = mayBeFunction(value) ? evaluator.known(value, scope) : undefined;
      if (given?.kind === 'function' && given.fn)
        edges.push({ call, callee: this.of(given.fn), passed: true });
    }
  }
}

export const effectsOf = memoize((context: TraceContext) => new EffectIndex(context));
