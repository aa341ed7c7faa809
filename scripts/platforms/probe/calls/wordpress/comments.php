<?php
// Comments.

return [
    'wp_insert_comment wp_new_comment' => fn (Site $s) => [$s->commentFields()],
    'wp_update_comment' => fn (Site $s) => [['comment_ID' => $s->comment, 'comment_content' => $s->word('remark')]],
    'wp_delete_comment wp_trash_comment wp_spam_comment' => fn (Site $s) => [$s->newComment()],
    'wp_set_comment_status' => fn (Site $s) => [$s->newComment(), $s->pick('hold', 'approve', 'spam')],
    'get_comments WP_Comment_Query::__construct' => new Call(
        // A query that loops never gets as far as to be cached, so each one here is new.
        fn (Site $s) => [
            ['comment__not_in' => [crc32($s->fresh('id'))]] + $s->pick(['post_id' => $s->post], ['number' => 5], ['meta_key' => 'absent']),
        ],
        keys: ['0.count'],
        modes: ['0.fields' => [null, 'ids']],
    ),
    'get_comment get_comment_text comment_text get_comment_author get_comment_author_link get_comment_link'
        => fn (Site $s) => [$s->comment],
    'get_comments_number comments_open wp_count_comments' => fn (Site $s) => [$s->post],
];
