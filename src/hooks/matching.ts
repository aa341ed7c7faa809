/** Compares hook calls: the same registry, the same hook, and what a removal must match. */
import { callbackKey, compareCallbacks, isOpaque, type MatchResult } from './callbacks';
import type { Evaluator } from '../evaluation/evaluator';
import type { HookCall } from './hook-calls';
import { numberOf, partsOf, type Registry, stringOf, type Value } from '../evaluation/values';
import { memoize } from '../util/collections';

function weakest(...verdicts: MatchResult[]): MatchResult {
  return verdicts.includes('different') ? 'different' : verdicts.includes('maybe') ? 'maybe' : 'same';
}

function strongest(verdicts: MatchResult[]): MatchResult {
  return verdicts.includes('same') ? 'same' : verdicts.includes('maybe') ? 'maybe' : 'different';
}

function compareRegistries(a: Registry, b: Registry): MatchResult {
  if (a.id === b.id) return 'same';
  if (a.dialect !== b.dialect) return 'different';
  // activate( a ); activate( b ); deactivate( a );
  if (a.handedAs && a.handedAs === b.handedAs && !(a.origin && b.origin)) return 'same';
  return !a.origin || !b.origin || a.origin === b.origin ? 'maybe' : 'different';
}

/** Whether a partly known string can come out as this text. */
export function canSpell(pattern: readonly (string | undefined)[], text: string): boolean {
  const head = pattern[0];
  if (head !== undefined && !text.startsWith(head)) return false;
  let at = 0;
  for (let index = 0; index < pattern.length; index++) {
    const part = pattern[index];
    if (part === undefined) continue;
    const isLast = index === pattern.length - 1;
    const found = isLast ? text.length - part.length : text.indexOf(part, at);
    if (found < at || (index === 0 && found > 0) || !text.startsWith(part, found)) return false;
    at = found + part.length;
  }
  return true;
}

const piecesOf = memoize((name: Value) => partsOf(name).map(stringOf));

export function compareNames(a: Value, b: Value): MatchResult {
  if (a.id === b.id) return 'same';
  const [x, y] = [stringOf(a), stringOf(b)];
  if (x !== undefined && y !== undefined) return 'different';
  if (x !== undefined) return canSpell(piecesOf(b), x) ? 'maybe' : 'different';
  if (y !== undefined) return canSpell(piecesOf(a), y) ? 'maybe' : 'different';
  const [p = '', q = ''] = [piecesOf(a)[0], piecesOf(b)[0]];
  return p.startsWith(q) || q.startsWith(p) ? 'maybe' : 'different';
}

export function comparePriorities(a: Value | undefined, b: Value | undefined): MatchResult {
  if (!a || !b || a.id === b.id) return 'same';
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x === undefined || y === undefined) return 'maybe';
  return x === y ? 'same' : 'different';
}

export function compareStores(a: HookCall, b: HookCall): MatchResult {
  if (a.dialect.sharedStore) return 'same';
  if (!a.store || !b.store) return 'maybe';
  return a.store === b.store ? 'same' : 'different';
}

/** Compares the registry and the hook's name, but not the store. */
export function compareHooks(a: HookCall, b: HookCall): MatchResult {
  return weakest(
    compareRegistries(a.registry, b.registry),
    strongest(a.hooks.flatMap((x) => b.hooks.map((y) => compareNames(x, y)))),
  );
}

/** Whether a removal names this add, by its callback or its tag, wherever the add is. */
export function compareIdentities(evaluator: Evaluator, removal: HookCall, add: HookCall): MatchResult {
  const { dialect } = removal;
  if (removal.operation === 'clear') return 'same';
  if (dialect !== add.dialect) return 'maybe';
  const omitted = dialect.omittedMatchesAll && !removal.spread ? 'same' : 'maybe';
  if (dialect.removesBy.includes('tag')) {
    if (!removal.tag) return omitted;
    return add.tag ? compareNames(removal.tag, add.tag) : 'maybe';
  }
  if (!removal.callback) return omitted;
  return add.callback ? compareCallbacks(evaluator, removal.callback, add.callback) : 'maybe';
}

/** Whether a removal takes this add's registration away. */
export function removes(evaluator: Evaluator, removal: HookCall, add: HookCall): MatchResult {
  const place = weakest(compareStores(removal, add), compareHooks(removal, add));
  if (place === 'different') return place;
  if (add.signature.wrapsUnlike && removal.callback) return 'different';
  const byPriority = removal.operation === 'clear' || removal.dialect.removesBy.includes('priority');
  return weakest(
    place,
    compareIdentities(evaluator, removal, add),
    byPriority ? comparePriorities(removal.priority, add.priority) : 'same',
  );
}

/** Whether two calls surely are for one hook of one store. */
export function isOnHook(removal: HookCall, add: HookCall): boolean {
  return weakest(compareStores(removal, add), compareHooks(removal, add)) === 'same';
}

/** The key of the calls whose hook, callback or tag is not known, or not given. */
export const VAGUE = '';

/** What a removal and its add have in common even when the removal misses. */
export function identityKey({ dialect, callback, tag }: HookCall): string {
  if (dialect.removesBy.includes('tag')) return stringOf(tag) ?? VAGUE;
  return callback && !isOpaque(callback) ? callbackKey(callback) : VAGUE;
}
