<?php
// Writing and querying posts.

$query = fn (Closure $args, ?Closure $on = null)
    => new Call($args, keys: ['0.suppress_filters'], on: $on, modes: ['0.fields' => [null, 'ids']]);
$ofType = fn (Site $s) => [$s->query()];

return [
    'wp_insert_post' => fn (Site $s) => [$s->postFields()],
    'wp_update_post' => fn (Site $s) => [
        ['ID' => $s->post] + $s->pick(['menu_order' => 7], ['post_title' => 'Changed'], ['post_status' => 'pending']),
    ],
    'wp_delete_post wp_trash_post' => fn (Site $s) => [$s->newPost()],
    'wp_untrash_post' => fn (Site $s) => [wp_trash_post($s->newPost())->ID],
    'wp_publish_post' => fn (Site $s) => [$s->newPost(['post_status' => 'draft'])],
    'get_post get_post_status get_post_type get_post_ancestors wp_is_post_revision' => fn (Site $s) => [$s->post],
    'get_post_field' => fn (Site $s) => [$s->pick('post_title', 'post_name', 'post_author'), $s->post],
    'wp_count_posts' => fn (Site $s) => [$s->type],
    'get_post_type_archive_link' => fn (Site $s) => [$s->pick($s->type, 'post', 'post')],

    'get_posts query_posts WP_Query::__construct' => $query($ofType),
    'WP_Query::query' => $query($ofType, fn () => new WP_Query()),
    'get_children' => $query(fn (Site $s) => [['post_parent' => $s->post]]),
    'wp_get_recent_posts' => new Call($ofType, keys: ['0.suppress_filters']),
    'get_pages wp_list_pages' => fn (Site $s) => [$s->pick([], ['sort_column' => 'menu_order'], ['parent' => $s->post])],
    'get_adjacent_post get_previous_post get_next_post wp_reset_postdata' => fn () => [],
    'setup_postdata clean_post_cache' => fn (Site $s) => [$s->post],
    'url_to_postid' => fn (Site $s) => [get_permalink($s->post)],

    'wp_insert_attachment' => fn (Site $s) => [
        ['post_title' => $s->fresh('title'), 'post_mime_type' => 'image/png'] + $s->pick([], ['guid' => 'http://site.invalid/a.png'], []),
    ],
    'wp_delete_attachment' => fn (Site $s) => [$s->newImage()],
    'wp_update_attachment_metadata' => fn (Site $s) => [$s->image, ['width' => 1, 'height' => 1, 'note' => $s->fresh('note')]],
    'set_post_thumbnail' => fn (Site $s) => [$s->newPost(), $s->image],

    'register_post_type' => fn (Site $s) => [$s->word('kind'), ['public' => $s->pick(true, false, true)]],
];
