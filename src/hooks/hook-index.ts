/** The hook calls of a project, found on demand and indexed for the questions that rules ask. */
import { callbackKey } from './callbacks';
import { cached, gather, indexBy, memoize, pick } from '../util/collections';
import type { Evaluator } from '../evaluation/evaluator';
import { headsOf } from './heads';
import { type HookCall, mayBeApi, readHookCall } from './hook-calls';
import { compareHooks, compareNames, identityKey, VAGUE } from './matching';
import { type Call, type FileIR, type Fn, shortName } from '../ir/nodes';
import { callsByFirstString } from '../ir/summary';
import { findIndirectCalls, type IndirectCalls } from './wrappers/indirect-calls';
import { type FunctionValue, partsOf, stringOf, type Value } from '../evaluation/values';
import type { ProjectView } from '../evaluation/project-view';

function inSourceOrder({ call: a }: HookCall, { call: b }: HookCall): number {
  return a.fn.file === b.fn.file ? a.start - b.start : a.fn.file.path < b.fn.file.path ? -1 : 1;
}

/** The others only ask about a hook. */
function actsOnHook({ operation }: HookCall): boolean {
  return ['add', 'remove', 'clear', 'dispatch', 'deprecate'].includes(operation);
}

type Indexed = 'add' | 'dispatch';

type Index = Map<string, HookCall[]>;

function hookKeys({ hooks }: HookCall): string[] {
  return hooks.flatMap((hook) => (stringOf(hook) === undefined ? [hook.id, VAGUE] : hook.id));
}

const NAMELESS = '<nameless>';

const addsByName = memoize((calls: HookCall[]): Index =>
  indexBy(calls, ({ operation, callback }) =>
    operation === 'add' && callback ? [callback.name === undefined ? NAMELESS : callbackKey(callback)] : [],
  ),
);

export class HookIndex {
  private readonly project: ProjectView;
  private readonly calls = new Map<FileIR | Fn, HookCall[]>();
  private readonly byHook = new Map<string, Index>();
  private readonly reads = new Map<Call, HookCall>();
  private readonly byIdentity = new Map<HookCall[], Index>();
  private throughWrappers?: IndirectCalls;
  private readonly registrations = new Map<FileIR, HookCall[]>();
  private readonly lists = new Map<string, HookCall[]>();

  constructor(private readonly evaluator: Evaluator) {
    this.project = evaluator.project;
  }

  /** A file's hook calls, in the order that they are written. */
  callsIn(file: FileIR): HookCall[] {
    return cached(this.calls, file, () =>
      gather(file.functions, (fn) => this.callsOf(fn)).sort(inSourceOrder),
    );
  }

  /** A function's own hook calls, without those of the functions inside it. */
  callsOf(fn: Fn): HookCall[] {
    return cached(this.calls, fn, () => {
      const indirect = this.indirect.byFunction.get(fn);
      const direct = pick(fn.calls, (call) => this.read(call));
      return indirect ? [...direct, ...indirect].sort(inSourceOrder) : direct;
    });
  }

  private get indirect(): IndirectCalls {
    return (this.throughWrappers ??= findIndirectCalls(this.evaluator));
  }

  private read(call: Call): HookCall | undefined {
    if (!mayBeApi(this.evaluator, call.callee)) return undefined;
    let found = this.reads.get(call);
    if (found || !(found = readHookCall(this.evaluator, call))) return found;
    if (this.indirect.templates.has(call)) found.isTemplate = true;
    this.reads.set(call, found);
    return found;
  }

  /** The calls under a key, among those whose hook is not spelled out in a call of the API, and has one of these heads. */
  private computed(operation: Indexed, key: string, heads: (string | undefined)[]): HookCall[] {
    const indexOf = (head: string | undefined): Index =>
      indexBy(
        [
          ...gather(this.project.computing(operation, head), (file) => this.callsIn(file)),
          ...(head ? [] : this.indirect.all),
        ],
        (call) => (call.operation === operation && !call.misplaced ? hookKeys(call) : []),
      );
    return gather(
      heads,
      (head) => cached(this.byHook, `${operation} ${head}`, () => indexOf(head)).get(key) ?? [],
    );
  }

  /** The adds or dispatches that surely are for this name, in any registry and store. */
  named(operation: Indexed, hook: Value): HookCall[] {
    return cached(this.lists, `named ${operation} ${hook.id}`, () => {
      const name = stringOf(hook);
      const spelled = (name === undefined ? [] : this.project.calling(operation, name))
        .flatMap((file) => callsByFirstString(file).get(name!) ?? [])
        .flatMap((call) => this.read(call) ?? [])
        .filter((call) => call.operation === operation && !call.misplaced && call.hooks[0]?.id === hook.id);
      const computed = this.computed(operation, hook.id, headsOf(stringOf(partsOf(hook)[0]) ?? ''));
      return [...new Set([...computed, ...spelled])].sort(inSourceOrder);
    });
  }

  /** The adds or dispatches whose name is computed, and may come out as this one. */
  vaguelyNamed(operation: Indexed, hook: Value): HookCall[] {
    return cached(this.lists, `vague ${operation} ${hook.id}`, () => {
      const name = stringOf(hook);
      const fitting = this.computed(
        operation,
        VAGUE,
        name === undefined ? [undefined] : headsOf(name),
      ).filter(({ hooks }) => hooks.some((its) => compareNames(hook, its) === 'maybe'));
      return [...new Set(fitting)].sort(inSourceOrder);
    });
  }

  /** The adds or dispatches on the same hook of the same registry, in either store. */
  sharingHook(operation: Indexed, { hooks, registry }: HookCall): HookCall[] {
    const key = `sharing ${operation} ${registry.id} ${hooks.map(({ id }) => id).join()}`;
    return cached(this.lists, key, () =>
      hooks
        .flatMap((hook) => this.named(operation, hook))
        .filter((other) => other.registry.id === registry.id),
    );
  }

  private withIdentity(adds: HookCall[], key: string): HookCall[] {
    return cached(this.byIdentity, adds, () => indexBy(adds, (add) => [identityKey(add)])).get(key) ?? [];
  }

  /** The adds that a removal may be meant for, going by its hook and by the name of its callback. */
  addsLike(removal: HookCall): HookCall[] {
    const key = identityKey(removal);
    const lists = removal.hooks.flatMap((hook) => [this.named('add', hook), this.vaguelyNamed('add', hook)]);
    const adds = lists.flatMap((list) =>
      key === VAGUE ? list : [...this.withIdentity(list, key), ...this.withIdentity(list, VAGUE)],
    );
    return [...new Set(adds)].filter(
      (add) => add.dialect === removal.dialect && compareHooks(removal, add) !== 'different',
    );
  }

  /** The adds and removals of a call's own file that name the same callback, on any hook. */
  namesakes(call: HookCall): HookCall[] {
    const key = identityKey(call);
    return key === VAGUE ? [] : this.withIdentity(this.callsIn(call.call.fn.file), key);
  }

  /** The adds, anywhere, whose callback is a function of this file. */
  registrationsIn(file: FileIR): HookCall[] {
    return cached(this.registrations, file, () => {
      const names = new Set(file.functions.map(({ name = '' }) => shortName(name).toLowerCase()));
      const lists = [file, ...this.project.registering(file)].map((other) => this.callsIn(other));
      // A name picks its adds out of each list. The other callbacks have to be looked at one by one.
      const found = gather([...lists, this.indirect.all], (list) => {
        const index = addsByName(list);
        const keys = index.size < names.size ? [...index.keys()].filter((key) => names.has(key)) : [...names];
        return gather([NAMELESS, ...keys], (key) => index.get(key));
      });
      return gather(new Set(found), (add) => {
        const callback = add.callback!;
        // Where a name has several definitions, each is judged as if it were the one.
        const own = (callback.candidates ?? [callback.target?.fn]).filter((fn) => fn?.file === file);
        return own.map((fn) => {
          if (fn === callback.target?.fn) return add;
          const { value, name, fresh } = callback;
          return {
            ...add,
            callback: { value, name, fresh, target: this.evaluator.evaluate(fn!) as FunctionValue },
          };
        });
      }).sort(inSourceOrder);
    });
  }

  /** The adds and dispatches that do not spell out their hook, among other calls. */
  withComputedHooks(): HookCall[] {
    const files = [...this.project.computing('add'), ...this.project.computing('dispatch')];
    return [...new Set([...gather(files, (file) => this.callsIn(file)), ...this.indirect.all])];
  }

  /** The calls that do not spell out their callback, among some that do. */
  withComputedCallbacks(): HookCall[] {
    return [...gather(this.project.withWrappers(), (file) => this.callsIn(file)), ...this.indirect.all];
  }

  /** Every add, removal and dispatch of the project, by file and place. */
  all(): HookCall[] {
    return cached(this.lists, 'all', () => {
      const written = gather(this.project.withHookCalls(), (file) => this.callsIn(file)).filter(actsOnHook);
      return [...new Set([...written, ...this.indirect.all])].sort(inSourceOrder);
    });
  }
}
