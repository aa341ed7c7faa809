<?php
// Keeps HTTP, DNS, mail and cron inside the process. Loaded before WordPress.

if (function_exists('mail') || function_exists('stream_socket_client') || function_exists('gethostbyaddr')) {
    fwrite(STDERR, "Start PHP through site.mjs, which disables PHP's network functions.\n");
    exit(2);
} else {
    // Core calls these two unconditionally. Each returns its argument when a look-up fails.
    function gethostbyname($host) { return $host; }
    function gethostbyaddr($address) { return $address; }
}

define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
define('AUTOMATIC_UPDATER_DISABLED', true);

require_once ABSPATH . 'wp-includes/plugin.php';
add_filter('pre_http_request', fn () => [
    'headers' => [],
    'body' => '',
    'response' => ['code' => 200, 'message' => 'OK'],
    'cookies' => [],
    'filename' => null,
], PHP_INT_MAX);

// wp_mail() reuses this mailer, so it runs to its end and fires all of its hooks without sending.
require_once ABSPATH . 'wp-includes/PHPMailer/PHPMailer.php';
require_once ABSPATH . 'wp-includes/PHPMailer/Exception.php';
$GLOBALS['phpmailer'] = new class (true) extends PHPMailer\PHPMailer\PHPMailer {
    public function postSend()
    {
        return true;
    }
};
