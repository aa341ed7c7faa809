<?php
// Stands in for wp-config.php and loads WordPress. Arguments: WORDPRESS_DIR WORK_DIR SITE.

require __DIR__ . '/Site.php';

define('ABSPATH', "$argv[1]/");
define('PROBE_WORK', $argv[2]);
$probe_site = Site::named($argv[3]);

define('DB_NAME', $probe_site->name);
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:' . PROBE_WORK . '/db.sock');
define('DB_CHARSET', 'utf8mb4');
define('DB_COLLATE', '');
define('WP_CONTENT_DIR', PROBE_WORK . "/$probe_site->name");
define('WP_DEFAULT_THEME', "theme-$probe_site->name");
define('WP_DISABLE_FATAL_ERROR_HANDLER', true);
if ($probe_site->inAdmin && !defined('WP_INSTALLING')) {
    define('WP_ADMIN', true);
}
foreach (['AUTH', 'SECURE_AUTH', 'LOGGED_IN', 'NONCE'] as $scheme) {
    define("{$scheme}_KEY", "$scheme key");
    define("{$scheme}_SALT", "$scheme salt");
}
$table_prefix = 'wp_';

$_SERVER['HTTP_HOST'] = $_SERVER['SERVER_NAME'] = 'site.invalid';
$_SERVER['REQUEST_URI'] = '/';
$_SERVER['PHP_SELF'] = $probe_site->inAdmin ? '/wp-admin/index.php' : '/index.php';
$_SERVER['REQUEST_METHOD'] = 'GET';
$_SERVER['REMOTE_ADDR'] = '192.0.2.1';

require __DIR__ . '/offline.php';
require ABSPATH . 'wp-includes/plugin.php';

// The cheapest bcrypt: thousands of trials hash a password.
add_filter('wp_hash_password_options', fn () => ['cost' => 4]);
add_filter('wp_die_handler', fn () => function ($message) {
    throw new RuntimeException(is_wp_error($message) ? $message->get_error_message() : (string) $message);
});
add_action('init', [$probe_site, 'register']);

if (defined('WP_INSTALLING')) {
    (new mysqli('localhost', DB_USER, DB_PASSWORD, '', 0, PROBE_WORK . '/db.sock'))->query('CREATE DATABASE ' . DB_NAME);
    $probe_site->writeTheme(WP_CONTENT_DIR . '/themes/' . WP_DEFAULT_THEME);
}

require ABSPATH . 'wp-settings.php';
