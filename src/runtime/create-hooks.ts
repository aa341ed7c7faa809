import { addingMethods } from './adding.js';
import {
  checkFunction,
  checkLimit,
  checkName,
  checkOptionNames,
  checkPriority,
  DEFAULT_PRIORITY,
  isObject,
  refuse,
} from './arguments.js';
import { CallStack } from './call-stack.js';
import { dispatchingMethods } from './dispatching.js';
import { removeEach } from './handle.js';
import { Store } from './store.js';
import type { AnyHooks, Callback, HookMap, Hooks, HooksOptions, RegistrationInfo } from './types.js';

/** The methods that exist once for actions and once for filters, apart from adding and dispatching. */
function twinMethods(store: Store, stack: CallStack) {
  return {
    remove(name: string, callback: Callback, priority = DEFAULT_PRIORITY): boolean {
      const hook = store.get(name);
      checkFunction(callback);
      checkPriority(priority);
      return hook?.find(callback, priority)?.remove() ?? false;
    },
    removeAll(name: string, priority?: number): boolean {
      const all = store.get(name)?.ordered() ?? [];
      if (priority === undefined) return removeEach(all);
      checkPriority(priority);
      return removeEach(all.filter((registration) => registration.priority === priority));
    },
    has(name: string, callback?: Callback): boolean {
      const hook = store.get(name);
      if (callback === undefined) return !!hook?.size;
      checkFunction(callback);
      return !!hook?.has(callback);
    },
    did: (name: string): number => store.get(name)?.runs ?? 0,
    doing(name?: string): boolean {
      if (name !== undefined) checkName(name);
      return stack.names(store.kind).some((running) => name === undefined || running === name);
    },
    current: (): string | undefined => stack.names(store.kind).pop(),
  };
}

function inspect(store: Store, name: string | undefined): RegistrationInfo[] {
  const hooks = name === undefined ? [...store.hooks.values()] : [store.get(name)];
  return hooks
    .flatMap((hook) => hook?.ordered() ?? [])
    .flatMap(({ hook, callback, settings: { priority, once, key, acceptedArgs, reentrant } }) =>
      callback
        ? { kind: hook.kind, hook: hook.name, callback, priority, once, key, acceptedArgs, reentrant }
        : [],
    );
}

/** Makes a registry. Give it a hook map to have names and arguments checked; without one any name goes. */
export function createHooks<M extends HookMap = AnyHooks>(options: HooksOptions = {}): Hooks<M> {
  if (!isObject(options as unknown)) refuse('the options', 'an object', options);
  const { maxDepth = 100, onError } = options;
  checkOptionNames(options, { maxDepth, onError });
  checkLimit(maxDepth, 'maxDepth', 1);
  if (onError !== undefined) checkFunction(onError, 'onError');

  const running = new Set<Callback>();
  const actions = new Store('action', running);
  const filters = new Store('filter', running);
  const stack = new CallStack(maxDepth);
  const action = twinMethods(actions, stack);
  const filter = twinMethods(filters, stack);

  const hooks = {
    ...addingMethods(actions, filters),
    ...dispatchingMethods(actions, filters, stack, onError),
    removeAction: action.remove,
    removeFilter: filter.remove,
    removeAllActions: action.removeAll,
    removeAllFilters: filter.removeAll,
    hasAction: action.has,
    hasFilter: filter.has,
    didAction: action.did,
    didFilter: filter.did,
    doingAction: action.doing,
    doingFilter: filter.doing,
    currentAction: action.current,
    currentFilter: filter.current,
    inspect: (name?: string) => [...inspect(actions, name), ...inspect(filters, name)],
  } satisfies Record<keyof Hooks, unknown>;
  // The hook map exists only for the compiler: the same functions serve every map.
  return hooks as unknown as Hooks<M>;
}
