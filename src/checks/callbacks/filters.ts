/** Tells whether a callback is on a filter. Where actions and filters are one store, `add_filter` does not say. */
import type { Store } from '../../dialects/dialect';
import { callersOf } from '../../evaluation/callers';
import { partsOf, stringOf, type Value } from '../../evaluation/values';
import { type HookCall, storeInUse } from '../../hooks/hook-calls';
import { canSpell } from '../../hooks/matching';
import type { Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { kindMismatchOf } from '../hook-names/kinds';
import { listenersAmong } from '../hook-names/listeners';
import { isOnAllHook, storesOf } from '../lookups';
import { editsItsValue, onlyComputes, returnsItsValue, takesArguments } from './filter-signs';

/** Stands for the unknown parts of a name. No fixed text holds it, so only a pattern's own unknown part fits it. */
const GAP = '\0';

interface Pattern {
  /** The name, with `*` for any text. */
  name: string;
  stores: (Store | undefined)[];
  /** Other people's hooks may fit it too. */
  weak: boolean;
}

function spell(hook: Value, gap: string): string {
  return partsOf(hook)
    .map((part) => stringOf(part) ?? gap)
    .join('');
}

function fixedLength({ name }: Pattern): number {
  return name.replaceAll('*', '').length;
}

/** `"shop_{$name}"` is a prefix and no more, and fits the shop's actions and filters alike. */
function saysMoreThanPrefix({ name }: Pattern): boolean {
  return (name.match(/[^\W_]+/g)?.length ?? 0) > 1;
}

/** The computed names, the project's and the platforms', that cover a hook and say the most about it. */
function closestPatterns({ hooks, platform }: Analysis, hook: Value): Pattern[] {
  const text = spell(hook, GAP);
  const own = hooks
    .vaguelyNamed('dispatch', hook)
    .flatMap((dispatch) =>
      dispatch.hooks
        .filter((name) => canSpell(partsOf(name).map(stringOf), text))
        .map((name) => ({ name: spell(name, '*'), stores: [storeInUse(dispatch)], weak: true })),
    );
  const patterns = [...own.filter(saysMoreThanPrefix), platform.hook(text) ?? []].flat();
  const most = Math.max(...patterns.map(fixedLength));
  return patterns.filter((pattern) => fixedLength(pattern) === most);
}

/** Where the hook is a parameter, as in `function once( $hook, $callback )`, the names that all callers spell out. */
function hooksPassedIn({ evaluator }: Analysis, { hooks: [hook] }: HookCall): Value[] | undefined {
  const { position, owner } = (hook?.kind === 'unknown' && hook.variable) || {};
  if (position === undefined || !owner) return undefined;
  const given = callersOf(evaluator, owner).map(({ args }) => args[position]);
  const names = given.flatMap((arg) => (arg && !arg.name ? evaluator.known(arg.value) : [])).filter(stringOf);
  return names.length > 0 && names.length === given.length ? names : undefined;
}

/** Whether the project's other callbacks on a hook all take it for a filter, and one of them hands its value back. */
function hasFilteringPeer(analysis: Analysis, add: HookCall): boolean {
  const adds = analysis.hooks.sharingHook('add', add);
  const filters = ({ callback }: HookCall): boolean => {
    const fn = callback?.target?.fn;
    if (!fn || !returnsItsValue(fn)) return false;
    const { empty, runsOff } = analysis.returns.of(fn);
    return empty.length === 0 && !runsOff;
  };
  return adds.every(({ store }) => store === 'filter') && adds.some(filters);
}

export function isFilter(analysis: Analysis, add: HookCall, fn: Fn): boolean {
  if (!add.dialect.sharedStore) {
    // A filter on what is only fired as an action has a report of its own.
    return (
      add.store === 'filter' &&
      !listenersAmong(analysis, [add]).some((each) => kindMismatchOf(analysis, each))
    );
  }
  if (isOnAllHook(add) || add.signature.pseudo) return false;
  const passed = hooksPassedIn(analysis, add);
  if (passed) return passed.some((hook) => isFilter(analysis, { ...add, hooks: [hook] }, fn));
  // A wrapper such as `$this->on( … )` may call `add_filter` for actions and filters alike.
  const saysFilter = add.store === 'filter' && (!add.via || /filter/i.test(add.call.name ?? ''));
  const stores = storesOf(analysis, add);
  if (stores.size > 0) return !stores.has('action') && (saysFilter || takesArguments(fn));

  const patterns = add.hooks.flatMap((hook) => closestPatterns(analysis, hook));
  if (patterns.some((pattern) => pattern.stores.includes('action'))) return false;
  if (patterns.some(({ weak }) => !weak)) return saysFilter || takesArguments(fn);
  // `shop_before_template` fits WordPress's filter `{$type}_template`, so such a pattern needs a second witness.
  if (patterns.length > 0) return (saysFilter && takesArguments(fn)) || returnsItsValue(fn);
  const isAnyHook = add.hooks.every((hook) => hook.kind === 'unknown' && !hook.from);
  if (!saysFilter) return add.store === 'filter' && returnsItsValue(fn);
  return (
    analysis.returns.of(fn).givesValue ||
    editsItsValue(fn) ||
    onlyComputes(fn) ||
    (takesArguments(fn) && hasFilteringPeer(analysis, add)) ||
    (isAnyHook && takesArguments(fn) && !fn.prints)
  );
}
