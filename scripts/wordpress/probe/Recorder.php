<?php

/** Records the hooks that one call fires, and how their arguments relate to the call's. */
final class Recorder
{
    private const ARGUMENTS = 5;

    /** Nearly everything reads some option. Such a read counts only this near: home_url, get_home_url, get_option. */
    private const OPTION_DISTANCE = 3;

    /** @return array<string, string[][]> By hook, by argument, the descriptions that held each time it fired. */
    public static function record(Call $call, Site $site, array $args): array
    {
        return Sandbox::run(function () use ($call, $site, $args) {
            $paths = $call->paths($args);
            $outside = count(debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS)) + 1;
            $fired = [];
            add_action('all', function ($hook, ...$values) use ($paths, $outside, &$fired) {
                $stack = array_reverse(array_column(debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS), 'function'));
                $stack = array_slice($stack, $outside);
                if (array_intersect(array_slice($stack, self::OPTION_DISTANCE), ['get_option', 'get_network_option'])) {
                    return;
                }
                // The stack ends: dispatcher, _wp_call_all_hook, do_all_hook, this closure.
                $dispatcher = $stack[count($stack) - 4];
                if (str_ends_with($dispatcher, '_ref_array')) {
                    $values = array_values($values[0]);
                }
                // A filtered boolean is a result, which other data or another callback would change.
                if (str_starts_with($dispatcher, 'apply_filters') && is_bool($values[0])) {
                    $values[0] = null;
                }
                $described = array_map(fn ($value) => self::describe($value, $paths), array_slice($values, 0, self::ARGUMENTS));
                $fired[$hook] = self::common($fired[$hook] ?? $described, $described);
            });
            $call->invoke($site, $args);
            return $fired;
        });
    }

    /** The descriptions, by argument, that two firings share. */
    public static function common(array $one, array $other): array
    {
        return array_map(fn ($a, $b) => array_values(array_intersect($a ?? [], $b ?? [])), $one, $other);
    }

    /** @return string[] Every description that fits, as JSON, the preferred one first. */
    private static function describe(mixed $value, array $paths): array
    {
        $id = match (true) {
            $value instanceof WP_Post, $value instanceof WP_User => $value->ID,
            $value instanceof WP_Term => $value->term_id,
            $value instanceof WP_Comment => $value->comment_ID,
            default => null,
        };
        $fits = is_bool($value) ? [['is' => $value]] : [];
        foreach ($paths as $path => $given) {
            if (self::same($value, $given)) {
                $fits[] = (string) $path;
            } elseif (self::same($id, $given)) {
                $fits[] = ['of' => (string) $path];
            }
        }
        return array_map('json_encode', $fits);
    }

    /** Empty values are equal by chance, and core passes ids as numbers or as strings. */
    private static function same(mixed $value, mixed $given): bool
    {
        if (is_bool($given)) {
            return $value === $given;
        }
        return $given && ($value === $given || (is_int($given) && $value === (string) $given));
    }
}
