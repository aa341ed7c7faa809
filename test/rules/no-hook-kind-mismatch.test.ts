import { expect, test } from 'vitest';
import { markedCase } from '../support/marked-case';
import { expectMarked } from '../support/project';
import { testRule } from '../support/rule-tester';

const ALL = { options: [{ check: 'all' }] };
const RUNTIME = "import * as hooks from 'eslint-plugin-hookwise/runtime';";
const php = (code) => `<?php function shop_note( $text ) { return $text; } ${code}`;

testRule('no-hook-kind-mismatch', 'php', {
  valid: [
    ...[
      "add_filter( 'init', 'shop_note' ); add_action( 'the_title', 'shop_note' ); doing_action( 'the_title' );",
      "did_action( 'init' ); did_filter( 'the_title' ); did_action( 'shop_elsewhere' );",
      "echo do_action( 'shop_top' ); echo esc_html( do_action( 'shop_top' ) );",
      "$ready && do_action( 'shop_top' ); $ready && add_action( 'init', $callback );",
      "function shop_top() { $unused = do_action( 'shop_top' ); }",
      "function shop_top() { return do_action( 'shop_top' ); } shop_top(); add_action( 'init', fn () => do_action( 'x' ) );",
      "function shop_top( $a ) { if ( $a ) { return 'a'; } return do_action( 'shop_top' ); } $top = shop_top( 1 ); echo $top;",
      "function shop_on( $hook, $callback ) { return add_filter( $hook, $callback ); } $ok = shop_on( 'a', 'b' ); echo $ok;",
      "$added = add_filter( 'a', $callback ); if ( $added ) { remove_filter( 'a', $callback ); }",
      "function shop_on( $all ) { $callback = ''; if ( $all ) { $callback = $all[0]; } return add_filter( 'a', $callback ); }",
      "$log = 'added: ' . add_filter( 'a', 'shop_note' ); echo $log;",
      "$added = add_filter( 'a', array( $object, $method ) ); echo $added;",
      "do_action( 'shop_register', 'shop_note' ); $callback = apply_filters( 'shop_callback', 'shop_note' );",
      "apply_filters( 'shop_seen', 'note' ); apply_filters( 'shop_seen', 'shop_note', $post );",
      "function shop_warn() { do_action( 'doing_it_wrong_run', __FUNCTION__ ); }",
    ].map(php),
    ...[
      "add_action( 'the_title', function () { echo 'a'; } );",
      "do_action( 'shop_both' ); $a = apply_filters( 'shop_both', 1 ); add_filter( 'shop_both', 'shop_note' );",
      "function shop_on( $hook, $callback ) { add_filter( $hook, $callback ); } shop_on( 'init', 'shop_note' );",
      "add_action( 'shop_before_template', 'shop_note' );",
    ].map((code) => ({ code: php(code), ...ALL })),
  ],
  invalid: [
    ...[
      "$html = 'a'; $html .= «do_action( 'shop_top' )»; echo $html;",
      "if ( «do_action( 'shop_allowed', true )» ) { exit; }",
      "printf( '<p>%s</p>', «do_action_ref_array( 'shop_top', array() )» );",
      "function shop_top() { return '<p>' . «do_action( 'shop_top' )»; }",
      "function shop_double() { return 2 * «do_action( 'shop_rate', 4 )»; }",
      "function shop_rate() { return «do_action( 'shop_rate', 5 )»; } $rate = shop_rate(); echo $rate;",
    ].map((code) => markedCase(php(code), 'actionResult')),
    ...[
      "function f( $rate ) { $rate = «add_filter( 'shop_rate', $rate )»; return $rate; }",
      "function f( $types ) { if ( ! $types ) { $types = array( 'a' => 1 ); } return «add_filter( 'shop_types', $types )»; }",
      'echo «add_filter( \'shop_label\', "Dear $name" )»;',
      "foreach ( «add_filter( 'shop_rows', shop_rows() )» as $row ) { echo $row; }",
      "function f( $in ) { $out = «add_filter( 'shop_rows', $in )»; return $out['a']; }",
    ].map((code) => markedCase(php(code), 'addResult', [['useInstead', 'add_filter', 'apply_filters']])),
    markedCase(php("«apply_filters( 'the_title', 'shop_note', 10, 1 )»;"), 'dispatchForAdd', [
      ['useInstead', 'apply_filters', 'add_filter'],
    ]),
    markedCase(php("«do_action( 'wp_footer', 'shop_note' )»;"), 'dispatchForAdd', [
      ['useInstead', 'do_action', 'add_action'],
    ]),
    markedCase(php("«did_action( 'the_content' )»;"), 'neverFinds', [
      ['useInstead', 'did_action', 'did_filter'],
    ]),
    markedCase(
      php("«add_filter( 'init', 'shop_note' )»;"),
      'spelling',
      [['useInstead', 'add_filter', 'add_action']],
      ALL,
    ),
    markedCase(
      php("$a = apply_filters( 'shop_text', '' ); «add_action( 'shop_text', 'shop_note' )»;"),
      'spelling',
      [['useInstead', 'add_action', 'add_filter']],
      ALL,
    ),
  ],
});

testRule('no-hook-kind-mismatch', 'ts', {
  valid: [
    "wp.hooks.addFilter('editor.BlockEdit', 'a/b', f); wp.hooks.addAction('other.thing', 'a/b', f);",
    "acf.addAction('editor.BlockEdit', f);",
    "export const on = (callback: (a: string) => void) => acf.addAction('a', callback);",
    `${RUNTIME} export function on({ onTick }) { const handle = hooks.addAction('a', onTick); use(handle.remove); }`,
    "acf.doAction('a'); acf.applyFilters('a', 1); acf.addAction('a', f);",
    "acf.applyFilters('a', 1); acf.addAction('a', f); acf.addFilter('a', f);",
    "acf.applyFilters('shop.a', 1); acf.doAction(`shop.${name}`); acf.addAction('shop.a', f);",
    "acf.applyFilters('a', 1); acf.doAction(event.name); emit('a'); acf.addAction('a', f);",
    "acf.doAction('a').doAction('b'); button.onclick = () => wp.hooks.doAction('a');",
    `${RUNTIME} hooks.createHooks().applyFilters('a', 1); hooks.addAction('a', f);`,
    `${RUNTIME} use(hooks.collect('a'), await hooks.doActionAsync('a'), hooks.addFilter('b', f).remove);`,
  ],
  invalid: [
    markedCase("«wp.hooks.addAction('editor.BlockEdit', 'a/b', (edit) => edit)»;", 'neverRuns', [
      ['useInstead', 'addAction', 'addFilter'],
    ]),
    // As a filter, this callback would wipe the value out.
    markedCase("«wp.hooks.addAction('editor.BlockEdit', 'a/b', () => {})»;", 'neverRuns'),
    markedCase(
      `${RUNTIME} hooks.doAction('a'); «hooks.addFilter('a', f)»; hooks.removeFilter('a', f);`,
      'neverRuns',
      [['useInstead', 'addFilter', 'addAction']],
    ),
    markedCase(
      "import { addFilter } from '@wordpress/hooks'; «addFilter('heartbeat.tick', 'a/b', f)»;",
      'neverRuns',
    ),
    markedCase("gform.doAction('a'); «gform.addHook('filter', 'a', f)»;", 'neverRuns'),
    markedCase("«wp.hooks.removeAction('editor.BlockEdit', 'other/frame')»;", 'neverFinds', [
      ['useInstead', 'removeAction', 'removeFilter'],
    ]),
    markedCase("const title = «wp.hooks.doAction('a', 'b')»; show(title);", 'actionResult'),
  ],
});

test('the message says where the hook is fired, and a removal from the wrong store has one report', async () => {
  const messages = await expectMarked({
    'fire.js': "export const title = wp.hooks.applyFilters('shop.title', '');",
    'note.js': `
      wp.hooks.addAction('shop.title', 'shop/a', escape); // expect: no-hook-kind-mismatch
      wp.hooks.addFilter('shop.title', 'shop/b', String);
      wp.hooks.removeAction('shop.title', 'shop/b'); // expect: no-mismatched-removal`,
  });
  expect(messages[0].message).toBe(
    "This callback never runs: 'shop.title' is a filter (fire.js:1), and `addAction` adds to the actions, which are kept apart. Use `addFilter`.",
  );
});
