<?php
// Meta, options, transients and theme mods, each under a key that is stored and one that is not.

/**
 * @param Closure $key Given the Site, returns the leading arguments, with a key not used before.
 */
$family = function (Closure $key, string $get, ?string $add, string $update, string $delete, int $value): array {
    $stored = function (Site $s) use ($key, $get, $update) {
        $args = $key($s);
        $update(...$args, ...['old']);
        // Refills the cache that the write emptied.
        $get(...$args);
        return $args;
    };
    $takesDefault = in_array('default_value', array_column((new ReflectionFunction($get))->getParameters(), 'name'));
    $writing = fn (Closure $state) => fn (Site $s) => [...$state($s), $s->pick('new', 42, ['a list'])];
    $reading = fn (Closure $state) => fn (Site $s) => [...$state($s), ...($takesDefault ? $s->pick(['fallback'], [], [[]]) : [])];
    return [
        $get => [$reading($stored), $reading($key)],
        $update => new Call([$writing($stored), $writing($key)], value: $value),
        $delete => $stored,
    ] + ($add ? [$add => new Call($writing($key), value: $value)] : []);
};

$name = fn (Site $s) => [$s->fresh('key')];
$calls = $family($name, 'get_option', 'add_option', 'update_option', 'delete_option', 1)
    + $family($name, 'get_site_option', 'add_site_option', 'update_site_option', 'delete_site_option', 1)
    + $family($name, 'get_transient', null, 'set_transient', 'delete_transient', 1)
    + $family($name, 'get_site_transient', null, 'set_site_transient', 'delete_site_transient', 1)
    + $family($name, 'get_theme_mod', null, 'set_theme_mod', 'remove_theme_mod', 1);

foreach (['post', 'user', 'term', 'comment'] as $kind) {
    $key = fn (Site $s) => [$s->$kind, $s->fresh('key')];
    $calls += $family($key, "get_{$kind}_meta", "add_{$kind}_meta", "update_{$kind}_meta", "delete_{$kind}_meta", 2);
}

return $calls + [
    'get_post_custom' => fn (Site $s) => [$s->post],
    'wp_load_alloptions' => fn () => [],
];
