import { checkName } from './arguments.js';
import { createHook, type Hook } from './hook.js';
import type { Callback, Kind } from './types.js';

/** The word by which a method for actions and its twin for filters differ. */
export type Twin = 'Action' | 'Filter';

/** A registry's actions, or its filters. */
export interface Store {
  readonly kind: Kind;
  /** A hook stays while it has a registration, or a count of dispatches to remember. */
  readonly hooks: Map<string, Hook>;
  /** The non-reentrant callbacks on the call stack. Both stores of a registry share the set. */
  readonly running: Set<Callback>;
}

export const createStores = (): [actions: Store, filters: Store] => {
  const running = new Set<Callback>();
  return [
    { kind: 'action', hooks: new Map(), running },
    { kind: 'filter', hooks: new Map(), running },
  ];
};

export const lookUp = (store: Store, name: string): Hook | undefined => {
  const hook = store.hooks.get(name);
  if (!hook) checkName(name);
  return hook;
};

export const open = (store: Store, name: string): Hook => {
  let hook = store.hooks.get(name);
  if (hook === undefined) {
    checkName(name);
    store.hooks.set(name, (hook = createHook(store, name)));
  }
  return hook;
};
