<?php
// Template tags. Those without arguments use the post in the loop, which has no excerpt.

$block = fn (Site $s) => $s->pick(
    '<!-- wp:paragraph --><p>Words.</p><!-- /wp:paragraph -->',
    '<!-- wp:separator --><hr/><!-- /wp:separator -->',
    '<!-- wp:probe/unknown /-->',
);
$shown = ['0' => [
    null, 'name', 'description', 'url', 'wpurl', 'admin_email', 'charset', 'html_type', 'language', 'version',
    'stylesheet_url', 'stylesheet_directory', 'template_url', 'template_directory', 'rss2_url', 'pingback_url',
]];

return [
    'the_title the_title_attribute the_content get_the_content the_excerpt' => fn () => [],
    'wp_trim_excerpt' => new Call(fn () => [], modes: ['0' => [null, '', 1]]),
    'get_the_title get_the_excerpt wp_get_shortlink post_password_required' => fn (Site $s) => [$s->post],
    'get_edit_post_link' => fn (Site $s) => $s->asOwner([$s->post]),
    'get_permalink get_the_permalink the_permalink' => [
        fn (Site $s) => [$s->newPost(['post_type' => 'post'])],
        fn (Site $s) => [$s->newPost(['post_type' => 'page'])],
        fn (Site $s) => [$s->newPost(['post_type' => 'hwtype'])],
    ],
    'get_post_permalink' => fn (Site $s) => [$s->newPost(['post_type' => 'hwtype'])],
    'get_page_link' => fn (Site $s) => [$s->newPost(['post_type' => 'page'])],
    'wp_trim_words' => fn (Site $s) => [$s->content],

    'has_post_thumbnail get_post_thumbnail_id get_the_post_thumbnail get_the_post_thumbnail_url' => fn (Site $s) => [$s->post],
    'the_post_thumbnail' => fn () => [],
    'wp_get_attachment_url wp_get_attachment_metadata get_attached_file get_attachment_link' => fn (Site $s) => [$s->image],
    'wp_get_attachment_image wp_get_attachment_image_src wp_get_attachment_image_url wp_get_attachment_link image_downsize'
        => fn (Site $s) => [$s->image, $s->pick('thumbnail', 'full', [32, 32])],

    'body_class get_body_class post_class get_post_class' => fn () => [],
    'get_the_date get_the_time get_the_modified_date get_post_time' => fn (Site $s) => [$s->pick('Y-m-d', '', 'U')],
    'date_i18n wp_date' => fn (Site $s) => [$s->pick('Y-m-d', 'F j', 'H:i')],
    'current_time' => fn (Site $s) => [$s->pick('mysql', 'timestamp', 'Y')],
    'human_time_diff' => fn (Site $s) => [1, $s->pick(100, 10_000, 1_000_000)],
    'number_format_i18n' => fn (Site $s) => [$s->pick(12, 1234, 56.7)],

    'get_the_author the_author' => fn () => [],
    'get_the_author_meta' => fn (Site $s) => [$s->word('field'), $s->user],
    'get_author_posts_url' => fn (Site $s) => [$s->user],
    'get_avatar get_avatar_url get_avatar_data' => fn (Site $s) => [$s->pick($s->user, 'reader@site.invalid', $s->user)],

    'do_shortcode' => fn (Site $s) => ['[' . $s->word('code') . ']'],
    'shortcode_atts' => fn (Site $s) => [['size' => 1], [], $s->word('code')],
    'do_blocks' => fn (Site $s) => [$block($s)],
    'render_block' => fn (Site $s) => [parse_blocks($block($s))[0]],

    'wp_nav_menu' => fn (Site $s) => [['menu' => $s->menu]],
    'wp_get_nav_menu_items wp_get_nav_menu_object' => fn (Site $s) => [$s->menu],
    'get_search_form get_search_query wp_get_document_title wp_title get_the_archive_title get_custom_logo' => fn () => [],
    'wp_head wp_footer' => fn () => [],
    'get_bloginfo' => new Call(fn () => [], modes: $shown + ['1' => [null, 'raw', 'display']]),
    'bloginfo' => new Call(fn () => [], modes: $shown),
    'get_template_part' => fn (Site $s) => [$s->word('part')],
];
