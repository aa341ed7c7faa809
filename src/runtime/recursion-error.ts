import { shared } from './shared.js';

export type HookRecursionError = Error & { name: 'HookRecursionError' };

/** Thrown when more than `maxDepth` dispatches are on the call stack. `onError` never swallows it. */
export const HookRecursionError: new (message?: string) => HookRecursionError = /* @__PURE__ */ shared(
  'HookRecursionError',
  () =>
    class HookRecursionError extends Error {
      override readonly name = 'HookRecursionError';
    },
);
