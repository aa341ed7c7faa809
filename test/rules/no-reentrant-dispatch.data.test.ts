// Which object a nested dispatch is about, what it passes, and which reads a write on the way can change.
import { describe } from 'vitest';
import { onHook, ONLY_BOOKS, UPDATE } from '../support/loops';

const forBooks = (rows) =>
  rows.map((row) => [row].flat()).map(([body, beside]) => [`${ONLY_BOOKS} ${body}`, beside]);

describe('the post that is saved', () => {
  onHook('save_post', '$id, $post', {
    loops: forBooks([
      "$p = (array) $post; $p['post_title'] = 'x'; wp_update_post( $p );",
      "$p = $post->to_array(); $p['post_title'] = 'x'; wp_update_post( $p );",
      "$p = get_object_vars( $post ); $p['post_title'] = 'x'; wp_insert_post( $p );",
      "$post->post_title = 'x'; wp_insert_post( $post );",
      "wp_update_post( (object) [ 'ID' => (string) $id ] );",
      "wp_update_post( apply_filters( 'book_fields', [ 'ID' => $id ] ) );",
      "wp_update_post( array_merge( $_POST['fields'], [ 'ID' => $id ] ) );",
      "wp_update_post( [ 'ID' => $id ] + $_POST['fields'] );",
      `$id = is_object( $id ) ? $id->ID : $id; ${UPDATE}`,
      `$id = $id ?: get_the_ID(); ${UPDATE}`,
      `if ( null === $id ) { $id = get_the_ID(); } ${UPDATE}`,
      "$book = 0; if ( $id > 0 ) $book = absint( $id ); if ( 0 < $book ) wp_update_post( [ 'ID' => $book ] );",
    ]),
    silent: forBooks([
      "$p = (array) $post; unset( $p['ID'] ); $p['post_type'] = 'copy'; wp_insert_post( $p );",
      "wp_update_post( array_merge( [ 'ID' => $id ], [ 'ID' => get_option( 'index' ) ] ) );",
      "wp_update_post( [ 'ID' => $post->post_parent ?: $id, 'post_type' => 'film' ] );",
      "$twin = apply_filters( 'twin_of', $id ); if ( $twin !== $id ) wp_update_post( [ 'ID' => $twin ] );",
      "$book = 0; if ( ! $post->post_title ) $book = $id; if ( $book ) wp_update_post( [ 'ID' => $book, 'post_title' => 'x' ] );",
      `$p = get_post( get_post_meta( $id, 'a' ) ? 0 : $id ); if ( ! $p ) return; update_post_meta( $id, 'a', 1 ); ${UPDATE}`,
    ]),
  });
});

describe('the fields of a post', () => {
  const set = (field) => `wp_update_post( [ 'ID' => $id, '${field}' => $_POST['x'] ] );`;
  const TESTS = [
    ["'x' !== ( (array) $post )['post_title']", 'post_title'],
    ["'x' !== get_object_vars( $post )['post_title']", 'post_title'],
    ["has_block( 'my/note', $post )", 'post_content'],
    ['get_the_content( null, false, $id )', 'post_content'],
    ['wp_get_post_parent_id( $id )', 'post_parent'],
    ['get_page_template_slug( $id )', 'page_template'],
    ['! $post->post_name', 'post_status'],
  ];
  onHook('save_post', '$id, $post', {
    loops: [
      ...TESTS.map(([test]) => `if ( ${test} ) ${UPDATE}`),
      `if ( $post->done ) return; update_post_meta( $id, 'seen', 1 ); ${UPDATE}`,
      "if ( $post->post_title ) wp_update_post( [ 'ID' => $id, 'post_title' => 'Book: ' . $post->post_title ] );",
    ],
    silent: [
      ...TESTS.map(([test, field]) => `if ( ${test} ) ${set(field)}`),
      `if ( $post->done ) return; update_post_meta( $id, 'done', 1 ); ${UPDATE}`,
      `if ( ! get_the_excerpt( $id ) ) ${set('post_excerpt')}`,
      `if ( comments_open( $id ) ) ${set('comment_status')}`,
      `if ( is_post_publicly_viewable( $id ) ) ${set('post_status')}`,
      `if ( time() - get_the_modified_time( 'U', $id ) > 5 ) ${UPDATE}`,
      `if ( ! is_sticky( $id ) ) { stick_post( $id ); ${UPDATE} }`,
      `if ( get_field( 'a', $id ) ) { update_field( 'field_123', 0, $id ); ${UPDATE} }`,
    ],
  });
});

describe('a write that comes before the read', () => {
  onHook('save_post', '$id, $post, $update', {
    loops: [
      `update_post_meta( $id, 'a', $_POST['a'] ); if ( get_post_meta( $id, 'a', true ) ) ${UPDATE}`,
      `if ( is_wp_error( wp_set_post_terms( $id, 'a' ) ) ) return; ${UPDATE}`,
    ],
    silent: [
      `update_post_meta( $id, 'n', get_post_meta( $id, 'n', true ) + 1 ); if ( get_post_meta( $id, 'n', true ) < 3 ) ${UPDATE}`,
      `add_post_meta( $id, 'n', 1 ); if ( count( get_post_meta( $id, 'n' ) ) < 3 ) ${UPDATE}`,
      `if ( $update ) update_post_meta( $id, 'go', 0 ); else update_post_meta( $id, 'go', 1 ); if ( get_post_meta( $id, 'go', true ) ) ${UPDATE}`,
      `if ( ! update_post_meta( $id, 'hash', md5( $post->post_content ) ) ) return; ${UPDATE}`,
      `if ( is_wp_error( wp_insert_term( 'a', 'shelf' ) ) ) return; ${UPDATE}`,
    ],
  });
});

describe('tests of the request', () => {
  onHook('save_post', '$id', {
    loops: [
      `global $wpdb; if ( defined( 'DOING_AUTOSAVE' ) ) return; $wpdb->update( 'books', [] ); ${UPDATE}`,
      `global $wpdb; if ( ! wp_verify_nonce( wp_unslash( $_POST['n'] ), 'a' ) ) return; $wpdb->update( 'books', [] ); ${UPDATE}`,
      `if ( empty( $_POST ) || empty( $_POST['n'] ) ) return; foreach ( get_option( 'boxes' ) as $key ) $_POST[ $key ] = 0; ${UPDATE}`,
      `if ( empty( $_POST['n'] ) ) return; $_POST = stripslashes_deep( $_POST ); ${UPDATE}`,
      `if ( wp_doing_ajax() ) return; switch_to_blog( 2 ); ${UPDATE}`,
    ],
    silent: [
      `if ( defined( 'SORTING' ) ) return; define( 'SORTING', true ); ${UPDATE}`,
      `if ( empty( $_POST['n'] ) ) return; foreach ( get_option( 'boxes' ) as $key ) unset( $_POST[ $key ] ); ${UPDATE}`,
      `if ( empty( $_POST ) ) return; $_POST = []; ${UPDATE}`,
      `if ( array_key_exists( 'done', $_POST ) ) return; $_POST['done'] = 1; ${UPDATE}`,
      `if ( is_main_site() ) { switch_to_blog( 2 ); ${UPDATE} }`,
      [
        "read( 'GET', $id );",
        `function read( $from, $id ) { if ( 'post' === strtolower( (string) $from ) ) ${UPDATE} }`,
      ],
    ],
  });
});

describe('users', () => {
  const set = (field) => `wp_update_user( [ 'ID' => $id, '${field}' => $_POST['x'] ] );`;
  const TESTS = [
    ["in_array( 'author', get_userdata( $id )->roles )", 'role'],
    ["get_user_by( 'id', $id )->nickname", 'nickname'],
    ["user_can( $id, 'edit_posts' )", 'role'],
    ["current_user_can( 'edit_posts' )", 'role'],
    ["get_user_meta( $id, 'first_name', true )", 'first_name'],
    ["get_the_author_meta( 'nickname', $id )", 'nickname'],
  ];
  onHook('profile_update', '$id', {
    loops: TESTS.map(([test]) => `if ( ${test} ) ${set('user_url')}`),
    silent: [
      ...TESTS.map(([test, field]) => `if ( ${test} ) ${set(field)}`),
      `if ( ! email_exists( 'x' ) ) ${set('user_email')}`,
      `$user = get_userdata( $id ); if ( ! in_array( 'a', $user->roles ) ) { $user->add_role( 'a' ); ${set('user_url')} }`,
    ],
  });
  onHook('user_has_cap', '$all, $caps, $args, $user', {
    loops: ["if ( 'edit_post' === $args[0] ) user_can( $user, 'edit_post', $args[2] );"],
    silent: [
      "if ( 'edit_post' === $args[0] ) user_can( $user, 'read' );",
      "if ( isset( $args[2] ) ) current_user_can( 'read' );",
    ],
  });
  onHook('determine_current_user', '$user', {
    loops: ["if ( ! $user ) current_user_can( 'read' );"],
    silent: [
      "if ( $user ) { wp_set_current_user( $user ); current_user_can( 'read' ); }",
      "static $asked; if ( ! $user && ! $asked ) { $asked = true; current_user_can( 'read' ); }",
    ],
  });
});

describe('queries', () => {
  onHook('pre_get_posts', '$query', {
    loops: [
      "if ( 'book' === $query->get( 'post_type' ) ) get_posts( [ 'post_type' => 'book' ] );",
      "if ( 'book' === $query->query_vars['post_type'] ) new WP_Query( [ 'post_type' => 'book' ] );",
      "if ( 'post' === $query->get( 'post_type' ) ) get_posts();",
      "if ( $query instanceof WP_Query && in_array( 'book', (array) $query->get( 'post_type' ) ) ) get_posts( [ 'post_type' => 'book' ] );",
      'if ( ! $query->is_main_query() ) get_posts();',
      "if ( $query->is_search() ) get_posts( [ 's' => 'x' ] );",
      "if ( ! $query->get( 'mine' ) ) get_posts( [ 'post_type' => 'book' ] );",
      "$inner = new WP_Query(); $inner->query( [ 'p' => 1 ] );",
    ],
    silent: [
      "if ( 'book' === $query->get( 'post_type' ) ) get_posts();",
      "if ( $query->is_main_query() && 'book' === $query->get( 'post_type' ) ) get_posts( [ 'post_type' => 'book' ] );",
      "if ( $query->is_search() ) get_posts( [ 'post_type' => 'book' ] );",
      "if ( ! $query->get( 'mine' ) ) get_posts( [ 'mine' => true ] );",
      "if ( ! $query->get( 'mine' ) ) get_posts( 'mine=1' );",
      "if ( ! $query->get( 'mine' ) ) get_posts( $_GET );",
      "if ( ! $query->get( 'suppress_filters' ) ) get_posts();",
      "if ( ! $query->get( 'post__in' ) ) get_posts( [ 'include' => [ 1 ] ] );",
      "if ( ! $query->get( 'mine' ) ) { $inner = new WP_Query(); $inner->set( 'mine', 1 ); $inner->get_posts(); }",
      'new WP_Query();',
      'new WP_Query( [] );',
    ],
  });
  onHook('posts_where', '$where, $query', {
    loops: ["if ( 'book' === $query->get( 'post_type' ) ) new WP_Query( [ 'post_type' => 'book' ] );"],
    silent: ["if ( ! $query->get( 'p' ) ) new WP_Query( [ 'page_id' => 4 ] );"],
  });
  onHook('get_terms_args', '$args, $taxonomies', {
    loops: [
      "get_terms( 'category' )",
      "get_terms( [ 'taxonomy' => [ 'category' ] ] )",
      'get_categories()',
      "wp_get_object_terms( 1, 'category' )",
    ].map((call) => `if ( in_array( 'category', $taxonomies ) ) ${call};`),
    silent: ["if ( in_array( 'category', $taxonomies ) ) get_categories( [ 'taxonomy' => 'shelf' ] );"],
  });
  const RELATED =
    "$related = new WP_Query( [ 'post_type' => 'film' ] ); while ( $related->have_posts() ) { $related->the_post(); the_title(); the_content(); }";
  onHook('the_content', '$content', {
    loops: [`if ( is_single() ) { ${RELATED} }`, 'wp_trim_excerpt();'],
    silent: [
      `if ( get_the_ID() === get_queried_object_id() ) { ${RELATED} }`,
      "wp_trim_excerpt( 'text' );",
      "while ( have_rows( 'a' ) ) { the_row(); apply_filters( 'the_content', get_sub_field( 'b' ) ); }",
    ],
  });
});

describe('meta', () => {
  onHook('get_post_metadata', '$value, $id, $key', {
    loops: ["if ( '_thumbnail_id' === $key ) has_post_thumbnail( $id );"],
    silent: ["if ( 'cover' === $key ) has_post_thumbnail( $id );"],
  });
  onHook('update_post_metadata', '$check, $id, $key, $value', {
    loops: ["if ( 'a' === $key ) update_metadata( 'post', $id, 'a', trim( $value ) );"],
    silent: ["if ( 'a' === $key ) update_metadata( 'post', $id, 'b', trim( $value ) );"],
  });
});

describe('WooCommerce', () => {
  onHook('woocommerce_update_order', '$id, $order', {
    loops: ['$mine = wc_get_order( $id ); if ( $mine ) $mine->calculate_totals();'],
    silent: ["if ( ! $order->get_billing_email() ) { $order->set_address( $_POST['a'] ); $order->save(); }"],
  });
  const TESTS = [
    ['$product->get_title()', 'set_name'],
    ["has_term( 'a', 'product_cat', $id )", 'set_category_ids'],
    ["get_post_meta( $id, '_price', true )", 'set_regular_price'],
  ];
  onHook('woocommerce_update_product', '$id, $product', {
    loops: TESTS.map(([test]) => `if ( ! ${test} ) { $product->set_sku( 1 ); $product->save(); }`),
    silent: TESTS.map(([test, setter]) => `if ( ! ${test} ) { $product->${setter}( 1 ); $product->save(); }`),
  });
  onHook('woocommerce_add_to_cart', '$key, $product_id', {
    loops: ['WC()->cart->add_to_cart( 6 );', 'global $woocommerce; $woocommerce->cart->add_to_cart( 6 );'],
    silent: [
      'if ( 5 === $product_id ) WC()->cart->add_to_cart( 6 );',
      "foreach ( WC()->cart->get_cart() as $item ) if ( 6 === $item['product_id'] ) return; WC()->cart->add_to_cart( 6 );",
      'if ( WC()->cart->subtotal < 50 ) WC()->cart->add_to_cart( 6 );',
    ],
  });
});
