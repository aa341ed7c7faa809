// Guards that lie out of a trace's way, and tests of what a platform's call has changed.
import { describe } from 'vitest';
import { onHook, UPDATE } from '../support/loops';

/** `deep0()` runs a body from further down than a trace goes. */
const deep = (body, name = (n) => `deep${n}`, call = name) =>
  Array.from({ length: 9 }, (_, n) => `function ${name(n)}() { ${n < 8 ? `${call(n + 1)}();` : body} }`).join(
    ' ',
  );

describe('a helper beyond the limits', () => {
  const STATE = 'class State { static $busy; static $other; }';
  const job = (body) =>
    `class Job { public $id; public $other; ${deep(body, undefined, (n) => `$this->deep${n}`)} }`;
  const SAVES_JOB =
    "$job = new Job(); $job->id = $id; $job->deep0(); wp_update_post( [ 'ID' => $job->id ] );";
  onHook('save_post', '$id', {
    loops: [
      [`deep0(); ${UPDATE}`, deep("update_option( 'seen', 1 );")],
      [`if ( State::$busy ) return; deep0(); ${UPDATE}`, STATE + deep('State::$other = true;')],
      [SAVES_JOB, job('$this->other = 1;')],
    ],
    silent: [
      [`if ( State::$busy ) return; deep0(); ${UPDATE}`, STATE + deep('State::$busy = true;')],
      [
        `if ( isset( State::$busy[ $id ] ) ) return; deep0(); ${UPDATE}`,
        STATE + deep('State::$busy[ get_the_ID() ] = 1;'),
      ],
      [`global $busy; if ( $busy ) return; deep0(); ${UPDATE}`, deep('global $busy; $busy = true;')],
      [`if ( get_option( 'busy' ) ) return; deep0(); ${UPDATE}`, deep("update_option( 'busy', 1 );")],
      [`deep0(); ${UPDATE}`, deep("remove_action( 'save_post', 'cb' );")],
      [SAVES_JOB, job('$this->id = wp_get_post_parent_id( $this->id );')],
    ],
  });
});

describe('an argument that is passed by reference', () => {
  onHook('save_post', '$id', {
    loops: [[`look( $id ); ${UPDATE}`, 'function look( &$id ) { echo $id; }']],
    silent: [
      [`climb( $id ); ${UPDATE}`, 'function climb( &$id ) { $id = wp_get_post_parent_id( $id ); }'],
      [
        `if ( State::$busy ) return; raise( State::$busy ); ${UPDATE}`,
        'class State { static $busy; } function raise( &$flag ) { $flag = true; }',
      ],
    ],
  });
});

describe("a flag that another hook's callback sets", () => {
  const sets = (hook) =>
    `class State { static $busy; } add_action( '${hook}', function () { State::$busy = true; } );`;
  const TESTS = 'if ( State::$busy ) return;';
  onHook('save_post', '$id', {
    loops: [[`${TESTS} do_action( 'syncing' ); ${UPDATE}`, sets('synced')]],
    silent: [
      [`${TESTS} do_action( 'syncing' ); ${UPDATE}`, sets('syncing')],
      [`${TESTS} ${UPDATE}`, sets('pre_post_update')],
    ],
  });
});

describe('a field that is filled on first use', () => {
  const preview = (first) => `class Preview {
    private $theme;
    function __construct( $name ) { $this->theme = ${first}; }
    function theme() { if ( ! $this->theme ) { $this->theme = wp_get_theme(); } return $this->theme; }
  } $GLOBALS['preview'] = new Preview( 'plain' );`;
  onHook('stylesheet', '$name', {
    loops: [['global $preview; $preview->theme();', preview('null')]],
    silent: [['global $preview; $preview->theme();', preview('wp_get_theme( $name )')]],
  });
});

describe('code that cannot be seen', () => {
  onHook('save_post', '$id', {
    loops: [
      `events()->log( 'saving' ); ${UPDATE}`,
      `if ( ! class_exists( 'Shop' ) ) return; require map_file(); ${UPDATE}`,
    ],
    silent: [
      `events()->off( 'save_post', 'cb' ); ${UPDATE}`,
      `events()->remove_subscriber( subscriber() ); ${UPDATE}`,
      `if ( ! class_exists( 'Map' ) ) { require map_file(); ${UPDATE} }`,
      `if ( substr_count( wp_debug_backtrace_summary(), 'cb' ) > 1 ) return; ${UPDATE}`,
    ],
  });
});

describe("what a platform's call changes", () => {
  onHook('save_post', '$id', {
    loops: [`global $blog_id; if ( 1 !== $blog_id ) return; ${UPDATE}`],
    silent: [
      "global $blog_id; if ( 1 !== $blog_id ) return; switch_to_blog( 2 ); wp_insert_post( [ 'post_title' => 'Copy' ] );",
      `global $current_user; if ( 1 === $current_user->ID ) return; wp_set_current_user( 1 ); ${UPDATE}`,
      `if ( get_bloginfo( 'description' ) ) return; update_option( 'blogdescription', 'Books' ); ${UPDATE}`,
    ],
  });
  onHook('save_post_book', '$id, $post', {
    loops: ["if ( 2 === $post->menu_order ) wp_update_post( [ 'ID' => $id, 'menu_order' => '2' ] );"],
    silent: [
      `set_post_type( $id, 'film' ); ${UPDATE}`,
      "if ( 2 !== $post->menu_order ) wp_update_post( [ 'ID' => $id, 'menu_order' => '2' ] );",
    ],
  });
  onHook('edit_comment', '$id', {
    silent: ['0', "'hold'"].map(
      (value) =>
        `if ( '0' !== get_comment( $id )->comment_approved ) wp_update_comment( [ 'comment_ID' => $id, 'comment_approved' => ${value} ] );`,
    ),
  });
  onHook('profile_update', '$id', {
    silent: [
      "if ( ! get_the_author_meta( 'url', $id ) ) wp_update_user( [ 'ID' => $id, 'user_url' => home_url() ] );",
    ],
  });
  onHook('registered_post_type', '$type', {
    loops: ["register_post_type( 'log' );"],
    silent: ["if ( ! post_type_exists( 'log' ) ) register_post_type( 'log' );"],
  });
  onHook('gettext', '$text', {
    silent: [
      "if ( ! is_textdomain_loaded( 'shop' ) ) { load_plugin_textdomain( 'shop' ); __( 'Cart', 'shop' ); }",
    ],
  });
  onHook('locale', '$locale', {
    loops: ['get_user_locale( wp_get_current_user() );'],
    silent: ['$user = wp_get_current_user(); if ( $user->locale ) get_user_locale( $user );'],
  });
  onHook('the_content', '$content', {
    loops: ["remove_filter( 'the_excerpt', 'wpautop' ); get_the_excerpt();"],
    silent: [
      "remove_filter( 'get_the_excerpt', 'wp_trim_excerpt' ); get_the_excerpt();",
      "remove_all_filters( 'get_the_excerpt' ); the_excerpt();",
    ],
  });
  onHook('woocommerce_update_product', '$id, $product', {
    loops: [
      "if ( $product->is_type( 'simple' ) ) { wp_set_object_terms( $id, 5, 'product_cat' ); $product->save(); }",
    ],
    silent: [
      "if ( ! $product->get_category_ids() ) { wp_set_object_terms( $id, 5, 'product_cat' ); wc_get_product( $id )->save(); }",
      "if ( $product->is_type( 'simple' ) ) { wp_set_object_terms( $id, 'variable', 'product_type' ); wc_get_product( $id )->save(); }",
      "if ( 'outofstock' === $product->get_stock_status() ) { $product->set_backorders( 'yes' ); $product->save(); }",
    ],
  });
  onHook('woocommerce_update_order', '$id, $order', {
    silent: [
      'if ( ! $order->get_user() ) { $order->set_customer_id( 5 ); $order->save(); }',
      "if ( ! wc_get_order_notes( [ 'order_id' => $id ] ) ) { $order->add_order_note( 'Seen' ); $order->save(); }",
    ],
  });
  onHook('woocommerce_before_calculate_totals', '$cart', {
    silent: [
      "foreach ( $cart->get_cart() as $key => $item ) if ( $item['quantity'] > 1 ) $cart->set_quantity( $key, 1 );",
    ],
  });
});
