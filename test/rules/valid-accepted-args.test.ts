import { expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';
import { faulty } from '../support/callback-errors';
import { testRule } from '../support/rule-tester';

const SHORT = '// expect: valid-accepted-args';

test.each([
  ["add_action( 'a', 'two' );", "add_action( 'a', 'two', 10, 2 );"],
  ["add_action( 'a', 'two', 5 );", "add_action( 'a', 'two', 5, 2 );"],
  ["add_action( 'a', 'two', 5, 0 );", "add_action( 'a', 'two', 5, 2 );"],
  ["add_action( 'a', callback: 'two' );", "add_action( 'a', callback: 'two', accepted_args: 2 );"],
  ["add_action( 'a', fn( $a, $b, $c ) => 1, 10, 2 );", "add_action( 'a', fn( $a, $b, $c ) => 1, 10, 3 );"],
  ["add_action( 'a', two( ... ) );", "add_action( 'a', two( ... ), 10, 2 );"],
  ["add_action( 'a', new Invokable() );", "add_action( 'a', new Invokable(), 10, 2 );"],
  ["add_filter( 'a', 'wp_kses' );", "add_filter( 'a', 'wp_kses', 10, 2 );"],
  ["add_action( 'wp_footer', 'two', 10, 2 );"],
  ["do_action( 'mine', 1 ); add_action( 'mine', 'two', 10, 2 );"],
])('reports %s', async (add, mended) => {
  const [message] = await expectMarked({
    'lib.php': '<?php function two( $a, $b ) {} class Invokable { function __invoke( $a, $b ) {} }',
    'main.php': `<?php ${add} ${SHORT}`,
  });
  expect(suggested(message)).toEqual(mended ? [`<?php ${mended} ${SHORT}`] : []);
});

test('accepts optional parameters, spare arguments and unknown counts', () =>
  expectMarked(`<?php function two( $a, $b ) {}
    add_action( 'a', function ( $a, $b = null, ...$more ) {} );
    add_action( 'a', function () {}, 10, 5 );
    add_action( 'a', 'two', 10, $count );
    add_action( 'init', function ( $empty ) {} );
    add_action( 'save_post', 'two', 10, 99 );
    do_action_ref_array( 'mine', $args ); add_action( 'mine', 'two', 10, 2 );`));

test("goes by the project's own definition of a function that WordPress also has", () =>
  expectMarked("<?php function wp_kses( $only ) { return $only; } add_filter( 'a', 'wp_kses' );"));

test('applies on the runtime when acceptedArgs is given', async () => {
  const [message] = await expectMarked(`import { addAction, withArgs } from 'eslint-plugin-hookwise/runtime';
    function two(a, b) {} function lax(a, b?, c = 1) {}
    addAction('a', two, { acceptedArgs: 1 }); ${SHORT}
    addAction('a', two);
    addAction('a', lax, { acceptedArgs: 1 });
    export const handle = addAction('a', withArgs(two, [1]), { acceptedArgs: 1 });`);
  expect(suggested(message)[0]).toContain("addAction('a', two, { acceptedArgs: 2 });");
});

test.each([
  "add_action( 'theirs', 'ob_end_flush' );",
  "echo apply_filters( 'mine', 1, 2 ); add_filter( 'mine', 'ucfirst', 10, 5 );",
  "add_filter( 'the_title', 'str_repeat' );",
  "wp_schedule_event( 0, 'daily', 'mine' ); add_action( 'mine', function ( $id ) {} );",
  "do_action( 'save_post', $id );",
  "add_shortcode( 'a', function ( $a, $b, $c, $d ) { return ''; } );",
])('reports %s', (code) => expectMarked(`<?php ${code} ${SHORT}`));

test.each([
  "add_filter( 'theirs', 'ucfirst', 10, 2 );",
  "add_filter( 'the_content', 'ucfirst', 10, 2 );",
  "add_filter( 'the_title', 'sprintf', 10, 2 );",
  "add_action( 'all', function ( $hook, $value ) {} );",
  "wp_schedule_event( 0, 'daily', 'mine' ); add_action( 'mine', 'ob_end_flush' );",
  "wp_schedule_event( 0, 'daily', 'mine', $args ); add_action( 'mine', function ( $id ) {} );",
  "wp_schedule_event( 0, 'daily', 'mine' ); wp_schedule_event( 0, 'daily', $hook, [ 1 ] ); add_action( 'mine', function ( $id ) {} );",
  "as_enqueue_async_action( 'mine', [ 1, 2 ] ); add_action( 'mine', function ( $id, $unread = 0 ) {} );",
  "as_enqueue_async_action( 'mine', [ 1 ] ); add_action( 'mine', function ( $id, $dry = 0 ) { run( $dry ); } );",
  "echo apply_filters( 'the_title', ...$args );",
  "echo apply_filters( 'mine_template', 1 );",
  "do_action( 'admin_enqueue_scripts' );",
  "$this->assertSame( 'A', apply_filters( 'the_title', 'a' ) );",
  "add_shortcode( 'a', function ( $a, $b, $c ) { return ''; } );",
])('accepts %s', (code) => expectMarked(`<?php ${code}`));

test.each(["do_action( 'save_post', $id, $post );", "echo apply_filters( 'https_ssl_verify', true );"])(
  'leaves %s to strict',
  async (code) => {
    const source = `<?php ${code}`;
    await expectMarked(source);
    await expectMarked(`${source} ${SHORT}`, { strict: true });
  },
);

test('reports what holds for every definition of a function', () =>
  expectMarked({
    'one/f.php': '<?php function f( $a, $b ) {}',
    'two/f.php': '<?php function f( $a, $b, $c ) {}',
    'main.php': `<?php add_action( 'a', 'f', 10, 2 );\nadd_action( 'b', 'f' ); ${SHORT}`,
  }));

test('reports short dispatches once, and not for a temporary callback', () =>
  expectMarked(`<?php function two( $a, $b ) {} function brief( $a, $b ) {}
    add_action( 'a', 'two', 10, 2 );
    function lend() { add_action( 'b', 'brief', 10, 2 ); do_action( 'b', 1, 2 ); remove_action( 'b', 'brief' ); }
    function whole() { do_action( 'a', 1, 2 ); do_action( 'b', 1 ); }
    function first() { do_action( 'a', 1 ); } ${SHORT}
    function second() { do_action( 'a', 1 ); }`));

test("does not add an argument to a wrapper's call", async () => {
  const [message] = await expectMarked(`<?php function two( $a, $b ) {}
    function on( $hook, $callback ) { add_action( $hook, $callback ); }
    on( 'a', 'two' ); ${SHORT}`);
  expect(suggested(message)).toEqual([]);
});

/** The error lies on the last statement. */
const php = (before, call, messageId, mended) =>
  faulty(`<?php ${before} ${call};`, messageId, call, mended ? [['accept', call, mended]] : []);

testRule('valid-accepted-args', 'php', {
  valid: ["<?php add_action( 'shutdown', 'ob_end_flush', 10, 0 );"],
  invalid: [
    php(
      'function f( $a, $b ) {}',
      "add_action( 'a', 'f' )",
      'tooFewAccepted',
      "add_action( 'a', 'f', 10, 2 )",
    ),
    php('function f( $a, $b ) {}', "add_action( 'init', 'f', 10, 2 )", 'tooFewOffered'),
    php('', "add_action( 'shutdown', 'flush' )", 'tooMany', "add_action( 'shutdown', 'flush', 10, 0 )"),
    php(
      "function f( $id, $dry = false ) { run( $dry ); } as_enqueue_async_action( 'a', [ 1, true ] );",
      "add_action( 'a', 'f' )",
      'lost',
      "add_action( 'a', 'f', 10, 2 )",
    ),
    php('echo', "apply_filters( 'the_title', $t )", 'shortOfPlatform'),
    php(
      "function f( $a, $b ) {} add_action( 'a', 'f', 10, 2 ); do_action( 'a', 1, 2 );",
      "do_action( 'a', 1 )",
      'shortOfCallback',
    ),
  ],
});

const RUNTIME = "import { addAction } from 'eslint-plugin-hookwise/runtime'; function f(a, b) {}";

testRule('valid-accepted-args', 'ts', {
  valid: [`${RUNTIME} addAction('a', f);`],
  invalid: [
    faulty(
      `${RUNTIME} addAction('a', f, { acceptedArgs: 1 });`,
      'tooFewAccepted',
      "addAction('a', f, { acceptedArgs: 1 })",
      [['accept', '1', '2']],
    ),
  ],
});

test("a platform's action that is fired with nothing is reported where '' cannot stand in", async () => {
  const source = (minor) => `<?php
    do_action( 'woocommerce_admin_order_item_headers' ); ${SHORT}
    do_action( 'rest_api_init' ); ${SHORT}
    do_action( 'admin_enqueue_scripts' ); ${minor}
    do_action( 'admin_print_styles' );`;
  const [{ message }] = await expectMarked({
    'page.php': source(''),
    'tests/case.php': "<?php do_action( 'rest_api_init' );",
  });
  expect(message).toContain("this passes none, so its callbacks get `''`");
  await expectMarked(source(SHORT), { strict: true });
});
