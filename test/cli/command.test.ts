import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import manifest from '../../package.json';
import { Progress } from '../../src/cli/progress';
import { makeProject } from '../support/project';
import { BIN, ENCODINGS, FAULT, faulty, node, PAIR, run } from './support';

test('exits 1 on findings, and prints them', () => {
  const { status, stdout } = run(
    makeProject({ 'a.php': FAULT, 'b.tsx': "acf.addAction('a', 'f' as string); <p />;" }),
  );
  expect(status).toBe(1);
  expect(stdout).toMatch(/a\.php\n.*1:24.*hookwise\/no-string-callback[^]*b\.tsx[^]*2 problems/);
});

test('exits 0 in silence when clean, and says so when there was nothing to check', () => {
  expect(run(makeProject({ 'a.php': "<?php do_action( 'a' );", '.eslintignore': '' }))).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect(run(makeProject({ 'a.php': '<?php echo 1;' }))).toMatchObject({
    status: 0,
    stderr: 'hookwise: found no hook calls in 1 file.\n',
  });
  expect(run(makeProject({ 'a.js': 'store.addFilter(1);' })).stderr).toContain('no hook calls');
});

test.each([
  [['nowhere'], 'No such file or folder: nowhere'],
  [['notes.txt'], 'Not a JavaScript, TypeScript or PHP file'],
  [['--fixx'], "Unknown option '--fixx'"],
  [['--include'], '--include'],
  [['--include', 'nowhere'], '--include needs a folder'],
  [['--max-warnings', 'few'], 'takes a whole number'],
  [['--format', 'fancy'], "Cannot load the formatter 'fancy'"],
  [['--format', './throws.cjs'], "The formatter './throws.cjs' failed: no ink"],
  [['--exclude'], "'--exclude <value>' argument missing"],
  [['--exclude', ' '], '--exclude needs a value'],
  [['--config', 'nowhere.js'], '--config needs a file, and there is none at nowhere.js'],
  [['--config', '.'], '--config needs a file'],
  [['--output-file', '.'], '--output-file needs a file, and . is a folder'],
  [['--output-file', 'notes.txt/report'], 'Cannot write'],
  [['--output-file='], '--output-file needs a value'],
  [['--quiet=yes'], "'--quiet' does not take an argument"],
  [['--fix-suggestions=all'], "'--fix-suggestions' does not take an argument"],
  [['--suppress-all', '--prune-suppressions'], 'cannot be used together'],
  [['no\x1b[2Jwhere'], 'no\\u{1b}[2Jwhere'],
])('exits 2 with one line for %j', (args, message) => {
  const files = { 'notes.txt': '', 'throws.cjs': "module.exports = () => { throw new Error('no ink'); };" };
  const { status, stdout, stderr } = run(makeProject(files), ...args);
  expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(message), '']]);
});

test('owns up to a bug of its own, with the stack', () => {
  const root = makeProject({ 'a.php': FAULT, 'sabotage.cjs': 'process.uptime = () => null.seconds;' });
  const { status, stderr } = node(root, ['--require', './sabotage.cjs', BIN]);
  expect(status).toBe(2);
  expect(stderr).toMatch(/^hookwise: this is a bug in Hookwise .*\nTypeError: .*\n +at /);
});

test('has --help and --version', () => {
  expect(run('.', '--help').stdout).toContain('Usage: hookwise');
  expect(run('.', '--version').stdout).toBe(`${manifest.version}\n`);
});

test('has --strict and --max-warnings', () => {
  const root = makeProject({ 'a.php': "<?php add_action( 'a', 'trim' );", 'b.js': PAIR });
  const statuses = [[], ['--strict'], ['--max-warnings', '1'], ['--max-warnings', '0']].map(
    (args) => run(root, ...args).status,
  );
  expect(statuses).toEqual([0, 1, 0, 1]);
});

test('reports a syntax error as a finding, and nothing of other plugins or configs', () => {
  const root = makeProject({
    'broken.ts': 'const = ;',
    'other.js':
      '/* eslint-env node */\n/* eslint no-console: 2 */\n// eslint-disable-next-line react/jsx-key\nconsole.log();',
    'eslint.config.js': 'throw new Error();',
  });
  expect(faulty(root)).toEqual(['broken.ts']);
});

describe('what it reads', () => {
  const skipped = ['node_modules/a/a.php', 'vendor/a.php', 'build/a.php', 'src/made.php'];
  const files = {
    ...Object.fromEntries([...skipped, 'src/a.php'].map((name) => [name, FAULT])),
    'a.min.js': "acf.addAction('a', 'f');",
    'bundle.js': `acf.addAction('a', 'f');${'x();'.repeat(2000)}`,
    '.gitignore': '/build\n',
    'src/.gitignore': 'made.php\n',
  };

  test('skips dependencies, minified files and what git ignores', () => {
    expect(faulty(makeProject(files))).toEqual(['src/a.php']);
  });

  test('unless they are named', () => {
    expect(
      faulty(
        makeProject(files),
        'node_modules/a',
        'vendor',
        'build',
        'src/made.php',
        'a.min.js',
        'bundle.js',
      ).sort(),
    ).toEqual([...skipped, 'a.min.js', 'bundle.js'].sort());
  });

  test('takes a folder outside the working directory for the project, and reads --include', () => {
    const root = makeProject({
      'here/readme.txt': '',
      'plugin/on.php': "<?php function f() {} add_action( 'a', 'f', 5 );",
      'plugin/off.php': "<?php remove_action( 'a', 'f' );",
      'theme/off.php': "<?php remove_action( 'a', 'f' );",
    });
    const cwd = path.join(root, 'here');
    expect(faulty(cwd, '../plugin', '../theme')).toEqual(['../plugin/off.php']);
    expect(faulty(cwd, '../theme', '--include', '../plugin')).toEqual(['../theme/off.php']);
  });

  test('follows links, each folder once', () => {
    const root = makeProject({ 'site/real/a.php': FAULT, 'elsewhere/b.php': FAULT });
    for (const [name, target] of Object.entries({
      'real/loop': '..',
      alias: 'real',
      up: '..',
      linked: '../elsewhere',
      self: 'self',
    })) {
      fs.symlinkSync(target, path.join(root, 'site', name));
    }
    expect(faulty(path.join(root, 'site'))).toEqual(['linked/b.php', 'real/a.php']);
  });

  test('warns of files past the limits, and does not fail on them', () => {
    const nested = `doAction(); ${'[\n'.repeat(30_000)}${']\n'.repeat(30_000)};`;
    const { status, stdout } = run(
      makeProject({ 'deep.js': nested, 'deep.php': `<?php ${nested}`, 'huge.php': ' '.repeat(3e6) }),
    );
    expect([status, stdout.match(/limit of \w+ \w+/g)]).toEqual([
      0,
      ['limit of 500 levels', 'limit of 500 levels', 'limit of 2 MB'],
    ]);
  });
});

describe('--fix', () => {
  const fixed = PAIR.replace('h.add', 'const aHandle = h.add').replace(/h\.remove.*/, 'aHandle.remove();');

  test('changes only what it means to, in any encoding', () => {
    const saved = (text) =>
      Object.fromEntries(
        Object.entries(ENCODINGS).map(([name, save], index) => [
          `${name}.js`,
          save(`// café ÿ\n${text.replace(/\ba(?='|Handle)/g, 'h'.repeat(index + 1))}`),
        ]),
      );
    const root = makeProject(saved(PAIR));
    expect(run(root, '--fix')).toEqual({ status: 0, stdout: '', stderr: '' });
    for (const [name, bytes] of Object.entries(saved(fixed)))
      expect(fs.readFileSync(path.join(root, name)), name).toEqual(bytes);
  });
});

test('progress shows on a terminal once a run is long, and nowhere else', () => {
  vi.useFakeTimers();
  const drawn = (isTTY) => {
    const written = [];
    const progress = new Progress({ isTTY, write: (text) => written.push(text) }, 9);
    progress.advance();
    vi.advanceTimersByTime(1500);
    progress.advance();
    progress.clear();
    return written;
  };
  expect([drawn(true), drawn(false)]).toEqual([['\r\x1b[KChecked 2 of 9 files', '\r\x1b[K'], []]);
  vi.useRealTimers();
});
