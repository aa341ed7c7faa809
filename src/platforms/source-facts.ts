/** The facts of one program, decoded from its file as they are asked for. */
import { canSpell } from '../hooks/matching';
import { cached, indexBy } from '../util/collections';
import {
  type ClassData,
  entryOf,
  type FunctionData,
  type HookData,
  readData,
  type RegistrationData,
  type SourceData,
} from './data';
import { fixedLength, matcherOf, partsOfPattern, patternOfDispatch } from './patterns';
import {
  type PlatformFunction,
  type PlatformHook,
  type PlatformRegistration,
  type FactSource,
  type HookFacts,
  type NameParts,
  type PlatformDispatch,
  REQUEST_KINDS,
  type RetiredRegistration,
  type SourceId,
} from './platform';
import { MAX_VAGUE_PATTERN_CHARS } from '../util/limits';

/** One spelling for `K::m`, `K->m` and `\k::M`. */
export function callbackId(callback: string): string {
  return callback.replace('->', '::').replace(/^\\/, '').toLowerCase();
}

export class SourceFacts implements HookFacts {
  readonly source: FactSource;
  readonly isFired: (name: string) => boolean;
  private readonly data: SourceData;
  private readonly functions = new Map<string, PlatformFunction>();
  private readonly hooks = new Map<string, PlatformHook | null>();
  private readonly byHook = new Map<string, PlatformRegistration[]>();
  private byCallback?: Map<string, PlatformRegistration[]>;
  private names?: string[];
  private patterns?: { name: string; parts: NameParts }[];

  constructor(id: SourceId) {
    const data = (this.data = readData(id));
    this.source = { id, label: `${data.name} ${data.version}` };
    this.isFired = matcherOf(() =>
      Object.values(data.dispatches ?? {}).flatMap((list) => list.map(patternOfDispatch)),
    );
  }

  get version(): string {
    return this.data.version;
  }

  functionNames(): string[] {
    return Object.keys(this.data.functions ?? {});
  }

  function(name: string): PlatformFunction | undefined {
    const declared = entryOf(this.data.functions, name);
    return declared === undefined ? undefined : this.describe(name, declared, this.dispatches(name));
  }

  /** Makes one object for each name, so that callers can keep results by it. */
  describe(name: string, declared: FunctionData, fires: PlatformDispatch[] = []): PlatformFunction {
    return cached(this.functions, name, () => ({
      ...(typeof declared === 'number' ? { required: declared } : declared),
      source: this.source,
      builtIn: this.source.id === 'php',
      fires,
      mayFire: matcherOf(() => fires.map(patternOfDispatch)),
    }));
  }

  dispatches(name: string): PlatformDispatch[] | undefined {
    return entryOf(this.data.dispatches, name);
  }

  class(name: string): ClassData | undefined {
    return entryOf(this.data.classes, name);
  }

  hook(name: string): PlatformHook | undefined {
    return cached(this.hooks, name, () => this.listed(name) ?? this.closestPattern(name)) ?? undefined;
  }

  hookNames(): string[] {
    return (this.names ??= Object.keys(this.data.hooks ?? {}));
  }

  private listed(name: string): PlatformHook | undefined {
    const data = entryOf(this.data.hooks, name);
    return data && this.decodeHook(name, data);
  }

  private closestPattern(text: string): PlatformHook | null {
    this.patterns ??= this.hookNames()
      .filter((name) => name.includes('*') && fixedLength(name) > MAX_VAGUE_PATTERN_CHARS)
      .sort((a, b) => fixedLength(b) - fixedLength(a))
      .map((name) => ({ name, parts: partsOfPattern(name) }));
    const fitting = this.patterns
      .filter(({ parts }) => canSpell(parts, text))
      .map(({ name }) => this.listed(name)!);
    const strong = fitting.filter(({ weak }) => !weak);
    const rivals = strong.length > 0 ? strong : fitting;
    const [closest] = rivals;
    if (!closest) return null;
    // `manage_posts_custom_column` may come from an action's pattern or from a filter's: say what holds for all.
    return {
      ...closest,
      stores: [...new Set(rivals.flatMap(({ stores }) => stores))].sort(),
      fewestArgs: Math.min(...rivals.map(({ fewestArgs }) => fewestArgs)),
      mostArgs: Math.max(...rivals.map(({ mostArgs }) => mostArgs)),
      startsNull: rivals.some(({ startsNull }) => startsNull),
      classes: closest.weak ? [] : closest.classes,
      deprecated: !closest.weak && rivals.every((each) => each.deprecated) ? closest.deprecated : undefined,
    };
  }

  private decodeHook(name: string, { args: [fewestArgs, most], ...data }: HookData): PlatformHook {
    const exact = !name.includes('*');
    const pattern = exact ? data.pattern : name;
    const mostArgs = most ?? Infinity;
    return {
      weak: false,
      startsNull: false,
      classes: [],
      ...data,
      source: this.source,
      name,
      exact,
      pattern,
      args: pattern ? undefined : mostArgs,
      fewestArgs,
      mostArgs,
    };
  }

  registrations(hook: string): PlatformRegistration[] {
    const all = entryOf(this.data.registrations, hook);
    if (!all) return [];
    return cached(this.byHook, hook, () =>
      all.filter(({ until }) => !until).map((each) => this.decodeRegistration(hook, each, all)),
    );
  }

  registrationsOf(callback: string): PlatformRegistration[] {
    this.byCallback ??= indexBy(
      Object.keys(this.data.registrations ?? {}).flatMap((hook) => this.registrations(hook)),
      (each) => [callbackId(each.callback)],
    );
    return this.byCallback.get(callbackId(callback)) ?? [];
  }

  retiredRegistrations(hook: string): RetiredRegistration[] {
    const current = new Set(this.registrations(hook).map(({ callback }) => callback));
    return (entryOf(this.data.registrations, hook) ?? []).flatMap(({ callback, priority, until }) =>
      until && !current.has(callback) ? { callback, priority, until } : [],
    );
  }

  private decodeRegistration(
    hook: string,
    { callback, priority, acceptedArgs, added = {}, removed }: RegistrationData,
    all: RegistrationData[],
  ): PlatformRegistration {
    const moments = Object.entries(added).flatMap(([kinds, moment]) =>
      (kinds === '*' ? REQUEST_KINDS : kinds.split(' ')).map((kind) => [kind, moment] as const),
    );
    return {
      source: this.source,
      hook,
      callback,
      priority,
      acceptedArgs,
      formerPriorities: all.flatMap((other) =>
        other.until && other.callback === callback ? { priority: other.priority, until: other.until } : [],
      ),
      always: moments.length === REQUEST_KINDS.length && !removed,
      added: Object.fromEntries(moments),
    };
  }
}

const loaded = new Map<SourceId, SourceFacts>();

export function factsOf(id: SourceId): SourceFacts {
  return cached(loaded, id, () => new SourceFacts(id));
}
