<?php
// Installs the site, and keeps its administrator's cookies for request.php. Argument: ROOT.

define('WP_INSTALLING', true);
require "$argv[1]/wp-config.php";
require ABSPATH . 'wp-admin/includes/upgrade.php';

$owner = wp_install('Site', 'owner', 'owner@site.invalid', false, '', 'site password')['user_id'];
update_option('permalink_structure', '');
$expires = time() + DAY_IN_SECONDS;
$token = WP_Session_Tokens::get_instance($owner)->create($expires);
$hash = md5(WP_SITEURL);
file_put_contents(ABSPATH . '../cookies.json', json_encode([
    "wordpress_$hash" => wp_generate_auth_cookie($owner, $expires, 'auth', $token),
    "wordpress_logged_in_$hash" => wp_generate_auth_cookie($owner, $expires, 'logged_in', $token),
]));
