import { createHooks } from './create-hooks.js';
import { shared } from './shared.js';
import type { Hooks } from './types.js';

// One pure call for each export, not a destructuring, so that a bundler can drop the registry if it is unused.
function method<Name extends keyof Hooks>(name: Name): Hooks[Name] {
  return shared<Hooks>('defaultRegistry', createHooks)[name];
}

export const addAction: Hooks['addAction'] = /* @__PURE__ */ method('addAction');
export const addFilter: Hooks['addFilter'] = /* @__PURE__ */ method('addFilter');
export const withAction: Hooks['withAction'] = /* @__PURE__ */ method('withAction');
export const withFilter: Hooks['withFilter'] = /* @__PURE__ */ method('withFilter');
export const removeAction: Hooks['removeAction'] = /* @__PURE__ */ method('removeAction');
export const removeFilter: Hooks['removeFilter'] = /* @__PURE__ */ method('removeFilter');
export const removeAllActions: Hooks['removeAllActions'] = /* @__PURE__ */ method('removeAllActions');
export const removeAllFilters: Hooks['removeAllFilters'] = /* @__PURE__ */ method('removeAllFilters');
export const hasAction: Hooks['hasAction'] = /* @__PURE__ */ method('hasAction');
export const hasFilter: Hooks['hasFilter'] = /* @__PURE__ */ method('hasFilter');
export const doAction: Hooks['doAction'] = /* @__PURE__ */ method('doAction');
export const doActionAsync: Hooks['doActionAsync'] = /* @__PURE__ */ method('doActionAsync');
export const applyFilters: Hooks['applyFilters'] = /* @__PURE__ */ method('applyFilters');
export const applyFiltersAsync: Hooks['applyFiltersAsync'] = /* @__PURE__ */ method('applyFiltersAsync');
export const collect: Hooks['collect'] = /* @__PURE__ */ method('collect');
export const didAction: Hooks['didAction'] = /* @__PURE__ */ method('didAction');
export const didFilter: Hooks['didFilter'] = /* @__PURE__ */ method('didFilter');
export const doingAction: Hooks['doingAction'] = /* @__PURE__ */ method('doingAction');
export const doingFilter: Hooks['doingFilter'] = /* @__PURE__ */ method('doingFilter');
export const currentAction: Hooks['currentAction'] = /* @__PURE__ */ method('currentAction');
export const currentFilter: Hooks['currentFilter'] = /* @__PURE__ */ method('currentFilter');
export const inspect: Hooks['inspect'] = /* @__PURE__ */ method('inspect');
