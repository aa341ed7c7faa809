/** Puts the moments of a request in order. */
import {
  LOADING,
  type Moment,
  type Platform,
  REQUEST_KINDS,
  type RequestKind,
  type TimelineEntry,
} from '../../platforms/platform';
import { cached, memoize } from '../../util/collections';

/** Indexes and priorities, outermost first. Where one starts with another, neither is known to come first. */
type Position = readonly number[];

/** At one priority, the callbacks that WordPress added as it loaded run before all others. */
const [CORE_CALLBACKS, OTHER_CALLBACKS] = [0, 1];

const STAGES = new Set<string>(Object.values(LOADING));

export function isStage({ hook }: Moment): boolean {
  return STAGES.has(hook);
}

function compare(a: Position, b: Position): number {
  const at = a.findIndex((part, index) => index < b.length && part !== b[index]);
  return at < 0 ? 0 : a[at]! < b[at]! ? -1 : 1;
}

/** The timeline of one kind of request. Each moment that it is asked about must be on it. */
export class Timeline {
  private readonly entries: Map<string, TimelineEntry & { index: number }>;
  private readonly positions = new Map<string, Position>();

  constructor(
    private readonly platform: Platform,
    readonly kind: RequestKind,
  ) {
    this.entries = new Map(platform.timeline(kind).map((entry, index) => [entry.hook, { ...entry, index }]));
  }

  entry(hook: string): TimelineEntry | undefined {
    return this.entries.get(hook);
  }

  private isCoreFirst({ hook, priority }: Moment): boolean {
    const moments = this.platform
      .registrations(hook)
      .flatMap((each) => (each.priority === priority && each.added[this.kind]) || []);
    return moments.length > 0 && moments.every((moment) => moment.hook === LOADING.core);
  }

  private start(hook: string): Position {
    return cached(this.positions, hook, () => {
      const { within, source, index } = this.entries.get(hook)!;
      if (!within) return [index];
      const isCores = source.id === 'wordpress' && this.isCoreFirst(within);
      return [...(isCores ? [...this.span(within), CORE_CALLBACKS] : this.position(within)), index];
    });
  }

  /** All that runs at a moment. */
  private span({ hook, priority, after }: Moment): Position {
    return [...this.start(hook), ...(after ? [Infinity] : priority === undefined ? [] : [priority])];
  }

  /** The project's code at a moment. */
  private position(moment: Moment): Position {
    return [...this.span(moment), ...(moment.priority === undefined ? [] : [OTHER_CALLBACKS])];
  }

  /** Negative if the project's code at `moment` runs before all that runs at `other`, positive if after, else 0. */
  compare(moment: Moment, other: Moment): number {
    return compare(this.position(moment), this.span(other));
  }

  /** The priority that a hook has reached at a moment: `Infinity` once it has ended, and nothing before it starts. */
  reached(hook: string, moment: Moment): number | undefined {
    const [start, now] = [this.start(hook), this.position(moment)];
    const order = compare(now, start);
    return order > 0 ? Infinity : order === 0 ? now[start.length] : undefined;
  }
}

export class Schedule {
  private readonly timelines: Timeline[];
  private readonly fixed = new Map<string, boolean>();

  constructor(platform: Platform) {
    this.timelines = REQUEST_KINDS.map((kind) => new Timeline(platform, kind));
  }

  /** The timelines that have all these hooks. */
  having(hooks: readonly string[], kinds: readonly RequestKind[] = REQUEST_KINDS): Timeline[] {
    return this.timelines.filter(
      (each) => kinds.includes(each.kind) && hooks.every((hook) => each.entry(hook)),
    );
  }

  /** Whether a hook fires once, at a place of its own. `wp_default_styles` fires when a style is first asked for. */
  isFixed(hook: string): boolean {
    return cached(this.fixed, hook, () => {
      const entries = this.timelines.flatMap((each) => each.entry(hook) ?? []);
      const isPunctual = ({ once, within, source }: TimelineEntry): boolean =>
        once &&
        (source.id === 'wordpress'
          ? !within || this.having([within.hook]).every((each) => each.entry(hook))
          : entries.length === this.timelines.length);
      return entries.length > 0 && entries.every(isPunctual);
    });
  }
}

export const scheduleOf = memoize((platform: Platform) => new Schedule(platform));
