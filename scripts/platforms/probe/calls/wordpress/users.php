<?php
// Users, roles, capabilities and signing in.

$capability = fn (Site $s) => [$s->pick('edit_post', 'manage_options', 'edit_posts'), $s->post];
$login = fn (Site $s) => get_userdata($s->user)->user_login;
$someone = function (Site $s) {
    $s->user = $s->newUser();
    return [$s->pick('author', 'contributor', 'editor')];
};
$user = fn (Site $s) => new WP_User($s->user);

return [
    'wp_insert_user' => fn (Site $s) => [$s->userFields()],
    'wp_create_user' => fn (Site $s) => array_values($s->userFields()),
    'wp_update_user' => fn (Site $s) => [
        ['ID' => $s->user] + $s->pick(['display_name' => 'Changed'], ['role' => 'author'], ['user_url' => 'http://user.invalid']),
    ],
    'wp_delete_user' => fn (Site $s) => [$s->newUser()],
    'wp_set_password' => fn (Site $s) => [$s->fresh('secret'), $s->user],
    'WP_User::set_role WP_User::add_role' => new Call($someone, on: $user),

    'get_userdata' => fn (Site $s) => [$s->user],
    'get_edit_user_link' => fn (Site $s) => $s->asOwner([$s->user]),
    'get_user_by' => fn (Site $s) => $s->pick(['id', $s->user], ['login', $login($s)], ['email', 'nobody@site.invalid']),
    'username_exists' => fn (Site $s) => [$s->pick($login($s), 'nobody', 'owner')],
    'email_exists' => fn (Site $s) => [$s->pick('owner@site.invalid', 'nobody@site.invalid', 'other@site.invalid')],
    'get_users WP_User_Query::__construct' => fn (Site $s) => [$s->pick(['role' => $s->role], ['number' => 5], ['meta_key' => 'absent'])],
    'get_user_option' => fn (Site $s) => [$s->word('option'), $s->user],

    'current_user_can' => $capability,
    'user_can' => fn (Site $s) => [$s->user, ...$capability($s)],
    'WP_User::has_cap' => new Call($capability, on: $user),
    'map_meta_cap' => fn (Site $s) => [$capability($s)[0], $s->user, ...array_slice($capability($s), 1)],
    'wp_get_current_user get_current_user_id is_user_logged_in' => fn () => [],
    // Nobody is signed in on one site, which leaves out the hooks of a capability. On a network it fires none of those.
    'is_super_admin' => new Call(fn () => [], modes: ['0' => [null, Site::OWNER]]),
    'wp_set_current_user' => fn (Site $s) => [get_userdata($s->newUser())->ID],

    'wp_authenticate' => [fn (Site $s) => [$login($s), Site::PASSWORD], fn (Site $s) => [$login($s), 'wrong']],
    'wp_signon' => fn (Site $s) => [['user_login' => $login($s), 'user_password' => Site::PASSWORD]],
    'wp_set_auth_cookie' => fn (Site $s) => [$s->user],
    'wp_logout' => function (Site $s) {
        wp_set_current_user($s->user);
        return [];
    },
    'wp_create_nonce' => fn (Site $s) => [$s->word('action')],
    'wp_verify_nonce' => fn (Site $s) => [wp_create_nonce($s->word('action')), $s->word('action')],
    'wp_generate_password' => fn () => [],
];
