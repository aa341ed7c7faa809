/** Finds the add that a removal was meant for, when it matches none. */
import type { Analysis } from '../analysis';
import { hasFunction, storesOf } from '../lookups';
import { type Callback, compareCallbacks, typedOf } from '../../hooks/callbacks';
import { calleeOf } from '../../platforms/callees';
import { type HookCall, isScoped } from '../../hooks/hook-calls';
import { compareHooks, compareIdentities, compareStores, isOnHook, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import { stringOf } from '../../evaluation/values';
import { isForeign, type RemovalMismatch, type Registration } from './mismatch';
import { checkNeverAdded } from './never-added';
import { isSlipOf } from '../../util/spelling';

/** Whether two callbacks of one name are surely one function, spelled in ways that WordPress tells apart. */
function isRespelling(analysis: Analysis, mine: Callback, theirs: Callback): boolean {
  if (mine.name === undefined || theirs.name === undefined) return false;
  if (mine.target && theirs.target)
    return mine.target.fn === theirs.target.fn && !areSiblings(analysis, mine, theirs);
  const plain = ({ holder, name = '' }: Callback): string =>
    `${typedOf(holder)?.name ?? holder?.id ?? ''}::${name}`.toLowerCase().replace(/(^|::)\\/g, '$1');
  if (plain(mine) === plain(theirs)) return true;
  if (mine.target || !theirs.target) return false;
  // What the removal names does not exist, and the add's name is the same but for its class or namespace.
  if (!mine.holder) return !hasFunction(analysis, mine.name);
  const [x, y] = [typedOf(mine.holder), typedOf(theirs.holder)];
  return Boolean(x && y && !x.class && y.name.toLowerCase().endsWith(`\\${x.name.toLowerCase()}`));
}

/** Two subclasses that inherit one method each register it for themselves. */
function areSiblings({ evaluator: { classes } }: Analysis, a: Callback, b: Callback): boolean {
  const [x, y] = [typedOf(a.holder)?.class, typedOf(b.holder)?.class];
  return Boolean(x && y && !classes.inherits(x, y) && !classes.inherits(y, x));
}

function isStaleTag(mine: string, theirs: string): boolean {
  const [a, b] = [mine, theirs].map((tag) => tag.toLowerCase().replace(/[_.]/g, '-')) as [string, string];
  if (a === b || a.replaceAll('-', '') === b.replaceAll('-', '') || isSlipOf(a, b)) return true;
  const [x, y] = [a.split('/'), b.split('/')];
  return (
    x.length !== y.length && x.at(-1) === y.at(-1) && (x[0] === y[0] || Math.min(x.length, y.length) === 1)
  );
}

/** Whether a removal stands in the clean-up that an add's function returns. */
function cleansUpAfter(add: HookCall, removal: HookCall): boolean {
  return add.call.fn.returns.some(({ value }) => value === removal.call.fn);
}

function checkTag(analysis: Analysis, removal: HookCall): RemovalMismatch | undefined {
  const tag = stringOf(removal.tag);
  if (tag === undefined) return undefined;
  const adds = analysis.hooks
    .sharingHook('add', removal)
    .filter((add) => add.dialect === removal.dialect && isOnHook(removal, add));
  const isRemovedElsewhere = (add: HookCall): boolean =>
    analysis.hooks
      .namesakes(add)
      .some(
        (other) => other.operation === 'remove' && removes(analysis.evaluator, other, add) !== 'different',
      );
  const add = adds.find((each) => {
    const theirs = stringOf(each.tag);
    const namesCallback =
      each.tag === undefined && (each.callback?.name ?? each.callback?.target?.fn?.name) === tag;
    const isMeant =
      namesCallback || (theirs !== undefined && (isStaleTag(tag, theirs) || cleansUpAfter(each, removal)));
    return isMeant && (isSlipOf(tag, theirs ?? '') || !isRemovedElsewhere(each));
  });
  return add && { kind: 'tag', add };
}

/** An add of a function that was made from the removal's callback: by binding it, or to call it. */
function checkIndirect(analysis: Analysis, removal: HookCall): RemovalMismatch | undefined {
  const wanted = removal.callback?.target?.fn;
  const isMadeFromIt = ({ callback, slots }: HookCall): boolean => {
    const fn = callback?.fresh && !callback.holder ? callback.target?.fn : undefined;
    if (slots.callback?.value.kind !== 'function') return fn === wanted;
    const [only, other] = fn?.calls ?? [];
    return only !== undefined && !other && calleeOf(analysis, only).target?.fn === wanted;
  };
  const add =
    wanted &&
    analysis.hooks
      .sharingHook('add', removal)
      .find((each) => isOnHook(removal, each) && !isScoped(each) && isMadeFromIt(each));
  return add && { kind: 'indirect', add };
}

/** An add of the very same callback in this file, to a hook whose name is one key away. */
function checkHookName(analysis: Analysis, removal: HookCall): RemovalMismatch | undefined {
  const name = stringOf(removal.hooks[0]);
  if (name === undefined || (removal.callback ?? removal.tag) === undefined) return undefined;
  const add = analysis.hooks.namesakes(removal).find((each) => {
    if (each.operation !== 'add') return false;
    const theirs = stringOf(each.hooks[0]);
    const asIfOnHook = { ...each, hooks: removal.hooks };
    return (
      theirs !== undefined &&
      isSlipOf(name, theirs) &&
      removes(analysis.evaluator, removal, asIfOnHook) === 'same'
    );
  });
  return add && !isForeign(analysis, removal) && storesOf(analysis, removal).size === 0
    ? { kind: 'hook', add }
    : undefined;
}

export function checkUnmatched(
  analysis: Analysis,
  removal: HookCall,
  adds: HookCall[],
  core: Registration[],
): RemovalMismatch | undefined {
  const { evaluator } = analysis;
  const named = adds.filter(
    (add) => compareHooks(removal, add) === 'same' && compareIdentities(evaluator, removal, add) === 'same',
  );
  const wrapped = named.find((add) => add.signature.wrapsUnlike && compareStores(removal, add) === 'same');
  if (wrapped) return { kind: 'wrapped', add: wrapped };
  const [crossed] = named;
  if (crossed && named.every((add) => compareStores(removal, add) === 'different'))
    return { kind: 'store', add: crossed };
  if (named.length > 0) return undefined;
  const mine = removal.callback;
  if (!mine) return checkTag(analysis, removal) ?? checkHookName(analysis, removal);
  const all = [
    ...adds
      .filter((add) => isOnHook(removal, add) && !canFollow(removal.call, add.call))
      .map((add) => ({ ...add, add })),
    ...core,
  ];
  const likeness = all.map(({ callback }) =>
    callback ? compareCallbacks(evaluator, mine, callback) : 'maybe',
  );
  if (all.some((each, index) => each.callback?.name !== undefined && likeness[index] !== 'different'))
    return undefined;
  const others = all.filter(({ callback }) => callback && isRespelling(analysis, mine, callback));
  return others.length > 0
    ? { kind: 'spelling', others }
    : (checkIndirect(analysis, removal) ??
        checkHookName(analysis, removal) ??
        checkNeverAdded(analysis, removal));
}
