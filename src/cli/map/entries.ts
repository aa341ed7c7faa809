/** Writes up one hook: its dispatches, its callbacks in running order, and its removals. */
import type { Store } from '../../dialects/dialect';
import { literal, numberOf, stringOf, type Value } from '../../evaluation/values';
import { typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { removes } from '../../hooks/matching';
import { linesOf } from '../../ir/lines';
import { type FileIR, type Fn, shortName, type Span } from '../../ir/nodes';
import { type PlatformRegistration, LOADING } from '../../platforms/platform';
import { plain } from '../../rules/support/wording';
import { relativePath } from '../files';
import { ERROR } from '../results';
import type { Report } from './faults';
import { hooksFiredBy } from './fires';
import { type Group, type Groups, type Site, sitesOf } from './groups';
import { compareMoments, type Moments, momentsOf, whenToRemove } from './moments';
import type { Platforms } from './platforms';
import { asWritten, type Attempt, exactly, noteOf, numberCode, sourceOf, stringCode } from './removal/code';
import { scriptRemoval } from './removal/js';
import { phpRemoval, platformRemoval } from './removal/php';
import type { Callback, Dispatch, Hook, Origin, Place, Prioritised, Remedy } from './shape';
import { MAX_PATTERNS } from '../../util/limits';

export interface MapContext {
  /** The folder that paths start at. */
  base: string;
  groups: Groups;
  platforms: Platforms;
  reports: ReadonlyMap<HookCall, Report[]>;
  /** Whether a hook that a callback fires is worth naming. */
  isMapped(name: string): boolean;
}

interface Timed {
  entry: Callback;
  moments: Moments;
}

function nonEmpty<T>(list: T[]): T[] | undefined {
  return list.length > 0 ? list : undefined;
}

/** The reader names an anonymous class after its absolute path. */
function classNameOf({ name }: { name: string }): string {
  return name.replace(/@.*/s, '@anonymous');
}

function functionName({ name, owner, file }: Fn): string | undefined {
  return name && owner
    ? `${shortName(classNameOf(owner))}${file.language === 'php' ? '::' : '.'}${name}`
    : name;
}

/** `name`, `Class::method` or `Class->method` in PHP; in a script, the function or the tag that it is removed by. */
function callbackName(hookCall: HookCall): string {
  const { callback, slots, tag, operation, dialect } = hookCall;
  if (operation === 'clear' || (operation === 'remove' && !slots.callback && !slots.tag)) return '(all)';
  const tagText = tag && (stringOf(tag) ?? sourceOf(hookCall, slots.tag));
  const { name, holder, fresh, target, value } = callback ?? {};
  if (name !== undefined) {
    const typed = typedOf(holder);
    if (typed) return `${classNameOf(typed)}${typed.kind === 'class' ? '::' : '->'}${name}`;
    if (!holder) return name;
  }
  const isAnonymous = fresh && value?.kind === 'function' && slots.callback?.value.kind === 'function';
  const own = isAnonymous ? target?.fn?.name : slots.callback && plain(sourceOf(hookCall, slots.callback));
  if (own && tagText) return `${own} (${tagText})`;
  return own ?? tagText ?? (dialect.language === 'php' ? '{closure}' : '(anonymous)');
}

function prioritised(hookCall: HookCall): Prioritised {
  const { dialect, priority, slots, operation } = hookCall;
  const isIgnored = !priority || (operation === 'remove' && !dialect.removesBy.includes('priority'));
  if (isIgnored) return { priority: null };
  return priorityOf(dialect.language, priority, plain(sourceOf(hookCall, slots.priority ?? slots.options)));
}

function priorityOf(language: Hook['language'], value: Value, written?: string): Prioritised {
  const priority = numberOf(value) ?? null;
  const code = numberCode(language, value) ?? written;
  return {
    priority,
    priorityCode: Number.isFinite(priority) && code === String(priority) ? undefined : code,
  };
}

export class HookWriter {
  private readonly kind: Store;

  constructor(
    private readonly context: MapContext,
    private readonly group: Group,
  ) {
    // In PHP either word works, so the hook is what its dispatch says it is.
    const [said] = [
      ...sitesOf(group, 'dispatch').map(({ hookCall }) => hookCall.store),
      ...(context.platforms.hook(group)?.stores ?? []),
      ...group.sites.map(({ hookCall }) => hookCall.store),
    ];
    this.kind = group.store ?? said ?? 'action';
  }

  write(): Hook {
    const { group, kind } = this;
    const { name, parts, dialect, registry } = group;
    const patterns = parts
      ? []
      : this.context.groups
          .patternsOf(name)
          .filter((each) => each.registry === registry && each.store === group.store);
    const core = this.context.platforms.hook(group);
    const { since, replacement } = core?.deprecated ?? {};
    return {
      name,
      kind,
      language: dialect.language,
      dialect: dialect.name,
      computed: parts && true,
      deprecated: core?.deprecated && { platform: core.source.label, since, replacement },
      dispatches: this.dispatches(patterns),
      callbacks: this.callbacks(),
      removals: sitesOf(group, 'remove', 'clear').map(({ hookCall }) => ({
        callback: callbackName(hookCall),
        ...prioritised(hookCall),
        ...this.origin(hookCall),
      })),
      patterns: nonEmpty(
        patterns.flatMap((each) => (sitesOf(each, 'add').length > 0 ? each.name : [])).slice(0, MAX_PATTERNS),
      ),
    };
  }

  private place(file: FileIR, { start }: Span): Place {
    return { file: relativePath(this.context.base, file.path), line: linesOf(file).position(start).line };
  }

  private origin(hookCall: HookCall): Origin {
    const faults = this.context.reports.get(hookCall)?.map(({ file, line, ruleId, severity, message }) => ({
      file: relativePath(this.context.base, file),
      line,
      rule: ruleId!,
      severity: severity === ERROR ? ('error' as const) : ('warning' as const),
      message,
    }));
    return { ...this.place(hookCall.call.fn.file, hookCall.call), faults };
  }

  private dispatches(patterns: Group[]): Dispatch[] {
    const written = (group: Group): Dispatch[] =>
      sitesOf(group, 'dispatch').map(({ hookCall }) => ({
        ...this.origin(hookCall),
        in: functionName(hookCall.call.fn),
      }));
    const own = written(this.group);
    const core = this.context.platforms.hook(this.group);
    if (core && (core.exact || this.group.parts)) return [{ platform: core.source.label }, ...own];
    if (own.length > 0) return own;
    // Only the closest pattern says anything: `shop_*` fits every hook of the shop.
    const closest = patterns.find((each) => sitesOf(each, 'dispatch').length > 0);
    if (core && core.name.length > (closest?.name.length ?? 0))
      return [{ platform: core.source.label, pattern: core.name }];
    return closest ? written(closest).map((each) => ({ ...each, pattern: closest.name })) : [];
  }

  private callbacks(): Callback[] {
    const { platforms } = this.context;
    const timed = [
      ...platforms.registrations(this.group).map((each) => this.platformCallback(each)),
      ...sitesOf(this.group, 'add').map((site) => this.projectCallback(site)),
    ];
    const priority = ({ entry }: Timed): number => entry.priority ?? Number.MAX_VALUE;
    return timed
      .sort((a, b) => priority(a) - priority(b) || compareMoments(platforms.php, a.moments, b.moments))
      .map(({ entry }) => entry);
  }

  private remedy(attempt: Attempt, moments: Moments): Remedy {
    if ('reason' in attempt) return attempt;
    return {
      code: attempt.code,
      when: whenToRemove(this.context.platforms.php, this.group.name, moments),
      note: noteOf(attempt),
    };
  }

  private removedAt(matches: (removal: Site) => boolean): Place[] | undefined {
    const removals = sitesOf(this.group, 'remove', 'clear').filter(matches);
    return nonEmpty(removals.map(({ hookCall: { call } }) => this.place(call.fn.file, call)));
  }

  private platformCallback(registration: PlatformRegistration): Timed {
    const { callback, priority, source, always, added } = registration;
    const isRemovedBy = ({ hookCall }: Site): boolean =>
      (hookCall.operation === 'clear' || callbackName(hookCall) === callback) &&
      (!hookCall.priority || numberOf(hookCall.priority) === priority);
    const entry: Callback = {
      callback,
      ...priorityOf('php', literal(priority)),
      platform: source.label,
      conditional: always ? undefined : true,
      remove: this.remedy(platformRemoval(registration, this.kind), added),
      removedAt: this.removedAt(isRemovedBy),
    };
    // What a platform adds only on some requests, it still mostly adds as it loads.
    const loading = { hook: source.id === 'wordpress' ? LOADING.core : LOADING.plugins };
    return { entry, moments: Object.keys(added).length > 0 ? added : { front: loading } };
  }

  private projectCallback(site: Site): Timed {
    const { hookCall: add, analysis } = site;
    const { name, parts } = this.group;
    const { language } = add.dialect;
    const hook = parts ? asWritten(add, 'hook') : exactly(stringCode(language, name));
    const attempt =
      language === 'php' ? phpRemoval(site, this.kind, hook) : scriptRemoval(add, this.kind, hook);
    const moments = momentsOf(site);
    const fn = add.callback?.target?.fn;
    const entry: Callback = {
      callback: callbackName(add),
      ...prioritised(add),
      ...this.origin(add),
      definition: fn && !add.callback?.fresh ? this.place(fn.file, fn.head) : undefined,
      remove: this.remedy(attempt, moments),
      removedAt: this.removedAt(({ hookCall }) => removes(analysis.evaluator, hookCall, add) === 'same'),
      fires: nonEmpty(hooksFiredBy(site, this.context.isMapped)),
    };
    return { entry, moments };
  }
}
