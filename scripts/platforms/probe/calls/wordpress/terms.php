<?php
// Terms and taxonomies.

$query = fn (Site $s) => [['taxonomy' => $s->taxonomy] + $s->pick([], ['hide_empty' => false], ['slug' => 'absent'])];
$fields = ['0.fields' => [null, 'all', 'ids', 'names', 'slugs', 'id=>name', 'count']];

return [
    'wp_insert_term' => fn (Site $s) => [$s->fresh('term'), $s->taxonomy],
    'wp_update_term' => fn (Site $s) => [$s->term, $s->taxonomy, $s->pick(['name' => 'New'], ['description' => 'New'], ['slug' => 'new'])],
    'wp_delete_term' => fn (Site $s) => [$s->newTerm(), $s->taxonomy],
    'wp_set_object_terms wp_set_post_terms wp_add_object_terms' => fn (Site $s) => [$s->post, [$s->newTerm()], $s->taxonomy],
    'wp_remove_object_terms' => function (Site $s) {
        wp_add_object_terms($s->post, $term = $s->newTerm(), $s->taxonomy);
        return [$s->post, [$term], $s->taxonomy];
    },
    'wp_set_post_categories' => fn (Site $s) => [$s->newPost(['post_type' => 'post']), [$s->newTerm('category')]],
    'wp_set_post_tags' => fn (Site $s) => [$s->newPost(['post_type' => 'post']), [$s->newTerm('post_tag')]],

    'get_terms' => new Call($query, keys: ['0.suppress_filter'], modes: $fields),
    'WP_Term_Query::__construct wp_count_terms' => $query,
    'get_categories get_tags wp_list_categories' => fn (Site $s) => [$s->pick([], ['hide_empty' => false], ['slug' => 'absent'])],
    'get_term get_term_link term_exists' => fn (Site $s) => [$s->term, $s->taxonomy],
    'get_term_by' => new Call(
        fn (Site $s, array $mode) => [$mode[0], get_term($s->term)->{$mode[0] === 'id' ? 'term_id' : $mode[0]}, $s->taxonomy],
        modes: ['0' => ['slug', 'name', 'id', 'term_id']],
    ),
    'get_cat_ID get_category_by_slug' => fn (Site $s) => [$s->pick('uncategorized', 'absent', 'uncategorized')],
    'get_the_terms wp_get_post_terms wp_get_object_terms get_the_term_list' => fn (Site $s) => [$s->post, $s->taxonomy],
    'get_the_category get_the_tags wp_get_post_categories' => fn (Site $s) => [$s->post],
    'has_term' => fn (Site $s) => [$s->term, $s->taxonomy, $s->post],

    'register_taxonomy' => fn (Site $s) => [$s->word('group'), $s->type, ['public' => $s->pick(true, false, true)]],
];
