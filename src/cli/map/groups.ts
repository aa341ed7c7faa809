/** Sorts the hook calls of one or more projects into hooks. */
import type { Analysis } from '../../checks/analysis';
import type { Dialect, Store } from '../../dialects/dialect';
import { partsOf, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { canSpell } from '../../hooks/matching';
import { patternOfParts } from '../../platforms/patterns';
import { append, cached, indexBy } from '../../util/collections';
import { MIN_PATTERN_CHARS } from '../../util/limits';

export interface Site {
  analysis: Analysis;
  hookCall: HookCall;
}

/** One name of one registry, and of one store where the API keeps two. */
export interface Group {
  name: string;
  /** The pieces of a computed name. */
  parts?: (string | undefined)[];
  dialect: Dialect;
  /** Where its registry is made. Missing for one that is handed in. */
  registry?: string;
  store?: Store;
  sites: Site[];
}

export function nameOf(hook: Value): Pick<Group, 'name' | 'parts'> {
  const name = stringOf(hook);
  if (name !== undefined) return { name };
  const parts = partsOf(hook).map((part) => (part.kind === 'literal' ? String(part.value) : undefined));
  return { name: patternOfParts(parts), parts };
}

export function sitesOf({ sites }: Group, ...operations: HookCall['operation'][]): Site[] {
  return sites.filter(({ hookCall }) => operations.includes(hookCall.operation));
}

function isMapped({ operation, misplaced, isTemplate, signature }: HookCall): boolean {
  return (
    ['add', 'remove', 'clear', 'dispatch'].includes(operation) &&
    !misplaced &&
    !isTemplate &&
    !signature.pseudo
  );
}

function knownChars({ parts = [] }: Group): number {
  return parts.join('').length;
}

export class Groups {
  private readonly byName = new Map<string, Group[]>();
  private readonly patterns: Group[];

  constructor(analyses: readonly Analysis[]) {
    // Two projects may include the same folder. Its calls count once.
    const owners = new Map<string, Analysis>();
    const sites = analyses.flatMap((analysis) =>
      analysis.hooks
        .all()
        .filter(
          (each) => isMapped(each) && cached(owners, each.call.fn.file.path, () => analysis) === analysis,
        )
        .map((hookCall) => ({ analysis, hookCall })),
    );
    // A registry that is handed in joins the one that has the same hook, so those with an origin go first.
    const byOrigin = indexBy(sites, ({ hookCall }) => [hookCall.registry.origin ? 'made' : 'handed in']);
    for (const site of [...(byOrigin.get('made') ?? []), ...(byOrigin.get('handed in') ?? [])])
      for (const hook of site.hookCall.hooks) this.add(site, nameOf(hook));
    this.patterns = this.all()
      .filter((group) => knownChars(group) >= MIN_PATTERN_CHARS)
      .sort((a, b) => knownChars(b) - knownChars(a));
  }

  private add(site: Site, { name, parts }: Pick<Group, 'name' | 'parts'>): void {
    if (parts && name === '*') return;
    const {
      dialect,
      registry: { origin: registry },
    } = site.hookCall;
    const store = dialect.sharedStore ? undefined : site.hookCall.store;
    const alike = this.named(name).filter((other) => other.store === store && !other.parts === !parts);
    const sameApi = alike.filter((other) => other.dialect === dialect);
    const group = registry
      ? alike.find((other) => other.registry === registry)
      : sameApi.length === 1
        ? sameApi[0]
        : sameApi.find((other) => !other.registry);
    if (!group) append(this.byName, name, { name, parts, dialect, registry, store, sites: [site] });
    else if (group.sites.at(-1) !== site) group.sites.push(site);
  }

  all(): Group[] {
    return [...this.byName.keys()].sort().flatMap((name) => this.named(name));
  }

  named(name: string): Group[] {
    return this.byName.get(name) ?? [];
  }

  /** The computed names that may come out as this one, the closest first. */
  patternsOf(name: string): Group[] {
    return this.patterns.filter(({ parts }) => canSpell(parts!, name));
  }
}
