/** Picks the functions that lie between a callback and a dispatch of a hook, so that only those are traced. */
import { literal, type Value } from '../evaluation/values';
import type { Fn } from '../ir/nodes';
import type { PlatformFunction } from '../platforms/platform';
import { cached, memoize } from '../util/collections';
import { noteLimit } from '../util/debug';
import type { TraceContext } from './context';
import { type Effects, effectsOf } from './effects';
import { MAX_EXTRA_CALLS, MIN_WAY_CALLS } from '../util/limits';

/** What a search is after, in the code of one function. */
export interface Goal {
  hook: Value;
  /** It may fire the hook, `depth` calls from the callback. */
  fires(effects: Effects, depth: number): boolean;
  /** It may add to the hook or remove from it. */
  touches(effects: Effects): boolean;
}

export interface Ways {
  firing: ReadonlySet<Fn>;
  /** Those, and the ways to the hook's adds and removals. */
  all(): ReadonlySet<Fn>;
}

interface Node {
  /** How many calls lie between the callback and this function, on the shortest way. */
  depth: number;
  callers: Effects[];
}

/** The functions on the ways to a goal that are at most `longest` calls long. */
function leadingTo(
  nodes: ReadonlyMap<Effects, Node>,
  isGoal: (effects: Effects) => boolean,
  longest: number,
): Effects[] {
  const remaining = new Map([...nodes.keys()].filter(isGoal).map((effects) => [effects, 0]));
  for (const [effects, calls] of remaining) {
    for (const caller of nodes.get(effects)!.callers) {
      if (!remaining.has(caller) && nodes.get(caller)!.depth + calls < longest)
        remaining.set(caller, calls + 1);
    }
  }
  return [...remaining.keys()];
}

export class WayFinder {
  private readonly actions = new Map<object, Value[]>();
  private readonly callbacks = new Map<string, Effects[]>();
  private readonly events = new Map<Effects, Value[]>();

  constructor(private readonly context: TraceContext) {}

  /** The actions that a platform's function fires. Its dozens of filters are not followed further. */
  actionsOf({ fires }: PlatformFunction): Value[] {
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
    const nodes = new Map<Effects, Node>([[start, { depth: 0, callers: [] }]]);
    const listeners = new Set<Effects>();
    const sources = new Set<Effects>();
    let longest = Infinity;
    let isCut = false;
    const link = (caller: Effects, callee: Effects, depth: number): void => {
      const node = nodes.get(callee);
      if (node) node.callers.push(caller);
      else if (nodes.size < limit) nodes.set(callee, { depth, callers: [caller] });
      else isCut = true;
    };
    for (const [effects, { depth }] of nodes) {
      if (goal.fires(effects, depth) && sources.add(effects).size === 1)
        longest = Math.max(depth + MAX_EXTRA_CALLS, MIN_WAY_CALLS);
      if (depth >= longest || isCut) continue;
      for (const { callee } of effects.edges) link(effects, callee, depth + 1);
      for (const hook of crosses ? this.eventsOf(effects) : []) {
        for (const callback of hook.id === goal.hook.id ? [] : this.callbacksOf(hook)) {
          listeners.add(callback);
          link(effects, callback, depth + 1);
        }
      }
    }
    if (isCut) noteLimit('MAX_SEARCHED_FUNCTIONS', start.fn.name);
    if (longest === Infinity) return undefined;
    const firing = leadingTo(nodes, (effects) => sources.has(effects), longest);
    if (crosses && !firing.some((each) => listeners.has(each))) return undefined;
    const functionsOf = (ways: Effects[]): Set<Fn> => new Set(ways.map(({ fn }) => fn));
    return {
      firing: functionsOf(firing),
      all: () => functionsOf([...firing, ...leadingTo(nodes, goal.touches, longest)]),
    };
  }
}

export const wayFinderOf = memoize((context: TraceContext) => new WayFinder(context));
