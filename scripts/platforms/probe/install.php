<?php
// Installs one site in a database of its own.

define('WP_INSTALLING', true);
require __DIR__ . '/bootstrap.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';

wp_install('Probe', 'owner', 'owner@site.invalid', false, '', Site::PASSWORD);
update_option('permalink_structure', $probe_site->permalinks);

// Ids of different kinds never coincide, so an equal number in a hook's arguments is the same thing.
foreach (['posts', 'users', 'terms', 'term_taxonomy', 'comments', 'postmeta', 'usermeta', 'termmeta', 'commentmeta'] as $n => $table) {
    $wpdb->query("ALTER TABLE {$wpdb->$table} AUTO_INCREMENT = " . ($n + 1) * 10_000_000);
}
