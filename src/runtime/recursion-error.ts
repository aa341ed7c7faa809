import type { Hook } from './hook.js';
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

/** Names the innermost cycle in a chain of dispatches that is one too long, or all of it if no hook repeats. */
export const tooDeep = (chain: Hook[]): HookRecursionError => {
  let start = 0;
  let end = chain.length;
  chain.forEach((hook, position) => {
    const next = chain.indexOf(hook, position + 1);
    if (next > 0) {
      start = position;
      end = next;
    }
  });
  // Wind back to where the cycle was entered, so that it reads the same whatever the limit is.
  for (; start && chain[start - 1] === chain[end - 1]; start--) end--;
  const cycle = chain
    .slice(start, end + 1)
    .map((hook) => hook.name)
    .join(' -> ');
  return new HookRecursionError(
    `More than ${chain.length - 1} nested dispatches: ${cycle}. Use reentrant: false, or raise maxDepth.`,
  );
};
