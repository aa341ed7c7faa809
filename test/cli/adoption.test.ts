import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { makeProject, writeFiles } from '../support/project';
import { BIN, FAULT, faulty, node, PAIR, read, reports, run } from './support';

const PLUGIN = JSON.stringify(path.resolve('dist/index.js'));
const ADD = "<?php function f() {} add_action( 'a', 'f', 5 );";
const REMOVAL = "<?php remove_action( 'a', 'f' );";

describe('--exclude', () => {
  const files = { 'p/off.php': REMOVAL, 'p/old/on.php': ADD, 'p/old/broken.js': '(', 'p/a.test.php': FAULT };

  test('neither reads nor reports the files, named or not', () => {
    const root = makeProject(files);
    expect(faulty(root, '--exclude', '**/*.test.php')).toEqual(['p/off.php', 'p/old/broken.js']);
    expect(faulty(root, '.', 'p/old/broken.js', '--exclude', './p/old/')).toEqual(['p/a.test.php']);
  });

  test("adds to a config's list, and starts at a project elsewhere or at the working directory", () => {
    const root = makeProject({
      ...files,
      'here/c.mjs': "export default { settings: { hookwise: { exclude: ['old'] } } };",
    });
    expect(faulty(path.join(root, 'here'), '../p', '-c', 'c.mjs', '--exclude', '../p/*.test.php')).toEqual(
      [],
    );
  });
});

describe('--config', () => {
  const withConfig = (config, files) => makeProject({ 'c.mjs': `export default ${config};`, ...files });

  test('sets levels and options, by file, without importing the plugin', () => {
    const root = withConfig(
      `[{ rules: { 'hookwise/no-string-callback': 'warn' } },
        { files: ['all/**'], rules: { 'hookwise/no-string-callback': ['error', { check: 'all' }] } },
        { files: ['**/*.js'], rules: { 'hookwise/prefer-handle-removal': 'off' } }]`,
      { 'a.php': FAULT, 'all/b.php': "<?php add_action( 'a', 'trim' );", 'c.js': PAIR },
    );
    expect(reports(root, '--config', 'c.mjs')).toEqual([
      'a.php hookwise/no-string-callback 1',
      'all/b.php hookwise/no-string-callback 2',
    ]);
  });

  test('gives its settings to every file, and adds --include to its own', () => {
    const root = withConfig(
      "{ settings: { hookwise: { registries: { 'shop.hooks': 'acf' }, include: ['one'] } } }",
      {
        'a.js': `shop.hooks.addAction('a', 'f');${'\n'.repeat(5000)}`,
        'off.php': REMOVAL,
        'one/a.php': FAULT,
        'two/a.php': FAULT,
        'two/on.php': ADD,
      },
    );
    expect(faulty(root, '-c', 'c.mjs', '--include', 'two')).toEqual(['a.js', 'off.php']);
  });

  test('does not report what it ignores, named or not, and still reads it', () => {
    const root = withConfig("[{ ignores: ['old/'] }, { ignores: ['off.php'], languageOptions: {} }]", {
      'off.php': REMOVAL,
      'old/on.php': ADD,
      'old/a.php': FAULT,
    });
    expect(faulty(root, '-c', 'c.mjs', '.', 'old/a.php')).toEqual(['off.php']);
  });

  test("takes a project's own config, with other plugins, parsers and our presets in it", () => {
    const root = makeProject({
      'a.php': FAULT,
      'b.js': '// eslint-disable-next-line no-console\nvar unused;',
      'eslint.config.cjs': `const hookwise = require(${PLUGIN});
        module.exports = Promise.resolve([
          hookwise.configs.recommended,
          { languageOptions: { parser: { parse() { throw new Error(); } } }, processor: 'absent/processor' },
          { linterOptions: { reportUnusedDisableDirectives: 'error' }, settings: { react: {} } },
          { plugins: { hooks: hookwise }, rules: { 'no-var': 2, 'absent/rule': 2, 'hooks/no-string-callback': 1 } },
        ]);`,
    });
    expect(reports(root, '-c', 'eslint.config.cjs')).toEqual(['a.php hookwise/no-string-callback 1']);
  });

  test('applies to a project outside the working directory', () => {
    const root = makeProject({
      'here/c.mjs':
        "export default [{ ignores: ['old/'] }, { settings: { hookwise: { include: ['lib'] } } }];",
      'here/lib/on.php': ADD,
      'plugin/off.php': REMOVAL,
      'plugin/old/a.php': FAULT,
    });
    expect(faulty(path.join(root, 'here'), '-c', 'c.mjs', '../plugin')).toEqual(['../plugin/off.php']);
  });

  test.each([
    ['[', 'Cannot use the config'],
    ['42', 'must export an array of flat config objects'],
    ["{ extends: ['a'] }", '"extends" is not a key'],
    ['{ rules: [] }', '"rules" must be an object'],
    ["{ rules: { 'hookwise/no-bugs': 2 } }", "no rule named 'no-bugs'"],
    ["{ rules: { 'hookwise/valid-hook-call': 'loud' } }", 'severity'],
    ["{ rules: { 'hookwise/no-string-callback': [2, { check: 'some' }] } }", 'allowed values'],
    ['{ settings: { hookwise: { registry: {} } } }', 'settings.hookwise.registry is not a setting'],
    ["{ files: '*.php' }", '"files"'],
  ])('exits 2 with one line for %s', (config, message) => {
    const { status, stderr } = run(withConfig(config, { 'a.php': FAULT }), '-c', 'c.mjs');
    expect([status, stderr.split('\n')]).toEqual([2, [expect.stringContaining(message), '']]);
  });
});

describe('--quiet', () => {
  test('prints only errors, and still counts warnings for --max-warnings', () => {
    const root = makeProject({ 'a.php': FAULT, 'b.js': PAIR });
    expect(faulty(root, '--quiet')).toEqual(['a.php']);
    expect(run(root, 'b.js', '--quiet')).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(run(root, 'b.js', '--quiet', '--max-warnings', '0').status).toBe(1);
  });

  test('does not fix a warning', () => {
    const root = makeProject({ 'b.js': PAIR });
    run(root, '--quiet', '--fix');
    expect(read(root, 'b.js')).toBe(PAIR);
  });
});

test('--output-file makes its folder, holds no colour, and is emptied by a clean run', () => {
  const root = makeProject({ 'a.php': FAULT });
  const { status, stdout } = node(root, [BIN, '--output-file', 'out/report.txt'], { FORCE_COLOR: '1' });
  expect([status, stdout]).toEqual([1, '']);
  expect(read(root, 'out/report.txt')).toBe(run(root).stdout);
  writeFiles(root, { 'a.php': ADD });
  expect([run(root, '-o', 'out/report.txt').status, read(root, 'out/report.txt')]).toEqual([0, '']);
});

describe('eslint-suppressions.json', () => {
  const FILE = 'eslint-suppressions.json';
  const RULE = 'hookwise/no-string-callback';
  const faults = (amount) => `<?php ${"add_action( 'a', 'f()' );".repeat(amount)}`;
  const project = () =>
    makeProject({
      'z.php': faults(2),
      'inc/a.php': `${faults(1)} remove_action( 'wp_head', 'print_emoji_detection_script' );`,
      'warns.js': PAIR,
      'eslint.config.cjs': `const { configs } = require(${PLUGIN}); module.exports = [configs.recommended, configs['recommended-php']];`,
    });
  const eslint = (cwd, ...args) => node(cwd, [path.resolve('node_modules/eslint/bin/eslint.js'), ...args]);

  test('is written, read and pruned exactly as ESLint does it', () => {
    const [ours, theirs] = [project(), project()];
    const step = (files, ...args) => {
      const [mine, its] = [
        [ours, run],
        [theirs, eslint],
      ].map(([root, tool]) => {
        writeFiles(root, files);
        const { status, stdout } = tool(root, '--format', 'json', ...args);
        const results = JSON.parse(stdout).map(({ messages, suppressedMessages, errorCount }) => ({
          messages,
          suppressedMessages,
          errorCount,
        }));
        return { status, results, saved: read(root, FILE) };
      });
      expect(mine).toEqual(its);
      return mine.status;
    };
    expect([
      step({}, '--suppress-all'),
      step({ 'z.php': faults(3) }),
      step({ 'z.php': faults(1) }),
      step({}, '--prune-suppressions'),
      step({ 'z.php': faults(0), 'inc/a.php': faults(0) }, '--prune-suppressions'),
    ]).toEqual([0, 1, 2, 0, 0]);
  });

  test("leaves other plugins' entries alone, and fails on none of them", () => {
    const others = { 'a.php': { 'other/rule': { count: 3 } }, 'gone.js': { 'no-var': { count: 1 } } };
    const root = makeProject({ 'a.php': FAULT, 'b.php': FAULT, [FILE]: JSON.stringify(others) });
    expect([run(root, '--suppress-all').status, run(root).status]).toEqual([0, 0]);
    writeFiles(root, { 'a.php': ADD });
    fs.rmSync(path.join(root, 'b.php'));
    expect(run(root)).toMatchObject({ status: 2, stderr: expect.stringContaining('--prune-suppressions') });
    expect([run(root, '--prune-suppressions').status, JSON.parse(read(root, FILE))]).toEqual([0, others]);
  });

  test('keeps the entries of files that were not linted', () => {
    const saved = { 'b.php': { [RULE]: { count: 9 } } };
    const root = makeProject({ 'a.php': ADD, 'b.php': FAULT, [FILE]: JSON.stringify(saved) });
    expect(run(root, 'a.php', '--prune-suppressions').status).toBe(0);
    expect(JSON.parse(read(root, FILE))).toEqual(saved);
  });

  test('keeps a suppressed report from being fixed', () => {
    const root = makeProject({ 'on.php': ADD, 'off.php': REMOVAL });
    expect(run(root, '--suppress-all', '-f', 'pretty').stdout).toMatch(/^No problems\. 1 suppressed\./);
    expect([run(root, '--fix-suggestions').status, read(root, 'off.php')]).toEqual([0, REMOVAL]);
  });

  test.each(['{', '[]', `{ "a.php": { "${RULE}": 1 } }`])('exits 2, and keeps the file, for %s', (text) => {
    const root = makeProject({ 'a.php': FAULT, [FILE]: text });
    const { status, stderr } = run(root, '--suppress-all');
    expect([status, stderr, read(root, FILE)]).toEqual([
      2,
      expect.stringContaining(`Cannot read ${FILE}`),
      text,
    ]);
  });
});
