<?php
// Records one request's adds, removals and first firings. Loaded before WordPress, whose copy calls `change`.

final class RequestLog
{
    private const STAGES = [
        '~/mu-plugins/~' => '(mu-plugins)',
        '~/wp-content/plugins/~' => '(plugins)',
        '~/themes/[^/]*child/functions\.php~' => '(child theme)',
        '~/themes/[^/]*/functions\.php~' => '(theme)',
    ];
    private const HOOK_API = ['add_filter', 'add_action', 'do_action', 'do_action_ref_array', 'apply_filters', 'apply_filters_ref_array'];

    private static array $events = [];
    private static array $counts = [];

    public static function start(string $file): void
    {
        $GLOBALS['wp_filter']['all'][10][] = ['function' => [self::class, 'fire'], 'accepted_args' => 1];
        // Registered from a shutdown function, it runs after WordPress's own.
        register_shutdown_function('register_shutdown_function', function () use ($file) {
            file_put_contents($file, json_encode(['events' => self::$events, 'counts' => self::$counts]));
        });
    }

    public static function fire(string $hook): void
    {
        self::$counts[$hook] = (self::$counts[$hook] ?? 0) + 1;
        if (self::$counts[$hook] > 1) {
            return;
        }
        $frames = debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS);
        [$dispatcher, $caller] = self::callOfApi($frames);
        $isInFile = !$caller || preg_match('/^(require|include)/', $caller['function']);
        self::log($frames, array_slice($GLOBALS['wp_current_filter'], 0, -1), [
            'type' => 'fire',
            'hook' => $hook,
            'source' => self::sourceOf($dispatcher),
            'isStep' => $isInFile || (str_starts_with($dispatcher['function'], 'do_action') && self::needsNoSubject($caller)),
        ]);
    }

    public static function change(string $type, mixed $hook, mixed $callback, mixed $priority, mixed $acceptedArgs = null): void
    {
        if (is_array($callback)) {
            $callback = is_object($callback[0]) ? get_class($callback[0]) . "->$callback[1]" : "$callback[0]::$callback[1]";
        }
        if (is_string($callback) && !str_contains($callback, '@anonymous')) {
            $frames = debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS);
            $source = $type === 'add' ? self::sourceOf(self::callOfApi($frames)[0]) : null;
            $priority = (int) $priority;
            self::log($frames, $GLOBALS['wp_current_filter'], compact('type', 'hook', 'callback', 'priority', 'acceptedArgs', 'source'));
        }
    }

    /** A function that must be told what to work on, such as `wp_set_current_user`, is no step of the request. */
    private static function needsNoSubject(array $frame): bool
    {
        if (str_contains($frame['function'], '{closure')) {
            return true;
        }
        $function = isset($frame['class'])
            ? new ReflectionMethod($frame['class'], $frame['function'])
            : new ReflectionFunction($frame['function']);
        return $function->getNumberOfRequiredParameters() === 0;
    }

    /** The frame of the innermost hook call that is made outside plugin.php, and the frame of its caller. */
    private static function callOfApi(array $frames): array
    {
        foreach ($frames as $index => $frame) {
            $isApi = !isset($frame['class']) && in_array($frame['function'], self::HOOK_API, true);
            if ($isApi && !str_ends_with($frame['file'] ?? '', '/wp-includes/plugin.php')) {
                return [$frame, $frames[$index + 1] ?? null];
            }
        }
        return [['function' => ''], null];
    }

    /** Null for the probe's own files, and for the libraries that a plugin bundles. */
    private static function sourceOf(array $frame): ?string
    {
        $file = $frame['file'] ?? '';
        if (preg_match('~/wp-content/plugins/([^/]+)/(?!vendor/|lib/|packages/)~', $file, $match)) {
            return $match[1];
        }
        return str_starts_with($file, ABSPATH) && !str_contains($file, '/wp-content/') ? 'wordpress' : null;
    }

    /** The stage of loading that is under way, going by the file that wp-settings.php is including. */
    private static function stageOf(array $frames): ?string
    {
        foreach ($frames as $index => $frame) {
            if (str_ends_with($frame['file'] ?? '', '/wp-settings.php') && preg_match('/^(require|include)/', $frame['function'])) {
                foreach (self::STAGES as $pattern => $stage) {
                    if (preg_match($pattern, $frames[$index - 1]['file'] ?? '')) {
                        return $stage;
                    }
                }
            }
        }
        return isset(self::$counts['(mu-plugins)']) ? null : '(core)';
    }

    private static function log(array $frames, array $running, array $event): void
    {
        $stack = array_map(fn ($hook) => ['hook' => $hook, 'priority' => ($GLOBALS['wp_filter'][$hook] ?? null)?->current_priority()], $running);
        $stage = self::stageOf($frames);
        if ($stage !== null) {
            if (!isset(self::$counts[$stage])) {
                self::$counts[$stage] = 1;
                self::$events[] = ['type' => 'fire', 'hook' => $stage, 'source' => 'wordpress', 'isStep' => true, 'stack' => []];
            }
            array_unshift($stack, ['hook' => $stage]);
        }
        self::$events[] = $event + ['stack' => $stack];
    }
}

RequestLog::start("$argv[1]/../request.json");
