// Joins the adds in a platform's source, in its earlier releases and on the running site.
import { REQUEST_KINDS } from '../../../dist/platforms/platform.js';
import { indexBy } from '../../../dist/util/collections.js';

function keyOf({ hook, callback, priority }) {
  return `${hook} ${callback.toLowerCase()} ${priority}`;
}

/** Writes a moment once for all the kinds of request that share it. */
function grouped(added) {
  const byMoment = indexBy(Object.keys(added), (kind) => [JSON.stringify(added[kind])]);
  const entries = [...byMoment.values()].map((kinds) => [
    kinds.length === REQUEST_KINDS.length ? '*' : kinds.join(' '),
    added[kinds[0]],
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function mergeRegistrations({ read, seen, earlier }) {
  const current = new Map(read.map((each) => [keyOf(each), each]));
  const missed = seen.filter((each) => !current.has(keyOf(each)));
  for (const each of seen) current.set(keyOf(each), { ...each, added: grouped(each.added) });
  const former = new Map(earlier.flatMap((each) => (current.has(keyOf(each)) ? [] : [[keyOf(each), each]])));
  const all = [...current, ...former]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, each]) => each)
    // Plugins add `__return_false` and its kin for themselves, so a platform's own use of one proves nothing.
    .filter(({ callback }) => !callback.startsWith('__return_'));
  // Callbacks of one priority run in the order of their adds, which the running site shows.
  const turns = new Map(seen.map((each, turn) => [keyOf(each), turn]));
  const turnOf = (each) => turns.get(keyOf(each)) ?? seen.length;
  const byHook = [...indexBy(all, ({ hook }) => [hook])].map(([hook, list]) => [
    hook,
    list
      .sort((a, b) => a.priority - b.priority || turnOf(a) - turnOf(b))
      .map((each) => ({ ...each, hook: undefined })),
  ]);
  return { registrations: Object.fromEntries(byHook), missed };
}
