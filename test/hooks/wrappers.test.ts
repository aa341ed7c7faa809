// Adds and removals that reach the API through something else are reported where the user wrote them.
import { describe, expect, test } from 'vitest';
import { expectMarked, lint, suggested } from '../support/project';

const METHODS = 'function mark( $a ) { return $a; } function both( $a, $b ) { return $a; }';

describe('wrappers', () => {
  test('a function passes its arguments on, with its own defaults', () =>
    expectMarked(`<?php ${METHODS}
      function listen( $hook, $callback, $priority = 20 ) { add_filter( $hook, $callback, $priority ); }
      listen( 'a', 'mark' );
      listen( 'b', 'mark', 10 );
      listen( 'c', 'both' ); // expect: valid-accepted-args
      listen( priority: 5, callback: 'mark', hook: 'd' );
      remove_filter( 'a', 'mark' ); // expect: no-priority-mismatch
      remove_filter( 'b', 'mark' );
      remove_filter( 'd', 'mark' ); // expect: no-priority-mismatch`));

  test('one wrapper calls another, and one removes', () =>
    expectMarked(`<?php class Base {
        function on( $hook, $method, $priority ) { add_action( $hook, [ $this, $method ], $priority ); }
        function ajax( $name, $method ) { $this->on( 'wp_ajax_' . $name, $method, 5 ); }
        function off( $hook, $method, $priority = 10 ) { remove_action( $hook, [ $this, $method ], $priority ); }
      }
      class Cart extends Base {
        function __construct() {
          parent::ajax( 'cart', 'send' );
          $this->ajax( 'other', 'absent' ); // expect: no-string-callback
        }
        function stop() { $this->off( 'wp_ajax_cart', 'send' ); } // expect: no-priority-mismatch
        function send() {}
      }`));

  test.each([
    'function listen( ...$args ) { add_filter( ...$args ); }',
    "function listen() { call_user_func_array( 'add_filter', func_get_args() ); }",
    'function listen( $hook, $callback, $type = \'filter\' ) { $add = "add_$type"; $add( $hook, $callback ); }',
    'function listen( $hook, $callback ) { if ( is_array( $callback ) ) { $callback = $callback[0]; } add_filter( $hook, $callback ); }',
    "function listen( $hook, $callback ) { add_filter( 'init', $callback ); }",
  ])('%s', (wrapper) =>
    expectMarked(`<?php ${METHODS} ${wrapper}\nlisten( 'a', 'both' ); // expect: valid-accepted-args`),
  );

  test('only the branch for the arguments that are given counts', () =>
    expectMarked(`<?php class Part {
        function __construct() { $this->on( 'a', 'draw' ); $this->on( 'b', [ $this, 'draw' ] ); }
        function on( $hook, $callback ) {
          if ( is_string( $callback ) ) { add_action( $hook, [ $this, $callback ] ); return; }
          add_action( $hook, $callback );
        }
        function draw() {}
      }`));

  test('the callback of a wrapped add is judged in its own file', () =>
    expectMarked({
      'listen.php': '<?php function listen( $hook, $callback ) { add_filter( $hook, $callback ); }',
      'plugin.php': "<?php listen( 'the_title', 'mark' );",
      'mark.php': '<?php function mark( $title ) { $title .= "*"; } // expect: require-filter-return',
    }));

  test('a suggestion changes what the user wrote, and adds no argument to a wrapper', async () => {
    const messages = await lint(`<?php ${METHODS}
      function listen( $callback, $hook ) { add_filter( $hook, $callback, 20 ); }
      function stop( $priority, $hook, $callback ) { remove_filter( $hook, $callback, $priority ); }
      listen( 'both', 'a' );
      stop( 7, 'a', 'both' );`);
    expect(messages.map((each) => suggested(each).map((text) => text.split('\n').at(-1).trim()))).toEqual([
      [],
      ["stop( 20, 'a', 'both' );"],
    ]);
  });

  test('a wrapper that fires what it is given', () =>
    expectMarked(`<?php function fire( $hook, ...$args ) { return apply_filters( "shop/$hook", ...$args ); }
      function price() { return fire( 'price', 5 ); }
      add_filter( 'shop/price', function ( $price, $item ) { return $price; }, 10, 2 ); // expect: valid-accepted-args`));

  test('in JavaScript', () =>
    expectMarked(`import { addFilter } from '@wordpress/hooks';
      function on(name, callback) { addFilter(name, 'shop/' + name, callback); }
      function mark(title) { title.trim(); } // expect: require-filter-return
      on('title', mark);`));
});

describe('tables', () => {
  test('a row that a test of its item may skip needs no method', () =>
    expectMarked(`<?php class Mail {
      static function post( $mail ) { return $mail; }
      static function boot() {
        foreach ( [ 'none', 'post' ] as $way )
          if ( get_option( "use_$way" ) ) add_filter( 'mail', [ 'Mail', $way ] );
        foreach ( [ 'fax' ] as $other ) // expect: no-string-callback
          if ( is_admin() ) add_filter( 'mail', [ 'Mail', $other ] );
      }
    }`));

  test("a callback's name is joined from a list's item", async () => {
    const [message] = await expectMarked(`<?php class Shop {
      function on_save() {}
      function boot() {
        foreach ( [
          'save',
          'drop', // expect: no-string-callback
        ] as $event ) add_action( "shop_$event", [ $this, "on_$event" ] );
        foreach ( [ 'save', 'load' ] as $step )
          if ( method_exists( $this, "on_$step" ) ) add_action( "store_$step", [ $this, "on_$step" ] );
        remove_action( 'shop_save', [ $this, 'on_save' ], 20 ); // expect: no-priority-mismatch
      }
    }`);
    expect(message.message).toContain("Shop has no method 'on_drop'");
  });

  test('a loader that collects rows through a helper', () =>
    expectMarked({
      'loader.php': `<?php class Loader {
        protected $rows;
        function __construct() { $this->rows = array(); }
        function add_filter( $hook, $object, $method, $priority = 10, $count = 1 ) {
          $this->rows = $this->with( $this->rows, $hook, $object, $method, $priority, $count );
        }
        private function with( $rows, $hook, $object, $method, $priority, $count ) {
          $rows[] = array( 'hook' => $hook, 'object' => $object, 'method' => $method, 'priority' => $priority, 'count' => $count );
          return $rows;
        }
        function run() {
          foreach ( $this->rows as $row ) add_filter( $row['hook'], array( $row['object'], $row['method'] ), $row['priority'], $row['count'] );
        }
      }`,
      'plugin.php': `<?php class Titles { ${METHODS} }
        $loader = new Loader(); $titles = new Titles();
        $loader->add_filter( 'a', $titles, 'both', 10, 2 );
        $loader->add_filter( 'b', $titles, 'both' ); // expect: valid-accepted-args
        $loader->run();`,
    }));

  test('subscribers whose rows have several forms', () =>
    expectMarked({
      'events.php': `<?php interface Subscriber { static function events(); }
        class Events {
          function subscribe( Subscriber $subscriber ) {
            foreach ( $subscriber->events() as $hook => $row ) $this->add( $subscriber, $hook, $row );
          }
          private function add( $subscriber, $hook, $row ) {
            if ( is_string( $row ) ) add_filter( $hook, [ $subscriber, $row ] );
            elseif ( count( $row ) !== count( $row, COUNT_RECURSIVE ) ) foreach ( $row as $each ) $this->add( $subscriber, $hook, $each );
            else add_filter( $hook, [ $subscriber, $row[0] ], isset( $row[1] ) ? $row[1] : 10, $row[2] ?? 1 );
          }
        }`,
      'titles.php': `<?php class Titles implements Subscriber { ${METHODS}
          static function events() {
            $events = [
              'a' => 'mark',
              'b' => 'absent', // expect: no-string-callback
              'c' => [ 'both', 10, 2 ],
              'd' => [
                [ 'mark', 5 ],
                [ 'both', 6 ], // expect: valid-accepted-args
              ],
            ];
            $events['e'] = 'both'; // expect: valid-accepted-args
            return $events;
          }
          function stop() { remove_filter( 'd', [ $this, 'mark' ] ); } // expect: no-priority-mismatch
        }
        class Unrelated { function events() { return [ 'a' => 'absent' ]; } }`,
    }));

  test('each subclass has a table of its own', () =>
    expectMarked(`<?php abstract class Part {
        protected $actions = [];
        function boot() { foreach ( $this->actions as $hook => $method ) add_action( $hook, [ $this, $method ] ); }
      }
      class Header extends Part { protected $actions = [ 'wp_head' => 'draw' ]; function draw() {} }
      class Footer extends Part { protected $actions = [ 'wp_footer' => 'draw' ]; } // expect: no-string-callback`));

  test('a table of tables, by kind', () =>
    expectMarked(`<?php ${METHODS}
      function wiring() {
        $hooks = [ 'filter' => [] ];
        $hooks['filter'][] = [ 'a', 'both', 10, 2 ];
        $hooks['filter'][] = [ 'b', 'both', 10, 1, 'a note' ]; // expect: valid-accepted-args
        return apply_filters( 'wiring', $hooks );
      }
      foreach ( wiring() as $kind => $rows ) foreach ( $rows as $row ) call_user_func_array( 'add_' . $kind, array_slice( $row, 0, 4 ) );`));
});

test('the callbacks of shortcodes, blocks and activation are checked like any other', () =>
  expectMarked(`<?php class Shop {
      function boot() {
        add_shortcode( 'cart', [ $this, 'absent' ] ); // expect: no-string-callback
        add_shortcode( 'price', [ $this, 'draw' ] );
        register_block_type( 'shop/cart', [ 'render_callback' => [ $this, 'absent' ] ] ); // expect: no-string-callback
        register_block_type( 'shop/price', [ 'render_callback' => null ] );
        register_block_type( __DIR__ );
        register_activation_hook( __FILE__, [ $this, 'draw' ] ); // expect: valid-accepted-args
      }
      function draw( $attributes, $content, $tag ) { return ''; }
    }`));

describe("a setting's sanitizer", () => {
  const shop = (code) => `<?php class Shop {
      function clean( $value ) { return trim( $value ); }
      function both( $value, $name ) { return $value; }
      function boot( $args ) { ${code}\n}
    }`;

  test.each([
    [
      "register_setting( 'shop', 'tax', [ 'sanitize_callback' => [ $this, 'absent' ] ] );",
      'no-string-callback',
    ],
    ["register_setting( 'shop', 'tax', [ $this, 'absent' ] );", 'no-string-callback'],
    ["register_setting( 'shop', 'tax', 'clean' );", 'no-string-callback'],
    ["register_setting( 'shop', 'tax', [ $this, 'both' ] );", 'valid-accepted-args'],
    ["register_setting( 'shop', 'tax', function ( $value ) { trim( $value ); } );", 'require-filter-return'],
    [
      `register_setting( args: [ $this, 'clean' ], option_name: 'tax', option_group: 'shop' );
       remove_filter( 'sanitize_option_tax', [ $this, 'clean' ], 20 );`,
      'no-priority-mismatch',
    ],
  ])('is an add on its filter in %s', (code, rule) => expectMarked(shop(`${code} // expect: ${rule}`)));

  test.each([
    "register_setting( 'shop', 'tax' );",
    "register_setting( 'shop', 'tax', '' );",
    "register_setting( 'shop', 'tax', $args );",
    "register_setting( 'shop', 'tax', 'type=string' );",
    "register_setting( 'shop', 'tax', 'intval' );",
    "register_setting( 'shop', 'tax', [ 'type' => 'string', 'default' => 'none' ] );",
    "register_setting( 'shop', 'tax', [ 'sanitize_callback' => null ] );",
    "register_setting( 'shop', 'tax', [ $this, 'clean' ] ); remove_filter( 'sanitize_option_tax', [ $this, 'clean' ] );",
  ])('accepts %s', (code) => expectMarked(shop(code)));
});
