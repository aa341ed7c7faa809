/** What code that a trace does not run may have changed, as far as that shows in its source. */
import { argumentsOf } from '../evaluation/call-results';
import type { Evaluator } from '../evaluation/evaluator';
import { freshUnknown } from '../evaluation/values';
import { stepsOf } from '../ir/control-flow';
import type { Expr, Fn } from '../ir/nodes';
import { cached, memoize } from '../util/collections';
import { MAX_LISTENER_FUNCTIONS, MAX_REACHED_FUNCTIONS } from '../util/limits';
import type { TraceContext } from './context';
import { type Effects, effectsOf } from './effects';
import { type Event, note, since, type State, type Write } from './trace-state';
import { wayFinderOf } from './ways';

/** A PHP array is a value, so `self::$seen[ $id ] = true` changes `self::$seen`. */
function cellOf(target: Expr, fn: Fn): Expr {
  if (target.kind !== 'member' || fn.file.language === 'js') return target;
  const isProperty = target.key.kind === 'literal' && String(target.key.value).startsWith('$');
  return isProperty ? target : cellOf(target.object, fn);
}

/** A function's assignments that outlast it, each of some value. */
function writesOf(evaluator: Evaluator, { fn, scope }: Effects): Write[] {
  return [...stepsOf(fn).keys()].flatMap((step): Write | [] => {
    const cell = step.kind === 'assign' ? cellOf(step.target, fn) : undefined;
    if (!cell || (cell.kind === 'variable' && cell.owner === fn && !cell.lasting)) return [];
    const write = { kind: 'write', value: freshUnknown(), fn } as const;
    if (cell.kind !== 'member') return { ...write, object: evaluator.evaluate(cell) };
    return {
      ...write,
      object: evaluator.evaluate(cell.object, scope),
      key: evaluator.evaluate(cell.key, scope),
    };
  });
}

class Unfollowed {
  private readonly known = new Map<Effects, Event[]>();

  constructor(private readonly context: TraceContext) {}

  /** What one function's own code assigns, stores and unhooks. */
  private eventsOf(effects: Effects): Event[] {
    const { evaluator } = this.context;
    return cached(this.known, effects, () => [
      ...writesOf(evaluator, effects),
      ...effects.hookCalls.flatMap((call): Event | [] =>
        call.operation === 'remove' || call.operation === 'clear' ? { kind: 'hook call', call } : [],
      ),
      ...effects.platformCalls.map(({ call, facts }): Event => {
        const args = argumentsOf(evaluator, call, evaluator.at(call, effects.scope)) ?? [];
        return { kind: 'effect', call, facts, name: call.name?.toLowerCase(), args, result: freshUnknown() };
      }),
    ]);
  }

  /** For a helper that lies beyond a trace's limits. One that leads further than can be searched may unhook anything. */
  ofHelper(helper: Effects): Event[] {
    const reached = [...effectsOf(this.context).reach(helper)];
    if (reached.length >= MAX_REACHED_FUNCTIONS) return [{ kind: 'release', by: 'unseen code' }];
    return reached.flatMap(({ effects }) => this.eventsOf(effects));
  }

  /** A state with the flags that the callbacks of the hooks on its way may set, other than the `running` ones. */
  afterListeners(state: State, running: readonly Fn[]): State {
    const ways = wayFinderOf(this.context);
    const hooks = since(state.events).flatMap((event) => {
      if (event.kind === 'effect') return event.facts ? ways.actionsOf(event.facts) : [];
      return event.kind === 'hook call' && event.call.operation === 'dispatch' ? event.call.hooks : [];
    });
    const after = { ...state };
    for (const listener of new Set(hooks.flatMap((hook) => ways.callbacksOf(hook)))) {
      if (running.includes(listener.fn)) continue;
      for (const effects of effectsOf(this.context).nearest(listener, MAX_LISTENER_FUNCTIONS)) {
        const events = running.includes(effects.fn) ? [] : this.eventsOf(effects);
        for (const event of events) if (event.kind === 'write') note(after, event);
      }
    }
    return after;
  }
}

export const unfollowedOf = memoize((context: TraceContext) => new Unfollowed(context));
