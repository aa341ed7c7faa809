/** Finds the ways in which a callback comes to run again from inside itself. */
import type { Analysis } from './analysis';
import { firedArguments, firedName, isAboutSameObject, isEverNew, isSwitchedOn, STORED } from './firings';
import { type Guard, guardOf } from './guards';
import { dispatchedArguments, type HookCall, isScoped } from './hook-calls';
import { canSpell, compareHooks, compareStores, removes } from './matching';
import { TRUE } from './operators';
import { type Call, contains } from './program';
import { fork, since, type State } from './trace-state';
import { type Listener, Tracer, type Visit } from './tracer';
import { literal, numberOf, partsOf, stranger, stringOf, unknown, type Value } from './values';
import type { CoreFunction, Firing } from './world';

/** The steps that all of a file's callbacks share, and that each has to itself. */
const SHARED_STEPS = 200_000;
const OWN_STEPS = 400;
const LONGEST_CYCLE = 64;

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

class Search implements Listener {
  readonly loops: Loop[] = [];
  private readonly tracer: Tracer;
  private readonly links: Link[];
  private readonly parameters: Value[];

  constructor(
    private readonly analysis: Analysis,
    private readonly add: HookCall,
    private readonly hook: Value,
    budget: number,
  ) {
    const target = add.callback!.target!;
    this.links = [{ add, hook }];
    this.parameters = target.fn!.parameters.map((_, index) => unknown(`parameter ${index}`));
    this.tracer = new Tracer(analysis.evaluator, this, budget);
    const accepted = this.parameters.slice(0, numberOf(add.acceptedArgs));
    this.tracer.run(target, accepted, { cells: new Map(), paused: false });
  }

  hookCall(call: HookCall, visit: Visit): Value | undefined {
    const isOwn = this.isFor(call, this.add, this.hook);
    if (call.operation === 'current') return this.links.at(-1)?.hook;
    if (call.operation === 'doing') return isOwn ? TRUE : undefined;
    if (call.operation === 'add' && isOwn) this.checkReadd(call, visit);
    if (call.operation !== 'dispatch' || (visit.state.paused && !call.signature.async)) return undefined;
    const args = dispatchedArguments(this.analysis.evaluator, call, visit.scope);
    if (isOwn) this.close(visit, args ?? this.parameters.map(stranger));
    else this.cross(call, args, visit);
    return undefined;
  }

  coreCall({ fires }: CoreFunction, args: Value[] | undefined, visit: Visit): void {
    const { evaluator } = this.analysis;
    for (const firing of fires) {
      if (!isSwitchedOn(evaluator, firing, args)) continue;
      const name = firedName(evaluator, firing, args);
      const settles = firing.value !== undefined && !isEverNew(args?.[firing.value] ?? TRUE);
      if (this.firesOwnHook(firing, name, args)) {
        this.close(visit, firedArguments(evaluator, firing, args, this.parameters), { settles });
      } else if (!settles && stringOf(name) !== undefined && firing.args?.some(Boolean)) {
        const dispatch = { ...this.add, hooks: [name], call: visit.chain.at(-1)! };
        const passed = firedArguments(evaluator, firing, args, []);
        this.cross(dispatch, [...passed, stranger(), stranger(), stranger()], visit);
      }
    }
  }

  private isFor(call: HookCall, add: HookCall, hook: Value): boolean {
    return compareStores(call, add) === 'same' && compareHooks(call, { ...add, hooks: [hook] }) === 'same';
  }

  private firesOwnHook(firing: Firing, name: Value, args: Value[] | undefined): boolean {
    if (name.id === this.hook.id) return true;
    const own = stringOf(this.hook);
    const parts = partsOf(name);
    if (own === undefined || !parts.includes(STORED)) return false;
    if (!parts.every((part) => part === STORED || part.kind === 'literal')) return false;
    const { evaluator, world } = this.analysis;
    // A name that WordPress fires as it stands is not an instance of a pattern.
    if (world.core().hook(own)?.args !== undefined || !canSpell(parts.map(stringOf), own)) return false;
    return isAboutSameObject(evaluator, firing, args, this.parameters);
  }

  /** Follows the dispatch of another hook into that hook's callbacks. */
  private cross(dispatch: HookCall, args: Value[] | undefined, { state, chain }: Visit): void {
    const [hook, other] = dispatch.hooks;
    if (!hook || other || this.links.length >= LONGEST_CYCLE) return;
    for (const add of this.analysis.sharingHook('add', dispatch)) {
      const target = add.callback?.target;
      if (!target || stopsItself(add) || isScoped(add) || !this.isFor(add, dispatch, hook)) continue;
      if (this.links.some((link) => link.hook.id === hook.id) || this.isTemporary(add)) continue;
      this.links.push({ add, hook, firedBy: chain.at(-1) });
      this.tracer.run(target, args?.slice(0, numberOf(add.acceptedArgs)), fork(state));
      this.links.pop();
    }
  }

  /** Whether the function that makes an add also takes it away, so that other code may never meet it. */
  private isTemporary(add: HookCall): boolean {
    const { analysis } = this;
    return (
      add.call.fn.parent !== undefined &&
      analysis
        .callsOf(add.call.fn)
        .some(
          (other) => other.operation === 'remove' && removes(analysis.evaluator, other, add) !== 'different',
        )
    );
  }

  /** Whether a callback was taken off its hook on the way, or may have been, and not put back. */
  private isUnhooked({ add, hook }: Link, state: State): boolean {
    const { evaluator } = this.analysis;
    const registration = { ...add, hooks: [hook] };
    let unhooked = false;
    for (const event of since(state.events)) {
      if (event.kind === 'release') {
        unhooked ||= event.bySignal ? add.signal : !event.add || event.add === add.call;
      } else if (event.kind === 'hook call') {
        const { call } = event;
        if (call.operation === 'remove' || call.operation === 'clear') {
          unhooked ||= removes(evaluator, call, registration) !== 'different';
        } else if (call.operation === 'add' && this.isSameCallback(call, add, hook) && !stopsItself(call)) {
          unhooked = false;
        }
      }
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
      index === 0 && add.store === 'filter' ? stranger() : each,
    );
    this.close(visit, args, { readds: true });
  }

  private close({ state, chain }: Visit, args: Value[], { settles = false, readds = false } = {}): void {
    if (!readds && this.links.some((link) => this.isUnhooked(link, state))) return;
    const passed = new Map(this.parameters.map(({ id }, index) => [id, args[index] ?? literal(undefined)]));
    const fired = this.links.map((link) => link.hook);
    const guard: Guard | undefined = guardOf(this.analysis.evaluator, state, passed, fired);
    if (guard === 'state') return;
    const callback = this.add.callback!.target!.fn!;
    const leaves = chain.findIndex((call) => call.fn.unit !== callback.unit || !contains(callback, call));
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

/** Whether anything at all could run a callback again, which is far cheaper to ask than how. */
function canRecur(analysis: Analysis, add: HookCall): boolean {
  const { language, runsLateAdds } = add.dialect;
  if (language === 'php' || analysis.sharingHook('dispatch', add).length > 0) return true;
  const target = add.callback?.target?.fn;
  return (
    Boolean(runsLateAdds) &&
    analysis.addsLike(add).some((other) => other.call.fn.parent && other.callback?.target?.fn === target)
  );
}

/** The loops of these registrations' callbacks: the surest one for each call that starts one. */
export function findLoops(analysis: Analysis, adds: HookCall[]): Loop[] {
  const open = adds.filter((add) => !stopsItself(add) && canRecur(analysis, add));
  const budget = OWN_STEPS + SHARED_STEPS / open.length;
  const bySite = new Map<Call, Loop>();
  const rank = (loop: Loop): number => Number(loop.conditional) * 1000 + loop.through.size;
  for (const add of open) {
    for (const hook of add.hooks) {
      for (const loop of new Search(analysis, add, hook, budget).loops) {
        const rival = bySite.get(loop.site);
        if (!rival || rank(loop) < rank(rival)) bySite.set(loop.site, loop);
      }
    }
  }
  return [...bySite.values()];
}
