/** Tells the adds that are made for one piece of work from those that stay. */
import type { HookCall } from '../hooks/hook-calls';
import { removes } from '../hooks/matching';
import type { Analysis } from './analysis';

/** Whether the function, or the file, that makes an add also takes it away, so that other code may never meet it. */
export function isTemporary(
  { hooks, evaluator }: Analysis,
  add: HookCall,
  within: 'function' | 'file',
): boolean {
  const { fn } = add.call;
  const isUndoing = (other: HookCall): boolean =>
    other.operation === 'remove' &&
    (within === 'file' || (other.call.fn === fn && fn.parent !== undefined)) &&
    removes(evaluator, other, add) !== 'different';
  return hooks.namesakes(add).some(isUndoing);
}
