import { addingMethods } from './adding.js';
import {
  checkCallback,
  checkLimit,
  checkName,
  checkOptional,
  checkOptions,
  checkPriority,
  DEFAULT_PRIORITY,
} from './arguments.js';
import { createDeprecations } from './deprecation.js';
import { dispatchingMethods } from './dispatching.js';
import { find, ordered, type Hook } from './hook.js';
import { removeEach } from './member.js';
import { registerIn } from './register.js';
import { createStores, lookUp, type Store, type Twin } from './store.js';
import type { Hooks } from './registry-types.js';
import type { AnyHooks, Callback, HookMap, HooksOptions, RegistrationInfo } from './types.js';

/** The methods that exist once with `Action` in their name and once with `Filter`. */
const twinMethods = (
  store: Store,
  twin: Twin,
  stack: Hook[],
  warn: (name: string) => void,
): Record<string, Callback> => {
  const [add, addDuring] = addingMethods(registerIn(store, warn));
  const running = (name?: string): Hook[] => {
    if (name !== undefined) checkName(name);
    return stack.filter((hook) => hook.store === store && (name === undefined || hook.name === name));
  };
  return {
    [`add${twin}`]: add,
    [`with${twin}`]: addDuring,
    [`remove${twin}`]: (name: string, callback: Callback, priority = DEFAULT_PRIORITY): boolean => {
      const hook = lookUp(store, name);
      checkCallback(callback, name);
      checkPriority(priority);
      return !!hook && !!find(hook, callback, priority)?.remove();
    },
    [`removeAll${twin}s`]: (name: string, priority?: number): boolean => {
      const hook = lookUp(store, name);
      if (priority !== undefined) checkPriority(priority);
      return (
        !!hook &&
        removeEach(hook.list.filter((entry) => priority === undefined || entry.priority === priority))
      );
    },
    [`has${twin}`]: (name: string, callback?: Callback): boolean => {
      const hook = lookUp(store, name);
      if (callback !== undefined) checkCallback(callback, name);
      return !!hook?.size && (!callback || hook.list.some((entry) => entry.callback === callback));
    },
    [`did${twin}`]: (name: string): number => lookUp(store, name)?.runs ?? 0,
    [`doing${twin}`]: (name?: string): boolean => running(name).length > 0,
    [`current${twin}`]: (): string | undefined => running().pop()?.name,
  };
};

const inspect = (store: Store, name?: string): RegistrationInfo[] =>
  (name === undefined ? [...store.hooks.values()] : [lookUp(store, name)]).flatMap((hook) =>
    hook
      ? ordered(hook).flatMap(({ callback, settings }) =>
          callback ? { kind: store.kind, hook: hook.name, callback, ...settings } : [],
        )
      : [],
  );

/** Makes a registry. Give it a hook map to have names and arguments checked; without one any name goes. */
export const createHooks = <M extends HookMap = AnyHooks>(options: HooksOptions = {}): Hooks<M> => {
  checkOptions(options, ['maxDepth', 'onError', 'onDispatch', 'onDeprecated']);
  const { maxDepth = 100, onError, onDispatch, onDeprecated } = options;
  checkLimit(maxDepth, 'maxDepth', 1);
  checkOptional({ onError, onDispatch, onDeprecated }, 'function');

  const [actions, filters] = createStores();
  const stack: Hook[] = [];
  const [deprecateHook, warn] = createDeprecations(onDeprecated);
  // The hook map exists only for the compiler: the same functions serve every map.
  return {
    ...twinMethods(actions, 'Action', stack, warn),
    ...twinMethods(filters, 'Filter', stack, warn),
    ...dispatchingMethods(actions, filters, stack, maxDepth, options),
    deprecateHook,
    inspect: (name?: string) => [...inspect(actions, name), ...inspect(filters, name)],
  } as unknown as Hooks<M>;
};
