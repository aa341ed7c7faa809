/** Finds the calls that look for an action where the hook is a filter, or the reverse. */
import type { Store } from '../../dialects/dialect';
import { literal, partsOf, stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { areCopies } from '../../ir/equality';
import type { Call } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { holdingOf } from './held-names';
import { callsOnHook, isSecondary, type Listener, mayShareHook, platformHooksOf } from './listeners';

export interface KindMismatch {
  /** What the hook is. */
  store: Store;
  /** The platform's label, or the project's dispatch. */
  by: string | Call;
}

/** WordPress's PHP has one store of callbacks, but counts actions and filters apart. */
export function kindMatters({ dialect, operation }: HookCall): boolean {
  return !dialect.sharedStore || operation === 'count';
}

/** Whether a dispatch with a computed name may fire the hook in the listener's own store. */
function mayBeComputed(analysis: Analysis, listener: Listener): boolean {
  const { call, name } = listener;
  return analysis.hooks
    .vaguelyNamed('dispatch', literal(name))
    .filter((each) => each.store === call.store && mayShareHook(listener, each))
    .some(({ hooks }) => hooks.flatMap(partsOf).some(stringOf) || holdingOf(analysis, name) !== undefined);
}

export function kindMismatchOf(analysis: Analysis, listener: Listener): KindMismatch | undefined {
  const { call, name } = listener;
  if (!call.store) return undefined;
  const known = platformHooksOf(analysis, call)?.hook(name);
  if (known?.stores.includes(call.store)) return undefined;
  const dispatches = callsOnHook(analysis, 'dispatch', listener);
  if (dispatches.some(({ store }) => store === call.store)) return undefined;
  const own = dispatches.find(({ registry }) => registry.id === call.registry.id);
  const by =
    own?.call ?? (known && !known.weak && !known.deprecated?.removed ? known.source.label : undefined);
  if (!by || mayBeComputed(analysis, listener) || analysis.project.mayHide(name)) return undefined;
  if (call.operation !== 'count' && isSecondary(analysis, listener)) return undefined;
  // Adding one callback as both kinds covers whichever is fired.
  const { callback } = call.slots;
  const isTwin = ({ store, slots }: HookCall): boolean =>
    store !== call.store &&
    Boolean(callback && slots.callback && areCopies(callback.value, slots.callback.value));
  if (call.operation === 'add' && callsOnHook(analysis, 'add', listener).some(isTwin)) return undefined;
  return { store: call.store === 'action' ? 'filter' : 'action', by };
}
