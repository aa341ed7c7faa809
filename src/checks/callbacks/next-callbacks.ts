/** Finds the callbacks that are handed what an earlier one on their filter returns. */
import { numberOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { isOnHook } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import type { Analysis } from '../analysis';

function runsAfter(later: HookCall, add: HookCall): boolean {
  const [mine, theirs] = [numberOf(add.priority), numberOf(later.priority)];
  if (mine === undefined || theirs === undefined) return false;
  return theirs > mine || (theirs === mine && canFollow(add.call, later.call));
}

/** The adds whose callback runs after this one's, and reads the value. */
export function laterReaders(analysis: Analysis, add: HookCall): HookCall[] {
  return analysis.hooks.sharingHook('add', add).filter((other) => {
    if (other === add || !isOnHook(other, add) || !runsAfter(other, add)) return false;
    const { fn, carries } = other.callback?.target ?? {};
    return !carries && numberOf(other.acceptedArgs) !== 0 && Boolean(fn?.parameters[0]?.variable.reads);
  });
}
