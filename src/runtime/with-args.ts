import { checkCallback, refuse } from './arguments.js';
import type { Callback } from './types.js';

/** Returns a callback that passes `args` after the hook's own arguments. */
export function withArgs<Own extends unknown[], Bound extends unknown[], Result>(
  callback: (...args: [...Own, ...Bound]) => Result,
  args: readonly [...Bound],
  position?: 'after',
): (...args: Own) => Result;
/** Returns a callback that passes `args` before the hook's own arguments. */
export function withArgs<Own extends unknown[], Bound extends unknown[], Result>(
  callback: (...args: [...Bound, ...Own]) => Result,
  args: readonly [...Bound],
  position: 'before',
): (...args: Own) => Result;
/** Returns a callback that passes `args` in place of the hook's own arguments. */
export function withArgs<Bound extends unknown[], Result>(
  callback: (...args: Bound) => Result,
  args: readonly [...Bound],
  position: 'replace',
): (...args: unknown[]) => Result;
/** Returns a callback that passes one object: the hook's own arguments as `args`, and yours as `bound`. */
export function withArgs<Own extends unknown[], Bound extends unknown[], Result>(
  callback: (call: { args: Own; bound: Bound }) => Result,
  args: readonly [...Bound],
  position: 'reference',
): (...args: Own) => Result;
export function withArgs(callback: Callback, bound: readonly unknown[], position = 'after'): Callback {
  checkCallback(callback);
  if (!Array.isArray(bound)) refuse('the arguments to carry', 'an array', bound);
  switch (position) {
    case 'after':
      return (...args: unknown[]) => callback(...args, ...bound);
    case 'before':
      return (...args: unknown[]) => callback(...bound, ...args);
    case 'replace':
      return () => callback(...bound);
    case 'reference':
      return (...args: unknown[]) => callback({ args, bound });
    default:
      return refuse('the position', "'after', 'before', 'replace' or 'reference'", position);
  }
}
