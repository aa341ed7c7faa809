import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { createHooks } from '../../src/runtime/index.js';
import { announceSkip, findOnPath, FIXTURES } from './environment.js';
import { createModel } from './model.js';
import { FUEL, play, scripts, type Script, type Step } from './script.js';

const wordpress = process.env.WORDPRESS_DIR ?? '/usr/share/wordpress';
const plugin = join(wordpress, 'wp-includes/plugin.php');
const available = existsSync(plugin) && findOnPath('php') !== undefined;
if (!available)
  announceSkip('the comparison with WP_Hook', `php on PATH and WordPress in WORDPRESS_DIR (${wordpress})`);

function playOnWordPress(batch: Script[]): string[][] {
  const args = [join(FIXTURES, 'play.php'), wordpress, String(FUEL)];
  return JSON.parse(
    execFileSync('php', args, { input: JSON.stringify(batch), maxBuffer: Infinity }).toString(),
  );
}

const step = (
  op: Step['op'],
  callback = 0,
  priority = 10,
  options: Step['options'] = { acceptedArgs: 1 },
): Step => ({
  op,
  hook: 'filter',
  callback,
  priority,
  options,
});

/** The traces of a script that ends in one dispatch. */
function onBoth(setUp: Step[], bodies: Step[][]) {
  const script = { main: [...setUp, step('dispatch')], bodies };
  return { ours: play(script, createHooks()), theirs: playOnWordPress([script])[0]! };
}

describe.skipIf(!available)('beside the real WP_Hook', () => {
  it('gives the same trace for every random script that meets no listed difference', () => {
    const ops: Step['op'][] = [
      'add',
      'add',
      'add',
      'remove',
      'remove',
      'remove',
      'removePriority',
      'has',
      'dispatch',
    ];
    const sample = [
      ...fc.sample(scripts(ops, fc.constant({ acceptedArgs: 2 })), { seed: 1, numRuns: 2000 }),
      ...fc.sample(scripts([...ops, 'removeAll'], fc.record({ acceptedArgs: fc.nat(3) })), {
        seed: 2,
        numRuns: 1000,
      }),
    ];
    // The model, not the outcome, decides which scripts are left out.
    const comparable = sample.filter((script) => {
      const { hooks, openScope, differences } = createModel();
      play(script, hooks, openScope);
      return differences.size === 0;
    });
    expect(comparable.length).toBeGreaterThan(sample.length / 2);
    playOnWordPress(comparable).forEach((theirs, i) => {
      expect(play(comparable[i]!, createHooks()), JSON.stringify(comparable[i])).toEqual(theirs);
    });
  }, 60_000);

  it('differs: emptying the running priority skips nothing', () => {
    const adds = [5, 10, 15, 20].map((priority, id) => step('add', id, priority));
    const { ours, theirs } = onBoth(adds, [[], [step('remove', 1)], [], []]);
    expect(ours).toContain('filter gave v0123, run 1');
    expect(theirs).toContain('filter gave v013, run 1');
  });

  it('differs: a callback removed from the running priority does not run', () => {
    const { ours, theirs } = onBoth([step('add', 0), step('add', 1)], [[step('remove', 1)], []]);
    expect(ours).toContain('filter gave v0, run 1');
    expect(theirs).toContain('filter gave v01, run 1');
  });

  it('differs: after a throw the hook is no longer running', () => {
    const { ours, theirs } = onBoth([step('add')], [[step('throw')]]);
    expect([ours.at(-1), theirs.at(-1)]).toEqual(['inside ', 'inside filter']);
  });

  it('differs: adding again keeps the first acceptedArgs', () => {
    const { ours, theirs } = onBoth([step('add'), step('add', 0, 10, { acceptedArgs: 2 })], [[]]);
    expect(ours).toContain('call 0 (v)');
    expect(theirs).toContain('call 0 (v,w)');
  });

  it('differs: a callback gets every argument by default', () => {
    const { ours, theirs } = onBoth([step('add', 0, 10, {})], [[]]);
    expect(ours).toContain('call 0 (v,w)');
    expect(theirs).toContain('call 0 (v)');
  });

  /** What a PHP expression gives after some statements. */
  const php = (statements: string, expression: string): unknown =>
    JSON.parse(
      execFileSync('php', [
        '-r',
        `require $argv[1]; ${statements}; echo json_encode(${expression});`,
        plugin,
      ]).toString(),
    );

  it('differs: actions and filters are separate', () => {
    const hooks = createHooks();
    hooks.addAction('h', () => 'b');
    expect(hooks.applyFilters('h', 'a')).toBe('a');
    expect(php("add_action('h', fn () => 'b')", "apply_filters('h', 'a')")).toBe('b');
  });

  it('differs: has gives a boolean, not a priority', () => {
    const hooks = createHooks();
    hooks.addFilter('h', String, 0);
    expect(hooks.hasFilter('h', String)).toBe(true);
    expect(php("add_filter('h', 'strval', 0)", "has_filter('h', 'strval')")).toBe(0);
  });

  it("differs: 'all' is a name like any other", () => {
    const hooks = createHooks();
    hooks.addAction('all', () => 'called');
    expect(hooks.collect('h')).toEqual([]);
    expect(php("add_action('all', fn () => $GLOBALS['seen'] = 'called'); do_action('h')", '$seen')).toBe(
      'called',
    );
  });

  it('differs: an action with no arguments passes none', () => {
    const hooks = createHooks();
    hooks.addAction('h', (...args: unknown[]) => args);
    expect(hooks.collect('h')).toEqual([[]]);
    expect(
      php("add_action('h', fn (...$args) => $GLOBALS['seen'] = $args); do_action('h')", '$seen'),
    ).toEqual(['']);
  });

  it('differs: a string is neither a callback nor a priority', () => {
    expect(() => createHooks().addFilter('h', 'trim' as never)).toThrow(TypeError);
    expect(() => createHooks().addFilter('h', String, '20' as never)).toThrow(TypeError);
    expect(php("add_filter('h', 'trim', '20')", "apply_filters('h', ' a ')")).toBe('a');
  });

  it('differs: nesting has a limit', () => {
    const hooks = createHooks();
    hooks.addFilter('h', (n: number) => (n < 500 ? hooks.applyFilters('h', n + 1) : n));
    expect(() => hooks.applyFilters('h', 0)).toThrow('nested dispatches');
    expect(
      php("add_filter('h', fn ($n) => $n < 500 ? apply_filters('h', $n + 1) : $n)", "apply_filters('h', 0)"),
    ).toBe(500);
  });
});
