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
