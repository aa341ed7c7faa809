<?php
// Translating, escaping and sanitising.

return [
    '__ _e esc_html__ esc_html_e esc_attr__ esc_attr_e translate' => fn (Site $s) => [$s->word('text'), $s->word('domain')],
    '_x _ex esc_html_x esc_attr_x' => fn (Site $s) => [$s->word('text'), $s->word('context'), $s->word('domain')],
    '_n' => fn (Site $s) => [$s->word('one'), $s->word('many'), $s->pick(2, 1, 3), $s->word('domain')],
    '_nx' => fn (Site $s) => [$s->word('one'), $s->word('many'), $s->pick(2, 1, 3), $s->word('context'), $s->word('domain')],
    'get_locale determine_locale' => fn () => [],
    'get_user_locale' => new Call(fn () => [], modes: ['0' => [null, Site::OWNER]]),
    'load_textdomain' => fn (Site $s) => [$s->word('domain'), WP_CONTENT_DIR . '/absent.mo'],

    'esc_html esc_attr esc_js esc_textarea wp_kses_post sanitize_text_field sanitize_textarea_field'
        => fn (Site $s) => [$s->pick('Plain words', '<b>Bold</b> & more', 'word')],
    'sanitize_title sanitize_key sanitize_user sanitize_html_class' => fn (Site $s) => [$s->pick('Two Words', 'word', 'Café')],
    'wp_kses' => fn (Site $s) => [$s->content, $s->pick('post', ['b' => []], [])],
    'wp_kses_allowed_html' => fn (Site $s) => [$s->pick('post', 'data', 'strip')],
    'esc_url esc_url_raw' => fn (Site $s) => [$s->pick('http://site.invalid/a?b=1', '/path', 'https://other.invalid')],
    'sanitize_email is_email' => fn (Site $s) => [$s->word('name') . '@site.invalid'],
    'sanitize_file_name' => fn (Site $s) => [$s->pick('My File.png', 'notes', 'a.tar.gz')],
];
