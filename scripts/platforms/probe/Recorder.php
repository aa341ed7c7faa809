<?php

/** Records the hooks that one call fires, and how their arguments relate to the call's. */
final class Recorder
{
    private const ARGUMENTS = 5;

    /** Nearly everything reads some option. Such a read counts only this near: home_url, get_home_url, get_option. */
    private const OPTION_DISTANCE = 3;

    /** Of WordPress's many filters, a plugin's call is tried only in these, and in all actions. */
    private const FILTERS_FOR_PLUGINS = '/^(woocommerce_|wc_|acf\/|posts_|the_posts$)|_metadata$/';

    /** @var array<string, array> Each hook that was recorded in this process, in the form of source/hooks.mjs. */
    public static array $sites = [];

    /** @return array<string, string[][]> By hook, by argument, the descriptions that held each time it fired. */
    public static function record(Call $call, Site $site, array $args): array
    {
        [$fired, $sites] = Sandbox::run(function () use ($call, $site, $args) {
            $receiver = $call->receiver($site);
            $paths = $call->paths($args) + ($receiver ? ['this' => $receiver] : []);
            $outside = count(debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS)) + 1;
            $fired = $sites = [];
            add_action('all', function ($hook, ...$values) use ($paths, $outside, &$fired, &$sites) {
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
                $isAction = str_starts_with($dispatcher, 'do_action');
                if (PROBE_PLATFORM !== 'wordpress' && !$isAction && !preg_match(self::FILTERS_FOR_PLUGINS, $hook)) {
                    return;
                }
                $classes = array_map(fn ($value) => is_object($value) ? [self::publicClass($value)] : [], $values);
                $seen = ['name' => $hook, 'store' => $isAction ? 'action' : 'filter', 'args' => count($values), 'classes' => $classes];
                $sites[json_encode($seen)] = $seen;
                // A filtered boolean is a result, which other data or another callback would change.
                if (!$isAction && is_bool($values[0])) {
                    $values[0] = null;
                }
                $described = array_map(fn ($value) => self::describe($value, $paths), array_slice($values, 0, self::ARGUMENTS));
                // `has_post_thumbnail` asks for the same key whatever it is given.
                if (str_ends_with($hook, '_metadata') && is_string($values[2] ?? null)) {
                    $described[2][] = json_encode(['is' => $values[2]]);
                }
                $fired[$hook] = self::common($fired[$hook] ?? $described, $described);
            });
            $call->invoke($site, $args, $receiver);
            return [$fired, $sites];
        });
        self::$sites += $sites;
        return $fired;
    }

    /** Runs work that records in a sandbox, and keeps the sites that it saw there. */
    public static function sandboxed(Closure $work): mixed
    {
        $known = self::$sites;
        [$result, $sites] = Sandbox::run(fn () => [$work(), array_diff_key(self::$sites, $known)]);
        self::$sites += $sites;
        return $result;
    }

    /** The recorded hooks whose names are the same on any site. */
    public static function generalSites(): array
    {
        return array_values(array_filter(self::$sites, fn ($seen) => !preg_match('/(?<![a-z])hw[a-z]|\d|[_=]$/', $seen['name'])));
    }

    public static function idOf(mixed $value): int|string|null
    {
        return match (true) {
            $value instanceof WP_Post, $value instanceof WP_User => $value->ID,
            $value instanceof WP_Term => $value->term_id,
            $value instanceof WP_Comment => $value->comment_ID,
            $value instanceof WC_Data => $value->get_id(),
            default => null,
        };
    }

    /** WooCommerce hands out subclasses from its own namespace for the classes that plugins know. */
    private static function publicClass(object $value): string
    {
        $line = [get_class($value), ...array_values(class_parents($value))];
        return current(preg_grep('/^\w+$/', $line)) ?: $line[0];
    }

    /** The descriptions, by argument, that two firings share. */
    public static function common(array $one, array $other): array
    {
        return array_map(fn ($a, $b) => array_values(array_intersect($a ?? [], $b ?? [])), $one, $other);
    }

    /** @return string[] Every description that fits, as JSON, the preferred one first. */
    private static function describe(mixed $value, array $paths): array
    {
        $id = self::idOf($value);
        $fits = is_bool($value) ? [['is' => $value]] : [];
        foreach ($paths as $path => $given) {
            if (self::same($value, $given) || (is_object($given) && self::same($id, self::idOf($given)))) {
                $fits[] = (string) $path;
            } elseif (self::same($id, $given)) {
                $fits[] = ['of' => (string) $path];
            } elseif (self::same($value, self::idOf($given))) {
                $fits[] = $path . ($given instanceof WC_Data ? '.id' : '.ID');
            }
        }
        return array_map('json_encode', [...$fits, ...self::describeList($value, $paths)]);
    }

    /** For a list that starts with one of the call's texts, the paths of its first items, and of fewer and fewer of them. */
    private static function describeList(mixed $value, array $paths): array
    {
        if (!is_array($value) || !array_is_list($value) || !is_string($value[0] ?? null)) {
            return [];
        }
        $items = $fits = [];
        foreach (array_slice($value, 0, self::ARGUMENTS) as $item) {
            $path = array_key_first(array_filter($paths, fn ($given) => self::same($item, $given)));
            $items[] = $path === null ? null : (string) $path;
            if ($path !== null && $items[0] !== null) {
                array_unshift($fits, ['list' => $items]);
            }
        }
        return $fits;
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
