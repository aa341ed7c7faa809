/** Picks the functions that lie between a callback and a dispatch of a hook, so that only those are traced. */
import { literal, type Value } from '../evaluation/values';
import type { Fn } from '../ir/nodes';
import type { CoreFunction } from '../platforms/platform';
import { append, cached, memoize } from '../util/collections';
import { noteLimit } from '../util/debug';
import type { TraceContext } from './context';
import { type Effects, effectsOf } from './effects';

/** What a search is after, in the code of one function. */
export interface Goal {
  hook: Value;
  /** It may fire the hook. */
  fires(effects: Effects): boolean;
  /** It may add to the hook or remove from it. */
  touches(effects: Effects): boolean;
}

export interface Ways {
  firing: ReadonlySet<Fn>;
  /** Those, and the ways to the hook's adds and removals. */
  all(): ReadonlySet<Fn>;
}

export class WayFinder {
  private readonly actions = new Map<object, Value[]>();
  private readonly callbacks = new Map<string, Effects[]>();
  private readonly events = new Map<Effects, Value[]>();

  constructor(private readonly context: TraceContext) {}

  /** The actions that a platform's function fires. Its dozens of filters are not followed further. */
  actionsOf({ fires }: CoreFunction): Value[] {
    const isAction = (hook: string): boolean =>
      this.context.platform.hook(hook)?.stores.includes('action') ?? false;
    return cached(this.actions, fires, () =>
      fires.flatMap(({ hook }) => (isAction(hook) ? literal(hook) : [])),
    );
  }

  /** The project's callbacks on a hook. */
  callbacksOf(hook: Value): Effects[] {
    return cached(this.callbacks, hook.id, () => {
      const targets = this.context.hooks
        .named('add', hook)
        .flatMap(({ callback }) => (callback?.target?.fn ? callback.target : []));
      return [...new Set(targets.map((target) => effectsOf(this.context).of(target)))];
    });
  }

  private eventsOf(effects: Effects): Value[] {
    return cached(this.events, effects, () => [
      ...effects.hookCalls.flatMap(({ operation, hooks }) => (operation === 'dispatch' ? hooks : [])),
      ...effects.platformCalls.flatMap(({ facts }) => this.actionsOf(facts)),
    ]);
  }

  /**
   * The ways from a callback to a goal, among the `limit` nearest functions. With `crosses` they may pass through
   * the callbacks of other hooks, and are missing unless one does.
   */
  find(start: Effects, goal: Goal, limit: number, crosses: boolean): Ways | undefined {
    const callers = new Map<Effects, Effects[]>([[start, []]]);
    const listeners = new Set<Effects>();
    let isCut = false;
    const link = (caller: Effects, callee: Effects): void => {
      if (callers.size < limit || callers.has(callee)) append(callers, callee, caller);
      else isCut = true;
    };
    for (const effects of callers.keys()) {
      for (const { callee } of effects.edges) link(effects, callee);
      for (const hook of crosses && !isCut ? this.eventsOf(effects) : []) {
        for (const callback of hook.id === goal.hook.id ? [] : this.callbacksOf(hook)) {
          listeners.add(callback);
          link(effects, callback);
        }
      }
    }
    if (isCut) noteLimit('MAX_SEARCHED_FUNCTIONS', start.fn.name);
    const leadingTo = (isGoal: (effects: Effects) => boolean): Set<Effects> => {
      const ways = new Set([...callers.keys()].filter(isGoal));
      for (const effects of ways) for (const caller of callers.get(effects)!) ways.add(caller);
      return ways;
    };
    const functionsOf = (ways: Iterable<Effects>): Set<Fn> => new Set([...ways].map(({ fn }) => fn));
    const firing = leadingTo(goal.fires);
    if (firing.size === 0 || (crosses && ![...listeners].some((each) => firing.has(each)))) return undefined;
    return { firing: functionsOf(firing), all: () => functionsOf([...firing, ...leadingTo(goal.touches)]) };
  }
}

export const wayFinderOf = memoize((context: TraceContext) => new WayFinder(context));
