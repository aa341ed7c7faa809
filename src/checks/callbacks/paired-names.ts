/** Chooses among the names that a misspelt callback may stand for. */
import type { HookCall } from '../../hooks/hook-calls';
import { shortName } from '../../ir/nodes';
import type { Analysis } from '../analysis';

/** The candidate that is added to the call's own hook, or else the first. */
export function preferPaired(analysis: Analysis, call: HookCall, candidates: string[]): string | undefined {
  if (candidates.length < 2) return candidates[0];
  const plain = (name = ''): string => shortName(name).toLowerCase();
  const added = new Set(analysis.hooks.sharingHook('add', call).map(({ callback }) => plain(callback?.name)));
  // An add is more likely meant for the function that is not on the hook yet.
  return candidates.find((name) => added.has(plain(name)) === (call.operation === 'remove')) ?? candidates[0];
}
