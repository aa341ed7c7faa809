/** Finds the ways in which a callback comes to run again from inside itself. */
import type { Analysis } from '../analysis';
import { enter } from '../../evaluation/call-results';
import { CoreCall } from '../../platforms/dispatches';
import { callGraphOf } from '../../tracing/call-graph';
import { guardOf } from '../../tracing/guards';
import { dispatchedArguments, type HookCall, isScoped } from '../../hooks/hook-calls';
import { compareStores, removes } from '../../hooks/matching';
import { ofType } from '../../evaluation/members';
import { operate, TRUE } from '../../evaluation/operators';
import { type Call, contains, type Fn } from '../../ir/nodes';
import { fork, since, type State, undoes } from '../../tracing/trace-state';
import { type Listener, Tracer, type Visit } from '../../tracing/tracer';
import {
  lazy,
  literal,
  numberOf,
  freshUnknown,
  stringOf,
  unknown,
  type Value,
} from '../../evaluation/values';
import type { CoreFunction } from '../../platforms/platform';

/** The functions that a file's callbacks may look at between them, and that each may besides. */
const SHARED_FUNCTIONS = 6000;
const OWN_FUNCTIONS = 100;
const MAX_TRACED_FUNCTIONS = 1000;
/** In PHP, hooks lead everywhere, and cycles of many hooks are never what happens in a real request. */
const MAX_FUNCTIONS_ACROSS_PHP_HOOKS = 60;
const STEPS_PER_FUNCTION = 12;
const MAX_DISPATCH_ARGUMENTS = 8;

export interface Loop {
  add: HookCall;
  hook: Value;
  /** The call inside the callback that leads there. */
  site: Call;
  /** Every call on the way, and the other hooks that those fire. */
  chain: Call[];
  through: Map<Call, Value>;
  /** The callback does not dispatch its hook but adds itself to it again. */
  readds: boolean;
  paused: boolean;
  /** Only a condition stands in the way. */
  conditional: boolean;
}

/** One callback on the call stack. */
interface Link {
  add: HookCall;
  hook: Value;
  /** The call that fired `hook`; missing for the first link. */
  firedBy?: Call;
}

function stopsItself(add: HookCall): boolean {
  return add.once || add.blocksReentry;
}

/** The fields that the function which makes an add sets to true ahead of it. */
function armedBy({ call }: HookCall): Set<string> {
  const steps = call.fn.parent ? call.block.steps.slice(0, call.index) : [];
  return new Set(
    steps.flatMap((step) => {
      if (step.kind !== 'assign' || step.value.kind !== 'literal' || step.value.value !== true) return [];
      const key = step.target.kind === 'member' ? step.target.key : undefined;
      return key?.kind === 'literal' ? literal(key.value).id : [];
    }),
  );
}

class Search implements Listener {
  readonly loops: Loop[] = [];

  private readonly tracer: Tracer;
  private readonly links: Link[];

  constructor(
    private readonly analysis: Analysis,
    private readonly add: HookCall,
    private readonly hook: Value,
    private readonly parameters: Value[],
    budget: number,
    private readonly ways: ReadonlySet<Fn>,
    /** Whether to follow other hooks into their callbacks. */
    private readonly crosses: boolean,
  ) {
    const target = add.callback!.target!;
    this.links = [{ add, hook }];

    this.tracer = new Tracer(analysis, this, budget, ways);
    const accepted = this.parameters.slice(0, numberOf(add.acceptedArgs));
    this.tracer.run(target, accepted, { store: new Map(), paused: false });
  }

  hookCall(call: HookCall, visit: Visit): Value | undefined {
    const isOwn = this.isFor(call, this.add, this.hook);
    if (call.operation === 'current') return this.links.at(-1)?.hook;
    // Inside its own callback, a hook is always running and always has a callback.
    const asksOfHook =
      call.operation === 'doing' || (call.operation === 'has' && call.call.args.length === 1);
    if (asksOfHook) return isOwn ? TRUE : undefined;
    if (call.operation === 'add' && isOwn) this.checkReadd(call, visit);
    if (call.operation !== 'dispatch' || (visit.state.paused && !call.signature.async)) return undefined;
    const args = dispatchedArguments(this.analysis.evaluator, call, visit.scope);
    if (isOwn) this.close(visit, args ?? this.parameters.map(freshUnknown));
    else if (call.hooks.length === 1) this.cross(call, () => args, visit);
    return undefined;
  }

  coreCall(facts: CoreFunction, args: Value[] | undefined, visit: Visit): void {
    const { add, hook, parameters } = this;
    const core = new CoreCall(this.analysis.evaluator, this.analysis.platform, facts, args);
    const events = this.crosses ? callGraphOf(this.analysis).eventsOf(facts) : [];
    for (const firing of core.firings) {
      if (core.fires(firing, hook, parameters) && core.isSwitchedOn(firing)) {
        // A call about something that is looked up from the callback's own object ends where the look-ups do.
        const subject = core.otherSubject(firing, parameters);
        const state = subject ? fork(visit.state, operate('other', [subject])) : visit.state;
        const passed = core.passedBy(firing, parameters, parameters.length);
        this.close({ ...visit, state }, passed, { settles: core.settles(firing) });
      } else if (
        events.some((event) => stringOf(event) === firing.hook) &&
        core.isSwitchedOn(firing) &&
        !core.settles(firing)
      ) {
        const dispatch = { ...add, hooks: [core.nameOf(firing)] };
        this.cross(dispatch, () => core.passedBy(firing, [], MAX_DISPATCH_ARGUMENTS), visit);
      }
    }
  }

  private isFor(call: HookCall, add: HookCall, hook: Value): boolean {
    const isNamed = call.hooks.some(({ id }) => id === hook.id);
    return isNamed && call.registry.id === add.registry.id && compareStores(call, add) === 'same';
  }

  /** Follows the dispatch of another hook into that hook's callbacks. */
  private cross(dispatch: HookCall, passed: () => Value[] | undefined, { state, chain }: Visit): void {
    const hook = dispatch.hooks[0]!;

    if (
      !this.crosses ||
      this.links.some((link) => link.hook.id === hook.id && this.isFor(dispatch, link.add, hook))
    )
      return;
    for (const add of this.analysis.hooks.sharingHook('add', dispatch)) {
      const target = add.callback?.target;
      if (this.tracer.isSpent) break;
      if (
        !target?.fn ||
        !this.ways.has(target.fn) ||
        stopsItself(add) ||
        isScoped(add) ||
        !this.isFor(add, dispatch, hook) ||
        this.isTemporary(add)
      )
        continue;
      this.links.push({ add, hook, firedBy: chain.at(-1) });
      this.tracer.run(target, passed()?.slice(0, numberOf(add.acceptedArgs)), fork(state));
      this.links.pop();
    }
  }

  /** Whether the function that makes an add also takes it away, so that other code may never meet it. */
  private isTemporary(add: HookCall): boolean {
    const { analysis } = this;
    return (
      add.call.fn.parent !== undefined &&
      analysis.hooks
        .namesakes(add)
        .some(
          (other) =>
            other.operation === 'remove' &&
            other.call.fn === add.call.fn &&
            removes(analysis.evaluator, other, add) !== 'different',
        )
    );
  }

  /** Whether a callback was taken off its hook on the way, or may have been, and not put back. */
  private isUnhooked({ add, hook }: Link, state: State): boolean {
    const { evaluator } = this.analysis;
    const registration = { ...add, hooks: [hook] };
    let unhooked = false;
    for (const event of since(state.events)) {
      const again = event.kind === 'hook call' && event.call.operation === 'add' ? event.call : undefined;
      if (again && this.isSameCallback(again, add, hook) && !stopsItself(again)) unhooked = false;
      else unhooked ||= undoes(evaluator, event, registration);
    }
    return unhooked;
  }

  private isSameCallback(call: HookCall, add: HookCall, hook: Value): boolean {
    return this.isFor(call, add, hook) && call.callback?.target?.fn === add.callback?.target?.fn;
  }

  private checkReadd(call: HookCall, visit: Visit): void {
    const { add } = this;
    if (!call.dialect.runsLateAdds || visit.state.paused || !this.isSameCallback(call, add, this.hook))
      return;
    const [running, next] = [numberOf(add.priority), numberOf(call.priority)];
    const runsAgain =
      running === undefined || next === undefined ? add.priority?.id === call.priority?.id : next >= running;
    if (!runsAgain || this.links.length > 1) return;
    const args = this.parameters.map((each, index) =>
      index === 0 && add.store === 'filter' ? freshUnknown() : each,
    );
    this.close(visit, args, { readds: true });
  }

  private close({ state, chain }: Visit, args: Value[], { settles = false, readds = false } = {}): void {
    if (!readds && this.links.some((link) => this.isUnhooked(link, state))) return;
    const callback = this.add.callback!.target!.fn!;
    const omitted = (index: number): Value => {
      const { fallback } = callback.parameters[index]!;
      return fallback ? this.analysis.evaluator.evaluate(fallback) : literal(undefined);
    };
    const passed = new Map(this.parameters.map(({ id }, index) => [id, args[index] ?? omitted(index)]));
    const fired = this.links.map((link) => link.hook);
    const guard = guardOf(this.analysis, state, { args: passed, fired, armed: armedBy(this.add) });
    if (guard === 'state') return;
    const leaves = chain.findIndex((call) => call.fn.file !== callback.file || !contains(callback, call));
    const crosses = chain.findIndex((call) => call === this.links[1]?.firedBy) + 1;
    const inside = Math.min(leaves < 0 ? chain.length : leaves, crosses || chain.length) - 1;
    this.loops.push({
      add: this.add,
      hook: this.hook,
      site: chain[inside]!,
      chain: chain.slice(inside),
      through: new Map(this.links.flatMap(({ firedBy, hook }) => (firedBy ? [[firedBy, hook]] : []))),
      readds,
      paused: state.paused,
      conditional: settles || guard !== undefined,
    });
  }
}

/** Whether anything is known to fire a hook, or may be: far cheaper to ask than how. */
function firedAnywhere(analysis: Analysis, add: HookCall, hook: Value): 'surely' | 'maybe' | undefined {
  const name = add.dialect.language === 'php' ? stringOf(hook) : undefined;
  if (analysis.hooks.named('dispatch', hook).length > 0 || (name && analysis.platform.isFired(name)))
    return 'surely';
  const isReadded = (other: HookCall): boolean =>
    other.operation === 'add' &&
    other.call.fn.parent !== undefined &&
    other.callback?.target?.fn === add.callback?.target?.fn;
  // A dispatch on a registry that is a plain parameter is known only by its spelling.
  const mayBe =
    stringOf(hook) === undefined ||
    analysis.hooks.vaguelyNamed('dispatch', hook).length > 0 ||
    analysis.project.calling('dispatch', stringOf(hook)).length > 0;
  return mayBe ||
    (add.dialect.runsLateAdds &&
      [...analysis.hooks.namesakes(add), ...analysis.hooks.callsOf(add.callback!.target!.fn!)].some(
        isReadded,
      ))
    ? 'maybe'
    : undefined;
}

/** Unknown arguments for a callback, each an object of some class where the hook's dispatch passes one. */
function parametersOf(analysis: Analysis, fn: Fn, hook: Value): Value[] {
  const { evaluator } = analysis;
  return fn.parameters.map(({ variable: { type } }, index) => {
    const id = `parameter ${index}`;
    const guess = (): Value | undefined => {
      const [dispatch] = analysis.hooks.named('dispatch', hook);
      const passed = dispatch && dispatchedArguments(evaluator, dispatch)?.[index];
      const known = passed && evaluator.resolve(passed);
      if (known?.kind === 'instance') return { ...known, id, orSubclass: true };
      return known?.kind === 'registry' ? known : type && ofType(evaluator, id, evaluator.known(type));
    };
    return unknown(
      id,
      lazy(guess, () => undefined),
    );
  });
}

function loopsOf(analysis: Analysis, add: HookCall, hook: Value, limit: number): Loop[] {
  const fired = firedAnywhere(analysis, add, hook);
  if (!fired) return [];
  const { language, runsLateAdds } = add.dialect;
  const target = add.callback!.target!;
  const parameters = parametersOf(analysis, target.fn!, hook);
  const run = enter(analysis.evaluator, target, '', parameters);
  const search = (crosses: boolean, nearest: number): Loop[] => {
    const ways = callGraphOf(analysis).waysTo(run, hook, nearest, { crosses, addsCount: runsLateAdds });
    return ways.size > 0
      ? new Search(analysis, add, hook, parameters, limit * STEPS_PER_FUNCTION, ways, crosses).loops
      : [];
  };
  const mayCycle = fired === 'surely' || language === 'js';
  const cycles = mayCycle
    ? search(true, language === 'php' ? Math.min(limit, MAX_FUNCTIONS_ACROSS_PHP_HOOKS) : limit)
    : [];
  return [...search(false, limit), ...cycles];
}

/** The loops of these registrations' callbacks: the surest one for each call that starts one. */
export function findLoops(analysis: Analysis, adds: HookCall[]): Loop[] {
  const open = adds.filter((add) => !stopsItself(add));
  const limit = Math.min(MAX_TRACED_FUNCTIONS, OWN_FUNCTIONS + SHARED_FUNCTIONS / open.length);
  const bySite = new Map<Call, Loop>();
  const rank = (loop: Loop): number => Number(loop.conditional) * MAX_TRACED_FUNCTIONS + loop.through.size;
  for (const loop of open.flatMap((add) =>
    add.hooks.flatMap((hook) => loopsOf(analysis, add, hook, limit)),
  )) {
    const rival = bySite.get(loop.site);
    if (!rival || rank(loop) < rank(rival)) bySite.set(loop.site, loop);
  }
  return [...bySite.values()];
}
