/** Whether a callback is on its hook when a nested dispatch comes. */
import { literal, stringOf, type Value } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareStores } from '../../hooks/matching';
import type { CoreCall } from '../../platforms/dispatches';
import { effectsOf } from '../../tracing/effects';
import { type Event, since, type State, undoes } from '../../tracing/trace-state';
import { wayFinderOf } from '../../tracing/ways';
import type { Analysis } from '../analysis';
import { MAX_LISTENER_FUNCTIONS } from '../../util/limits';

/** Whether a hook is WordPress's `'all'`, whose callbacks run on every dispatch. */
export function isCatchAll({ dialect }: HookCall, hook: Value): boolean {
  return dialect.language === 'php' && stringOf(hook) === 'all';
}

/** Whether a call is for one of an add's hooks, in the same registry and store. */
export function isFor(call: HookCall, add: HookCall, hook: Value): boolean {
  const isNamed = call.hooks.some(({ id }) => id === hook.id);
  return isNamed && call.registry.id === add.registry.id && compareStores(call, add) === 'same';
}

export function isSameCallback(call: HookCall, add: HookCall, hook: Value): boolean {
  return isFor(call, add, hook) && call.callback?.target?.fn === add.callback?.target?.fn;
}

/** Whether the registry itself skips a callback that is running. It no longer counts as running after an `await`. */
export function stopsItself({ once, blocksReentry }: HookCall, paused = false): boolean {
  return once || (blocksReentry && !paused);
}

/** The fields that the function which makes an add sets to true ahead of it. */
export function armedBy({ call }: HookCall): Set<string> {
  const steps = call.fn.parent ? call.block.steps.slice(0, call.index) : [];
  return new Set(
    steps.flatMap((step) => {
      if (step.kind !== 'assign' || step.value.kind !== 'literal' || step.value.value !== true) return [];
      const key = step.target.kind === 'member' ? step.target.key : undefined;
      return key?.kind === 'literal' ? literal(key.value).id : [];
    }),
  );
}

/** `do_action( 'before_sync' )`, on which another callback unhooks this one. */
function isUnhookedByListener(analysis: Analysis, event: Event, add: HookCall): boolean {
  if (event.kind !== 'hook call' || event.call.operation !== 'dispatch') return false;
  const others = event.call.hooks.filter(({ id }) => id !== add.hooks[0]?.id);
  return others
    .flatMap((hook) => wayFinderOf(analysis).callbacksOf(hook))
    .flatMap((listener) => [...effectsOf(analysis).nearest(listener, MAX_LISTENER_FUNCTIONS)])
    .some(({ hookCalls }) =>
      hookCalls.some((call) => undoes(analysis.evaluator, { kind: 'hook call', call }, add)),
    );
}

/**
 * Whether the platform's own callback, through which a call fires a hook, was taken off on the way:
 * `remove_filter( 'get_the_excerpt', 'wp_trim_excerpt' )` keeps an excerpt from firing `the_content`.
 */
export function lacksCoreCallback(
  { platform }: Analysis,
  core: CoreCall,
  hook: Value,
  state: State,
): boolean {
  const leadsThere = (callback: string): boolean =>
    platform.function(callback.toLowerCase())?.mayFire(stringOf(hook) ?? '') ?? false;
  return since(state.events).some((event) => {
    if (event.kind !== 'hook call') return false;
    const { operation, hooks, callback } = event.call;
    const from = operation === 'remove' || operation === 'clear' ? stringOf(hooks[0]) : undefined;
    if (from === undefined || !core.dispatches.some((dispatch) => dispatch.hook === from)) return false;
    return platform
      .registrations(from)
      .some(
        (each) => (operation === 'clear' || each.callback === callback?.name) && leadsThere(each.callback),
      );
  });
}

/** `$events->off( 'save_post', … )`: code that cannot be seen is told the hook's name. */
function isHandedHook(event: Event, hook: Value): boolean {
  if (event.kind !== 'effect' || event.facts || event.target) return false;
  return event.call.fn.file.language === 'php' && event.args[0]?.id === hook.id;
}

/** Whether a callback was taken off its hook on the way, or may have been, and not put back. */
export function isUnhooked(analysis: Analysis, add: HookCall, hook: Value, state: State): boolean {
  const registration = { ...add, hooks: [hook] };
  let unhooked = false;
  for (const event of since(state.events)) {
    const again = event.kind === 'hook call' && event.call.operation === 'add' ? event.call : undefined;
    if (again && isSameCallback(again, add, hook) && !stopsItself(again)) unhooked = false;
    else
      unhooked ||=
        undoes(analysis.evaluator, event, registration) ||
        isHandedHook(event, hook) ||
        isUnhookedByListener(analysis, event, registration);
  }
  return unhooked;
}
