// Each contender behind one shape. `remove` is given what `add` returned, and `apply` runs a filter by name.
import { SyncWaterfallHook } from 'tapable';
import { bundle, importSource } from './bundle.mjs';

/** Imports a package as its users get it: bundled and minified for production. */
const importBundled = (source) => importSource(bundle(source));

export const HOOKWISE = "export { createHooks } from 'eslint-plugin-hookwise/runtime';";

export const contenders = {
  async hookwise() {
    const hooks = (await importBundled(HOOKWISE)).createHooks();
    return {
      add: (name, _label, callback) => hooks.addFilter(name, callback),
      remove: (_name, _label, handle) => handle.remove(),
      apply: hooks.applyFilters,
    };
  },

  async '@wordpress/hooks'() {
    const hooks = (await importBundled("export { createHooks } from '@wordpress/hooks';")).createHooks();
    return {
      add: hooks.addFilter,
      remove: hooks.removeFilter,
      apply: hooks.applyFilters,
      // Each dispatch adds to and deletes from these sets, which is several times slower once they have
      // survived a garbage collection. Renewing them now and then measures it at its best.
      renew() {
        hooks.actions.__current = new Set();
        hooks.filters.__current = new Set();
      },
    };
  },

  // It has no names and no removal, so it gets a Map, and takes no part in add, dispatch, remove.
  tapable(names) {
    const hooks = new Map(names.map((name) => [name, new SyncWaterfallHook(['value', 'id'])]));
    return {
      add: (name, label, callback) => hooks.get(name).tap(label, callback),
      apply: (name, value, id) => hooks.get(name).call(value, id),
    };
  },

  'bare loop'(names) {
    const lists = new Map(names.map((name) => [name, []]));
    return {
      add: (name, _label, callback) => lists.get(name).push(callback),
      remove: (name) => lists.get(name).pop(),
      apply(name, value, id) {
        const list = lists.get(name);
        for (let i = 0; i < list.length; i++) value = list[i](value, id);
        return value;
      },
    };
  },
};
