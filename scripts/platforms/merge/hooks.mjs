// Makes one entry for each hook out of the places that fire it.
import { canCoincide, fixedLength } from '../../../dist/platforms/patterns.js';
import { indexBy } from '../../../dist/util/collections.js';

/** A pattern that more plain names than this fit, such as `get_the_*`, is a habit of naming rather than a hook. */
const MAX_NAMESAKES = 8;

/** Not `*` or `*_*`, nor a computed name whose last part came out empty. */
function isName(name) {
  return /[a-z]/i.test(name) && !name.endsWith('/');
}

/** The nearest class that all of these are. `ancestry` gives a class's name and then its ancestors' names. */
export function commonClass(names, ancestry) {
  const [first = [], ...others] = names.map(ancestry);
  return first.find((name) => others.every((line) => line.includes(name))) ?? null;
}

export function withoutTrailingNulls(list) {
  const kept = list.slice(0, list.findLastIndex((each) => each !== null) + 1);
  return kept.length > 0 ? kept : undefined;
}

function combine(sites, ancestry) {
  const fired = sites.filter(({ store }) => store);
  const counts = fired.map(({ args }) => args);
  const width = Math.max(0, ...fired.map(({ classes = [] }) => classes.length));
  const classes = Array.from({ length: width }, (_, index) =>
    commonClass(
      fired.flatMap((site) => site.classes?.[index] ?? []),
      ancestry,
    ),
  );
  // A hook that is deprecated in one place and fired as ever in another is still good.
  const deprecated =
    sites.find(({ notice }) => notice)?.notice ??
    sites.find((site) => site.deprecated && (site.args === null || site.like))?.deprecated ??
    (fired.every((site) => site.deprecated) ? fired[0]?.deprecated : undefined);
  return {
    stores: [...new Set(fired.map(({ store }) => store))].sort(),
    args:
      fired.length > 0
        ? [Math.min(...counts.map((count) => count ?? 0)), counts.includes(null) ? null : Math.max(...counts)]
        : [0, null],
    startsNull: fired.some(({ startsNull }) => startsNull) || undefined,
    classes: withoutTrailingNulls(classes),
    deprecated,
  };
}

/** `words` are a plugin's own prefixes, which its extensions use too. */
function isWeak(pattern, plainNames, words) {
  const fixed = pattern.split(/[^a-z]+/i).filter((word) => word && !words.includes(word));
  if (pattern.startsWith('*')) return fixed.length < 3;
  if (fixed.length < (words.length > 0 ? 2 : 1)) return true;
  return plainNames.filter((name) => canCoincide(pattern, name)).length > MAX_NAMESAKES;
}

/** `sites` come from the source. `seen` are sites that a running platform showed, which give computed names a value. */
export function mergeHooks(sites, { seen = [], words = [], ancestry = (name) => [name] } = {}) {
  const byName = indexBy(sites, ({ name }) => (isName(name) ? [name] : []));
  // A site that is `like` another hook gets that hook's arguments.
  const expanded = (list) =>
    list.flatMap((site) => {
      const models = (byName.get(site.like) ?? []).filter(({ store }) => store);
      return site.like ? [site, ...models.map((model) => ({ ...model, deprecated: site.deprecated }))] : site;
    });
  const hooks = new Map([...byName].map(([name, list]) => [name, combine(expanded(list), ancestry)]));

  const plainNames = [...hooks.keys()].filter((name) => !name.includes('*'));
  const patterns = [...hooks.keys()].filter((name) => name.includes('*'));
  patterns.sort((a, b) => fixedLength(b) - fixedLength(a));
  for (const pattern of patterns) {
    const hook = hooks.get(pattern);
    for (const name of byName.get(pattern).flatMap(({ examples = [] }) => examples)) {
      if (!hooks.has(name) && canCoincide(pattern, name)) hooks.set(name, { ...hook, pattern });
    }
    hook.weak = isWeak(pattern, plainNames, words) || undefined;
  }
  for (const [name, list] of indexBy(seen, (site) => [site.name])) {
    const [known, observed] = [hooks.get(name), combine(list, ancestry)];
    const pattern = patterns.find((each) => canCoincide(each, name));
    if (!known) hooks.set(name, { ...observed, startsNull: undefined, pattern });
    else known.classes ??= observed.classes;
  }
  return Object.fromEntries(hooks);
}
