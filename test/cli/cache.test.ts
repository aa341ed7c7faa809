// Each run is a process of its own, as the cache is only for the next process.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeProject, writeFiles } from '../support/project';

const BIN = path.resolve('dist/cli/bin.js');

function run(cwd, ...args) {
  const env = { ...process.env, DEBUG: 'hookwise:cache' };
  return new Promise((resolve) =>
    execFile(process.execPath, [BIN, '--format', 'json', ...args], { cwd, env }, (error, stdout, stderr) =>
      resolve({
        code: error?.code ?? 0,
        stdout,
        stderr,
        linted: Array.from(stderr.matchAll(/hookwise:cache linting (.*)/g), ([, file]) =>
          path.relative(cwd, file),
        ),
      }),
    ),
  );
}

const RUNTIME = "import { addAction, removeAction } from 'eslint-plugin-hookwise/runtime';";

/** What each file may hold. `null` is no file. */
const STATES = {
  'on.php': [20, 10, 'Gate::LATE'].flatMap((priority) =>
    [' ', '\n// Later.\n'].map((gap) => `<?php${gap}add_action( 'a', 'gate', ${priority} );`),
  ),
  'off.php': ["<?php remove_action( 'a', 'gate' );", "<?php\n\nremove_action( 'a', 'gate', 20 );"],
  'other.php': [
    '<?php echo 1;',
    '<?php echo 2',
    '<?php class Gate { const LATE = 30; }',
    '<?php function gate( $a, $b ) {}',
    "<?php add_action( 'a', 'gate' );",
    null,
  ],
  'on.js': [20, 10].map(
    (priority) => `${RUNTIME} import { ring } from '#ring'; addAction('a', ring, ${priority});`,
  ),
  'off.js': [`${RUNTIME} import { ring } from './ring.js'; removeAction('a', ring);`],
  'ring.js': ['export function ring() {}'],
  'bell.js': ['export function ring() {}', null],
  'package.json': ['ring', 'bell'].map((name) => JSON.stringify({ imports: { '#ring': `./${name}.js` } })),
  'pair.js': [
    `${RUNTIME} function f() {} export function on() { addAction('b', f); } export function off() { removeAction('b', f); }`,
  ],
  'jsconfig.json': ['{}', '{ "compilerOptions": { "checkJs": true } }'],
  '.gitignore': ['', 'on.php'],
};
const START = Object.fromEntries(Object.entries(STATES).map(([name, [first]]) => [name, first]));

test(
  'it gives what a run without it gives, after each of a seeded series of edits',
  { timeout: 300_000 },
  async () => {
    const root = makeProject(START);
    const edits = Object.entries(STATES).flatMap(([name, texts]) =>
      texts.length > 1 ? texts.map((text) => [name, text]) : [],
    );
    const [series] = fc.sample(fc.shuffledSubarray(edits, { minLength: edits.length }), {
      seed: 13,
      numRuns: 1,
    });
    const outputs = new Set();
    for (const [name, text] of series) {
      if (text === null) fs.rmSync(path.join(root, name), { force: true });
      else writeFiles(root, { [name]: text });
      const [withCache, without] = await Promise.all([run(root, '--cache'), run(root)]);
      expect([withCache.code, withCache.stdout], `${name}: ${text}`).toEqual([without.code, without.stdout]);
      outputs.add(without.stdout);
    }
    expect(outputs.size).toBeGreaterThan(5);
  },
);

test('it lints again only what may have changed', async () => {
  const root = makeProject(START);
  const after = async (files, ...args) => (
    writeFiles(root, files),
    (await run(root, '--cache', ...args)).linted
  );
  expect(await after({})).toHaveLength(8);
  expect(await after({})).toEqual([]);
  expect(await after({ 'other.php': '<?php echo 3;' })).toEqual(['other.php']);
  expect(await after({ 'other.php': '<?php function gate() {}' })).toEqual([
    'off.php',
    'on.php',
    'other.php',
  ]);
  expect(await after({}, '--strict')).toHaveLength(8);
});

test('after an edit of comments and white space, it lints that file and those whose reports may cite it', async () => {
  const root = makeProject({ ...START, 'other.php': '<?php function gate() {}' });
  await run(root, '--cache');
  writeFiles(root, { 'on.php': "<?php\n/** Late. */\nadd_action('a', 'gate', 20);" });
  const { linted, stdout } = await run(root, '--cache');
  expect(linted).toEqual(['off.php', 'on.php']);
  expect(stdout).toContain('on.php:3');
});

test('two runs at once leave it whole, and a damaged one is rebuilt', async () => {
  const root = makeProject(START);
  const args = ['--cache', '--cache-location', 'tmp/cache'];
  const [first, second] = await Promise.all([run(root, ...args), run(root, ...args)]);
  expect(second.stdout).toBe(first.stdout);
  expect(await run(root, ...args)).toMatchObject({ stdout: first.stdout, linted: [] });

  const folder = path.join(root, 'tmp/cache');
  const [one, ...others] = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.cache'))
    .map((name) => path.join(folder, name));
  fs.writeFileSync(
    one,
    fs.readFileSync(one, 'latin1').replace('.js', '.ts').replace('.php', '.inc'),
    'latin1',
  );
  for (const other of others) fs.truncateSync(other, 50);
  const rebuilt = await run(root, ...args);
  expect(rebuilt.stdout).toBe(first.stdout);
  expect(rebuilt.linted).toHaveLength(8);
});

test('a location that is a file is refused', async () => {
  expect(await run(makeProject(START), '--cache', '--cache-location', 'on.php')).toMatchObject({
    code: 2,
    stderr: 'hookwise: --cache-location needs a folder, and on.php is a file\n',
  });
});

test.each([
  ['webpack', '/******/ (() => {\n'],
  ['esbuild', '(() => {\n  var __defProp = Object.defineProperty;\n'],
])('a bundle from %s is left out, with a line that says so, unless it is named', async (_, start) => {
  const root = makeProject({
    'build/app.js': `${start}wp.hooks.addAction('a', f);\n${'f();\n'.repeat(500)}})();`,
    'a.js': "wp.hooks.doAction('a');",
  });
  expect(await run(root)).toMatchObject({
    code: 0,
    stderr: 'hookwise: left out 1 generated script, such as build/app.js. To check one, name it as a path.\n',
  });
  expect((await run(root, 'build/app.js')).code).toBe(1);
});
