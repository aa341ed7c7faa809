<?php
/**
 * Plugin Name: Bookshop
 */

remove_action( 'wp_head', 'print_emoji_detection_script' );
add_filter( 'show_admin_bar', __return_false() );

function bookshop_sort_first( $id ) {
	wp_update_post( array( 'ID' => $id, 'menu_order' => 0 ) );
}
add_action( 'save_post_book', 'bookshop_sort_first' );

function bookshop_mark_title( $title, $id ) {
	if ( 'book' === get_post_type( $id ) ) {
		return "Book: $title";
	}
}
add_filter( 'the_title', 'bookshop_mark_title' );

function bookshop_add_widgets() {
	add_action( 'widgets_init', 'wp_cache_flush' );
}
add_action( 'init', 'bookshop_add_widgets' );

function bookshop_banner( $content ) {
	remove_filter( 'the_content', 'bookshop_banner', 15 );
	return '<p>Sale!</p>' . $content;
}
add_filter( 'the_content', 'bookshop_banner', 15 );

function bookshop_shipping() {
	$each = do_action( 'bookshop_shipping', 4 );
	return 2 * $each;
}

add_action( 'after_theme_setup', 'wp_cache_flush' );
add_filter( 'block_categories', 'array_reverse' );
