import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { compareMoments, whenToRemove } from '../../src/cli/map/moments';
import { nearestNames } from '../../src/cli/map/nearest';
import { loadPlatform } from '../../src/platforms/facts';
import { makeProject } from '../support/project';
import { read, run } from './support';

const SHOP = {
  'shop.php': `<?php
/* Plugin Name: Shop */
function shop_total( $total ) { return apply_filters( 'shop_total', $total ); }
function shop_tax( $total ) { do_action( 'shop_taxed' ); }
function shop_round( $total ) { return round( $total ); }
add_filter( 'shop_total', 'shop_round', PHP_INT_MAX );
add_action( 'shop_total', 'shop_tax', 20 );
add_filter( 'shop_total', fn( $total ) => $total, 5 );
add_filter( 'shop_total', 'abs', get_option( 'shop_priority' ) );
remove_filter( 'shop_total', 'shop_round', PHP_INT_MAX );
remove_filter( 'shop_total', 'shop_tax' );
add_filter( 'the_content', 'shop_round' );
function shop_status( $status ) { do_action( "shop_status_{$status}" ); add_action( "shop_status_{$status}", 'shop_round' ); }
add_action( 'shop_status_paid', 'shop_round' );`,
  'editor.js': "wp.hooks.addAction('shop_total', 'shop/log', () => {});",
};

function mapOf(root, ...args) {
  expect(run(root, '--map', 'out/map.json', ...args)).toMatchObject({ status: 0, stderr: '' });
  return JSON.parse(read(root, 'out/map.json'));
}

describe('--map FILE.json', () => {
  test('lists each hook with its dispatches, its callbacks in order, its removals and its faults', () => {
    const { version, hooks } = mapOf(makeProject(SHOP));
    expect([version, hooks.map(({ name, kind, language }) => `${name} ${language} ${kind}`)]).toEqual([
      1,
      [
        'shop_status_* php action',
        'shop_status_paid php action',
        'shop_taxed php action',
        'shop_total php filter',
        'shop_total js action',
        'the_content php filter',
      ],
    ]);
    const at = (line) => ({ file: 'shop.php', line });
    const [, paid, , total, , content] = hooks;
    expect(total).toMatchObject({
      dispatches: [{ ...at(3), in: 'shop_total' }],
      callbacks: [
        {
          ...at(8),
          callback: '{closure}',
          priority: 5,
          remove: { reason: expect.stringContaining('closure') },
        },
        { ...at(7), callback: 'shop_tax', priority: 20, definition: at(4), fires: ['shop_taxed'] },
        { ...at(6), callback: 'shop_round', priorityCode: 'PHP_INT_MAX', removedAt: [at(10)] },
        { ...at(9), callback: 'abs', priority: null, priorityCode: "get_option( 'shop_priority' )" },
      ],
      removals: [
        { ...at(10), callback: 'shop_round' },
        { ...at(11), callback: 'shop_tax', priority: 10 },
      ],
    });
    const errors = ({ faults = [] }) =>
      faults.filter(({ severity }) => severity === 'error').map(({ rule }) => rule);
    expect([...total.callbacks, ...total.removals].map(errors)).toEqual([
      [],
      ['hookwise/require-filter-return'],
      [],
      [],
      [],
      ['hookwise/no-priority-mismatch'],
    ]);
    expect(paid).toMatchObject({
      dispatches: [{ ...at(13), pattern: 'shop_status_*' }],
      patterns: ['shop_status_*'],
    });

    const platform = expect.stringMatching(/^WordPress \d/);
    expect(content.dispatches).toEqual([{ platform }]);
    expect(content.callbacks).toContainEqual(
      expect.objectContaining({ platform, callback: 'wpautop', priority: 10 }),
    );
    const order = ['do_blocks', 'wpautop', 'shop_round', 'do_shortcode'];
    expect(content.callbacks.map(({ callback }) => callback).filter((name) => order.includes(name))).toEqual(
      order,
    );
  });

  test('has the hooks that the named paths use, with the callbacks of the whole project', () => {
    const root = makeProject({
      'site/one/a.php': "<?php do_action( 'shared' );",
      'site/two/b.php': "<?php add_action( 'shared', 'f' ); add_action( 'other', 'f' );",
      'site/old/c.php': "<?php add_action( 'shared', 'g' );",
      'lib/d.php': "<?php add_action( 'shared', 'h', 11 );",
    });
    const { hooks } = mapOf(path.join(root, 'site'), 'one', '--include', '../lib', '--exclude', 'old');
    expect(hooks).toMatchObject([
      { name: 'shared', callbacks: [{ file: 'two/b.php' }, { file: '../lib/d.php' }] },
    ]);
  });

  test('keeps registries apart, and puts one that is handed in with the one that has its hook', () => {
    const { hooks } = mapOf(
      makeProject({
        'a.ts': `import { createHooks, type Hooks } from 'eslint-plugin-hookwise/runtime';
          export function install(given: Hooks) { given.addAction('saved', String); }
          const [one, two] = [createHooks(), createHooks()];
          one.doAction('saved'); one.doAction('ready'); two.doAction('ready'); two.applyFilters('ready', 1);`,
      }),
    );
    expect(hooks.map(({ name, kind, callbacks }) => `${name} ${kind} ${callbacks.length}`)).toEqual([
      'ready action 0',
      'ready action 0',
      'ready filter 0',
      'saved action 1',
    ]);
  });

  test('is empty for a project with no source', () => {
    expect(mapOf(makeProject({}))).toEqual({ version: 1, hooks: [] });
  });
});

describe('--hook', () => {
  test("lists a platform's callbacks of one priority in the order of their adds", () => {
    const { stdout } = run(makeProject(SHOP), '--hook', 'wp_title');
    expect(stdout.match(/(?<=^ {2}10 {2}).*/gm)).toEqual(['wptexturize', 'convert_chars', 'esc_html']);
  });

  test('prints where it fires, and each callback with its removal', () => {
    const { status, stdout } = run(makeProject(SHOP), '--hook', 'shop_total');
    expect(status).toBe(0);
    expect(stdout).toMatch(/^shop_total {2}PHP filter\n\nFired by\n {2}shop\.php:3, in shop_total\n/);
    expect(stdout).toContain(`
  PHP_INT_MAX  shop_round
    Added at shop.php:6, defined at shop.php:5.
    Removed at shop.php:10.
    remove_filter( 'shop_total', 'shop_round', PHP_INT_MAX );
    Call it on 'plugins_loaded' or later, before 'shop_total' fires.
`);
    expect(stdout).toMatch(
      /No removal line\. It is a closure[^]*error: This removes nothing[^]*JavaScript action/,
    );
  });

  test('says to remove a callback after the last moment at which it is added', () => {
    const root = makeProject({
      'shop.php': `<?php /* Plugin Name: Shop */
        function shop_hooks() { add_action( 'shop_open', 'flush_rewrite_rules' ); }
        shop_hooks();
        add_action( 'init', 'shop_hooks', 20 );`,
    });
    expect(run(root, '--hook', 'shop_open').stdout).toContain("Call it on 'init' at priority 21 or later");
  });

  test("knows a platform's hook that the project does not use", () => {
    const root = makeProject({ 'a.php': '<?php' });
    const { hooks } = JSON.parse(run(root, '--hook', 'wp_head', '--format', 'json').stdout);
    expect(hooks[0].callbacks.map(({ remove }) => remove.code)).toContain(
      "remove_action( 'wp_head', 'print_emoji_detection_script', 7 );",
    );
  });

  test('names the objects of a plugin that the project builds on, or says that it cannot', () => {
    const root = makeProject({
      'a.php':
        "<?php add_action( 'woocommerce_order_status_completed_notification', 'f' ); add_filter( 'the_content', 'f' ); do_action( 'wp_head' );",
    });
    const remedies = mapOf(root).hooks.flatMap(({ callbacks }) =>
      callbacks.map(({ remove }) => remove.code ?? remove.reason),
    );
    expect(remedies).toEqual(
      expect.arrayContaining([
        "remove_filter( 'the_content', array( $GLOBALS['wp_embed'], 'autoembed' ), 8 );",
        expect.stringContaining(
          "array( WC()->mailer()->emails['WC_Email_Customer_Completed_Order'], 'trigger' )",
        ),
        expect.stringMatching(/^It needs WooCommerce .* own \w+ object/),
      ]),
    );
  });

  test('says so when only a computed name fits', () => {
    const { status, stdout, stderr } = run(makeProject(SHOP), '--hook', 'shop_status_piad');
    expect([status, stderr]).toEqual([0, expect.stringContaining('The nearest are shop_status_paid')]);
    expect(stdout).toContain('if shop_status_* comes out as this name');
  });

  test('keeps control characters inert', () => {
    const root = makeProject({ 'a\x1b[2J.php': "<?php add_action( 'a', 'f\x1b[2J', $p\u009b );" });
    const { stdout } = run(root, '--hook', 'a');
    expect(stdout).toContain('"f\\u{1b}[2J"');
    expect(stdout.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u);
  });

  test('finds the nearest names through slips, case, the order of words and missing words', () => {
    const names = ['save_post', 'the_content', 'shop_cart_item_removed', 'init'];
    expect(
      ['the_contnet', 'postSave', 'cart_item', 'zebra', '*'].map((name) => nearestNames(name, names)),
    ).toEqual([['the_content'], ['save_post'], ['shop_cart_item_removed'], [], []]);
  });
});

describe('moments', () => {
  test.each([
    ['wp_head', {}, "after the add has run, and before 'wp_head' fires"],
    ['wp_head', { front: { hook: '(core)' } }, "anywhere in a plugin or theme, before 'wp_head' fires"],
    ['wp_head', { front: { hook: '(theme)' } }, "on 'after_setup_theme' or later, before 'wp_head' fires"],
    [
      'wp_head',
      { front: { hook: 'init', priority: 5 } },
      "on 'init' at priority 6 or later, before 'wp_head' fires",
    ],
    [
      'wp_head',
      { front: { hook: 'init', priority: Number.MAX_SAFE_INTEGER } },
      "on 'wp_loaded' or later, before 'wp_head' fires",
    ],
    ['init', { admin: { hook: 'init', priority: 5 } }, "on 'init' at priority 6 (admin requests)"],
    ['plugins_loaded', { front: { hook: '(plugins)' } }, "on 'plugins_loaded', at an earlier priority"],
  ])('a callback on %s that is added at %j is removed %s', (hook, moments, words) => {
    expect(whenToRemove(loadPlatform(), hook, moments)).toBe(words);
  });

  test('order the callbacks of one priority', () => {
    const ordered = [
      { front: { hook: '(core)' } },
      {},
      { front: { hook: 'init', priority: 5 } },
      { admin: { hook: 'init', priority: 20 } },
    ];
    expect(ordered.toReversed().sort((a, b) => compareMoments(loadPlatform(), a, b))).toEqual(ordered);
  });
});

test.each([
  [['--hook', 'shop_totl'], "No hook is named 'shop_totl'. The nearest are shop_total"],
  [['--hook', 'the_contnet'], 'The nearest are the_content'],
  [['--hook', ''], '--hook needs a value'],
  [['--hook', 'init', '--format', 'html'], '--hook prints with --format pretty or json'],
  [['--hook', 'init', '--fix'], '--hook and --fix cannot be used together'],
  [['--map', 'map.txt'], '--map writes a .json or an .html file'],
  [['--map', 'shop.php/map.json'], 'Cannot write'],
])('exits 2 with one line for %j', (args, message) => {
  const { status, stdout, stderr } = run(makeProject(SHOP), ...args);
  expect([status, stdout, stderr.split('\n')]).toEqual([2, '', [expect.stringContaining(message), '']]);
});
