// The second thread, the cached summaries and a full heap may change how long a run takes, and nothing else.
import { expect, test } from 'vitest';
import { makeProject, writeFiles } from '../support/project';
import { BIN, node } from './support';

const FILES = 400;

/** Each file removes its neighbour's callback at the wrong priority, and listens to a slip of its neighbour's hook. */
function largeProject() {
  const filler = (n) =>
    Array.from(
      { length: 60 },
      (_, m) => `function part${n}_${m}( $a ) { if ( $a[0] ) { return mix( $a[1], $a->b ); } }`,
    );
  const name = (n) =>
    `shop_${(n % FILES).toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}_parcel`;
  const files = Array.from({ length: FILES }, (_, n) => [
    `part${n}.php`,
    [
      '<?php',
      `function tidy${n}() { do_action( '${name(n)}_shipped' ); }`,
      `add_action( 'save${n}', 'tidy${n}', 20 );`,
      `remove_action( 'save${(n + 1) % FILES}', 'tidy${(n + 1) % FILES}' );`,
      `add_action( '${name(n + 1)}_shiped', 'tidy${n}' );`,
      ...filler(n),
    ].join('\n'),
  ]);
  return makeProject({
    ...Object.fromEntries(files),
    ...Object.fromEntries(
      Array.from({ length: 100 }, (_, n) => [`part${n}.js`, `wp.hooks.addAction('a${n}', f);`]),
    ),
    'z-broken.js': 'f(;',
    'thread.config.mjs':
      "import { isMainThread } from 'node:worker_threads'; if (!isMainThread) throw new Error('No.'); export default [];",
    'z-broken.php': '<?php echo (;',
    'z-deep.php': `<?php $x = ${'['.repeat(2000)}${']'.repeat(2000)};`,
    'cores.cjs': "require('node:os').availableParallelism = () => Number(process.env.CORES);",
  });
}

function lint(root, { cores = 2, flags = [], args = [] } = {}) {
  const env = { CORES: cores, DEBUG: 'hookwise:limits,hookwise:threads,hookwise:cache' };
  return node(root, ['--require', './cores.cjs', ...flags, BIN, ...args], env);
}

test('a large project gets the same reports however it is run', { timeout: 300_000 }, () => {
  const root = largeProject();
  const alone = lint(root, { cores: 1 });
  expect(alone.stdout.match(/no-priority-mismatch/g)).toHaveLength(FILES);
  expect(alone.stdout).toMatch(/no-unknown-hook[^]*Parsing error[^]*nests deeper/);
  expect(alone.stderr).toBe('');

  const threaded = lint(root);
  expect(threaded.stderr).toMatch(/^[^\n]*the second thread lints 103 scripts\n$/);
  expect(threaded.stdout).toBe(alone.stdout);

  const failed = lint(root, { args: ['--config', 'thread.config.mjs'] });
  expect(failed.stderr).toContain('the second thread failed: Cannot use the config');
  expect(failed.stdout).toBe(alone.stdout);

  const cramped = lint(root, { flags: ['--max-old-space-size=100', '--max-semi-space-size=2'] });
  expect(cramped.stderr.match(/heap is nearly full/g)).toHaveLength(1);
  expect(cramped.stdout).toBe(alone.stdout);

  lint(root, { args: ['--cache'] });
  writeFiles(root, { 'new.php': '<?php echo 1;' });
  const cached = lint(root, { args: ['--cache'] });
  expect(cached.stderr.match(/parsing .*/g)).toEqual([
    expect.stringMatching(/new\.php$/),
    expect.stringMatching(/z-deep\.php$/),
  ]);
  expect(cached.stdout).toBe(alone.stdout);
});
