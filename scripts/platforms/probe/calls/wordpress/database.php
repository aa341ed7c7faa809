<?php
// The methods of `$wpdb` that send a query.

$on = fn (Closure $args) => new Call($args, on: fn () => $GLOBALS['wpdb']);
$table = $GLOBALS['wpdb']->links;
$row = fn (Site $s) => ['link_name' => $s->word('name')];

return [
    'wpdb::query wpdb::get_var wpdb::get_row wpdb::get_col wpdb::get_results'
        => $on(fn (Site $s) => [$s->pick('SELECT 1', "SELECT * FROM $table", 'SHOW TABLES')]),
    'wpdb::insert wpdb::replace wpdb::delete' => $on(fn (Site $s) => [$table, $row($s)]),
    'wpdb::update' => $on(fn (Site $s) => [$table, $row($s), ['link_id' => 1]]),
];
