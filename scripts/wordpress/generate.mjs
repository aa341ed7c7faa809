// Writes data/wordpress.json from a WordPress folder. See docs/wordpress-facts.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { hookKinds, openWordPress, registrations } from './declarations.mjs';
import { tracedFirings } from './firings.mjs';
import { requiredArguments } from '../../dist/ir/nodes.js';
import { givesNothing } from '../../dist/evaluation/returns.js';
import { coreFrom } from '../../dist/platforms/facts.js';

const [folder, output = path.join(import.meta.dirname, '../../data/wordpress.json')] = process.argv.slice(2);
const versionFile = folder && path.join(folder, 'wp-includes/version.php');
if (!versionFile || !fs.existsSync(versionFile)) {
  console.error('Usage: npm run facts -- WORDPRESS_DIR [OUTPUT]');
  process.exit(2);
}

const version = /\$wp_version = '([^']+)'/.exec(fs.readFileSync(versionFile, 'utf8'))[1];
const observed = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, 'observed.json'), 'utf8'));
if (observed.version !== version) {
  console.error(`observed.json is from WordPress ${observed.version}. Run probe/run.sh on ${version} first.`);
  process.exit(2);
}
const builtIns = execFileSync('php', ['-r', 'echo implode(" ", get_defined_functions()["internal"]);'], {
  encoding: 'utf8',
});

function pack(firingsByFunction) {
  const places = new Map();
  const placeOf = (firing) => {
    const key = JSON.stringify(firing);
    if (!places.has(key)) places.set(key, places.size);
    return places.get(key);
  };
  const fires = [...firingsByFunction].flatMap(([name, list]) =>
    list.length ? [[name, list.map(placeOf)]] : [],
  );
  return { fires: Object.fromEntries(fires), firings: [...places.keys()].map((key) => JSON.parse(key)) };
}

const probed = new Map(
  Object.entries(observed.functions).map(([name, list]) => [
    name,
    list.map(({ hook, args, value, when }) => ({ hook, args: args?.length ? args : undefined, value, when })),
  ]),
);
// The probe keeps only what holds for every status, and these two hold for every post that is published.
for (const hook of ['publish_post', 'publish_page']) {
  const when = { arg: '0.post_status', truthy: false, default: false };
  probed.get('wp_update_post').push({ hook, args: ['0.ID', { of: '0.ID' }], when });
}
const bare = {
  version,
  builtIns: builtIns.split(' ').sort().join(' '),
  functions: [],
  procedures: '',
  hooks: {},
  registrations: {},
};
const { analysis, units } = openWordPress(path.resolve(folder), coreFrom({ ...bare, ...pack([]) }));
const functions = new Map(
  units
    .flatMap((unit) => [...file.definitions])
    .filter(([key]) => key.startsWith('function:') && !key.includes('\\'))
    .map(([key, [fn]]) => [key.slice('function:'.length), fn])
    .sort(([a], [b]) => (a < b ? -1 : 1)),
);
const byRequired = [];
for (const [name, fn] of functions) {
  (byRequired[requiredArguments(fn)] ??= []).push(name);
}

const traced = new Map([...functions].map(([name, fn]) => [name, tracedFirings(analysis, fn)]));
const pairs = [...traced]
  .filter(([name]) => probed.has(name))
  .flatMap(([name, list]) => list.map(({ hook }) => [name, hook]));
const confirmed = pairs.filter(([name, hook]) => probed.get(name).some((seen) => seen.hook === hook));
console.log(
  `Of ${pairs.length} traced pairs for the probed functions, ${confirmed.length} loop in a running WordPress.`,
);
for (const pair of pairs)
  if (!confirmed.includes(pair)) console.log(`  not seen to loop: ${pair.join(' in ')}`);

// Where the two differ, what was seen to happen wins.
const facts = {
  ...bare,
  functions: Array.from(byRequired, (names = []) => names.join(' ')),
  procedures: [...functions]
    .flatMap(([name, fn]) => (givesNothing(analysis.returns.of(fn)) ? name : []))
    .join(' '),
  hooks: hookKinds(analysis, units),
  registrations: registrations(analysis, units),
  ...pack(new Map([...traced, ...probed])),
};
const lines = Object.entries(facts).map(([key, value]) => `${JSON.stringify(key)}:${JSON.stringify(value)}`);
fs.writeFileSync(output, `{${lines.join(',\n')}}\n`);
console.log(
  `WordPress ${version}: ${functions.size} functions, ${Object.keys(facts.hooks).length} hooks, ` +
    `${Object.values(facts.registrations).flat().length} registrations, ${Object.values(facts.fires).flat().length} firings.`,
);
