import { expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';
import { faulty } from '../support/callback-errors';
import { testRule } from '../support/rule-tester';

const INVALID = '// expect: valid-hook-call';
const JS = `import * as ours from 'eslint-plugin-hookwise/runtime';
  function ring() { log(); } const make = () => ring; const count = () => 3;\n`;
const PHP =
  '<?php function ring() { echo 1; } function make() { return "ring"; } class K { function m() {} }\n';

async function check(source, mended) {
  const [message] = await expectMarked(`${source} ${INVALID}`);
  expect(suggested(message).map((text) => text.split('\n').at(-1))).toEqual(
    mended ? [`${mended} ${INVALID}`] : [],
  );
}

test.each([
  ["wp.hooks.addAction('a', ring);"],
  ["wp.hooks.addAction('a', imported);"],
  ["wp.hooks.addAction('a', imported, 20);"],
  ["wp.hooks.addAction('a', ring, 'my/ring');", "wp.hooks.addAction('a', 'my/ring', ring);"],
  ["wp.hooks.addAction('a', 'my/ring');"],
  ["wp.hooks.addAction('a', 'my/ring', ring());", "wp.hooks.addAction('a', 'my/ring', ring);"],
  ["wp.hooks.addAction('a', 'my/ring', ring(1));", "wp.hooks.addAction('a', 'my/ring', () => ring(1));"],
  ["wp.hooks.addAction('a', 'my/ring', ring, { id: 1 });"],
  ["wp.hooks.addAction('a', 'my ring', ring);"],
  ["wp.hooks.addAction('a', '@my/ring', ring);"],
  ["wp.hooks.addAction('a', '', ring);"],
  ["wp.hooks.addAction('__a', 'my/ring', ring);"],
  ["wp.hooks.addAction(`shop/${id}`, 'my/ring', ring);"],
  ["wp.hooks.addAction(['a', 'b'], 'my/ring', ring);"],
  ["wp.hooks.removeAction('a');"],
  ["wp.hooks.removeAction('a', ring);"],
  ["wp.hooks.doAction('shop:paid');"],
  ['wp.hooks.doAction();'],
  ["window.wp.doAction('a');", "window.wp.hooks.doAction('a');"],
  ["elementorFrontend.addAction('a', ring);", "elementorFrontend.hooks.addAction('a', ring);"],
  ["ours.addAction('a');"],
  ["ours.addAction(ring, 'a');", "ours.addAction('a', ring);"],
  ["ours.addAction('a', 'my/ring', ring);", "ours.addAction('a', ring);"],
  ["ours.addAction('a', ring, '20');"],
  ["ours.addAction('a', ring, { priority: NaN });"],
  ["ours.addAction('a', count());", "ours.addAction('a', count);"],
  ["ours.removeAction('a', ring, { priority: 5 });"],
  ["ours.withAction('a', ring);"],
  ["acf.addAction('a', 'my/ring', ring);", "acf.addAction('a', ring);"],
  ["gform.addAction('a', ring, 'my_tag');"],
  ["wp.hooks.addAction('a', 'my/ring', ring, null);", "wp.hooks.addAction('a', 'my/ring', ring, 10);"],
  ["wp.hooks.addAction('a', 'my/ring', ring, `${n}`);"],
  ["const options = { ring }; acf.addAction('a', options);"],
  ["const done = ring(); acf.addAction('a', done);"],
  ["wp.hooks.add_action('a', 'my/ring', ring);", "wp.hooks.addAction('a', 'my/ring', ring);"],
  ["import { applyFilter } from '@wordpress/hooks'; applyFilter('a', 1);"],
])('reports %s', (call, mended) => check(JS + call, mended));

test.each([
  ["add_action( 'a' );"],
  ["remove_action( 'a' );"],
  ["apply_filters( 'a' );"],
  ["add_action( 'a', ring() );", "add_action( 'a', 'ring' );"],
  ["add_filter( 'a', __return_false() );", "add_filter( 'a', '__return_false' );"],
  ["add_action( 'a', ring( $x ) );", "add_action( 'a', fn() => ring( $x ) );"],
  ["add_action( 'a', 10, 'ring' );", "add_action( 'a', 'ring', 10 );"],
  ["add_filter( 'a', false );"],
  ["add_action( 'a', ring );"],
  ["add_action( 'a', new K() );"],
  ["add_action( 'a', wp_enqueue_script( 'x' ) );", "add_action( 'a', fn() => wp_enqueue_script( 'x' ) );"],
  ["add_action( 'a', new K(), 'm' );"],
  ["add_action( 'a', [ new K(), 'm', 10 ] );"],
  ["add_action( 'a', 'ring', array( 1, 2 ) );"],
  ["add_action( 'a', 'ring', 10, array( 'id' => 1 ) );"],
  ["add_action( [ 'a', 'b' ], 'ring' );"],
  ["remove_all_actions( 'a', 'ring' );"],
  ["$on = true; if ( $x ) $on = false; add_filter( 'a', $on );"],
  ["add_filter( 'a', $x ? true : false );"],
  ["add_filter( 'a', ! $x );"],
  ["$k = new K(); add_action( 'a', $k );"],
  ["$list = [ 1, 2, 3 ]; add_filter( 'a', $list );"],
  ["function f() { remove_action( 'a', [ $cart, 'm' ] ); }"],
  ["do_filter( 'a', 1 );", "apply_filters( 'a', 1 );"],
  ["add_fitler( 'a', 'ring' );", "add_filter( 'a', 'ring' );"],
])('reports %s', (call, mended) => check(PHP + call, mended));

test('accepts what works, and what cannot be seen', () =>
  expectMarked({
    'a.js': `${JS}
      wp.hooks.addAction('shop.paid-2_x', 'my/ring.v2', make(), 20);
      acf.addAction('a', ring, '20');
      acf.addActions({});
      let later; acf.addAction('a', later);
      wp.hooks.addAction(name, \`my/\${id}\`, compose(a, b));
      wp.hooks.addAction(...args);
      wp.hooks.addAction('a', ...rest);
      wp.hooks.applyFilters('b');
      wp.hooks.doingAction();
      wp.data.addAction('a');
      ours.addAction(['any name/at all', '__proto__'], ring, undefined);
      elementor.hooks.addAction('panel/open', ring, 10, this);`,
    'a.php': `${PHP}
      add_action( 'any name/at all', make(), '20', '2' );
      add_action( 'a', $container->callback( 'x' ), $priority, $count );
      add_action( 'a', 'ring', null );
      add_action( ...$args );
      add_action( tag: 'a', function_to_add: 'ring' );
      $adder = add_action( ... );
      function add_actions( $name ) {} add_actions( 'a' );
      if ( function_exists( 'do_actions' ) ) do_actions( 'a' );
      add_filters( $list );
      $pair = []; $pair[] = new K(); $pair[] = 'm'; add_action( 'a', $pair );
      $either = false; if ( $x ) $either = 'ring'; add_action( 'a', $either );
      function f( $args ) { extract( $args ); add_action( 'a', $callback ); }
      function g() { require 'set-up.php'; add_action( 'a', $callback ); }
      function h() { pick( $callback ); add_action( 'a', $callback ); }
      function i() { global $cart; add_action( 'a', [ $cart, 'm' ] ); }
      do_action( 'a' );`,
  }));

testRule('valid-hook-call', 'php', {
  valid: ["<?php add_filter( 'a', '__return_false' );"],
  invalid: [
    faulty("<?php add_filter( 'a' );", 'missing', "add_filter( 'a' )"),
    faulty("<?php add_filter( 'a', 10, 'f' );", 'swapped', '10', [['repair', "10, 'f'", "'f', 10"]]),
    faulty("<?php add_filter( [ 'a' ], 'f' );", 'notAName', "[ 'a' ]"),
    faulty("<?php add_filter( 'a', __return_true() );", 'invoked', '__return_true()', [
      ['repair', '__return_true()', "'__return_true'"],
    ]),
    faulty("<?php add_filter( 'a', true );", 'notCallable', 'true'),
    faulty("<?php add_filter( 'a', __return_false );", 'notCallable', '__return_false'),
    faulty("<?php function f() { add_filter( 'a', $callback ); }", 'unset', '$callback'),
    faulty("<?php add_filter( 'a', 'f', 'late' );", 'notANumber', "'late'"),
    faulty("<?php echo apply_filter( 'a', 1 );", 'misspelt', 'apply_filter', [
      ['repair', 'apply_filter', 'apply_filters'],
    ]),
  ],
});

testRule('valid-hook-call', 'ts', {
  valid: ["wp.hooks.addAction('a', 'my/a', f, undefined);"],
  invalid: [
    faulty("wp.doAction('a');", 'misplaced', "wp.doAction('a')", [['repair', 'wp.', 'wp.hooks.']]),
    faulty("acf.addAction('a', 'my/a', () => {});", 'strayNamespace', "'my/a'", [['repair', "'my/a', ", '']]),
    faulty("wp.hooks.doAction('a b');", 'illegalName', "'a b'"),
    faulty("wp.hooks.addAction('a', 'my/a', f, '20');", 'wrongType', "'20'", [['repair', "'20'", '20']]),
    faulty("wp.hooks.applyFilter('a', 1);", 'misspelt', 'wp.hooks.applyFilter', [
      ['repair', 'applyFilter', 'applyFilters'],
    ]),
  ],
});
