/** Finds the add whose callback is written just like a removal's. */
import { type HookCall, isScoped } from '../../hooks/hook-calls';
import { isOnHook } from '../../hooks/matching';
import { areCopies } from '../../ir/equality';
import { type Call, contains } from '../../ir/nodes';
import type { Analysis } from '../analysis';

export function haveLikeArguments({ args: mine }: Call, { args: theirs }: Call): boolean {
  return (
    mine.length === theirs.length && mine.every(({ value }, index) => areCopies(value, theirs[index]!.value))
  );
}

export function twinOf(analysis: Analysis, removal: HookCall): HookCall | undefined {
  const { call, slots } = removal;
  const twins = analysis.hooks
    .sharingHook('add', removal)
    .filter((add) => add.call.fn.file === call.fn.file && add.callback?.fresh && !isScoped(add))
    .filter((add) => isOnHook(removal, add) && areCopies(add.slots.callback!.value, slots.callback!.value));
  const [only, other] = twins.length > 1 ? twins.filter((add) => contains(add.call.fn, call)) : twins;
  return other ? undefined : only;
}
