<?php
// Serves one request as a web server would. Arguments: ROOT, and JSON with `script` and optionally `query`,
// `loggedIn`, a file to load `before` WordPress, and `code` to run after it.

$site_request = json_decode($argv[2], true) + ['query' => '', 'loggedIn' => false];
$_SERVER['PHP_SELF'] = $_SERVER['SCRIPT_NAME'] = "/$site_request[script]";
$_SERVER['SCRIPT_FILENAME'] = "$argv[1]/$site_request[script]";
$_SERVER['QUERY_STRING'] = $site_request['query'];
$_SERVER['REQUEST_URI'] = rtrim(preg_replace('~^/index\.php~', '/', $_SERVER['PHP_SELF']) . "?$site_request[query]", '?');
parse_str($site_request['query'], $_GET);
$_REQUEST = $_GET;
if ($site_request['loggedIn']) {
    $_COOKIE = json_decode(file_get_contents("$argv[1]/../cookies.json"), true);
}

chdir(dirname($_SERVER['SCRIPT_FILENAME']));
if (isset($site_request['before'])) {
    require $site_request['before'];
}
require $_SERVER['SCRIPT_FILENAME'];
if (isset($site_request['code'])) {
    require_once ABSPATH . 'wp-admin/includes/admin.php';
    eval($site_request['code']);
}
