import { checkType, refuse } from './arguments.js';
import type { Callback } from './types.js';

/** Every run of parameters that ends a list, and every run that starts one. */
type Endings<All extends unknown[]> = All | (All extends [unknown, ...infer Rest] ? Endings<Rest> : []);
type Beginnings<All extends unknown[]> = All extends [infer First, ...infer Rest]
  ? [] | [First, ...Beginnings<Rest>]
  : [] | All;

/** The parameters left for the hook to fill. */
type WithoutLast<All extends unknown[], Bound> = Bound extends readonly [unknown, ...infer Fewer]
  ? All extends [...infer Rest, unknown]
    ? WithoutLast<Rest, Fewer>
    : All
  : All;
type WithoutFirst<All extends unknown[], Bound> = Bound extends readonly [unknown, ...infer Fewer]
  ? All extends [unknown?, ...infer Rest]
    ? WithoutFirst<Rest, Fewer>
    : All
  : All;

// 'after' and 'before' have two signatures each. The first takes the hook's arguments from the call around
// it, so an inline callback needs no annotations; the second works them out from the callback.

/** Returns a callback that passes `args` after the hook's own arguments. */
export function withArgs<Own extends unknown[], Bound extends unknown[], Result>(
  callback: (...args: [...Own, ...Bound]) => Result,
  args: readonly [...Bound],
  position?: 'after',
): (...args: Own) => Result;
export function withArgs<All extends unknown[], Bound extends Readonly<Endings<Required<All>>>, Result>(
  callback: (...args: All) => Result,
  args: Bound,
  position?: 'after',
): (...args: WithoutLast<Required<All>, Bound>) => Result;
/** Returns a callback that passes `args` before the hook's own arguments. */
export function withArgs<Own extends unknown[], Bound extends unknown[], Result>(
  callback: (...args: [...Bound, ...Own]) => Result,
  args: readonly [...Bound],
  position: 'before',
): (...args: Own) => Result;
export function withArgs<All extends unknown[], Bound extends Readonly<Beginnings<Required<All>>>, Result>(
  callback: (...args: All) => Result,
  args: Bound,
  position: 'before',
): (...args: WithoutFirst<All, Bound>) => Result;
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
  checkType(callback, 'the callback', 'function');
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
