/** What the platforms fire on a hook, and add to it. */
import { wordpressJs, wordpressPhp } from '../../dialects/wordpress';
import { registryAt } from '../../evaluation/registries';
import { loadScriptHooks } from '../../platforms/facts';
import type { PlatformHook, PlatformRegistration, Platform, SourceId } from '../../platforms/platform';
import type { Group, Groups } from './groups';

const PHP_REGISTRY = `${wordpressPhp.language}:${wordpressPhp.name}`;
const SCRIPT_REGISTRY = registryAt(wordpressJs.globals![0]!)!.origin;

export class Platforms {
  /** The platforms whose own hooks the project uses. Only their callbacks on WordPress's hooks are of interest. */
  private readonly used: SourceId[];

  constructor(
    readonly php: Platform,
    groups: Groups,
  ) {
    const hooks = groups.all().flatMap((group) => (group.dialect === wordpressPhp && this.hook(group)) || []);
    this.used = [...new Set(hooks.flatMap(({ exact, source }) => (exact ? source.id : [])))].sort();
  }

  hook({ name, parts, dialect, registry, store }: Group): PlatformHook | undefined {
    const facts = dialect.language === 'php' ? this.php : registry === SCRIPT_REGISTRY && loadScriptHooks();
    if (!facts) return undefined;
    const found = facts.hook(name);
    if (!found || found.weak || (parts && found.name !== name)) return undefined;
    return !store || found.stores.includes(store) ? found : undefined;
  }

  registrations({ name, parts, dialect }: Group): PlatformRegistration[] {
    if (parts || dialect.language !== 'php') return [];
    const all = [undefined, ...this.used].flatMap((owner) => this.php.registrations(name, owner));
    return [...new Map(all.map((each) => [`${each.callback} ${each.priority}`, each])).values()];
  }

  /** The hooks of this name that a platform has, whether or not the project uses them. */
  groupsNamed(name: string): Group[] {
    const scripts = (['action', 'filter'] as const).map((store) => ({
      dialect: wordpressJs,
      registry: SCRIPT_REGISTRY,
      store,
    }));
    return [{ dialect: wordpressPhp, registry: PHP_REGISTRY }, ...scripts]
      .map((where): Group => ({ name, sites: [], ...where }))
      .filter((group) => this.hook(group) || this.registrations(group).length > 0);
  }

  namesNear(name: string): string[] {
    return [...this.php.hookNames(name), ...loadScriptHooks().hookNames()];
  }
}
