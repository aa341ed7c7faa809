export { createHooks } from './create-hooks.js';
export * from './default-registry.js';
export { fromWordPress, type WordPressInstance } from './from-wordpress.js';
export { HookRecursionError } from './recursion-error.js';
export type {
  AddOptions,
  AnyHooks,
  Handle,
  HookMap,
  Hooks,
  HooksOptions,
  RegistrationInfo,
  WordPressHooks,
} from './types.js';
export { withArgs } from './with-args.js';
