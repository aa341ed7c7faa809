// Writes the files in data/. See docs/platforms.md.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { mergeHooks } from './merge/hooks.mjs';
import { mergePlatform } from './merge/index.mjs';
import { mergeTimelines, seenRegistrations } from './merge/requests.mjs';
import { routesOf } from './merge/routes.mjs';
import { PLATFORMS, versionOf } from './platforms.mjs';
import { probeCalls, recordRequests, tryResults } from './probe/index.mjs';
import { readSource } from './source/index.mjs';
import { readEarlierRegistrations } from './source/registrations.mjs';
import { readScriptHookSites } from './source/scripts.mjs';
import { writeData } from './write.mjs';

const IDS = Object.keys(PLATFORMS);
const OPTIONS = [...IDS, 'releases', 'work'];

function refuse(problem) {
  console.error(`${problem}\nUsage: npm run facts -- ${OPTIONS.map((name) => `--${name} DIR`).join(' ')}`);
  process.exit(2);
}

const options = Object.fromEntries(OPTIONS.map((name) => [name, { type: 'string' }]));
const { values } = parseArgs({ options, strict: false });
const folders = Object.fromEntries(
  OPTIONS.map((name) => [
    name,
    typeof values[name] === 'string' ? path.resolve(values[name]) : refuse(`--${name} is missing.`),
  ]),
);
const versions = Object.fromEntries(
  IDS.map((id) => [
    id,
    versionOf(id, folders[id]) ?? refuse(`${folders[id]} does not hold ${PLATFORMS[id].name}.`),
  ]),
);
fs.mkdirSync(folders.work, { recursive: true });

/** Keeps a slow step's result in the work folder, under the versions that it depends on. */
async function step(name, ids, compute) {
  const file = path.join(folders.work, `${ids.map((id) => `${id}-${versions[id]}`).join('+')}.${name}.json`);
  if (!fs.existsSync(file)) {
    console.log(`Making ${path.basename(file)}`);
    fs.writeFileSync(file, JSON.stringify(await compute()));
  }
  return JSON.parse(fs.readFileSync(file, 'utf8'));
}

const fileOf = (name) => path.join(import.meta.dirname, `../../data/${name}.json`);

function write(name, data) {
  writeData(fileOf(name), data);
}

/** PHP lists only the extensions that are installed, so the others' functions are kept from the last run. */
function builtIns() {
  const found = JSON.parse(execFileSync('php', [path.join(import.meta.dirname, 'source/built-ins.php')]));
  const before = fs.existsSync(fileOf('php')) ? JSON.parse(fs.readFileSync(fileOf('php'), 'utf8')) : {};
  const kept = before.version === found.version ? before.functions : {};
  return { ...found, functions: { ...kept, ...found.functions } };
}

function summary({ data, missed, reading }, seen) {
  const count = (table) => Object.values(table).flat().length;
  const counts = ['functions', 'classes', 'hooks', 'registrations', 'dispatches'].map(
    (key) => `${count(data[key])} ${key}`,
  );
  return [
    `${data.name} ${data.version}: ${counts.join(', ')}.`,
    `  Of ${seen.length} registrations on the running site, ${missed.length} could not be read from the source.`,
    `  Of ${reading.tried} dispatches that were read as sure and could be tried, ${reading.loop} loop.`,
  ].join('\n');
}

const findings = {};
for (const id of IDS) {
  const ids = [...new Set(['wordpress', id])];
  const source = await step('source', ids, () =>
    readSource(PLATFORMS[id], folders[id], findings.wordpress?.source),
  );
  findings[id] = {
    version: versions[id],
    source,
    probed: await step('calls', ids, () => probeCalls(id, folders)),
    tried: await step('results', ids, () => tryResults(id, folders, source)),
  };
}
findings.wordpress.earlier = await step('releases', ['wordpress'], () =>
  readEarlierRegistrations(folders.releases, versions.wordpress, PLATFORMS.wordpress.foreign, folders.work),
);

const requests = await step('requests', IDS, () => recordRequests(folders));
const timelines = mergeTimelines(requests, Object.values(findings));
write('timelines', timelines);

const routes = {};
let core;
for (const id of IDS) {
  const seen = seenRegistrations(id, requests, timelines);
  const merged = mergePlatform(id, { ...findings[id], seen }, core);
  write(id, merged.data);
  console.log(summary(merged, seen));
  if (core) routes[id] = routesOf(PLATFORMS[id], merged.data);
  core ??= merged.data;
}
write('routes', routes);

const scriptSites = await step('scripts', ['wordpress'], () => readScriptHookSites(folders.wordpress));
write('block-editor', { name: core.name, version: core.version, hooks: mergeHooks(scriptSites) });
write('php', builtIns());
