/** Lists the hooks that a project fires on one registry. It reads every hook call, so ask narrower questions first. */
import { isTestFile } from '../../evaluation/file-roles';
import type { Store } from '../../dialects/dialect';
import { optionsOf, partsOf, stringOf } from '../../evaluation/values';
import { type CensusEntry, censusOf, wholeNameOf } from '../../hooks/census';
import type { HookCall } from '../../hooks/hook-calls';
import { canSpell } from '../../hooks/matching';
import type { Call } from '../../ir/nodes';
import { partsOfPattern, patternOfParts } from '../../platforms/patterns';
import type { NameParts } from '../../platforms/platform';
import { cached, indexBy, memoize } from '../../util/collections';
import type { Analysis } from '../analysis';
import { holdingOf } from './held-names';
import { split, type SplitName } from './resemblance';

/** WP-Cron's and Action Scheduler's functions, with the position of the hook that each will fire. */
const SCHEDULERS = Object.entries({
  wp_schedule_event: 2,
  wp_reschedule_event: 2,
  wp_schedule_single_event: 1,
  as_enqueue_async_action: 0,
  as_schedule_single_action: 1,
  as_schedule_recurring_action: 2,
  as_schedule_cron_action: 2,
});

export interface OwnHook extends SplitName {
  firedAt(): Call;
  store?: Store;
  /** Only a test fires it, or only a `_deprecated` dispatch, so nobody should be sent to it. */
  isRetired: boolean;
}

type Firing = Pick<CensusEntry, 'hook' | 'method' | 'store' | 'path' | 'call'>;

function scheduledHooks({ evaluator, project }: Analysis): Firing[] {
  return SCHEDULERS.flatMap(([method, position]) =>
    project.callsNamed(method).flatMap((call) => {
      const arg = call.args.find(({ name }) => name === 'hook') ?? call.args[position];
      const hooks = arg ? optionsOf(evaluator.known(arg.value, evaluator.at(call))) : [];
      return hooks.map((hook): Firing => ({
        hook: partsOf(evaluator.resolve(hook)).map(stringOf),
        method,
        store: 'action',
        path: call.fn.file.path,
        call: () => call,
      }));
    }),
  );
}

export class Catalog {
  readonly hooks = new Map<string, OwnHook>();
  /** The names that the project adds to. */
  readonly listened = new Set<string>();
  private readonly patterns = new Map<string, SplitName & { parts: NameParts }>();
  private readonly verdicts = new Map<string, boolean>();
  private byWord?: Map<string, OwnHook[]>;

  constructor(
    private readonly analysis: Analysis,
    sample: HookCall,
  ) {
    const { project, hooks } = analysis;
    const census = censusOf(project, hooks, sample);
    const firings: Firing[] = [
      ...census.filter(({ signature }) => signature.operation === 'dispatch'),
      ...(sample.dialect.language === 'php' ? scheduledHooks(analysis) : []),
    ];
    for (const firing of firings) {
      const { call: firedAt, method, store } = firing;
      const isRetired = method.endsWith('_deprecated') || isTestFile(project, firing);
      const name = patternOfParts(firing.hook);
      if (name.includes('*'))
        cached(this.patterns, name, () => ({ ...split(name), parts: partsOfPattern(name) }));
      else if (this.hooks.get(name)?.isRetired ?? true)
        this.hooks.set(name, { ...split(name), firedAt, store, isRetired });
    }
    for (const entry of census) {
      const { signature } = entry;
      if (signature.operation !== 'add' || signature.pseudo || isTestFile(project, entry)) continue;
      const name = wholeNameOf(entry);
      if (name !== undefined) this.listened.add(name);
    }
  }

  withWord(word: string): OwnHook[] {
    return (this.byWord ??= indexBy(this.hooks.values(), ({ words }) => words)).get(word) ?? [];
  }

  /** The computed names that can come out as this one. Those with no fixed word are left out. */
  patternsFor(name: string): SplitName[] {
    return [...this.patterns.values()].filter(
      ({ parts, words }) => words.length > 0 && canSpell(parts, name),
    );
  }

  /** Whether the project fires a hook, or holds what a computed dispatch needs to fire it. */
  mayFire(name: string): boolean {
    return cached(this.verdicts, name, () => this.hooks.has(name) || this.mayCompute(name));
  }

  private mayCompute(name: string): boolean {
    const { analysis } = this;
    const fits = ({ text, words }: SplitName): boolean => {
      // `"shop_{$event}"` fits every hook of the project, so the rest of the name must be found too.
      if (words.length > 1 || text.indexOf('*') < text.length - 1) return true;
      return holdingOf(analysis, name.slice(text.length - 1)) !== undefined;
    };
    if (this.patternsFor(name).some(fits)) return true;
    const holding = holdingOf(analysis, name);
    return (
      holding === 'passed' ||
      (holding === 'stored' && this.patterns.has('*')) ||
      analysis.project.mayHide(name)
    );
  }
}

const catalogs = memoize<Analysis, Map<string, Catalog>>(() => new Map());

export function catalogFor(analysis: Analysis, call: HookCall): Catalog {
  return cached(catalogs(analysis), call.registry.id, () => new Catalog(analysis, call));
}
