import { beforeAll, describe, expect, inject, it } from 'vitest';
import { peerDependencies } from '../../package.json';
import { ESM_CONFIG, example } from './docs';
import { folderIn, install, reports } from './projects';
import { PHP, REPORTS, SOURCES } from './samples';
import { output, ROOT } from './shell';

const LOWEST_ESLINT = /9[\d.]+/.exec(peerDependencies.eslint)![0];
const TS_CONFIG = { 'eslint.config.ts': example('install.md', 'TypeScript') };
const VENDORED = { 'vendor/remove.php': PHP['remove.php'] };

describe('the tarball', () => {
  it('passes publint', async () => {
    expect(await output(ROOT, `npx publint run --strict "${inject('tarball')}"`)).toContain('All good');
  });

  it('passes attw', async () => {
    expect(await output(ROOT, `npx attw "${inject('tarball')}"`)).toContain('No problems found');
  });

  it('holds nothing from an earlier build', async () => {
    const files = (await output(ROOT, `tar -tzf "${inject('tarball')}"`)).split('\n');
    expect(files).toContain('package/dist/index.js');
    expect(files).not.toContain('package/dist/stale.js');
  });

  it('comes from a build whose command is executable', async () => {
    expect(await output(inject('checkout'), './dist/cli/bin.js --help')).toContain('Usage: hookwise');
  });
});

describe.each([
  { source: 'tarball', version: LOWEST_ESLINT, others: [`eslint@${LOWEST_ESLINT}`, 'jiti@2'] },
  { source: 'tarball', version: '10.0.0', others: ['eslint@10.0.0', 'jiti@2'] },
  { source: 'git', version: '9', others: ['eslint@9'] },
  { source: 'git', version: '10', others: [] },
] as const)('installed from $source with $others', ({ source, version, others }) => {
  let installed: string;
  beforeAll(async () => {
    installed = await install(`${source}-${version}`, [inject(source), ...others]);
  });

  it(`has ESLint ${version}`, async () => {
    expect(await output(installed, 'npx eslint --version')).toContain(`v${version}`);
  });

  it('runs the command', async () => {
    expect(await reports(folderIn(installed, { ...SOURCES, ...VENDORED }), 'hookwise')).toEqual(REPORTS);
  });

  it.each([
    ['an ES module', ESM_CONFIG],
    ['CommonJS', { 'eslint.config.cjs': example('install.md', 'CommonJS') }],
  ])('lints with a config in %s', async (_, config) => {
    expect(await reports(folderIn(installed, { ...SOURCES, ...VENDORED, ...config }), 'eslint')).toEqual(
      REPORTS,
    );
  });

  it('has named exports', async () => {
    const program = `import plugin, { configs } from 'eslint-plugin-hookwise';
      console.log(configs.recommended.plugins.hookwise === plugin);`;
    expect(await output(folderIn(installed, { 'use.mjs': program }), 'node use.mjs')).toBe('true\n');
  });

  it.each([
    ['use.mjs', "import { createHooks } from 'eslint-plugin-hookwise/runtime';"],
    ['use.cjs', "const { createHooks } = require('eslint-plugin-hookwise/runtime');"],
  ])('loads the runtime in %s', async (file, load) => {
    const program = `${load}
      const hooks = createHooks();
      hooks.addFilter('title', (title) => title.toUpperCase());
      console.log(hooks.applyFilters('title', 'hello'));`;
    const folder = folderIn(installed, { [file]: program });
    expect(await output(folder, `node --no-experimental-require-module ${file}`)).toBe('HELLO\n');
  });

  if (source === 'git') return;

  it('has types for a config in TypeScript, and lints with it', async () => {
    const misuse = `import type { ESLint } from 'eslint';
      import hookwise from 'eslint-plugin-hookwise';
      hookwise satisfies ESLint.Plugin;
      // @ts-expect-error There is no such preset.
      hookwise.configs.recomended;`;
    const folder = folderIn(installed, { ...SOURCES, ...TS_CONFIG, 'misuse.mts': misuse });
    await output(folder, 'npx tsc --noEmit --strict --module nodenext eslint.config.ts misuse.mts');
    const flag = version === LOWEST_ESLINT ? '--flag unstable_ts_config' : '';
    expect(await reports(folder, `eslint ${flag}`)).toEqual(REPORTS);
  });
});

describe('a project on TypeScript 7', () => {
  it('lints, and keeps its compiler', async () => {
    const installed = await install('typescript-7', ['typescript@7', inject('tarball')]);
    const folder = folderIn(installed, { ...SOURCES, ...ESM_CONFIG });
    expect(await reports(folder, 'hookwise')).toEqual(REPORTS);
    expect(await reports(folder, 'eslint')).toEqual(REPORTS);
    expect(await output(folder, 'npx tsc --version')).toMatch(/^Version 7\./);
  });
});
