<?php
function orchard_stamp( $id ) {
	remove_action( 'save_post', 'orchard_stamp', 12 );
	orchard_store_stamp( $id );
	add_action( 'save_post_orchard_tree', 'orchard_stamp', 12 ); // expect: no-mismatched-removal|no-leaked-registration
}
add_action( 'save_post', 'orchard_stamp', 12 );
