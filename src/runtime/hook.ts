import type { Registration } from './registration.js';
import type { Store } from './store.js';
import type { Callback } from './types.js';

/** Up to this many registrations, scanning the list is cheaper than keeping an index. */
const SCAN_LIMIT = 16;

/**
 * The registrations under one name. Adding and removing take constant time, amortised: an add appends and
 * leaves the sorting to the next dispatch, and a removal leaves a dead entry until half the list is dead.
 */
export interface Hook {
  readonly store: Store;
  readonly name: string;
  /** Dispatches begun. */
  runs: number;
  /** Live registrations. */
  size: number;
  /** Adds ever made, by which a running dispatch sees that it has more to do. */
  adds: number;
  /** Appended to or replaced, never rearranged, so a dispatch can keep its place in it. */
  list: Registration[];
  sorted: boolean;
  /** By priority, then by callback. */
  index?: Map<number, Map<Callback | undefined, Registration>> | undefined;
  keys?: Map<unknown, Registration> | undefined;
}

export const createHook = (store: Store, name: string): Hook => ({
  store,
  name,
  runs: 0,
  size: 0,
  adds: 0,
  list: [],
  sorted: true,
  index: undefined,
  keys: undefined,
});

const live = (hook: Hook): Registration[] => hook.list.filter((entry) => entry.run);

/** The list in running order. It may hold dead entries. */
export const ordered = (hook: Hook): Registration[] => {
  if (hook.sorted === false) {
    hook.list = live(hook).sort((a, b) => a.priority - b.priority);
    hook.sorted = true;
  }
  return hook.list;
};

export const find = (hook: Hook, callback: Callback, priority: number): Registration | undefined =>
  hook.index
    ? hook.index.get(priority)?.get(callback)
    : hook.list.find((entry) => entry.callback === callback && entry.priority === priority);

export const insert = (registration: Registration): void => {
  const { hook, priority } = registration;
  const { key } = registration.settings;
  if (hook.size && priority < hook.list.at(-1)!.priority) hook.sorted = false;
  hook.list.push(registration);
  hook.adds++;
  if (key !== undefined && key !== null) (hook.keys ??= new Map()).set(key, registration);
  if (++hook.size > SCAN_LIMIT || hook.index) {
    for (const entry of hook.index ? [registration] : live(hook)) {
      const index = (hook.index ??= new Map());
      index.set(entry.priority, (index.get(entry.priority) ?? new Map()).set(entry.callback, entry));
    }
  }
};

/** Forgets a registration that has just dropped `callback`. */
export const forget = ({ hook, priority, settings }: Registration, callback: Callback): void => {
  const callbacks = hook.index?.get(priority);
  if (callbacks?.delete(callback) && !callbacks.size) hook.index?.delete(priority);
  hook.keys?.delete(settings.key);
  if (--hook.size * 2 < hook.list.length) hook.list = live(hook);
  if (!hook.size && !hook.runs) hook.store.hooks.delete(hook.name);
};
