// Makes a platform's data file out of what was read and what was observed.
import { PLATFORMS } from '../platforms.mjs';
import { checkReading, mergeDispatches } from './dispatches.mjs';
import { mergeHooks } from './hooks.mjs';
import { mergeRegistrations } from './registrations.mjs';
import { prefixesOf } from './routes.mjs';

function ancestryIn(classes) {
  const ancestry = (name) => {
    const known = classes[name.toLowerCase()];
    return known ? [known.name, ...(known.parent ? ancestry(known.parent) : [])] : [];
  };
  return ancestry;
}

function without(table, others = {}) {
  return Object.fromEntries(Object.entries(table).filter(([name]) => !Object.hasOwn(others, name)));
}

/** Notes on each function that gives the stored object of an id. */
function markLoaders({ functions, classes }, loaders) {
  for (const [name, loads] of Object.entries(loaders)) {
    const [owner, method] = name.split('::');
    const [table, key] = method ? [classes[owner].methods, method] : [functions, name];
    const facts = table[key] ?? 0;
    table[key] = { ...(typeof facts === 'number' ? { required: facts } : facts), loads };
  }
}

/** For a plugin, `core` is WordPress's data, and whatever that has is left out. */
export function mergePlatform(id, { version, source, earlier = [], seen, probed, tried }, core = {}) {
  const { name, words = [], alsoFires = {}, alsoSites = [] } = PLATFORMS[id];
  const isOwn = (hook) => words.length === 0 || prefixesOf(words).some((prefix) => hook.startsWith(prefix));
  const hooks = mergeHooks(
    [...source.sites, ...alsoSites].filter((site) => isOwn(site.name) || !site.name.includes('*')),
    {
      seen: words.length > 0 ? [...probed.sites, ...tried.sites].filter((site) => isOwn(site.name)) : [],
      words,
      ancestry: ancestryIn({ ...source.classes, ...core.classes }),
    },
  );
  const { registrations, missed } = mergeRegistrations({ read: source.registrations, seen, earlier });
  const { classes, dispatches: read } = source;
  for (const [caller, list] of Object.entries(alsoFires)) probed.functions[caller].push(...list);
  markLoaders(source, tried.loaders);
  const data = {
    name,
    version,
    functions: without(source.functions, core.functions),
    classes: without(classes, core.classes),
    hooks: without(hooks, core.hooks),
    registrations,
    dispatches: mergeDispatches({ read, tried: tried.functions, probed: probed.functions, classes }),
  };
  return { data, missed, reading: checkReading(read, tried.functions) };
}
