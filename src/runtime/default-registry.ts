import { createHooks } from './create-hooks.js';
import { shared } from './shared.js';
import type { Hooks } from './registry-types.js';
import type { AnyHooks, DefaultHooks } from './types.js';

type Registry = Hooks<keyof DefaultHooks extends never ? AnyHooks : DefaultHooks>;

// One pure call for each export, not a destructuring, so that a bundler can drop the registry if it is unused.
function method<Name extends keyof Registry>(name: Name): Registry[Name] {
  const missing = (): never => {
    throw new Error(
      `The default registry has no ${name}: an older copy of Hookwise made it. Update that copy.`,
    );
  };
  return shared<Registry>('defaultRegistry', createHooks)[name] ?? missing;
}

export const addAction: Registry['addAction'] = /* @__PURE__ */ method('addAction');
export const addFilter: Registry['addFilter'] = /* @__PURE__ */ method('addFilter');
export const withAction: Registry['withAction'] = /* @__PURE__ */ method('withAction');
export const withFilter: Registry['withFilter'] = /* @__PURE__ */ method('withFilter');
export const removeAction: Registry['removeAction'] = /* @__PURE__ */ method('removeAction');
export const removeFilter: Registry['removeFilter'] = /* @__PURE__ */ method('removeFilter');
export const removeAllActions: Registry['removeAllActions'] = /* @__PURE__ */ method('removeAllActions');
export const removeAllFilters: Registry['removeAllFilters'] = /* @__PURE__ */ method('removeAllFilters');
export const hasAction: Registry['hasAction'] = /* @__PURE__ */ method('hasAction');
export const hasFilter: Registry['hasFilter'] = /* @__PURE__ */ method('hasFilter');
export const doAction: Registry['doAction'] = /* @__PURE__ */ method('doAction');
export const doActionAsync: Registry['doActionAsync'] = /* @__PURE__ */ method('doActionAsync');
export const applyFilters: Registry['applyFilters'] = /* @__PURE__ */ method('applyFilters');
export const applyFiltersAsync: Registry['applyFiltersAsync'] = /* @__PURE__ */ method('applyFiltersAsync');
export const collect: Registry['collect'] = /* @__PURE__ */ method('collect');
export const collectAsync: Registry['collectAsync'] = /* @__PURE__ */ method('collectAsync');
export const firstResult: Registry['firstResult'] = /* @__PURE__ */ method('firstResult');
export const firstResultAsync: Registry['firstResultAsync'] = /* @__PURE__ */ method('firstResultAsync');
export const doActionParallel: Registry['doActionParallel'] = /* @__PURE__ */ method('doActionParallel');
export const didAction: Registry['didAction'] = /* @__PURE__ */ method('didAction');
export const didFilter: Registry['didFilter'] = /* @__PURE__ */ method('didFilter');
export const doingAction: Registry['doingAction'] = /* @__PURE__ */ method('doingAction');
export const doingFilter: Registry['doingFilter'] = /* @__PURE__ */ method('doingFilter');
export const currentAction: Registry['currentAction'] = /* @__PURE__ */ method('currentAction');
export const currentFilter: Registry['currentFilter'] = /* @__PURE__ */ method('currentFilter');
export const inspect: Registry['inspect'] = /* @__PURE__ */ method('inspect');
export const deprecateHook: Registry['deprecateHook'] = /* @__PURE__ */ method('deprecateHook');
