/** The hook calls of a project, found on demand and indexed for the questions that rules ask. */
import { callbackKey, isOpaque } from './callbacks';
import { cached, indexBy } from '../util/collections';
import type { Evaluator } from '../evaluation/evaluator';
import { type HookCall, readHookCall } from './hook-calls';
import { compareHooks, compareNames } from './matching';
import type { Call, Fn, FileIR } from '../ir/nodes';
import { stringOf, type Value } from '../evaluation/values';
import type { ProjectView } from '../evaluation/project-view';

type Indexed = 'add' | 'dispatch';

/** The key of the calls whose name or callback is not known. */
const VAGUE = '';

type Index = Map<string, HookCall[]>;

function hookKeys({ hooks }: HookCall): string[] {
  return hooks.flatMap((hook) => (stringOf(hook) === undefined ? [hook.id, VAGUE] : hook.id));
}

/** This depends on one file alone, so it outlasts the edits of others. */
const firstStrings = new WeakMap<FileIR, Map<string, Call[]>>();

function callsByFirstString(file: FileIR): Map<string, Call[]> {
  return cached(firstStrings, file, () =>
    indexBy(
      file.functions.flatMap(({ calls }) => calls),
      ({ args: [first] }) => (first?.value.kind === 'literal' ? [String(first.value.value)] : []),
    ),
  );
}

/** What a removal and its add have in common even when the removal misses. */
function identityKey({ dialect, callback, tag }: HookCall): string {
  if (dialect.removesBy.includes('tag')) return stringOf(tag) ?? VAGUE;
  return callback && !isOpaque(callback) ? callbackKey(callback) : VAGUE;
}

export class HookIndex {
  private readonly project: ProjectView;
  private readonly calls = new Map<FileIR | Fn, HookCall[]>();
  private readonly byHook = new Map<Indexed, Index>();
  private readonly reads = new Map<Call, HookCall>();
  private readonly byIdentity = new Map<HookCall[], Index>();
  private readonly lists = new Map<string, HookCall[]>();

  constructor(private readonly evaluator: Evaluator) {
    this.project = evaluator.project;
  }

  /** A file's hook calls, in the order that they are written. */
  callsIn(file: FileIR): HookCall[] {
    return cached(this.calls, file, () =>
      file.functions.flatMap((fn) => this.callsOf(fn)).sort((a, b) => a.call.start - b.call.start),
    );
  }

  /** A function's own hook calls, without those of the functions inside it. */
  callsOf(fn: Fn): HookCall[] {
    if (fn.calls.length === 0) return [];
    return cached(this.calls, fn, () => fn.calls.flatMap((call) => this.read(call) ?? []));
  }

  private read(call: Call): HookCall | undefined {
    let found = this.reads.get(call);
    if (!found && (found = readHookCall(this.evaluator, call))) this.reads.set(call, found);
    return found;
  }

  /** The calls under a key in all the files that compute a name for such a call. */
  private computed(operation: Indexed, key: string): HookCall[] {
    const index = cached(this.byHook, operation, () =>
      indexBy(
        this.project.calling(operation).flatMap((file) => this.callsIn(file)),
        (call) => (call.operation === operation && !call.misplaced ? hookKeys(call) : []),
      ),
    );
    return index.get(key) ?? [];
  }

  /** The adds or dispatches that surely are for this name, in any registry and store. */
  named(operation: Indexed, hook: Value): HookCall[] {
    return cached(this.lists, `named ${operation} ${hook.id}`, () => {
      const name = stringOf(hook);
      const spelled = (name === undefined ? [] : this.project.calling(operation, name))
        .flatMap((file) => callsByFirstString(file).get(name!) ?? [])
        .flatMap((call) => this.read(call) ?? [])
        .filter((call) => call.operation === operation && !call.misplaced && call.hooks[0]?.id === hook.id);
      return [...new Set([...this.computed(operation, hook.id), ...spelled])];
    });
  }

  /** The adds or dispatches whose name is computed, and may come out as this one. */
  vaguelyNamed(operation: Indexed, hook: Value): HookCall[] {
    return cached(this.lists, `vague ${operation} ${hook.id}`, () =>
      this.computed(operation, VAGUE).filter(({ hooks }) =>
        hooks.some((its) => compareNames(hook, its) === 'maybe'),
      ),
    );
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
    return [...new Set([file, ...this.project.registering(file)])]
      .flatMap((other) => this.callsIn(other))
      .filter((add) => add.operation === 'add' && add.callback?.target?.fn?.file === file);
  }

  /** Every hook call of the project. */
  all(): HookCall[] {
    return this.project.files().flatMap((file) => this.callsIn(file));
  }
}
