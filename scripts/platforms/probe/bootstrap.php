<?php
// Loads WordPress as one of the probe's sites. Arguments: ROOT PLATFORM SITE.

foreach (['Call', 'Names', 'Recorder', 'Sandbox', 'Site', 'Trial'] as $class) {
    require __DIR__ . "/$class.php";
}

define('ABSPATH', "$argv[1]/");
define('PROBE_WORK', dirname($argv[1]));
define('PROBE_PLATFORM', $argv[2]);
$probe_site = Site::named($argv[3]);

define('DB_NAME', $probe_site->name);
define('WP_CONTENT_DIR', PROBE_WORK . "/$probe_site->name");
define('WP_PLUGIN_DIR', ABSPATH . 'wp-content/plugins');
define('WP_DEFAULT_THEME', "theme-$probe_site->name");
// A commit would end the sandbox's own transaction.
define('WC_USE_TRANSACTIONS', false);
if ($probe_site->inAdmin && !defined('WP_INSTALLING')) {
    define('WP_ADMIN', true);
}
$_SERVER['PHP_SELF'] = $probe_site->inAdmin ? '/wp-admin/index.php' : '/index.php';

require ABSPATH . 'wp-includes/plugin.php';

// The cheapest bcrypt: thousands of trials hash a password.
add_filter('wp_hash_password_options', fn () => ['cost' => 4]);
add_filter('wp_die_handler', fn () => function ($message) {
    throw new RuntimeException(is_wp_error($message) ? $message->get_error_message() : (string) $message);
});
add_action('init', [$probe_site, 'register']);

if (defined('WP_INSTALLING')) {
    $probe_site->writeTheme(WP_CONTENT_DIR . '/themes/' . WP_DEFAULT_THEME);
}

require ABSPATH . 'wp-config.php';
