/** Finds a removal of the project's own callback from a hook that the project never adds it to. */
import { isTestFile } from '../../evaluation/file-roles';
import { stringOf } from '../../evaluation/values';
import { typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { compareIdentities, comparePriorities, isOnHook, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import type { Fn } from '../../ir/nodes';
import { isSlipOf } from '../../util/spelling';
import type { Analysis } from '../analysis';
import { hasFunction, storesOf } from '../lookups';
import { isPluggable, type RemovalMismatch } from './mismatch';
import { addsNamedLike, isHandedOn, maySpell, removalsOf, unnamedAdds } from './uses';
import { testedBefore, workBetween } from './walk';

/** The callbacks that every plugin shares, so that only a nearby add says anything about a removal of one. */
const STOCK_CALLBACK = /^__return_/;

function isRetired({ calls, body }: Fn): boolean {
  return calls.some(({ name = '', block }) => block === body && /deprecated_(?:function|method)$/.test(name));
}

/** `if ( has_action( … ) ) remove_action( … )`, or a result that is looked at: the author knows that it may miss. */
function isTentative(analysis: Analysis, { call }: HookCall): boolean {
  const tested = testedBefore(call);
  return (
    (!call.dropped && call.fn.file.language === 'php') ||
    analysis.hooks.callsOf(call.fn).some((each) => each.operation === 'has' && tested.includes(each.call))
  );
}

/** The removal's function takes this add away too, so it sweeps the callback off every hook that it may be on. */
function isSweptToo(analysis: Analysis, removal: HookCall, add: HookCall): boolean {
  return analysis.hooks
    .callsOf(removal.call.fn)
    .some((each) => each.operation === 'remove' && removes(analysis.evaluator, each, add) !== 'different');
}

/** A function that is gone, where the hook has one whose name differs by underscores or by one key. */
function checkRenamed(analysis: Analysis, removal: HookCall, name: string): RemovalMismatch | undefined {
  const letters = (text: string): string => text.replaceAll('_', '').toLowerCase();
  const add = analysis.hooks.sharingHook('add', removal).find(({ callback }) => {
    const theirs = callback?.holder ? undefined : callback?.name;
    return theirs !== undefined && (letters(theirs) === letters(name) || isSlipOf(name, theirs));
  });
  return add && !hasFunction(analysis, name) ? { kind: 'otherCallback', add } : undefined;
}

/** Whether two hooks' names have half of their words in common. */
function areAlike(a: HookCall, b: HookCall): boolean {
  const [x = [], y = []] = [a, b].map(({ hooks }) => stringOf(hooks[0])?.split(/[^a-z\d]+/i) ?? []);
  return x.filter((word) => y.includes(word)).length * 2 >= Math.max(x.length, y.length, 1);
}

/** `add_filter( 'a', '__return_true' ); work(); remove_filter( 'a', '__return_false' );`, or with a like hook. */
function checkStock(analysis: Analysis, removal: HookCall): RemovalMismatch | undefined {
  const { call } = removal;
  const open = analysis.hooks
    .callsOf(call.fn)
    .filter(
      (add) =>
        add.operation === 'add' &&
        STOCK_CALLBACK.test(add.callback?.name ?? '') &&
        canFollow(add.call, call) &&
        workBetween(analysis, call.fn, add.call.end, call.start).length > 0 &&
        !isSweptToo(analysis, removal, add),
    );
  const other = open.findLast((add) => isOnHook(removal, add));
  const elsewhere = open.findLast(
    (add) => add.callback?.name === removal.callback?.name && areAlike(removal, add),
  );
  return other ? { kind: 'otherCallback', add: other } : elsewhere && { kind: 'hook', add: elsewhere };
}

/** A callback of the project that nothing adds, to any hook. */
function checkUnhooked(
  analysis: Analysis,
  removal: HookCall,
  fn: Fn,
  hook: string,
): RemovalMismatch | undefined {
  const { call, callback, slots } = removal;
  const owner = typedOf(callback?.holder)?.class;
  // An ancestor that is out of sight may hook the methods that its subclasses write.
  if (isRetired(call.fn) || (owner && analysis.evaluator.classes.ancestors(owner).unseen.length > 0))
    return undefined;
  const rivals = analysis.hooks
    .sharingHook('add', removal)
    .filter((add) => comparePriorities(removal.priority, add.priority) === 'same');
  // The name of a retired function lives on in notices and options, so it counts only beside the hook's.
  if (isRetired(fn)) {
    const heir = slots.priority && rivals.length === 1 ? rivals[0] : undefined;
    return isHandedOn(analysis, fn.name!, hook) ? undefined : { kind: 'retired', fn, heir };
  }
  if (isHandedOn(analysis, fn.name!)) return undefined;
  const add = rivals.find(
    (each) =>
      (owner ? each.call.fn.owner === owner : canFollow(each.call, call)) &&
      !each.callback?.fresh &&
      removalsOf(analysis, each).length === 0,
  );
  if (add) return { kind: 'otherCallback', add };
  // A hook that nothing in sight fires belongs to code that is out of sight, and so may its adds.
  const isPlain =
    callback?.name === fn.name &&
    !owner &&
    !isPluggable(analysis, fn) &&
    storesOf(analysis, removal).size > 0;
  return { kind: 'neverAdded', fn, isPlain };
}

/** One of a platform's own functions, which that platform adds only to other hooks. */
function checkPlatformHook(
  analysis: Analysis,
  removal: HookCall,
  name: string,
  hook: string,
): RemovalMismatch | undefined {
  const { platform, hooks } = analysis;
  const registrations = platform.registrationsOf(name);
  const swept = hooks.namesakes(removal).map((each) => stringOf(each.hooks[0]));
  const [registration] = registrations;
  const isMeant =
    registrations.some((each) => swept.includes(each.hook)) ||
    platform.retiredRegistrations(hook).some(({ callback }) => callback === name);
  return registration && !isMeant && platform.hook(hook)?.exact
    ? { kind: 'platformHook', registration, isPlain: false }
    : undefined;
}

/** `remove_filter( 'pre_shop_total', $f ); work(); add_filter( 'pre_shop_total', $f );`, where `$f` is on `shop_total`. */
export function checkStrayUnhook(
  analysis: Analysis,
  removal: HookCall,
  rehooks: HookCall[],
): RemovalMismatch | undefined {
  const { block, fn, end } = removal.call;
  const followsWork = ({ call }: HookCall): boolean =>
    call.block === block && workBetween(analysis, fn, end, call.start).length > 0;
  const miss = rehooks.every(followsWork) ? checkNeverAdded(analysis, removal) : undefined;
  return miss?.kind === 'hook' && areAlike(removal, miss.add) ? miss : undefined;
}

/** Call this only for a removal that no earlier add, of the project or of a platform, can match. */
export function checkNeverAdded(analysis: Analysis, removal: HookCall): RemovalMismatch | undefined {
  const { evaluator, platform } = analysis;
  const { callback, call, hooks, dialect } = removal;
  const hook = hooks.length === 1 ? stringOf(hooks[0]) : undefined;
  const { fn } = callback?.target ?? {};
  const name = callback?.name ?? fn?.name;
  if (!callback || name === undefined || hook === undefined || isTentative(analysis, removal))
    return undefined;
  if (STOCK_CALLBACK.test(name)) return call.fn.parent && checkStock(analysis, removal);
  const isPhpFunction = dialect.language === 'php' && !callback.holder;
  if (isPhpFunction && platform.function(name.toLowerCase()))
    return checkPlatformHook(analysis, removal, name, hook);
  if (!fn?.name) return isPhpFunction ? checkRenamed(analysis, removal, name) : undefined;
  if (isTestFile(analysis.project, fn.file) || isTestFile(analysis.project, call.fn.file)) return undefined;
  if (unnamedAdds(analysis, removal).some((add) => maySpell(analysis, add, callback))) return undefined;

  const adds = addsNamedLike(analysis, removal).filter(
    (add) =>
      compareIdentities(evaluator, removal, add) !== 'different' &&
      !isTestFile(analysis.project, add.call.fn.file),
  );
  if (adds.length === 0) return checkUnhooked(analysis, removal, fn, hook);
  // The real name of an activation's hook depends on the plugin's folder.
  if (adds.some(({ signature }) => signature.pseudo)) return undefined;
  // What the function adds next is where it moves the callback to, or its rehook.
  const earlier = adds.filter((each) => !canFollow(call, each.call));
  const add = earlier.find(
    (each) =>
      each.registry.id === removal.registry.id && compareIdentities(evaluator, removal, each) === 'same',
  );
  const isMeant = earlier.some((each) => isSweptToo(analysis, removal, each));
  return add && !isMeant && !isHandedOn(analysis, name) ? { kind: 'hook', add } : undefined;
}
