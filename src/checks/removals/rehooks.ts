/** Finds an add that puts an unhooked callback back, but not as it was. */
import { isTestFile } from '../../evaluation/file-roles';
import { numberOf, stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { compareHooks, compareIdentities, comparePriorities, isOnHook, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { requiredArguments } from '../../ir/nodes';
import { isSlipOf } from '../../util/spelling';
import { type Analysis, judgement } from '../analysis';
import { fires } from '../leaks/changes';
import { diagnoseRemoval } from './diagnose';
import { removalsOf } from './uses';
import { workBetween } from './walk';

export type ChangedRehook = { unhook: HookCall } & (
  | { differs: 'hook' | 'priority' | 'callback' }
  /** `original` is the add that the unhook undid. */
  | { differs: 'acceptedArgs'; original: HookCall }
);

/** `save_post` and `save_post_page`, or a slip of the keys. */
function areKin(a: HookCall, b: HookCall): boolean {
  const [x, y] = [a, b].map(({ hooks }) => stringOf(hooks[0]));
  return x !== undefined && y !== undefined && (x.startsWith(y) || y.startsWith(x) || isSlipOf(x, y));
}

/** The rehook passes fewer arguments than the first add, and the callback then falls back on its defaults. */
function checkArguments(analysis: Analysis, unhook: HookCall, add: HookCall): ChangedRehook | undefined {
  const [fn, passed] = [add.callback?.target?.fn, numberOf(add.acceptedArgs)];
  if (!fn || passed === undefined || passed < requiredArguments(fn)) return undefined;
  const originals = analysis.hooks
    .addsLike(unhook)
    .filter((each) => each.call.fn !== add.call.fn && removes(analysis.evaluator, unhook, each) === 'same');
  const losesOne = ({ acceptedArgs }: HookCall): boolean =>
    fn.parameters.slice(passed, numberOf(acceptedArgs) ?? 0).some(({ variable }) => variable.reads > 0);
  const original = originals.find(losesOne);
  return original && { differs: 'acceptedArgs', unhook, original };
}

function compare(analysis: Analysis, unhook: HookCall, add: HookCall): ChangedRehook | undefined {
  const { evaluator, hooks } = analysis;
  const { fn } = add.call;
  const work = workBetween(analysis, fn, unhook.call.end, add.call.start);
  if (work.length === 0) return undefined;
  if (removes(evaluator, unhook, add) === 'same') return checkArguments(analysis, unhook, add);
  const isPutBack = hooks
    .callsOf(fn)
    .some((each) => each.operation === 'add' && removes(evaluator, unhook, each) !== 'different');
  if (isPutBack || diagnoseRemoval(analysis, unhook)) return undefined;

  // Without a sign that the unhook is only for the work, the two calls move or replace the callback.
  const unhooksItself = unhook.callback?.target?.fn === fn;
  const shieldsWork = work.some((call) => fires(analysis, call, unhook));
  const identity = compareIdentities(evaluator, unhook, add);
  if (identity === 'same' && compareHooks(unhook, add) === 'different')
    return ((unhooksItself || shieldsWork) && areKin(unhook, add)) || (unhooksItself && shieldsWork)
      ? { differs: 'hook', unhook }
      : undefined;
  if (!isOnHook(unhook, add)) return undefined;
  const priority = comparePriorities(unhook.priority, add.priority);
  if (identity === 'same' && priority === 'different') {
    const isLeftOut = !add.slots.priority && !add.slots.options;
    return shieldsWork || isLeftOut ? { differs: 'priority', unhook } : undefined;
  }
  const isStray =
    identity === 'different' &&
    priority === 'same' &&
    shieldsWork &&
    !add.callback?.fresh &&
    add.callback?.target &&
    unhook.callback?.target;
  return isStray && removalsOf(analysis, add).length === 0 ? { differs: 'callback', unhook } : undefined;
}

export const checkRehook = judgement((analysis: Analysis, add: HookCall): ChangedRehook | undefined => {
  const { call } = add;
  if (!call.fn.parent || isTestFile(analysis.project, call.fn.file)) return undefined;
  const removals = analysis.hooks.callsOf(call.fn).filter(({ operation }) => operation === 'remove');
  const matching = removals.filter((each) => removes(analysis.evaluator, each, add) !== 'different');
  return (matching.length > 0 ? matching : removals)
    .filter((each) => each.dialect === add.dialect && canFollow(each.call, call))
    .map((unhook) => compare(analysis, unhook, add))
    .findLast(Boolean);
});
