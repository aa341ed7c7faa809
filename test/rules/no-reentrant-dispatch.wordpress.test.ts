// The loops that people meet on WordPress, WooCommerce and ACF, each beside its correct forms.
import { describe, expect, test } from 'vitest';
import { config, LOOPS, onHook, UPDATE } from '../support/loops';
import { expectMarked } from '../support/project';

const LOCKS = `class Locks {
  private static $one; private $held = [];
  static function instance() { if ( ! self::$one ) { self::$one = new self(); } return self::$one; }
  function has( $id ) { return isset( $this->held[ $id ] ); }
  function hold( $id ) { $this->held[ $id ] = true; }
}`;
/** A flag that is read and set further down than a trace follows. */
const DEEP = `class Gate { static $shut = false; }
  function is_shut() { return s1(); } function s1() { return s2(); } function s2() { return s3(); }
  function s3() { return s4(); } function s4() { return Gate::$shut; }`;

onHook('save_post', '$id, $post, $update', {
  loops: [
    `if ( $parent = wp_is_post_revision( $id ) ) { $id = $parent; } ${UPDATE}`,
    `if ( is_int( wp_is_post_autosave( $post ) ) ) return; ${UPDATE}`,
    `if ( ! $post instanceof WP_Post || empty( $post ) ) return; ${UPDATE}`,
    `if ( ! has_term( 'new', 'shelf', $id ) ) return; ${UPDATE}`,
    `if ( get_post_meta( $id, 'a', true ) ) { update_post_meta( $id, 'b', 1 ); ${UPDATE} }`,
    `if ( $post->post_status !== 'publish' ) return; wp_update_post( [ 'ID' => $id, 'post_status' => 'publish' ] );`,
    `if ( get_post_field( 'post_name', $id ) ) ${UPDATE}`,
    `if ( get_post( $id )->post_status === 'draft' ) ${UPDATE}`,
    `if ( 'book' !== $post->post_type ) return; $data = [ 'ID' => $id ]; if ( isset( $_POST['t'] ) ) { $data['post_title'] = $_POST['t']; } wp_update_post( $data );`,
    `if ( 'book' !== $post->post_type ) return; $data = [ 'ID' => $id ]; foreach ( $_POST['f'] as $k => $v ) { $data[ $k ] = $v; } wp_update_post( $data );`,
    `$p = get_post( $id ); if ( 'draft' === $p->post_status ) { $p->post_title = 'x'; wp_update_post( $p ); }`,
    `if ( in_array( $post->post_type, [ 'book', 'film' ], true ) ) wp_insert_post( [ 'post_type' => 'film' ] );`,
    `if ( ! $post || 'post' !== get_post_type( $id ) || ! current_user_can( 'edit_post', $id ) ) return; wp_insert_post( [ 'post_title' => 'x' ] );`,
    `if ( ! apply_filters( 'may_sort', true, $id ) ) return; ${UPDATE}`,
    `if ( ! $_POST['a'] ) return; acme_reset(); ${UPDATE}`,
    `if ( ! has_action( 'other', 'f' ) && did_action( 'init' ) ) ${UPDATE}`,
    `try { if ( ! $_POST['a'] ) return; check(); } catch ( Exception $e ) { error_log( 'no' ); } ${UPDATE}`,
    [
      `if ( in_array( $post->post_type, kinds() ) ) ${UPDATE}`,
      "function kinds() { static $all; if ( null === $all ) { $all = get_option( 'kinds' ); } return $all; }",
    ],
    [
      `if ( clean( $_POST['a'] ) ) ${UPDATE}`,
      'function clean( $x ) { return is_array( $x ) ? clean( reset( $x ) ) : trim( $x ); }',
    ],
    [`$form = new Form( $_POST ); unset( $form['id'] ); if ( $form['title'] ) ${UPDATE}`],
    [
      'Shelf::instance()->sort( $id );',
      `class Shelf { private static $one;
        static function instance() { if ( ! self::$one ) { self::$one = new self(); } return self::$one; }
        function sort( $id ) { ${UPDATE} } }`,
    ],
    [
      '( new Proxy() )->sort( $id );',
      `class Proxy { function __call( $name, $args ) { if ( 'sort' === $name ) { $this->run( ...$args ); } } function run( $id ) { ${UPDATE} } }`,
    ],
  ],
  silent: [
    `if ( $post->post_date !== $post->post_modified ) return; ${UPDATE}`,
    `if ( ! has_term( 'new', 'shelf', $id ) ) return; wp_set_object_terms( $id, 'old', 'shelf' ); ${UPDATE}`,
    `if ( ! has_tag( 'new', $id ) ) wp_update_post( [ 'ID' => $id, 'tags_input' => 'new' ] );`,
    `if ( $post && get_post_meta( $id, 'done', true ) ) return; update_post_meta( $id, 'done', 1 ); ${UPDATE}`,
    `if ( 'draft_book' === $post->post_type ) { set_post_type( $id, 'book' ); ${UPDATE} }`,
    `global $acme_busy; if ( $acme_busy ) return; acme_lock(); ${UPDATE}`,
    `if ( ! add_post_meta( $id, 'done', 1, true ) ) return; ${UPDATE}`,
    `if ( wp_next_scheduled( 'sync' ) ) return; wp_schedule_single_event( 1, 'sync' ); ${UPDATE}`,
    `if ( wp_script_is( 'a' ) ) return; wp_enqueue_script( 'a' ); ${UPDATE}`,
    `if ( ! get_post_meta( $id, 'done', true ) ) { $go = true; } update_post_meta( $id, 'done', 1 ); if ( isset( $go ) ) ${UPDATE}`,
    `if ( get_post_meta( $id, 'done', true ) ) return; acme_finish( $id ); ${UPDATE}`,
    `if ( get_option( 'done' ) ) return; acme_mark_all(); ${UPDATE}`,
    `global $wpdb; if ( get_post_meta( $id, 'done', true ) ) return; $wpdb->query( $sql ); ${UPDATE}`,
    `global $wpdb; if ( $wpdb->get_var( 'SELECT 1' ) ) ${UPDATE}`,
    `if ( acme_is_sorted( $post ) ) return; ${UPDATE}`,
    `if ( ! get_page_by_path( 'log' ) ) wp_insert_post( [ 'post_name' => 'log' ] );`,
    `if ( 'publish' === $post->post_status ) wp_insert_post( [ 'post_title' => 'copy' ] );`,
    `if ( 'draft' === $post->post_status ) wp_update_post( [ 'ID' => $id ] + $_POST['fields'] );`,
    `$p = get_post( $id ); if ( 'x' !== $p->post_title ) { $p->post_title = 'x'; wp_update_post( $p ); }`,
    `if ( ! apply_filters( 'may_sort', true ) ) return; add_filter( 'may_sort', '__return_false' ); ${UPDATE}`,
    `if ( did_action( 'sorted' ) ) return; do_action( 'sorted' ); ${UPDATE}`,
    `if ( file_exists( $_POST['f'] ) ) return; touch( $_POST['f'] ); ${UPDATE}`,
    `try { check(); } catch ( Exception $e ) { ${UPDATE} }`,
    `$form = new Form(); $form->load( $update ); if ( $form['title'] ) ${UPDATE}`,
    [`if ( Locks::instance()->has( $id ) ) return; Locks::instance()->hold( $id ); ${UPDATE}`, LOCKS],
    [`if ( is_shut() ) return; Gate::$shut = true; ${UPDATE}`, DEEP],
    [
      `do_action( 'before_sort' ); ${UPDATE}`,
      "function pause() { remove_action( 'save_post', 'cb' ); } add_action( 'before_sort', 'pause' );",
    ],
    [
      "sort_it( [ 'id' => $id ] );",
      "function sort_it( $args ) { if ( ! empty( $args['save'] ) ) wp_update_post( [ 'ID' => $args['id'] ] ); }",
    ],
  ],
});

onHook('save_post_book', '$id', {
  loops: ["wp_update_post( array_filter( [ 'ID' => absint( $id ), 'post_title' => $_POST['t'] ] ) );"],
});

onHook('save_post_book', '$id', { silent: ["wp_update_post( [ 'ID' => $id, 'post_type' => 'film' ] );"] });

onHook('default_option_colour', '$value', {
  silent: ["if ( false === $value ) get_option( 'colour', 'red' );"],
});

onHook('post_updated', '$id, $after, $before', {
  silent: [`if ( $after->post_title !== $before->post_title ) ${UPDATE}`],
});

onHook('wp_after_insert_post', '$id, $post, $update, $before', {
  silent: [`if ( 'publish' === $post->post_status && 'publish' !== $before->post_status ) ${UPDATE}`],
});

onHook('transition_post_status', '$new, $old, $post', {
  loops: ["if ( 'publish' === $new && 'publish' === $old ) wp_update_post( [ 'ID' => $post->ID ] );"],
  silent: [
    "if ( $new !== $old ) wp_update_post( [ 'ID' => $post->ID ] );",
    "if ( 'publish' === $new ) wp_update_post( [ 'ID' => $post->ID, 'post_status' => 'draft' ] );",
  ],
});

onHook('profile_update', '$id, $old', {
  loops: [
    "if ( current_user_can( 'edit_user', $id ) ) wp_update_user( [ 'ID' => $id, 'nickname' => 'x' ] );",
  ],
  silent: [
    "if ( $old->user_email !== $_POST['email'] ) wp_update_user( [ 'ID' => $id, 'nickname' => 'x' ] );",
    "if ( get_userdata( $id )->nickname !== 'x' ) wp_update_user( [ 'ID' => $id, 'nickname' => 'x' ] );",
  ],
});

onHook('updated_post_meta', '$meta_id, $id, $key, $value', {
  loops: ["if ( 'hits' === $key ) update_post_meta( $id, 'hits', $value + 1 );"],
  silent: [
    "if ( 'price' === $key ) update_post_meta( $id, 'cents', $value + 1 );",
    "update_post_meta( $id, 'seen', 'yes' );",
  ],
});

onHook('get_post_metadata', '$value, $id, $key', {
  loops: [
    "if ( null === $value && 'price' === $key ) get_post_meta( $id, $key, true );",
    "if ( 0 === strpos( $key, 'label' ) ) get_post_meta( $id, $key . '_' . get_locale(), true );",
    "if ( str_starts_with( $key, 'acme_' ) ) get_post_meta( $id, 'acme_base', true );",
  ],
  silent: [
    "if ( str_starts_with( $key, 'acme_' ) ) get_post_meta( $id, '_acme_base', true );",
    "if ( 0 === strpos( $key, 'label' ) && false === strpos( $key, '_fr' ) ) get_post_meta( $id, $key . '_fr', true );",
    "if ( 'a' === $key && 'b' === $key ) get_post_meta( $id, $key, true );",
  ],
});

onHook('set_object_terms', '$id, $terms, $ids, $taxonomy', {
  loops: ["if ( 'shelf' === $taxonomy ) wp_set_object_terms( $id, 'all', 'shelf', true );"],
  silent: ["if ( 'shelf' === $taxonomy ) wp_set_object_terms( $id, 'all', 'room' );"],
});

onHook('option_colour', '$value', {
  loops: [
    "if ( ! preg_match( '/^#/', $value ) ) update_option( 'colour', '#' );",
    "if ( ! is_array( $value ) ) update_option( 'colour', [ $value ] );",
  ],
  silent: [
    "if ( ! $value ) get_option( 'color' );",
    "if ( preg_match( '/[<>]/', (string) $value ) ) get_option( 'colour' );",
    "if ( is_array( $value ) ) return; remove_filter( 'option_colour', 'cb' ); update_option( 'colour', [] ); add_filter( 'option_colour', 'cb' ); get_option( 'colour' );",
  ],
});

onHook('the_title', '$title, $id', {
  loops: ['if ( strlen( $title ) > 9 && ! is_admin() ) get_the_title( $id );'],
  silent: [
    'if ( $parent = wp_get_post_parent_id( $id ) ) get_the_title( $parent );',
    "if ( 'Shop' === $title ) get_the_title( 5 );",
  ],
});

onHook('the_content', '$content', {
  loops: [
    'if ( is_single() && ! has_excerpt() ) get_the_excerpt();',
    "if ( is_single() ) { foreach ( $GLOBALS['related'] as $each ) { setup_postdata( $each ); the_content(); } }",
  ],
  silent: [
    'global $wp_query; if ( is_single() ) { $wp_query = new WP_Query(); the_content(); }',
    'if ( get_post()->post_excerpt ) get_the_excerpt();',
    "if ( ! doing_filter( 'get_the_excerpt' ) ) get_the_excerpt();",
    "if ( 'book' === get_post_type() ) { setup_postdata( 5 ); the_content(); }",
    'global $post; if ( 5 !== get_the_ID() ) { $post = get_post( 5 ); the_content(); }',
    'global $post; if ( 5 !== $post->ID ) { setup_postdata( 5 ); the_content(); }',
  ],
});

onHook('pre_get_posts', '$query', {
  loops: ['if ( is_archive() && ! is_admin() ) get_posts();'],
  silent: [
    "if ( get_query_var( 'shelf' ) ) { $query->set( 'shelf', '' ); get_posts(); }",
    "if ( 'book' === $query->get( 'post_type' ) ) get_posts( [ 'post_type' => 'film' ] );",
  ],
});

onHook('the_posts', '$posts', {
  loops: ['new WP_Query( [ "p" => 1 ] );'],
  silent: ["new WP_Query( [ 'fields' => 'ids' ] );"],
});

onHook('gettext', '$translation, $text, $domain', {
  loops: ["if ( 'Cart' === $text ) __( 'Cart', 'mine' );"],
  silent: ["switch ( $text ) { case 'Cart': __( 'Basket', 'mine' ); }"],
});

onHook('user_has_cap', '$all, $caps', {
  loops: ["if ( is_admin() ) current_user_can( 'manage_options' );"],
  silent: ["if ( in_array( 'read_book', $caps, true ) ) current_user_can( 'manage_options' );"],
});

onHook('get_terms', '$terms, $taxonomies', {
  loops: ["if ( ! is_admin() ) get_terms( 'shelf' );"],
  silent: ["if ( in_array( 'room', $taxonomies, true ) ) get_terms( 'shelf' );"],
});

onHook('all', '$hook', {
  loops: ["do_action( 'traced' );", "if ( get_option( 'trace' ) ) error_log( $hook );"],
  silent: ["if ( 'init' === current_filter() ) get_option( 'trace' );", 'error_log( $hook );'],
});

onHook('woocommerce_update_order', '$id, $order', {
  loops: [
    "if ( $order->get_total() > 9 ) { $order->update_meta_data( 'big', 1 ); $order->set_customer_note( 'x' ); $order->save(); }",
    "$mine = new WC_Order( $id ); if ( $mine->has_status( 'pending' ) ) $mine->save();",
  ],
  silent: [
    "if ( $order->get_meta( 'done' ) ) return; $order->update_meta_data( 'done', 1 ); $order->save();",
    "if ( $order->get_customer_note() ) return; $order->set_customer_note( 'x' ); $order->save();",
    "if ( $order->is_paid() ) return; $order->set_status( 'completed' ); $order->save();",
  ],
});

onHook('woocommerce_update_product', '$id', {
  loops: [
    "$product = wc_get_product( $id ); if ( $product->is_type( 'simple' ) ) { $product->set_sku( 'a' ); $product->save(); }",
  ],
  silent: [
    '$product = wc_get_product( $id ); if ( ! $product->get_price() ) { $product->set_regular_price( 1 ); $product->save(); }',
  ],
});

onHook('woocommerce_product_get_price', '$price, $product', {
  loops: ['if ( $price > 0 ) wc_get_product( $product->get_id() )->get_price();'],
  silent: [
    "$product->get_price( 'edit' );",
    'if ( $other = wc_get_product( $product->get_parent_id() ) ) $other->get_price();',
  ],
});

onHook('acf/load_value/name=price', '$value, $id', {
  loops: ["get_field( 'price', $id );"],
  silent: ["get_field( 'tax', $id );"],
});

onHook('save_post', '$id', {
  loops: [`if ( get_field( 'a', $id ) ) { update_field( 'b', 1, $id ); ${UPDATE} }`],
  silent: [`if ( get_field( 'a', $id ) ) { update_field( 'a', 0, $id ); ${UPDATE} }`],
});

// Each read passes again, until the write beside it comes first.
const READS_AND_WRITES = [
  ["metadata_exists( 'post', $id, 'a' )", "delete_metadata( 'post', $id, 'a' )"],
  ['get_post_custom( $id )', "add_post_meta( $id, 'a', 1 )"],
  ['has_post_thumbnail( $id )', 'delete_post_thumbnail( $id )'],
  ["get_theme_mod( 'a' )", "remove_theme_mod( 'a' )"],
  ["wp_cache_get( 'a' )", "wp_cache_delete( 'a' )"],
  ["in_category( 'a', $id )", 'wp_set_post_categories( $id, 1 )'],
  ["user_can( 1, 'read' )", "wp_update_user( [ 'ID' => 1, 'role' => '' ] )"],
  ['get_comments_number( $id )', 'wp_delete_comment( 1 )'],
  ['get_the_title( $id )', 'wp_trash_post( 5 )'],
  ["current_user_can( 'read' )", 'wp_set_current_user( 0 )'],
  ["shortcode_exists( 'a' )", "remove_shortcode( 'a' )"],
];
onHook('save_post', '$id', {
  loops: READS_AND_WRITES.map(([read]) => `if ( ${read} ) ${UPDATE}`),
  silent: READS_AND_WRITES.map(([read, write]) => `if ( ${read} ) { ${write}; ${UPDATE} }`),
});

onHook('save_post', '$id, $post', {
  loops: [
    `global $wpdb; if ( get_option( 'a' ) ) { $wpdb->get_var( 'SELECT 1' ); ${UPDATE} }`,
    "if ( ! $post->post_parent ) wp_insert_post( [ 'post_title' => 'x' ] );",
    "if ( 'book' === $post->post_type ) wp_update_post( wp_parse_args( [ 'ID' => $id ], [ 'menu_order' => 1 ] ) );",
  ],
});

onHook('wp_insert_post', '$id, $post', { loops: [`if ( 'book' === $post->post_type ) ${UPDATE}`] });

onHook('edited_term', '$id, $tt_id, $taxonomy', {
  loops: ["if ( 'shelf' === $taxonomy ) wp_update_term( $id, 'shelf', [ 'slug' => 'a' ] );"],
  silent: ["if ( 'a' !== get_term( $id )->slug ) wp_update_term( $id, $taxonomy, [ 'slug' => 'a' ] );"],
});

onHook('map_meta_cap', '$caps, $cap, $user', {
  loops: ["if ( 'edit_book' === $cap ) user_can( $user, 'edit_book' );"],
  silent: ["if ( 'edit_book' === $cap ) user_can( $user, 'edit_posts' );"],
});

onHook('get_the_excerpt', '$excerpt, $post', {
  loops: ["if ( 'book' === $post->post_type ) get_the_excerpt( $post );"],
});

describe('shortcodes and blocks', () => {
  const source = (add, body) => `<?php function cb( $attributes, $content, $block ) { global $post; ${body}
    } ${add}`;
  const SHORTCODE = "add_shortcode( 'teaser', 'cb' );";
  const BLOCK = "register_block_type( 'my/teaser', [ 'render_callback' => 'cb' ] );";

  test.each([
    [SHORTCODE, 'return do_shortcode( wpautop( $post->post_content ) );'],
    [SHORTCODE, "return apply_filters( 'the_content', '<hr>' . get_the_content() );"],
    [SHORTCODE, "return do_shortcode( get_post_field( 'post_content', get_the_ID() ) );"],
    [SHORTCODE, 'the_content();'],
    [BLOCK, "return do_blocks( get_post( $block->context['postId'] )->post_content );"],
  ])('%s loops with %s', async (add, body) => {
    const [{ message }] = await expectMarked(source(add, `${body} ${LOOPS}`), { config });
    expect(message).toContain(`renders a ${add === BLOCK ? 'block' : 'shortcode'}`);
  });

  test.each([
    [SHORTCODE, 'return do_shortcode( $content );'],
    [SHORTCODE, 'return do_shortcode( strip_shortcodes( $post->post_content ) );'],
    [SHORTCODE, "return do_shortcode( get_post( $attributes['id'] )->post_content );"],
    [SHORTCODE, '$query = new WP_Query( $attributes ); $query->the_post(); the_content();'],
    [SHORTCODE, 'static $busy; if ( $busy ) return; $busy = true; the_content();'],
    [SHORTCODE, "remove_shortcode( 'teaser' ); the_content();"],
    [SHORTCODE, "remove_filter( 'the_content', 'do_shortcode', 11 ); the_content();"],
    [BLOCK, 'return do_shortcode( $post->post_content );'],
  ])('%s is silent with %s', (add, body) => expectMarked(source(add, body), { config, strict: true }));
});
