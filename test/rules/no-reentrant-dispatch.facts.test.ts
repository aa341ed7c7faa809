// How the facts about a platform's function apply to one call of it.
import { describe } from 'vitest';
import { onHook } from '../support/loops';

describe('an argument that chooses what a function does', () => {
  onHook('option_blogname', '$name', {
    loops: ["get_bloginfo( 'name' );", 'get_bloginfo();', "bloginfo( 'name' );"],
    silent: ["get_bloginfo( 'description' );", 'get_bloginfo( $name );'],
  });
  onHook('bloginfo', '$text', {
    loops: ["get_bloginfo( 'name', 'display' );"],
    silent: ["get_bloginfo( 'name' );", "get_bloginfo( 'url', 'display' );"],
  });
  onHook('get_terms_args', '$args', {
    loops: ["get_term_by( 'slug', 'hidden', 'category' );", "get_cat_ID( 'Hidden' );", 'wp_count_terms();'],
    silent: ["get_term_by( 'id', 5, 'category' );"],
  });
  onHook('get_terms', '$terms', {
    loops: ["get_terms( [ 'fields' => 'ids' ] );"],
    silent: ["get_terms( [ 'fields' => 'count' ] );", "get_term_by( 'slug', 'hidden', 'category' );"],
  });
  onHook('the_comments', '$comments', {
    loops: ['get_comments();'],
    silent: ["get_comments( [ 'count' => true ] );", "get_comments( [ 'fields' => 'ids' ] );"],
  });
  onHook('comments_clauses', '$clauses', { loops: ["get_comments( [ 'fields' => 'ids' ] );"] });
  onHook('the_content', '$content', {
    loops: ["wp_trim_excerpt( '' );"],
    silent: ["wp_trim_excerpt( get_option( 'lead' ) );"],
  });
  onHook('determine_current_user', '$id', {
    loops: ['is_super_admin();'],
    silent: ['is_super_admin( $id );'],
  });
  onHook('woocommerce_product_get_price', '$price, $product', {
    loops: [
      'wc_get_price_including_tax( $product );',
      "wc_get_price_to_display( $product, [ 'price' => $price ] );",
    ],
    silent: ["wc_get_price_including_tax( $product, [ 'price' => $price ] );"],
  });
});

describe('the objects in globals', () => {
  onHook('query', '$sql', {
    loops: [
      "global $wpdb; $wpdb->insert( 'log', [ 'text' => $sql ] );",
      "if ( str_contains( $sql, 'SHOW' ) ) $GLOBALS['wpdb']->get_var( 'SHOW TABLES' );",
    ],
    silent: [
      "global $wpdb; $wpdb->prepare( '%d', 1 );",
      "global $wpdb; if ( str_contains( $sql, 'DELETE' ) ) $wpdb->get_var( 'SHOW TABLES' );",
      "global $wpdb; if ( str_contains( $sql, 'DELETE' ) ) $wpdb->insert( 'log', [ 'text' => $sql ] );",
    ],
  });
  onHook('rewrite_rules_array', '$rules', { loops: ['global $wp_rewrite; $wp_rewrite->flush_rules();'] });
});

describe('a value that is stored again', () => {
  onHook('updated_option', '$name', {
    loops: [
      "$log = get_option( 'log', [] ); $log[] = $name; update_option( 'log', $log );",
      "update_option( 'count', (int) get_option( 'count' ) + 1 );",
    ],
    silent: [
      "$log = get_option( 'defaults' ); $log[] = 'x'; update_option( 'log', $log );",
      "$log = get_option( 'log' ); $log[] = $name; update_option( 'log', array_unique( $log ) );",
      "update_option( 'next', get_option( 'last' ) + 1 );",
    ],
  });
});

describe("a part of the hook's name that its callback is given", () => {
  onHook('pre_option_blogname', '$value, $name', {
    loops: ['get_option( $name );'],
    silent: ['get_option( $value );', "get_option( $name . '_fr' );"],
  });
  onHook('get_books', '$id, $shelf', { silent: ['get_term( $id, $shelf );'] });
});

describe('capabilities', () => {
  onHook('user_has_cap', '$all, $caps, $args', {
    loops: [
      "user_can( $args[1], 'teach' );",
      "if ( ! empty( $args[2] ) ) current_user_can( 'edit_post', $args[2] );",
    ],
  });
  onHook('map_meta_cap', '$caps, $cap, $user', {
    silent: ['if ( is_multisite() ) is_super_admin();', 'is_super_admin( $user );'],
  });
});

describe('an id that a model keeps', () => {
  const model = (constructor) => `class Book {
    protected $id;
    function __construct( $from ) { ${constructor} }
    function save() { wp_update_post( [ 'ID' => $this->id ] ); }
  }`;
  const SAVES = '( new Book( $id ) )->save();';
  onHook('save_post_book', '$id', {
    loops: [
      [SAVES, model('$this->id = $from;')],
      [
        SAVES,
        model(
          'if ( is_numeric( $from ) ) $this->id = absint( $from ); elseif ( $from instanceof WP_Post ) $this->id = $from->ID;',
        ),
      ],
    ],
    silent: [[SAVES, model('$this->id = wp_get_post_parent_id( $from );')]],
  });
});

describe('a permalink, which is never empty', () => {
  onHook('post_type_link', '$link, $post', {
    loops: ['if ( ! empty( $link ) ) { get_permalink( $post->ID ); }'],
    silent: ['if ( empty( $link ) ) { $link = get_permalink( $post->ID ); }'],
  });
});
