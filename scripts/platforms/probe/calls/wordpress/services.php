<?php
// URLs, mail, HTTP, cron, uploads, assets and REST.

$later = 4_000_000_000;
$withPermalinks = function () {
    $GLOBALS['wp_rewrite']->set_permalink_structure('/%postname%/');
    return [];
};

return [
    'home_url site_url admin_url network_home_url rest_url content_url plugins_url includes_url'
        => fn (Site $s) => $s->pick(['/path'], [], ['page.php']),
    'get_home_url get_site_url get_admin_url get_rest_url' => fn () => [],
    'wp_login_url wp_logout_url wp_lostpassword_url' => fn (Site $s) => $s->pick(['/back'], [], []),
    'wp_registration_url get_stylesheet get_template get_stylesheet_directory get_template_directory' => fn () => [],
    'get_stylesheet_directory_uri get_template_directory_uri get_stylesheet_uri' => fn () => [],
    'wp_get_theme' => new Call(fn () => [], modes: ['0' => [null, 1]]),
    'wp_redirect wp_safe_redirect' => fn (Site $s) => [$s->pick('http://site.invalid/next', '/next', 'http://site.invalid/')],

    'wp_mail' => fn (Site $s) => ['reader@site.invalid', $s->word('subject'), $s->content],
    'wp_remote_get wp_remote_post wp_remote_head wp_remote_request wp_safe_remote_get wp_safe_remote_post'
        => fn (Site $s) => ['http://service.invalid/' . $s->word('path')],

    'wp_schedule_event' => fn (Site $s) => [$later, $s->pick('hourly', 'daily', 'weekly'), $s->fresh('job')],
    'wp_schedule_single_event' => fn (Site $s) => [$later, $s->fresh('job')],
    'wp_next_scheduled' => fn (Site $s) => [$s->word('job')],
    'wp_clear_scheduled_hook' => function (Site $s) use ($later) {
        wp_schedule_single_event($later, $job = $s->fresh('job'));
        return [$job];
    },
    'wp_get_schedules wp_upload_dir wp_get_upload_dir get_allowed_mime_types wp_get_mime_types' => fn () => [],
    'wp_check_filetype' => fn (Site $s) => [$s->pick('a.png', 'b.txt', 'c.unknown')],
    'wp_upload_bits' => fn (Site $s) => [$s->fresh('file') . '.txt', null, 'words'],

    'wp_enqueue_script wp_enqueue_style' => fn (Site $s) => [$s->word('handle'), '/asset'],
    'flush_rewrite_rules' => $withPermalinks,
    'WP_Rewrite::flush_rules' => new Call($withPermalinks, on: fn () => $GLOBALS['wp_rewrite']),
    'rest_do_request' => fn (Site $s) => [$s->pick('/wp/v2/hwtype', '/wp/v2/categories', '/wp/v2/users/me')],
];
