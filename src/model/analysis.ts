/** The hook calls of a project, found on demand and indexed for the questions that rules ask. */
import type { Store } from '../dialects/dialect';
import { callbackKey, isOpaque } from './callbacks';
import { append, cached } from './collections';
import { Evaluator } from './evaluator';
import { type HookCall, readHookCall } from './hook-calls';
import { compareHooks, compareNames } from './matching';
import type { Fn, Unit } from './program';
import { Returns } from './returns';
import { stringOf } from './values';
import type { World } from './world';

type Indexed = 'add' | 'dispatch';

/** Calls by a key, with those whose key is not known kept apart. */
interface Buckets {
  byKey: Map<string, HookCall[]>;
  unknown: HookCall[];
}

function bucket(calls: Iterable<HookCall>, keysOf: (call: HookCall) => (string | undefined)[]): Buckets {
  const buckets: Buckets = { byKey: new Map(), unknown: [] };
  for (const call of calls) {
    for (const key of new Set(keysOf(call))) {
      if (key === undefined) buckets.unknown.push(call);
      else append(buckets.byKey, key, call);
    }
  }
  return buckets;
}

/** What a removal and its add have in common even when the removal misses. */
function identityKey({ dialect, callback, tag }: HookCall): string | undefined {
  if (dialect.removesBy.includes('tag')) return stringOf(tag);
  return callback && !isOpaque(callback) ? callbackKey(callback) : undefined;
}

export class Analysis {
  readonly evaluator: Evaluator;
  readonly returns: Returns;
  private readonly calls = new Map<Unit | Fn, HookCall[]>();
  private readonly byHook = new Map<Unit | string, Buckets>();
  private readonly onHook = new Map<string, HookCall[]>();
  private readonly byIdentity = new Map<HookCall[], Buckets>();
  private readonly adds = new Map<Unit, HookCall[]>();
  private readonly registrations = new Map<Unit, HookCall[]>();

  constructor(readonly world: World) {
    this.evaluator = new Evaluator(world);
    this.returns = new Returns(this.evaluator);
  }

  /** A file's hook calls, in the order that they are written. */
  callsIn(unit: Unit): HookCall[] {
    return cached(this.calls, unit, () =>
      unit.functions.flatMap((fn) => this.callsOf(fn)).sort((a, b) => a.call.start - b.call.start),
    );
  }

  /** A function's own hook calls, without those of the functions inside it. */
  callsOf(fn: Fn): HookCall[] {
    return cached(this.calls, fn, () => fn.calls.flatMap((call) => readHookCall(this.evaluator, call) ?? []));
  }

  private hooksOf(key: Unit | string, units: () => Unit[]): Buckets {
    return cached(this.byHook, key, () =>
      bucket(
        units().flatMap((unit) => this.callsIn(unit)),
        ({ hooks }) => hooks.map(stringOf),
      ),
    );
  }

  /** Every add or dispatch in the project that is, or may be, for one of these calls' hooks. In any registry. */
  private named(operation: Indexed, { hooks, call }: HookCall): HookCall[] {
    const home = call.fn.unit;
    const isLiteral = hooks.every((hook) => stringOf(hook) !== undefined);
    const key = [operation, isLiteral ? '' : home.path, ...hooks.map((hook) => hook.id)].join('\n');
    return cached(this.onHook, key, () => {
      const computed = this.hooksOf(operation, () => this.world.calling(operation));
      const found = hooks.flatMap((hook) => {
        const name = stringOf(hook);
        const spelling = name === undefined ? [home] : this.world.calling(operation, name);
        return [computed, ...spelling.map((unit) => this.hooksOf(unit, () => [unit]))].flatMap((buckets) => [
          ...(name === undefined ? [] : (buckets.byKey.get(name) ?? [])),
          ...buckets.unknown.filter((other) =>
            other.hooks.some((its) => compareNames(hook, its) !== 'different'),
          ),
        ]);
      });
      return [...new Set(found)].filter((other) => other.operation === operation && !other.misplaced);
    });
  }

  /** The adds or dispatches that are, or may be, on the same hook of the same registry, in either store. */
  sharingHook(operation: Indexed, call: HookCall): HookCall[] {
    return this.named(operation, call).filter((other) => compareHooks(call, other) !== 'different');
  }

  /** Of those adds, the ones that a removal may be meant for. */
  addsLike(removal: HookCall): HookCall[] {
    const adds = this.named('add', removal);
    const key = identityKey(removal);
    const { byKey, unknown } = cached(this.byIdentity, adds, () => bucket(adds, (add) => [identityKey(add)]));
    const candidates = key === undefined ? adds : [...(byKey.get(key) ?? []), ...unknown];
    return candidates.filter(
      (add) => add.dialect === removal.dialect && compareHooks(removal, add) !== 'different',
    );
  }

  private addsIn(unit: Unit): Buckets {
    const adds = cached(this.adds, unit, () =>
      this.callsIn(unit).filter(({ operation }) => operation === 'add'),
    );
    return cached(this.byIdentity, adds, () => bucket(adds, (add) => [identityKey(add)]));
  }

  /** The adds of a removal's own file that name the same callback, on any hook. */
  addsOfSameCallback(removal: HookCall): HookCall[] {
    return this.addsIn(removal.call.fn.unit).byKey.get(identityKey(removal) ?? '') ?? [];
  }

  /** The adds of a removal's own file and hook whose callbacks are made on the spot. */
  freshAdds(removal: HookCall): HookCall[] {
    return this.sharingHook('add', removal).filter(
      ({ call, callback }) => callback?.fresh && call.fn.unit === removal.call.fn.unit,
    );
  }

  /** The adds, anywhere, whose callback is a function of this file. */
  registrationsIn(unit: Unit): HookCall[] {
    return cached(this.registrations, unit, () =>
      [...new Set([unit, ...this.world.registering(unit)])]
        .flatMap((other) => this.callsIn(other))
        .filter(
          (add) => add.operation === 'add' && !add.misplaced && add.callback?.target?.fn?.unit === unit,
        ),
    );
  }

  /** How the project and WordPress are known to fire an add's hook. */
  storesOf(add: HookCall): Set<Store | undefined> {
    const [name] = add.hooks.map(stringOf);
    const dispatches = this.sharingHook('dispatch', add).filter(
      (other) => compareHooks(add, other) === 'same',
    );
    const core = name === undefined ? undefined : this.world.core().hook(name);
    return new Set([...dispatches.map(({ store }) => store), ...(core?.stores ?? [])]);
  }
}
