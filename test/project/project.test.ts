import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { engineFor, expectMarked, makeProject, writeFiles } from '../support/project';

const MISMATCH = 'hookwise/no-priority-mismatch';
const RUNTIME = "import * as hooks from 'eslint-plugin-hookwise/runtime';";

const LANGUAGES = {
  php: {
    base: { 'gate.php': '<?php function gate() {}' },
    add: (priority) => `<?php add_action( 'a', 'gate', ${priority} );`,
    removal: "<?php remove_action( 'a', 'gate' );",
  },
  ts: {
    base: { 'gate.ts': 'export function gate() {}' },
    add: (priority) => `${RUNTIME} import { gate } from './gate'; hooks.addAction('a', gate, ${priority});`,
    removal: `${RUNTIME} import { gate as paywall } from './gate'; hooks.removeAction('a', paywall);`,
  },
};

const ruleIds = (results) => results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));

describe.each(Object.entries(LANGUAGES))('in %s', (extension, { base, add, removal }) => {
  const [off, on] = [`off.${extension}`, `on.${extension}`];
  const padding = (amount) =>
    Object.fromEntries(Array.from({ length: amount }, (_, n) => [`pad/${n}.${extension}`, '']));

  test.each([0, 200])(
    'one process notices a neighbour that appears, changes and goes, among %i other files',
    async (others) => {
      const root = makeProject({ ...base, ...padding(others), [off]: removal });
      const eslint = engineFor(root);
      const reports = async () => ruleIds(await eslint.lintFiles(off));
      await eslint.lintFiles('.');
      expect(await reports()).toEqual([]);
      writeFiles(root, { [on]: add(20) });
      expect(await reports()).toEqual([MISMATCH]);
      writeFiles(root, { [on]: add(10) });
      expect(await reports()).toEqual([]);
      writeFiles(root, { [on]: add(30) });
      expect(await reports()).toEqual([MISMATCH]);
      writeFiles(root, { '.gitignore': on });
      expect(await reports()).toEqual([]);
      writeFiles(root, { '.gitignore': '' });
      expect(await reports()).toEqual([MISMATCH]);
      fs.rmSync(path.join(root, on));
      expect(await reports()).toEqual([]);
    },
  );

  test('unsaved text wins for its own file, and no other file sees it', async () => {
    const root = makeProject({ ...base, [on]: add(20), [off]: '' });
    const eslint = engineFor(root);
    const reports = async (name, text) =>
      ruleIds(await eslint.lintText(text, { filePath: path.join(root, name) }));
    expect(await reports(on, add(10))).toEqual([]);
    expect(await reports(off, removal)).toEqual([MISMATCH]);
    expect(await reports(on, removal)).toEqual([]);
    expect(await reports(`new.${extension}`, removal)).toEqual([MISMATCH]);
  });

  test('the reports are the same alone and in any order', async () => {
    const files = { ...base, [on]: add(20), [off]: removal };
    const messagesOf = async (order) => {
      const eslint = engineFor(makeProject(files));
      const found = {};
      for (const name of order) found[name] = (await eslint.lintFiles(name))[0].messages;
      return found[off];
    };
    const alone = await messagesOf([off]);
    expect(alone).toHaveLength(1);
    expect(await messagesOf([on, off])).toEqual(alone);
    expect(await messagesOf([off, on, off])).toEqual(alone);
  });

  test('a neighbour that cannot be read or parsed spoils nothing', async () => {
    const root = makeProject({
      ...base,
      [on]: add(20),
      [off]: removal,
      [`broken.${extension}`]: `${add(5).replace("'a'", "'b'")} }{ ((( '`,
      [`binary.${extension}`]: Buffer.from([0xff, 0, 0xfe, 1, 2, 3, 4]),
      [`deep.${extension}`]: `${add(5).replace("'a'", "'b'")} x = ${'['.repeat(20_000)}${']'.repeat(20_000)};`,
      'tsconfig.json': '{ "extends": "./nowhere"',
    });
    fs.symlinkSync('nowhere', path.join(root, `dangling.${extension}`));
    fs.symlinkSync('.', path.join(root, 'loop'));
    fs.mkdirSync(path.join(root, `folder.${extension}`));
    expect(ruleIds(await engineFor(root).lintFiles(off))).toEqual([MISMATCH]);
  });

  test('a neighbour that cannot be parsed may hold the add that a removal is for', async () => {
    const root = makeProject({
      ...base,
      [on]: add(20),
      [off]: removal,
      [`broken.${extension}`]: `${add('((( }{ 10')}`,
    });
    expect(ruleIds(await engineFor(root).lintFiles(off))).toEqual([]);
  });
});

test('root widens the project, and include is read but never reported on', async () => {
  const root = makeProject({
    'theme/off.php': "<?php remove_action( 'shop_loop', 'shop_meta' );",
    'shop/on.php':
      "<?php function shop_meta() {} add_action( 'shop_loop', 'shop_meta', 40 ); add_action( 'a', 'f()' );",
  });
  const reports = async (cwd, settings) =>
    ruleIds(await engineFor(path.join(root, cwd), { settings }).lintFiles('.'));
  expect(await reports('theme', {})).toEqual([]);
  expect(await reports('theme', { root: '..' })).toEqual([MISMATCH]);
  expect(await reports('theme', { include: ['../shop'] })).toEqual([MISMATCH]);
  expect(await reports('theme', { include: ['..'] })).toEqual([MISMATCH]);
  expect(await reports('.', { include: ['shop'] })).toEqual([MISMATCH]);
});

test('constants and globals come from other files', () =>
  expectMarked({
    'config.php':
      "<?php namespace Shop; const LATE = 40; define( 'SHOP_HOOK', 'shop_loop' ); class Hooks { const NAME = \\SHOP_HOOK; }",
    'cart.php': `<?php use const Shop\\LATE; use Shop\\Hooks as H;
      class Cart { function __construct() { add_action( H::NAME, [ $this, 'draw' ], LATE ); } function draw() {} }
      $GLOBALS['cart'] = new Cart();`,
    'theme.php':
      "<?php function f() { global $cart; remove_action( 'shop_loop', [ $cart, 'draw' ] ); } // expect: no-priority-mismatch",
  }));
