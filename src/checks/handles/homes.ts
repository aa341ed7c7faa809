/**
 * Decides where a handle can live.
 *
 * Adding a function again gives the same handle, and adding it after a removal gives a new one. So a home is exact
 * when there is one of it for each registration, and every add that makes the registration sets it. A removal that
 * always misses needs less: only that its home never holds the handle of another registration.
 */
import type { HookCall } from '../../hooks/hook-calls';
import { type Call, contains, type Fn, type Variable } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { contextOf, type ProofContext } from './context';
import { hasFronts } from './fronts';
import { type Part, receiverOf, type Registration, registrationOf } from './registration';
import { hasRival } from './rivals';
import { isRepeatedIn, isScopedPair, undoesOwnRun } from './runs';
import { isFixed, isThis, type Self } from './terms';
import { loopAround, usesIn } from './uses';

export type Home =
  /** The add's own statement declares it. */
  | { kind: 'const' }
  | { kind: 'let'; fn: Fn }
  /** A `WeakMap` at the top level. `method` is the registry's add method, which is the same behind a Proxy. */
  | { kind: 'map'; key: 'callback' | 'registry' | 'method' | 'this' }
  /** A property of `this`. It changes the object's shape, so it is only ever suggested. */
  | { kind: 'field' };

export interface HandlePlan {
  add: HookCall;
  removals: HookCall[];
  /** The best first. The first that the file's syntax allows is taken. */
  homes: Home[];
}

const CONST: Home = { kind: 'const' };
const EFFECT = /^use(?:Layout|Insertion)?Effect$/;

function* outward(fn: Fn | undefined): Generator<Fn> {
  for (; fn; fn = fn.parent) yield fn;
}

function when(condition: unknown, ...homes: Home[]): Home[] {
  return condition ? homes : [];
}

class Placement {
  private readonly add: Call;
  private readonly removals: Call[];
  private readonly parts: Part[];
  private readonly variables: Variable[];
  private readonly selves: Self[];

  constructor(
    private readonly context: ProofContext,
    private readonly added: HookCall,
    removals: HookCall[],
    private readonly registration: Registration,
  ) {
    this.add = added.call;
    this.removals = removals.map(({ call }) => call);
    this.parts = [registration.registry, registration.callback, ...registration.others];
    const inputs = this.parts.flatMap((part) => part.inputs);
    this.selves = inputs.filter(isThis);
    this.variables = inputs.filter((input): input is Variable => !isThis(input));
  }

  proven(): Home[] {
    const { alwaysMisses } = this.registration;
    const isOne = this.parts.every((part) => part.isSame && part.isSteady) && this.sharesThis();
    if (!alwaysMisses) {
      // Where a `const` is in reach but not exact, it is suggested: a table would be worse than the removal.
      return [...(isOne ? this.exact() : []), ...(this.isOwnRun() ? [] : this.keyed())];
    }
    const isSettled = this.parts.every((part) => part.isSame && part.isSteady);
    const exact = this.added.callback?.fresh ? [] : [...(isOne ? this.exact() : []), ...this.keyed()];
    return [
      ...(isOne ? this.ofOwnRun() : []),
      ...exact,
      ...(isSettled ? this.shared({ kind: 'map', key: 'this' }) : []),
      ...this.keyed(),
    ];
  }

  suggested(): Home[] {
    const isSame = this.parts.every((part) => part.isSame);
    return isSame ? [...this.ofOwnRun(), ...this.shared({ kind: 'field' })] : this.byRegistry();
  }

  /** Whether `this` is one object at all the calls that one run of the add's function leads to. */
  private sharesThis(): boolean {
    // In a plain function inside another, `this` is anybody's.
    const isLoose = this.selves.some((self) => self.kind === 'variable' && self.lasting);
    return !isLoose || this.removals.every(({ fn }) => fn === this.add.fn);
  }

  private isOwnRun(): boolean {
    return this.removals.every((removal) => undoesOwnRun(this.context.evaluator, this.add, removal));
  }

  private ofOwnRun(): Home[] {
    const { fn, block } = this.add;
    return [CONST, ...when(this.isOwnRun() && !loopAround(block), { kind: 'let', fn })];
  }

  /** The homes of which there is exactly one for each registration. */
  private exact(): Home[] {
    const { add, removals, variables } = this;
    const { callers } = this.context;
    const { registry, callback, others } = this.registration;
    const { loops } = usesIn(add.fn.file);
    const isHome = (fn: Fn): boolean => !fn.parent || variables.some(({ owner }) => owner === fn);
    const home = this.selves.length > 0 ? add.fn : [...outward(add.fn)].find(isHome)!;
    const turns = new Set(variables.flatMap((each) => (each.owner === home && loops.get(each)) || []));
    const isMadeFor = ({ madeFor }: Part): boolean =>
      madeFor?.kind === 'variable' &&
      madeFor.owner === home &&
      [...turns].every((turn) => turn === loops.get(madeFor));
    const isOwn =
      [callback, registry].some(isMadeFor) ||
      (turns.size === 0 &&
        (callers.runsOnce(home) || [callback, registry].some((part) => this.isNeverRepeated(part, home))));
    const addsOnce = add.fn === home && loopAround(add.block) === [...turns][0];

    // A scope's handle gives up that scope's share alone, and a signal's may be dead from the start.
    const isPlain = isFixed(others.at(-1)) && (isFixed(registry) || !hasFronts(this.context));
    const isScoped = (isPlain || isOwn) && isScopedPair(add, removals);
    const isOnlyRun = !loopAround(add.block) && callers.runsOnce(add.fn);
    const isPublic = add.fn.owner !== undefined || add.fn.file.definitions.has(add.fn.name ?? '');
    return [
      ...when((isOwn && addsOnce) || isScoped || this.isOwnedByEffect() || (isOnlyRun && !isPublic), CONST),
      ...when(isScoped, { kind: 'let', fn: add.fn }),
      ...when(isOwn && turns.size === 0, { kind: 'let', fn: home }),
      ...when(isOnlyRun, CONST, { kind: 'let', fn: add.fn }),
    ];
  }

  private isNeverRepeated({ inputs: [input], id }: Part, home: Fn): boolean {
    const { terms, callers } = this.context;
    return (
      input?.kind === 'variable' &&
      input.owner === home &&
      terms.of(input)?.id === id &&
      callers.neverRepeat(input)
    );
  }

  /** React cleans an effect up before it runs it again, and no other component has this one's callbacks. */
  private isOwnedByEffect(): boolean {
    const { fn: effect, block } = this.add;
    const [input] = this.registration.callback.inputs;
    if (input?.kind !== 'variable' || input.owner !== effect.parent || loopAround(block)) return false;
    const [value] = input.values;
    const made = value?.kind === 'call' && value.name === 'useCallback' ? value.args[0]?.value : value;
    return (
      made !== undefined &&
      this.context.terms.isNew(made) &&
      input.owner.calls.some(({ name = '', args }) => EFFECT.test(name) && args[0]?.value === effect) &&
      this.removals.every(({ fn }) => effect.returns.some(({ value: cleanUp }) => cleanUp === fn))
    );
  }

  /** A table, for registrations that are told apart by their callback alone or by their registry alone. */
  private keyed(): Home[] {
    const { registry, callback, others } = this.registration;
    const { madeFor } = callback;
    const follows = ({ isSame, isSteady, inputs }: Part): boolean =>
      isSame && isSteady && inputs.every((input) => input.kind === 'self' && madeFor?.kind === 'self');
    const isByCallback =
      !this.added.callback?.fresh && callback.isSame && [registry, ...others].every(follows);
    const isExact = this.registration.alwaysMisses || !hasFronts(this.context);
    return [...when(isByCallback, { kind: 'map', key: 'callback' }), ...(isExact ? this.byRegistry() : [])];
  }

  private byRegistry(): Home[] {
    const { registry, callback, others } = this.registration;
    const isEnough =
      !(registry.isSame && isFixed(registry)) &&
      [callback, ...others].every((part) => part.isSame && isFixed(part));
    // Read from a reactive object, a registry is a Proxy one time and itself the next.
    const mayBeProxy =
      [this.add, ...this.removals].some((call) => receiverOf(call).kind === 'member') ||
      hasFronts(this.context);
    return when(isEnough, { kind: 'map', key: mayBeProxy ? 'method' : 'registry' });
  }

  /** The nearest home that the functions of the add and the removals share. `onObject` is the one for methods. */
  private shared(onObject: Home): Home[] {
    const { add, removals, variables } = this;
    const outer = [...outward(add.fn.parent ?? add.fn)];
    const home = outer.find((fn) => removals.every((removal) => contains(fn, removal))) ?? add.fn.file.main;
    const { loops } = usesIn(add.fn.file);
    if (isRepeatedIn(home, add) || !variables.every((each) => contains(each.owner, home) && !loops.has(each)))
      return [];
    const method = [...outward(add.fn)].find(({ owner }) => owner);
    const isOnObject =
      method?.owner?.members.has(method.name ?? '') && !this.context.callers.isPassed(method.name!);
    const isInMethod = method !== undefined && contains(method, home);
    return [
      ...when(!isInMethod && (this.selves.length > 0 || isOnObject), onObject),
      ...when(
        this.selves.every((self) => self.kind === 'self' && isInMethod),
        { kind: 'let', fn: home },
      ),
    ];
  }
}

function placementOf(context: ProofContext, add: HookCall, removals: HookCall[]): Placement | undefined {
  const registration = registrationOf(context, add, removals);
  return registration && new Placement(context, add, removals, registration);
}

/** The homes from which a handle does what the removals did, but for a miss that now works. */
export function provenPlan(analysis: Analysis, add: HookCall, removals: HookCall[]): HandlePlan {
  const context = contextOf(analysis, add.call.fn.file);
  const isEarly = [add, ...removals].some(({ call }) => context.callers.runsEarly(call.fn));
  const isReady = (home: Home): boolean =>
    !isEarly || home.kind === 'const' || (home.kind === 'let' && Boolean(home.fn.parent));
  const homes = placementOf(context, add, removals)?.proven().filter(isReady) ?? [];
  const isAlone = homes.length > 0 && !removals.some((removal) => hasRival(context, add, removal));
  return { add, removals, homes: isAlone ? homes : [] };
}

/** The homes that a person would choose, who knows that nothing else shares the registration. */
export function suggestedPlan(analysis: Analysis, add: HookCall, removals: HookCall[]): HandlePlan {
  const context = contextOf(analysis, add.call.fn.file);
  return { add, removals, homes: placementOf(context, add, removals)?.suggested() ?? [] };
}
