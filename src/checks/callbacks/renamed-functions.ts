/** Finds the function that a callback still names by an older prefix, or by none. */
import type { HookCall } from '../../hooks/hook-calls';
import type { Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { firstWord, withoutLeadingUnderscores } from './prefixes';

/** Nothing calls or hooks it. Otherwise `theme_breadcrumb` is just a replacement for a plugin's `shop_breadcrumb`. */
function isOrphan(analysis: Analysis, fn: Fn, name: string): boolean {
  return (
    analysis.project.callsNamed(name).length === 0 &&
    !analysis.hooks.registrationsIn(fn.file).some(({ callback }) => callback?.target?.fn === fn)
  );
}

function withoutPrefix(name: string): string {
  return withoutLeadingUnderscores(name).slice(firstWord(name).length);
}

/** `trim_cart` or `store_trim_cart` for `shop_trim_cart`. One shared word, as in `store_init`, may be chance. */
function differsInPrefix(written: string, known: string): boolean {
  const rest = withoutPrefix(written);
  return (
    (written.includes('_') && known.endsWith(`_${written}`)) ||
    (rest.includes('_') && [known, withoutPrefix(known)].includes(rest))
  );
}

export function renamedFunction(analysis: Analysis, add: HookCall, written: string): string | undefined {
  const bare = withoutLeadingUnderscores(written);
  const underscored = [bare, `_${bare}`, `__${bare}`].find(
    (name) => analysis.project.definitions('function', name).length > 0,
  );
  if (underscored) return underscored;
  return add.call.fn.file.functions.find((fn) => {
    const name = fn.name?.toLowerCase() ?? '';
    return !fn.owner && !/[$\\]/.test(name) && differsInPrefix(written, name) && isOrphan(analysis, fn, name);
  })?.name;
}
