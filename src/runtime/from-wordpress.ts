import { addingMethods } from './adding.js';
import { refuse } from './arguments.js';
import { registerIn } from './register.js';
import type { Registration } from './registration.js';
import { shared } from './shared.js';
import { createStores, type Store, type Twin } from './store.js';
import type { WordPressHooks } from './registry-types.js';
import type { AnyHooks, Callback, HookMap } from './types.js';

/** The part of `@wordpress/hooks` that we use: an instance, the module itself, or `wp.hooks`. */
export interface WordPressInstance {
  addAction(name: string, namespace: string, callback: Callback, priority: number): unknown;
  addFilter(name: string, namespace: string, callback: Callback, priority: number): unknown;
  removeAction(name: string, namespace: string): unknown;
  removeFilter(name: string, namespace: string): unknown;
  hasAction(name: string, namespace: string): boolean;
  hasFilter(name: string, namespace: string): boolean;
}

const METHODS = ['addAction', 'addFilter', 'removeAction', 'removeFilter', 'hasAction', 'hasFilter'] as const;

/** Shared, so that two bundles that each hold a copy of this module never make the same namespace. */
function state(): { serial: number; adapters: WeakMap<WordPressInstance, Map<string, WordPressHooks>> } {
  return shared('wordpress', () => ({
    serial: 0,
    adapters: new WeakMap<WordPressInstance, Map<string, WordPressHooks>>(),
  }));
}

function checkWordPressName(name: string): void {
  if (!/^[a-z][\w.-]*$/i.test(name)) {
    refuse('a hook name for @wordpress/hooks', "a letter followed by letters, digits, '_', '.' or '-'", name);
  }
}

/** Repeats a registration in WordPress, under a namespace of its own, and keeps the two in step. */
function mirror(registration: Registration, wp: WordPressInstance, twin: Twin, prefix: string): void {
  const { name } = registration.hook;
  let namespace: string;
  do namespace = `${prefix}/${++state().serial}`;
  while (wp[`has${twin}`](name, namespace));

  const { cleanUp } = registration;
  const isThere = (): boolean => wp[`has${twin}`](name, namespace);
  registration.sync = () => {
    if (!isThere()) registration.remove();
  };
  registration.cleanUp = () => {
    cleanUp?.();
    if (isThere()) wp[`remove${twin}`](name, namespace);
  };

  const relay = (...args: unknown[]): unknown => {
    const { run } = registration;
    return run ? run(...args) : args[0];
  };
  wp[`add${twin}`](name, namespace, relay, registration.priority);
}

function createAdapter(wp: WordPressInstance, prefix: string): WordPressHooks {
  const methods = (store: Store, twin: Twin): ReturnType<typeof addingMethods> =>
    addingMethods(registerIn(store, checkWordPressName, (created) => mirror(created, wp, twin, prefix)));
  const [actions, filters] = createStores();
  const [addAction, withAction] = methods(actions, 'Action');
  const [addFilter, withFilter] = methods(filters, 'Filter');
  return { addAction, addFilter, withAction, withFilter };
}

/**
 * Our add methods, options and handles on an existing `@wordpress/hooks` instance, which still does the
 * dispatching. The same instance and namespace give the same object.
 */
export function fromWordPress<M extends HookMap = AnyHooks>(
  wpHooks: WordPressInstance,
  namespace: string,
): WordPressHooks<M> {
  if (METHODS.some((method) => typeof wpHooks?.[method] !== 'function')) {
    refuse('the first argument', 'an instance of @wordpress/hooks, such as wp.hooks,', wpHooks);
  }
  if (typeof namespace !== 'string' || !/^[a-z][\w./-]*$/i.test(namespace)) {
    refuse('the namespace', "a letter followed by letters, digits, '_', '.', '-' or '/'", namespace);
  }

  const { adapters } = state();
  const byNamespace = adapters.get(wpHooks) ?? new Map<string, WordPressHooks>();
  const adapter = byNamespace.get(namespace) ?? createAdapter(wpHooks, namespace);
  adapters.set(wpHooks, byNamespace.set(namespace, adapter));
  return adapter as unknown as WordPressHooks<M>;
}
