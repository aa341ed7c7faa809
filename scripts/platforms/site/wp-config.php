<?php
// The configuration of a throwaway site. A script that defines DB_NAME or a folder first gets its own.

defined('DB_NAME') || define('DB_NAME', 'site');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_SOCKET', dirname(__DIR__) . '/db.sock');
define('DB_HOST', 'localhost:' . DB_SOCKET);
define('DB_CHARSET', 'utf8mb4');
define('DB_COLLATE', '');
define('WP_HOME', 'http://site.invalid');
define('WP_SITEURL', WP_HOME);
define('WP_DISABLE_FATAL_ERROR_HANDLER', true);
foreach (['AUTH', 'SECURE_AUTH', 'LOGGED_IN', 'NONCE'] as $scheme) {
    define("{$scheme}_KEY", "$scheme key");
    define("{$scheme}_SALT", "$scheme salt");
}
$table_prefix = 'wp_';

$_SERVER['HTTP_HOST'] = $_SERVER['SERVER_NAME'] = 'site.invalid';
$_SERVER += ['REQUEST_URI' => '/', 'REQUEST_METHOD' => 'GET', 'REMOTE_ADDR' => '192.0.2.1', 'SERVER_PORT' => '80'];

if (defined('WP_INSTALLING')) {
    (new mysqli('localhost', DB_USER, DB_PASSWORD, '', 0, DB_SOCKET))->query('CREATE DATABASE ' . DB_NAME);
}

defined('ABSPATH') || define('ABSPATH', __DIR__ . '/');
require dirname(__DIR__) . '/offline.php';
require ABSPATH . 'wp-settings.php';
