/** Tells which of the filters in WordPress's scripts use their result at once. */
import { loadScriptHooks } from './facts';
import type { FactSource } from './platform';

/** WordPress awaits these: one through `applyFiltersAsync`, and one whose value is a promise. */
const AWAITED = new Set(['editor.preSavePost', 'editor.__unstableSavePost']);

/** The platform that fires this filter and does not wait for it. */
export function synchronousFilterSource(name: string): FactSource | undefined {
  const known = loadScriptHooks().hook(name);
  return known?.exact && known.stores.includes('filter') && !AWAITED.has(name) ? known.source : undefined;
}
