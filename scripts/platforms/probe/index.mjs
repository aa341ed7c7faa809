// The observations that are made on running sites.
import fs from 'node:fs';
import path from 'node:path';
import { PLATFORMS } from '../platforms.mjs';
import { Site } from '../site/site.mjs';
import { recordOn } from './requests.mjs';

const PLUGINS = Object.keys(PLATFORMS).filter((id) => PLATFORMS[id].mainClass);
const SITES = ['marked', 'blog', 'admin'];

async function withSite(folders, plugins, observe) {
  const site = await Site.start(folders.wordpress);
  try {
    for (const id of plugins) site.copy(folders[id], `plugins/${id}`);
    return await observe(site);
  } finally {
    await site.stop();
  }
}

export function recordRequests(folders) {
  const files = PLUGINS.map((id) => `${id}/${id}.php`);
  return withSite(folders, PLUGINS, (site) => recordOn(site, files));
}

/** Installs the named sites (see Site.php) with one platform, and gives `observe` a way to run the probe's scripts. */
function withProbe(id, folders, names, observe) {
  return withSite(folders, PLUGINS.includes(id) ? [id] : [], async (site) => {
    const run = async (script, name, ...args) => {
      const { stdout } = await site.php(path.join(import.meta.dirname, script), [
        site.root,
        id,
        name,
        ...args,
      ]);
      return stdout;
    };
    for (const name of names) {
      await run('install.php', name);
      if (PLUGINS.includes(id)) await run('activate.php', name);
    }
    return observe(run, site.work);
  });
}

/** Tries the calls in `calls/` whose names match a regular expression, on three sites. */
export function probeCalls(id, folders, pattern = '') {
  return withProbe(id, folders, SITES, async (run) => {
    for (const name of SITES) await run('measure.php', name, pattern);
    return JSON.parse(await run('report.php', ''));
  });
}

/** Tries each function that the source shows to filter its own result, with guessed arguments, on one site. */
export function tryResults(id, folders, { functions, dispatches }) {
  const filtering = Object.entries(dispatches)
    .filter(([, list]) => list.some(({ ownResult }) => ownResult))
    .map(([name, list]) => [name, list.map(({ hook }) => hook)]);
  // These may turn out to give the stored object of an id.
  const getters = Object.keys(functions).filter((name) => functions[name].returns && name.includes('get_'));
  const candidates = [...getters.map((name) => [name, []]), ...filtering];
  return withProbe(id, folders, [SITES[0]], async (run, work) => {
    const file = path.join(work, 'candidates.json');
    fs.writeFileSync(file, JSON.stringify(Object.fromEntries(candidates)));
    await run('results.php', SITES[0], file);
    return JSON.parse(fs.readFileSync(path.join(work, 'results.json'), 'utf8'));
  });
}
