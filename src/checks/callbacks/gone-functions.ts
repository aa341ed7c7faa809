/** Finds a callback that has the project's own prefix and is declared nowhere. */
import { literal, stringOf } from '../../evaluation/values';
import { censusOf, wholeNameOf } from '../../hooks/census';
import type { HookCall } from '../../hooks/hook-calls';
import { type Call, contains, type Expr } from '../../ir/nodes';
import { cached, memoize } from '../../util/collections';
import type { Analysis } from '../analysis';
import { hasFunction } from '../lookups';
import { nameOf, testedBefore } from '../removals/walk';
import type { BrokenName } from './broken-name';
import { asksAbout } from './existence-tests';
import { isInWholeProduct, mayComeFromDependency } from './product-parts';
import { firstWord, ownPrefix, type Prefix, withoutLeadingUnderscores } from './prefixes';
import { scheduledEvents } from './scheduled-events';
import { MAX_UNDECLARED_SHARE } from '../../util/limits';

/** The words that name an edition, which is shipped apart. */
const EDITION = /(?:^|_)(?:pro|premium|plus|paid|add_?ons?|extensions?)(?:_|$)/i;
/** The functions with which code asks what else is installed. */
const LOOKS_AROUND =
  /_exists$|^defined$|^is_callable$|^(?:has|did)_(?:action|filter)$|active|installed|licen[cs]e/i;
/** What a file asks about to refuse a direct request. */
const PROVES_WORDPRESS = /^(?:ABSPATH|WPINC|add_action|add_filter)$/;

function isOptional(analysis: Analysis, name: string): boolean {
  return ['function_exists', 'is_callable'].some((test) =>
    analysis.project.callsNamed(test).some((call) => asksAbout(analysis, call, name)),
  );
}

function hasPrefix(name: string | undefined, prefix: string): boolean {
  return withoutLeadingUnderscores(name?.toLowerCase() ?? '').startsWith(prefix);
}

/** Whether a hook has this prefix, and only somebody else can fire it. */
function isForeignHook(analysis: Analysis, name: string | undefined, prefix: string): boolean {
  const hook = literal(name);
  return (
    hasPrefix(name, prefix) &&
    analysis.hooks.named('dispatch', hook).length + scheduledEvents(analysis, hook).length === 0
  );
}

/** An add-on or a child theme shares its prefix with code that is not here, and shows it by using that code. */
function isShared(analysis: Analysis, sample: HookCall, { text: prefix, size }: Prefix): boolean {
  const census = censusOf(analysis.project, analysis.hooks, sample);
  const adds = census.filter(({ signature }) => signature.operation === 'add');
  const fired = census
    .filter(({ signature }) => signature.operation === 'dispatch')
    .map(wholeNameOf)
    .filter((name) => hasPrefix(name, prefix));
  const own = new Set(fired);
  const foreign = adds
    .map(wholeNameOf)
    .filter((name) => !own.has(name) && isForeignHook(analysis, name, prefix));
  if (foreign.length > fired.length) return true;

  const called = analysis.project.calledFunctions();
  const hooked = adds.flatMap(({ callback }) => (callback?.includes('::') ? [] : (callback ?? [])));
  const undeclared = [...new Set([...called, ...hooked])].filter(
    (name) => hasPrefix(name, prefix) && !hasFunction(analysis, name) && !isOptional(analysis, name),
  );
  // One of them is the callback that is being judged.
  return undeclared.length - 1 > size * MAX_UNDECLARED_SHARE;
}

const sharedPrefixes = memoize<Analysis, Map<Prefix, boolean>>(() => new Map());

function looksAround(tested: Expr): boolean {
  if (tested.kind === 'name' && tested.space === 'function') return false;
  const asked = tested.kind === 'call' ? tested.args[0]?.value : undefined;
  if (asked?.kind === 'literal' && PROVES_WORDPRESS.test(String(asked.value))) return false;
  return LOOKS_AROUND.test(nameOf(tested)) || EDITION.test(nameOf(tested));
}

/** `if ( class_exists( 'Shop_Gifts' ) ) add_action( … )` or `if ( ! SHOP_PRO ) return;`, also around a closure. */
function followsLookAround(call: Call): boolean {
  const { fn } = call;
  const taker = fn.parent?.calls.find((each) => contains(each, fn));
  return testedBefore(call).some(looksAround) || (taker !== undefined && followsLookAround(taker));
}

export function goneFunction(analysis: Analysis, add: HookCall, name: string): BrokenName | undefined {
  const own = ownPrefix(analysis, firstWord(name));
  if (!own || !hasPrefix(name, own.text)) return undefined;
  const prefix = own.text;
  const { file } = add.call.fn;
  const mayBeElsewhere =
    EDITION.test(withoutLeadingUnderscores(name).slice(prefix.length)) ||
    followsLookAround(add.trigger ?? add.call) ||
    isOptional(analysis, name) ||
    add.hooks.some((hook) => isForeignHook(analysis, stringOf(hook), prefix)) ||
    !isInWholeProduct(analysis, file) ||
    mayComeFromDependency(analysis, file, prefix) ||
    cached(sharedPrefixes(analysis), own, () => isShared(analysis, add, own));
  return mayBeElsewhere ? undefined : { kind: 'gone', prefix };
}
