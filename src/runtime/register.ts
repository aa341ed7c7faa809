import type { Register } from './adding.js';
import { checkCallback, checkName } from './arguments.js';
import { find } from './hook.js';
import { Registration } from './registration.js';
import { lookUp, open, type Store } from './store.js';

/**
 * Adds to a store, having checked everything first. `beforeAdd` sees each name of a well-formed add and may
 * refuse it by throwing. `afterCreate` sees each registration that is new.
 */
export const registerIn =
  (
    store: Store,
    beforeAdd: (name: string) => void,
    afterCreate?: (created: Registration) => void,
  ): Register =>
  (names, callback, settings) => {
    const list: string[] = Array.isArray(names) ? [...new Set(names)] : [names];
    const members: Registration[] = [];
    for (const name of list) checkName(name);
    checkCallback(callback, names);
    for (const name of list) beforeAdd(name);
    if (settings.signal?.aborted) return members;

    for (const name of list) {
      const hook = lookUp(store, name);
      let registration =
        hook &&
        (hook.keys?.get(settings.key)?.ifActive() ?? find(hook, callback, settings.priority)?.ifActive());
      if (registration) {
        registration.holds++;
      } else {
        registration = new Registration(open(store, name), callback, settings);
        afterCreate?.(registration);
      }
      members.push(registration);
    }
    return members;
  };
