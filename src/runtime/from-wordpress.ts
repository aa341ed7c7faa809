import { addingMethods } from './adding.js';
import { refuse, type Settings } from './arguments.js';
import type { Registration } from './registration.js';
import { shared } from './shared.js';
import { Store } from './store.js';
import type { AnyHooks, Callback, HookMap, Kind, WordPressHooks } from './types.js';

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
function state() {
  return shared('wordpress', () => ({
    serial: 0,
    adapters: new WeakMap<WordPressInstance, Map<string, WordPressHooks>>(),
  }));
}

/** A store that repeats each registration in WordPress, under a namespace of its own. */
class WordPressStore extends Store {
  private readonly wp: WordPressInstance;
  private readonly prefix: string;

  constructor(kind: Kind, running: Set<Callback>, wp: WordPressInstance, prefix: string) {
    super(kind, running);
    this.wp = wp;
    this.prefix = prefix;
  }

  override checkName(name: string): void {
    super.checkName(name);
    if (!/^[a-z][\w.-]*$/i.test(name)) {
      refuse(
        'a hook name for @wordpress/hooks',
        "a letter followed by letters, digits, '_', '.' or '-'",
        name,
      );
    }
  }

  override create(name: string, callback: Callback, settings: Settings): Registration {
    const registration = super.create(name, callback, settings);
    const { wp } = this;
    const suffix = this.kind === 'action' ? 'Action' : 'Filter';
    let namespace: string;
    do namespace = `${this.prefix}/${++state().serial}`;
    while (wp[`has${suffix}`](name, namespace));

    registration.mirror = {
      exists: () => wp[`has${suffix}`](name, namespace),
      remove: () => wp[`remove${suffix}`](name, namespace),
    };
    const relay = (...args: unknown[]): unknown => {
      const { run } = registration;
      return run ? run(...args) : args[0];
    };
    wp[`add${suffix}`](name, namespace, relay, settings.priority);
    return registration;
  }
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
  const running = new Set<Callback>();
  const adapter =
    byNamespace.get(namespace) ??
    addingMethods(
      new WordPressStore('action', running, wpHooks, namespace),
      new WordPressStore('filter', running, wpHooks, namespace),
    );
  adapters.set(wpHooks, byNamespace.set(namespace, adapter));
  return adapter as unknown as WordPressHooks<M>;
}
