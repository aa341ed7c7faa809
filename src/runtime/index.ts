export { createHooks } from './create-hooks.js';
export * from './default-registry.js';
export { fromWordPress, type WordPressInstance } from './from-wordpress.js';
export { HookRecursionError } from './recursion-error.js';
export { createScope } from './scope.js';
export type {
  ActionCallback,
  FilterCallback,
  Hooks,
  Scope,
  WordPressHooks,
  WordPressScope,
} from './registry-types.js';
export type {
  AddOptions,
  AnyHooks,
  Callback,
  DefaultHooks,
  Deprecation,
  Handle,
  HookMap,
  HooksOptions,
  RegistrationInfo,
} from './types.js';
export { withArgs } from './with-args.js';
