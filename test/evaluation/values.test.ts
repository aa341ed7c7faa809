// What the evaluator knows, seen through the priority and the callback of a hook call.
import { describe, test } from 'vitest';
import { expectMarked } from '../support/project';

const MISSES = ' // expect: no-priority-mismatch\n';
const removal = (isMiss) => `\nremove_action( 'a', 'trim' );${isMiss ? MISSES : ''}`;

describe('a priority', () => {
  test.each([
    "$p = 10; $p = 20; add_action( 'a', 'trim', $p ); $p = 10;",
    "foreach ( [ 'b' ] as $h ) add_action( $h, 'trim' ); foreach ( [ 'a' ] as $h ) add_action( $h, 'trim', 20 );",
    "function f( $x ) { $p = 10; if ( $x ) { $p = 20; } else { return; } add_action( 'a', 'trim', $p ); }",
    "interface Early { const P = 1; } class K implements Early { function f() { add_action( 'a', 'trim', self::P ); } }",
    "enum Order: int { case Late = 20; } add_action( 'a', 'trim', Order::Late->value );",
    "define( 'P', 19 ); add_action( 'a', 'trim', P + 1 );",
    "$p = 20; $row = compact( 'p' ); add_action( 'a', 'trim', $row['p'] );",
    "$row = wp_parse_args( [ 'p' => 20 ], [ 'p' => 10 ] ); add_action( 'a', 'trim', $row['p'] );",
    "$row = array_merge( [ 'p' => 10 ], wp_slash( [ 'p' => 20 ] ) ); add_action( 'a', 'trim', $row['p'] );",
    "add_action( sprintf( '%s', 'a' ), 'trim', 20 );",
    "function same( $p ) {} function f() { $p = 20; same( $p ); add_action( 'a', 'trim', $p ); }",
    "class K { public $p = 20; function f() { add_action( 'a', 'trim', $this->p ); } } class L {} $l = new L(); $l->p = 10;",
  ])('is known in: %s', (code) => expectMarked(`<?php ${code}${removal(true)}`));

  test.each([
    "add_action( 'a', 'trim', '9' + 1 );",
    "function f( $x ) { $p = 20; if ( $x ) { $p = 10; } add_action( 'a', 'trim', $p ); }",
    "function f( $xs ) { $p = 20; foreach ( $xs as $x ) { add_action( 'a', 'trim', $p ); $p = 10; } }",
    "function f() { $p = 20; $set = function () use ( &$p ) { $p = 10; }; $p = 30; $set(); add_action( 'a', 'trim', $p ); }",
    "function lower( &$p ) { $p = 10; } function f() { $p = 20; lower( $p ); add_action( 'a', 'trim', $p ); }",
    "function f() { $p = 20; $q = &$p; $q = 10; add_action( 'a', 'trim', $p ); }",
    "function f( $args ) { $p = 20; extract( $args ); add_action( 'a', 'trim', $p ); }",
    "function f( $name ) { $p = 20; $$name = 10; add_action( 'a', 'trim', $p ); }",
    "class K { static $p = 20; function f() { add_action( 'a', 'trim', self::$p ); } } K::$p = 10;",
  ])('is not taken for a miss in: %s', (code) => expectMarked(`<?php ${code}${removal(false)}`));

  test('is not known once `Object.assign` may have changed the field', () =>
    expectMarked(`import { addAction, removeAction } from 'eslint-plugin-hookwise/runtime';
      import { ring } from 'bell';
      export class A { p = 20; constructor(options) { Object.assign(this, options); void addAction('a', ring, this.p); } }
      removeAction('a', ring);`));
});

describe("an object's class is kept through", () => {
  test.each([
    ['false', '$o = false; if ( $x ) { $o = new Shop\\Cart(); }'],
    ['a condition', '$o = $x ? new Shop\\Cart() : null;'],
    [
      'an error',
      'function make( $x ) { if ( $x ) return new WP_Error(); return new Shop\\Cart(); } $o = make( $x );',
    ],
    ['a return type', 'function make(): Shop\\Cart|false { return find(); } $o = make();'],
    [
      '@return',
      'use Shop\\Cart; /** @return Cart|WP_Error|null */ function make() { return find(); } $o = make();',
    ],
    ['@var', 'class Till { /** @var \\Shop\\Cart */ public $cart; } $o = ( new Till() )->cart;'],
    ['a name in a variable', '$name = Shop\\Cart::class; $o = new $name();'],
  ])('%s', (_, code) =>
    expectMarked({
      'cart.php': '<?php namespace Shop; class Cart { function total( $a, $b ) { return $a; } }',
      'plugin.php': `<?php ${code}\nadd_filter( 'a', [ $o, 'total' ] ); // expect: valid-accepted-args`,
    }),
  );

  test('@param', () =>
    expectMarked(`<?php class Cart { function total( $a, $b ) { return $a; } }
      /** @param int $id
       * @param Cart $cart */
      function f( $id, $cart ) { add_filter( 'a', [ $cart, 'total' ] ); } // expect: valid-accepted-args`));
});

test.each([
  "Closure::fromCallable( 'both' )",
  "Closure::fromCallable( [ K::class, 'both' ] )",
  'K::both( ... )',
])('the function behind %s is known', (callback) =>
  expectMarked(`<?php function both( $a, $b ) { return $a; } class K { static function both( $a, $b ) { return $a; } }
    add_filter( 'a', ${callback} ); // expect: valid-accepted-args`),
);

test.each(['useCallback(mark, [])', 'useMemo(() => mark, [])', 'Object.freeze({ mark }).mark'])(
  'the function behind %s is known',
  (callback) =>
    expectMarked(`function mark(title) { title.trim(); } // expect: require-filter-return
      wp.hooks.addFilter('title', 'shop/mark', ${callback});`),
);

describe('a path that never comes back needs no return', () => {
  test.each([
    'WP_CLI::halt( 1 );',
    "trigger_error( 'No.', E_USER_ERROR );",
    'if ( ! ( $a > 1 ) ) { return 1; }',
  ])('%s', (end) =>
    expectMarked(`<?php add_filter( 'the_title', function ( $a ) { if ( $a > 1 ) { return $a; } ${end} } );`),
  );

  test.each([
    "WP_CLI::error( 'No.', false );",
    "trigger_error( 'No.' );",
    '$a = next_one(); if ( ! ( $a > 1 ) ) { return 1; }',
    'match ( $a ) { 0 => throw new Exception(), default => note() };',
  ])('but one does after %s', (end) =>
    expectMarked(`<?php add_filter( 'the_title', function ( $a ) { // expect: require-filter-return
      if ( $a > 1 ) { return $a; } ${end} } );`),
  );

  test.each(['assertNever(a);', 'unreachable();', 'process.exit(1);', 'stop();'])('%s', (end) =>
    expectMarked(`function stop(): never { return abort(); }
      wp.hooks.addFilter('a', 'my/a', (a) => { if (a) return a; ${end} });`),
  );
});

test("an enum has PHP's methods, and a trait's abstract method gives way to the inherited one", () =>
  expectMarked(`<?php enum Size: string { case Small = 's'; }
    add_filter( 'a', [ Size::class, 'tryFrom' ] );
    add_filter( 'a', 'Size::cases' );
    trait Draws { abstract protected function draw(); }
    class Base { public function draw() {} }
    class Page extends Base { use Draws; function boot() { add_action( 'wp_head', [ $this, 'draw' ] ); } }`));
