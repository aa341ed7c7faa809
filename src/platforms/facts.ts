/** Puts the facts of PHP, WordPress and the known plugins together, as one project sees them. */
import type { ProjectView } from '../evaluation/project-view';
import { propertyKey } from '../languages/member-keys';
import { cached, memoize } from '../util/collections';
import { type ClassData, entryOf, readData } from './data';
import type {
  PlatformFunction,
  PlatformHook,
  PlatformRegistration,
  HookFacts,
  Platform,
  PlatformClass,
  RequestKind,
  RetiredRegistration,
  TimelineEntry,
} from './platform';
import { type KnownPlugin, knownPlugins, type NameKind } from './plugins';
import { callbackId, factsOf, type SourceFacts } from './source-facts';

type Definitions = Pick<ProjectView, 'definitions'>;

/** A project that defines this holds WordPress itself. Test doubles have no reason to. */
const WORDPRESS_LOADER = 'wp_get_active_and_valid_plugins';

interface Ancestor {
  name: string;
  facts: SourceFacts;
  data: ClassData;
}

class ProjectPlatform implements Platform {
  private readonly functions = new Map<string, PlatformFunction | null>();
  private readonly classes = new Map<string, PlatformClass | null>();
  private readonly copies = new Map<KnownPlugin, 'none' | 'same' | 'other'>();
  private readonly timelines = new Map<RequestKind, TimelineEntry[]>();
  private readonly nameLists = new Map<string, string[]>();

  constructor(private readonly project: Definitions) {}

  get version(): string {
    return factsOf('wordpress').version;
  }

  get functionNames(): string[] {
    return cached(this.nameLists, 'functions', () =>
      [factsOf('php'), factsOf('wordpress')].flatMap((facts) => facts.functionNames()),
    );
  }

  function(name: string): PlatformFunction | undefined {
    const find = (): PlatformFunction | undefined => {
      const [owner = '', method] = name.split('::');
      if (method !== undefined) return this.method(owner, method);
      return (
        factsOf('php').function(name) ??
        factsOf('wordpress').function(name) ??
        this.definers('functions', name).flatMap((facts) => facts.function(name) ?? [])[0]
      );
    };
    return cached(this.functions, name, () => find() ?? null) ?? undefined;
  }

  private method(owner: string, method: string): PlatformFunction | undefined {
    const line = this.lineOf(owner);
    for (const [index, { facts, data }] of line.entries()) {
      const declared = entryOf(data.methods, method);
      if (declared === undefined) continue;
      // What an inherited method fires can depend on the object's class, but an override fires only its own.
      const dispatches = line
        .slice(0, index + 1)
        .map((each) => each.facts.dispatches(`${each.name}::${method}`))
        .find((list) => list !== undefined);
      return facts.describe(`${owner}::${method}`, declared, dispatches);
    }
    return undefined;
  }

  class(name: string): PlatformClass | undefined {
    const describe = (): PlatformClass | null => {
      const line = this.lineOf(name.toLowerCase());
      const [own] = line;
      if (!own) return null;
      const methods = [...new Set(line.flatMap(({ data }) => Object.keys(data.methods)))];
      const isCutShort = line.at(-1)?.data.parent !== undefined;
      return {
        source: own.facts.source,
        name: own.data.name,
        ancestors: line.flatMap(({ data }) => data.parent ?? []),
        methods,
        open:
          isCutShort ||
          line.some(({ data }) => data.open) ||
          methods.some((method) => method === '__call' || method === '__callstatic'),
      };
    };
    return cached(this.classes, name, describe) ?? undefined;
  }

  /** A class and its ancestors, as far as they are known. */
  private lineOf(name: string | undefined): Ancestor[] {
    if (name === undefined) return [];
    for (const facts of [factsOf('wordpress'), ...this.definers('classes', name)]) {
      const data = facts.class(name);
      if (data) return [{ name, facts, data }, ...this.lineOf(data.parent)];
    }
    return [];
  }

  hook(name: string): PlatformHook | undefined {
    const core = factsOf('wordpress').hook(name);
    if (core?.exact) return core;
    const own = this.factsWhere((plugin) => plugin.owns.hooks(name)).flatMap((each) => each.hook(name) ?? []);
    return own.find(({ weak }) => !weak) ?? core ?? own[0];
  }

  hookNames(near?: string): string[] {
    const sources = this.withCore((plugin) => near === undefined || plugin.isNamedIn(near));
    return cached(this.nameLists, sources.map(({ source }) => source.id).join(), () =>
      sources.flatMap((facts) => facts.hookNames()),
    );
  }

  isFired(name: string): boolean {
    return this.withCore((plugin) => plugin.owns.hooks(name)).some((facts) => facts.isFired(name));
  }

  registrations(hook: string, owner?: string): PlatformRegistration[] {
    return this.registrars(
      (plugin) => plugin.owns.hooks(hook) || (owner !== undefined && isOwner(plugin, owner)),
    ).flatMap((facts) => facts.registrations(hook));
  }

  registrationsOf(callback: string): PlatformRegistration[] {
    return this.registrars((plugin) => isOwner(plugin, callback)).flatMap((facts) =>
      facts.registrationsOf(callback),
    );
  }

  retiredRegistrations(hook: string): RetiredRegistration[] {
    return this.registrars(() => false).flatMap((facts) => facts.retiredRegistrations(hook));
  }

  timeline(request: RequestKind): TimelineEntry[] {
    return cached(this.timelines, request, () =>
      readData('timelines')[request].flatMap(({ hook, source, within, repeats }) => {
        const plugin = knownPlugins().find(({ id }) => id === source);
        if (plugin && this.copyOf(plugin) === 'other') return [];
        return { source: (plugin ?? factsOf('wordpress')).source, hook, within, once: !repeats };
      }),
    );
  }

  /** Whether the project holds a plugin itself, and if so, in the version that our facts are from. */
  private copyOf(plugin: KnownPlugin): 'none' | 'same' | 'other' {
    return cached(this.copies, plugin, () => {
      const versions = this.project.definitions('class', plugin.routes.mainClass).map((main) => {
        const [version] =
          (main.kind === 'class' && main.members.get(propertyKey('php', 'version'))?.values) || [];
        return version?.kind === 'literal' ? version.value : undefined;
      });
      if (versions.length === 0) return 'none';
      return versions.every((version) => version === plugin.routes.version) ? 'same' : 'other';
    });
  }

  private factsWhere(isWanted: (plugin: KnownPlugin) => boolean): SourceFacts[] {
    return knownPlugins()
      .filter((plugin) => isWanted(plugin) && this.copyOf(plugin) !== 'other')
      .map(({ id }) => factsOf(id));
  }

  private withCore(isWanted: (plugin: KnownPlugin) => boolean): SourceFacts[] {
    return [factsOf('wordpress'), ...this.factsWhere(isWanted)];
  }

  /** The plugins that may define a name. A project's own `get_field()` is not ACF's, unless the project holds ACF. */
  private definers(kind: Exclude<NameKind, 'hooks'>, name: string): SourceFacts[] {
    const space = kind === 'functions' ? 'function' : 'class';
    return this.factsWhere(
      (plugin) =>
        plugin.owns[kind](name) &&
        (this.copyOf(plugin) === 'same' || this.project.definitions(space, name).length === 0),
    );
  }

  /** Where the project holds a platform, the adds in its source are the ones that count. */
  private registrars(isWanted: (plugin: KnownPlugin) => boolean): SourceFacts[] {
    const plugins = this.factsWhere((plugin) => isWanted(plugin) && this.copyOf(plugin) === 'none');
    const holdsCore = this.project.definitions('function', WORDPRESS_LOADER).length > 0;
    return holdsCore ? plugins : [factsOf('wordpress'), ...plugins];
  }
}

function isOwner(plugin: KnownPlugin, callback: string): boolean {
  const [name = ''] = callbackId(callback).split('::');
  return name === plugin.id || plugin.owns.functions(name) || plugin.owns.classes(name);
}

const NO_PROJECT: Definitions = { definitions: () => [] };
const platformOf = memoize((project: Definitions) => new ProjectPlatform(project));

/** The PHP platforms. Reads no file until it is asked something. */
export function loadPlatform(project = NO_PROJECT): Platform {
  return platformOf(project);
}

/** The hooks that WordPress's scripts fire on `wp.hooks`. Reads none of the PHP facts. */
export function loadScriptHooks(): HookFacts {
  return factsOf('block-editor');
}
