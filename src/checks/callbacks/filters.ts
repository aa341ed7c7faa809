/** Tells whether a callback is on a filter. Where actions and filters are one store, `add_filter` does not say. */
import type { Store } from '../../dialects/dialect';
import { partsOf, stringOf, type Value } from '../../evaluation/values';
import { type HookCall, storeInUse } from '../../hooks/hook-calls';
import { canSpell } from '../../hooks/matching';
import type { Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { isOnAllHook, storesOf } from '../lookups';
import { editsItsValue, onlyComputes, returnsItsValue, takesArguments } from './filter-signs';

/** A computed name with less fixed text than this fits other people's hooks too. */
const MIN_PATTERN_CHARS = 7;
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
  const patterns = [...own, platform.hook(text) ?? []].flat();
  const most = Math.max(MIN_PATTERN_CHARS, ...patterns.map(fixedLength));
  return patterns.filter((pattern) => fixedLength(pattern) === most);
}

export function isFilter(analysis: Analysis, add: HookCall, fn: Fn): boolean {
  const saysFilter = add.store === 'filter';
  if (!add.dialect.sharedStore) return saysFilter;
  if (isOnAllHook(add) || add.signature.pseudo) return false;
  const stores = storesOf(analysis, add);
  if (stores.size > 0) return !stores.has('action') && (saysFilter || fn.parameters.length > 0);

  const patterns = add.hooks.flatMap((hook) => closestPatterns(analysis, hook));
  if (patterns.some((pattern) => pattern.stores.includes('action'))) return false;
  if (patterns.some(({ weak }) => !weak)) return saysFilter || fn.parameters.length > 0;
  // `shop_before_template` fits WordPress's filter `{$type}_template`, so such a pattern needs a second witness.
  if (patterns.length > 0) return saysFilter || returnsItsValue(fn);
  const isAnyHook = add.hooks.every((hook) => hook.kind === 'unknown' && !hook.from);
  return (
    saysFilter &&
    (analysis.returns.of(fn).givesValue ||
      editsItsValue(fn) ||
      onlyComputes(fn) ||
      (isAnyHook && takesArguments(fn) && !fn.prints))
  );
}
