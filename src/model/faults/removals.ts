/** Works out why a removal misses, if it does. One removal has at most one reason. */
import type { Analysis } from '../analysis';
import { callable, type Callback, callbackKey, compareCallbacks, isFreshLocal, typedOf } from '../callbacks';
import { calleeOf } from '../callees';
import { cached, indexBy } from '../collections';
import { type HookCall, isScoped } from '../hook-calls';
import {
  compareHooks,
  compareIdentities,
  comparePriorities,
  compareStores,
  removes,
  weakest,
} from '../matching';
import { canFollow } from '../paths';
import { contains, shortName } from '../program';
import { literal, numberOf, stringOf, type Value } from '../values';
import { isSlipOf } from './spelling';

/** An add of the project's, or with no `add`, one of WordPress's own. */
export interface Registration {
  add?: HookCall;
  callback?: Callback;
  priority?: Value;
}

export type Miss =
  /** `twin` is the add whose callback is written the same. */
  | { kind: 'fresh'; twin?: HookCall }
  | { kind: 'wrapped' | 'indirect' | 'store' | 'tag' | 'hook'; add: HookCall }
  | { kind: 'priority' | 'spelling'; others: Registration[] }
  | { kind: 'wipes' | 'notAPriority' };

const twinIndexes = new WeakMap<HookCall[], Map<string, HookCall[]>>();

/** Code with its comments, spaces and optional punctuation taken out. */
function bare(code: string): string {
  return code
    .replace(
      /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\*.*?\*\/|\/\/[^\n]*|[\s;]+|,(?=\s*[)\]}])/gs,
      (match, quote) => (quote ? `'${match.slice(1, -1)}'` : ''),
    )
    .replace(/^\((\w+)\)=>/, '$1=>');
}

function writtenCallback({ call, slots: { callback } }: HookCall): string {
  return `${call.fn.unit.path} ${bare(call.fn.unit.text.slice(callback?.start, callback?.end))}`;
}

function isOnHook(removal: HookCall, add: HookCall): boolean {
  return weakest(compareStores(removal, add), compareHooks(removal, add)) === 'same';
}

function twinOf(analysis: Analysis, removal: HookCall): HookCall | undefined {
  const adds = analysis.sharingHook('add', removal);
  const index = cached(twinIndexes, adds, () =>
    indexBy(adds, (add) => (add.callback?.fresh && !isScoped(add) ? [writtenCallback(add)] : [])),
  );
  const twins = (index.get(writtenCallback(removal)) ?? []).filter((add) => isOnHook(removal, add));
  const [only, other] = twins.length > 1 ? twins.filter((add) => contains(add.call.fn, removal.call)) : twins;
  return other ? undefined : only;
}

function coreRegistrations(analysis: Analysis, removal: HookCall): Registration[] {
  const { evaluator, world } = analysis;
  const names =
    removal.dialect.language === 'php' ? removal.hooks.flatMap((hook) => stringOf(hook) ?? []) : [];
  const key = removal.callback && callbackKey(removal.callback);
  return names.flatMap((name) =>
    world
      .core()
      .registrations(name)
      .filter(({ callback }) => shortName(callback.replace('->', '::')).toLowerCase() === key)
      .map(({ callback: text, priority }) => {
        const [className = '', method] = text.split('->');
        const object = method && {
          ...evaluator.classNamed(className),
          kind: 'instance' as const,
          orSubclass: true,
        };
        const callback = object
          ? { value: literal(text), name: method, holder: object, fresh: false }
          : callable(evaluator, literal(text));
        return { callback, priority: literal(priority) };
      }),
  );
}

/** Whether the callback belongs to some other plugin, whose own add is out of sight. */
function isForeign(analysis: Analysis, { callback }: HookCall): boolean {
  if (!callback || callback.target) return false;
  const { name, holder, value } = callback;
  if (name === undefined) return value.kind === 'unknown' && value.path !== undefined;
  if (holder) return !typedOf(holder)?.class && holder.kind !== 'unknown';
  return (
    !analysis.world.core().function(name.toLowerCase()) &&
    analysis.world.definitions('function', name).length === 0
  );
}

/** Whether an add of a foreign callback is what the removal undoes, and not the other half of a move. */
function isUndone(analysis: Analysis, removal: HookCall, { add }: Registration): boolean {
  if (!add || analysis.world.isIncluded(add.call.fn.unit)) return true;
  const [first, last] = [add.call, removal.call];
  if (first.fn.unit !== last.fn.unit || first.start > last.start) return false;
  const setUp = new Set(
    analysis.callsOf(last.fn).flatMap((each) => (each.operation === 'dispatch' ? [] : each.call)),
  );
  const works = last.fn.calls.some(
    (each) => first.end <= each.start && each.end <= last.start && !setUp.has(each),
  );
  if (first.fn === last.fn && last.fn.parent && works) return true;
  const owner = (name = ''): string | undefined => name.split('_')[0];
  return !removal.slots.priority && owner(stringOf(removal.hooks[0])) !== owner(removal.callback?.name);
}

function checkPriority(
  analysis: Analysis,
  removal: HookCall,
  adds: HookCall[],
  core: Registration[],
): Miss | undefined {
  const { evaluator } = analysis;
  const [wanted, callback] = [removal.priority, removal.callback];
  if (numberOf(wanted) === undefined || !removal.dialect.removesBy.includes('priority')) return undefined;
  const isItsOwn = (add: HookCall): boolean =>
    isOnHook(removal, add) &&
    compareIdentities(evaluator, removal, add) === 'same' &&
    (Boolean(callback) || Boolean(removal.tag));
  // An add that comes after the removal puts the callback back; it is not what the removal is for.
  const others: Registration[] = [
    ...adds
      .filter((add) => isItsOwn(add) && !canFollow(removal.call, add.call))
      .map((add) => ({ ...add, add })),
    ...core.filter((each) => callback && compareCallbacks(evaluator, callback, each.callback!) === 'same'),
  ];
  if (others.length === 0 || others.some((each) => comparePriorities(wanted, each.priority) !== 'different'))
    return undefined;
  if (isForeign(analysis, removal) && !others.some((each) => isUndone(analysis, removal, each)))
    return undefined;
  // Code that must work with several versions removes at each version's priority.
  const isCoveredBySibling = analysis
    .callsOf(removal.call.fn)
    .some(
      (sibling) =>
        sibling.operation === 'remove' &&
        sibling.call.block === removal.call.block &&
        Math.abs(sibling.call.index - removal.call.index) <= 3 &&
        removes(evaluator, { ...sibling, priority: undefined }, removal) === 'same' &&
        others.some((each) => comparePriorities(sibling.priority, each.priority) !== 'different'),
    );
  return isCoveredBySibling ? undefined : { kind: 'priority', others };
}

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
  const { world } = analysis;
  if (!mine.holder)
    return (
      !world.core().function(mine.name.toLowerCase()) && world.definitions('function', mine.name).length === 0
    );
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

function checkTag(analysis: Analysis, removal: HookCall): Miss | undefined {
  const tag = stringOf(removal.tag);
  if (tag === undefined) return undefined;
  const adds = analysis
    .sharingHook('add', removal)
    .filter((add) => add.dialect === removal.dialect && isOnHook(removal, add));
  const isRemovedElsewhere = (add: HookCall): boolean =>
    analysis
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

function checkUnmatched(
  analysis: Analysis,
  removal: HookCall,
  adds: HookCall[],
  core: Registration[],
): Miss | undefined {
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
    : (checkIndirect(analysis, removal) ?? checkHookName(analysis, removal));
}

/** An add of a function that was made from the removal's callback: by binding it, or to call it. */
function checkIndirect(analysis: Analysis, removal: HookCall): Miss | undefined {
  const wanted = removal.callback?.target?.fn;
  const isMadeFromIt = ({ callback, slots }: HookCall): boolean => {
    const fn = callback?.fresh && !callback.holder ? callback.target?.fn : undefined;
    if (slots.callback?.value.kind !== 'function') return fn === wanted;
    const [only, other] = fn?.calls ?? [];
    return only !== undefined && !other && calleeOf(analysis.evaluator, only).target?.fn === wanted;
  };
  const add =
    wanted &&
    analysis
      .sharingHook('add', removal)
      .find((each) => isOnHook(removal, each) && !isScoped(each) && isMadeFromIt(each));
  return add && { kind: 'indirect', add };
}

/** An add of the very same callback in this file, to a hook whose name is one key away. */
function checkHookName(analysis: Analysis, removal: HookCall): Miss | undefined {
  const name = stringOf(removal.hooks[0]);
  if (name === undefined || (removal.callback ?? removal.tag) === undefined) return undefined;
  const add = analysis.namesakes(removal).find((each) => {
    if (each.operation !== 'add') return false;
    const theirs = stringOf(each.hooks[0]);
    const asIfOnHook = { ...each, hooks: removal.hooks };
    return (
      theirs !== undefined &&
      isSlipOf(name, theirs) &&
      removes(analysis.evaluator, removal, asIfOnHook) === 'same'
    );
  });
  return add && !isForeign(analysis, removal) && analysis.storesOf(removal).size === 0
    ? { kind: 'hook', add }
    : undefined;
}

function checkScope(removal: HookCall): Miss | undefined {
  const { dialect, slots, spread, callback, tag, priority } = removal;
  if (!dialect.omittedMatchesAll || spread) return undefined;
  if (!callback && !tag && !priority) return { kind: 'wipes' };
  const given = slots.priority?.known;
  const isData =
    given?.kind === 'function' || (stringOf(given) !== undefined && numberOf(given) === undefined);
  return isData ? { kind: 'notAPriority' } : undefined;
}

export function missOf(analysis: Analysis, removal: HookCall): Miss | undefined {
  const { evaluator } = analysis;
  const scope = checkScope(removal);
  if (scope) return scope;
  const { callback, slots } = removal;
  if (callback && slots.callback && (callback.fresh || isFreshLocal(evaluator, slots.callback.value))) {
    return { kind: 'fresh', twin: twinOf(analysis, removal) };
  }
  const adds = analysis.addsLike(removal);
  const isKnownInPart = (add: HookCall): boolean =>
    compareHooks(removal, add) === 'same' || compareIdentities(evaluator, removal, add) === 'same';
  const isHit = (add: HookCall): boolean =>
    removes(evaluator, removal, add) !== 'different' && isKnownInPart(add);
  if (adds.some((add) => isHit(add) && !canFollow(removal.call, add.call))) return undefined;
  const core = coreRegistrations(analysis, removal);
  return (
    checkPriority(analysis, removal, adds, core) ??
    (adds.some(isHit) ? undefined : checkUnmatched(analysis, removal, adds, core))
  );
}
