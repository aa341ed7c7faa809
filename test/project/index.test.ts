import fs from 'node:fs';
import path from 'node:path';
import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Project } from '../../src/project/project';
import { readSettings } from '../../src/project/settings';
import { engineFor, expectMarked, makeProject, writeFiles } from '../support/project';

const MISMATCH = 'hookwise/no-priority-mismatch';
const ADD = "<?php function gate() {} add_action( 'a', 'gate', 20 );";
const REMOVAL = "<?php remove_action( 'a', 'gate' );";
const MISS = `${REMOVAL} // expect: no-priority-mismatch`;

const ruleIds = (results) => results.flatMap(({ messages }) => messages.map(({ ruleId }) => ruleId));

describe('unseen is not absent', () => {
  const hidden = "add_action( 'a', 'gate' );";
  test.each([
    ['does not parse', `<?php ' ${hidden}`],
    ['nests too deep', `<?php ${hidden} $x = ${'['.repeat(2000)}${']'.repeat(2000)};`],
    ['is too large', `<?php ${hidden} /*${' '.repeat(2 ** 21)}*/`],
  ])('a neighbour that %s silences only what it may touch', async (_, text) => {
    const files = { 'on.php': ADD, 'off.php': REMOVAL };
    const reports = async (neighbour) =>
      ruleIds(await engineFor(makeProject({ ...files, 'other.php': neighbour })).lintFiles('off.php'));
    expect(await reports(text)).toEqual([]);
    expect(await reports(text.replace('gate', 'door'))).toEqual([MISMATCH]);
  });

  test('DEBUG names the files that were skipped and the limits that were hit', () => {
    const list = Array.from({ length: 300 }, (_, n) => `'h${n}'`).join();
    const cwd = makeProject({
      'off.php': `${REMOVAL} foreach ( [ ${list} ] as $h ) add_action( $h, 'gate' );`,
      'other.php': `<?php ' ${hidden}`,
    });
    const env = { ...process.env, DEBUG: 'hookwise:*' };
    const { stderr } = spawnSync(process.execPath, [path.resolve('dist/cli/bin.js'), 'off.php'], {
      cwd,
      env,
      encoding: 'utf8',
    });
    expect(stderr).toMatch(/hookwise:skipped .*other\.php: syntax error/);
    expect(stderr).toMatch(/hookwise:limits MAX_LIST_ITEMS/);
  });
});

describe('doubt is local', () => {
  test('the nearest definition counts', () =>
    expectMarked({
      'one/mark.php': '<?php function mark( $a, $b ) { return $a; }',
      'one/plugin.php': "<?php add_filter( 'a', 'mark' ); // expect: valid-accepted-args",
      'two/mark.php': '<?php function mark( $a ) { return $a; }',
      'two/plugin.php': "<?php add_filter( 'a', 'mark' );",
    }));

  test.each(['stubs.php', 'tests/mocks/pro.php'])(
    'a stand-in in %s is no definition for the product',
    (name) =>
      expectMarked({
        [name]: `<?php class Pro { static function other() {} }
        add_action( 'a', 'Pro::store' ); // expect: no-string-callback`,
        'plugin.php': "<?php remove_action( 'b', 'Pro::store' );",
      }),
  );

  test('copies count as one, however they are laid out', () =>
    expectMarked({
      'one/k.php': '<?php class K { static function mark( $a, $b ) { return $a; } }',
      'two/k.php': '<?php class K {\n // A copy.\n static function mark($a,$b){return $a;} }',
      'plugin.php': "<?php add_filter( 'a', 'K::mark' ); // expect: valid-accepted-args",
    }));

  test('of several that differ, each body is judged, and the add by none alone', () =>
    expectMarked({
      'one/mark.php': '<?php function mark( $a, $b ) { return $a; }',
      'two/mark.php': '<?php function mark( $a ) { $a .= "*"; } // expect: require-filter-return',
      'plugin.php': "<?php add_filter( 'the_title', 'mark' );",
    }));
});

test('linting leaves the IR as it was, and it is plain data', async () => {
  const root = makeProject({
    'on.php': `${ADD} class K { function f() { $this->a = do_action( 'a' ); } }`,
    'off.php': REMOVAL,
  });
  const files = Project.of(readSettings({}, root), 'php').analyse().project.files();
  const before = structuredClone(files);
  expect(ruleIds(await engineFor(root).lintFiles('.'))).toContain(MISMATCH);
  expect(files).toEqual(before);
});

test('a change is seen however many files were linted just before it', async () => {
  const others = Array.from({ length: 100 }, (_, n) => `n${n}.php`);
  const root = makeProject({ 'on.php': ADD, ...Object.fromEntries(others.map((name) => [name, REMOVAL])) });
  const eslint = engineFor(root);
  const ways = [
    (name) => eslint.lintFiles(name),
    (name) => eslint.lintText(REMOVAL, { filePath: path.join(root, name) }),
  ];
  for (const [index, name] of others.slice(0, 40).entries()) {
    const isMiss = index % 3 === 0;
    writeFiles(root, { 'on.php': isMiss ? ADD : ADD.replace('20', '10') });
    expect(ruleIds(await ways[Math.floor(index / 20)](name)), name).toEqual(isMiss ? [MISMATCH] : []);
  }
});

test('a hook method that is exported under another name is found from other files', () =>
  expectMarked({
    'events.js':
      "export { addAction as on } from 'eslint-plugin-hookwise/runtime'; export function ring() {}",
    'on.js': "import { on, ring } from './events.js'; on('a', ring, 20);",
    'off.js': `import { removeAction } from 'eslint-plugin-hookwise/runtime'; import { ring } from './events.js';
      removeAction('a', ring); // expect: no-priority-mismatch`,
  }));

test("the hook of gform's addHook is its second argument", () =>
  expectMarked({
    'on.js': "gform.addHook('filter', 'total', (total) => total, 20, 'mine');",
    'off.js': "gform.removeFilter('total', 10, 'mine'); // expect: no-priority-mismatch",
  }));

test.each(['on.inc', 'on.phtml', 'ON.PHP'])('%s is read and linted', (name) =>
  expectMarked({
    [name]: `${ADD}\nadd_action( 'b', 'gate()' ); // expect: no-string-callback`,
    'off.php': MISS,
  }),
);

describe('settings', () => {
  test.each(['release', 'release/', './release/**', '**/old-*.php'])(
    'exclude: %s is neither read nor reported',
    (glob) =>
      expectMarked(
        {
          'on.php': ADD,
          'off.php': MISS,
          'release/old-on.php': "<?php add_action( 'a', 'gate' ); add_action( 'b', 'f()' );",
        },
        { settings: { exclude: [glob] } },
      ),
  );

  test('exclude must be a list of globs', () => {
    expect(() => readSettings({ exclude: 'release' }, '/')).toThrow(
      'settings.hookwise.exclude must be a list of globs',
    );
  });

  test("paths start from the config's folder when ESLint runs below it", async () => {
    const root = makeProject({ 'eslint.config.mjs': '', 'shop/on.php': ADD, 'theme/parts/off.php': REMOVAL });
    const settings = { root: 'theme', include: ['shop'] };
    expect(ruleIds(await engineFor(path.join(root, 'theme/parts'), { settings }).lintFiles('.'))).toEqual([
      MISMATCH,
    ]);
  });

  test('root may be reached through a link, and the linted file is not counted twice', async () => {
    const folder = makeProject({
      'real/mark.php': "<?php function mark( $a, $b ) { return $a; } add_filter( 'a', 'mark' );",
    });
    fs.symlinkSync('real', path.join(folder, 'link'));
    const [{ messages }] = await engineFor(path.join(folder, 'real'), {
      settings: { root: '../link' },
    }).lintFiles('.');
    expect(messages.map(({ message }) => message)).toEqual([expect.stringContaining('(mark.php:1)')]);
  });
});
