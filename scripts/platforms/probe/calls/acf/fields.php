<?php
// Reading and writing fields. ACF keeps what it has loaded, and a hook fires on the first use, so each call starts cold.

$cold = fn (Closure $args) => function (Site $s) use ($args) {
    foreach (['values', 'fields', 'field-groups'] as $store) {
        acf_get_store($store)->reset();
    }
    return $args($s);
};
/** A field is named by its name or by its key. */
$eitherWay = fn (Closure $rest) => [
    $cold(fn (Site $s) => [$s->word('field'), ...$rest($s)]),
    $cold(fn (Site $s) => ['field_' . $s->word('key'), ...$rest($s)]),
];

return [
    'get_field the_field get_field_object delete_field' => $eitherWay(fn (Site $s) => [$s->post]),
    'get_fields get_field_objects' => $cold(fn (Site $s) => [$s->post]),
    'update_field' => new Call($eitherWay(fn (Site $s) => [$s->pick('new', 42, 'words'), $s->post]), value: 1),
    'acf_get_field' => $eitherWay(fn () => []),
    'acf_get_field_group acf_get_fields' => $cold(fn (Site $s) => ['group_' . $s->word('group')]),
    'acf_get_field_groups' => $cold(fn () => []),
    'acf_save_post' => fn (Site $s) => [$s->post, ['field_' . $s->word('key') => '8']],
];
