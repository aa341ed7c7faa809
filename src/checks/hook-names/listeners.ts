/** The calls that name a hook without firing it, and what is known to fire that hook. */
import { impliedHookOf, type Operation } from '../../dialects/dialect';
import { registryAt } from '../../evaluation/registries';
import { literal, stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareHooks } from '../../hooks/matching';
import type { Span } from '../../ir/nodes';
import { loadScriptHooks } from '../../platforms/facts';
import type { HookFacts } from '../../platforms/platform';
import { cached, memoize } from '../../util/collections';
import type { Analysis } from '../analysis';
import { defectOf } from '../malformed-calls';
import { diagnoseRemoval } from '../removals/diagnose';

/** An add, a removal or a test such as `did_action`, with one of the names that it is for. */
export interface Listener {
  call: HookCall;
  name: string;
  /** The hook's argument, or the whole call where a wrapper supplies the name. */
  at: Span;
}

const LISTENS = new Set<Operation>(['add', 'remove', 'clear', 'has', 'count', 'doing']);

export function listens({ operation, signature }: HookCall): boolean {
  return LISTENS.has(operation) && !impliedHookOf(signature);
}

/** In `function on_init( $callback ) { add_action( 'init', $callback ); }` the name is judged once, not for each use. */
function isNamedByWrapper({ hooks }: Analysis, { via }: HookCall, name: string): boolean {
  const template = via && hooks.callsOf(via.fn).find(({ call }) => call === via);
  return template?.hooks.some((hook) => stringOf(hook) === name) ?? false;
}

/** Leaves out malformed calls, which are for `valid-hook-call`. */
export function listenersAmong(analysis: Analysis, calls: readonly HookCall[]): Listener[] {
  const places = new Set<string>();
  // A subscriber's row is an add and a removal at once, and counts as the add.
  const isFirst = ({ at, name }: Listener): boolean => places.size < places.add(`${at.start} ${name}`).size;
  return calls
    .filter((call) => listens(call) && !defectOf(analysis, call))
    .sort((a, b) => Number(b.operation === 'add') - Number(a.operation === 'add'))
    .flatMap((call) =>
      call.hooks
        .flatMap((hook) => stringOf(hook) ?? [])
        .filter((name) => !isNamedByWrapper(analysis, call, name))
        .map((name) => ({ call, name, at: call.slots.hook ?? call.call })),
    )
    .filter(isFirst);
}

/** The platforms that fire hooks on a call's registry. */
export function platformHooksOf(analysis: Analysis, { dialect, registry }: HookCall): HookFacts | undefined {
  if (dialect.language === 'php') return analysis.platform;
  return registry.id === registryAt('wp.hooks')?.id ? loadScriptHooks() : undefined;
}

/** Whether a call is for this name, on what may be the listener's registry. */
export function mayShareHook({ call, name }: Listener, other: HookCall): boolean {
  return compareHooks({ ...call, hooks: [literal(name)] }, other) !== 'different';
}

const byRegistry = memoize<HookCall[], Map<string, HookCall[]>>(() => new Map());

/** The project's adds or dispatches that spell out the listener's hook, in either store. */
export function callsOnHook(
  { hooks }: Analysis,
  operation: 'add' | 'dispatch',
  listener: Listener,
): HookCall[] {
  const named = hooks.named(operation, literal(listener.name));
  const { id, handedAs } = listener.call.registry;
  return cached(byRegistry(named), `${id} ${handedAs}`, () =>
    named.filter((other) => mayShareHook(listener, other)),
  );
}

/** Whether a removal or a test only follows an add, which gets the report, or has a fault that another rule names. */
export function isSecondary(analysis: Analysis, listener: Listener): boolean {
  const { call } = listener;
  if (call.operation === 'add') return false;
  if (call.operation === 'remove' && diagnoseRemoval(analysis, call)) return true;
  return callsOnHook(analysis, 'add', listener).some(
    (add) => call.dialect.sharedStore || add.store === call.store,
  );
}
