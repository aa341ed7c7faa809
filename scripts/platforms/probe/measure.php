<?php
// Makes every call on one site, tries every hook that it fires, and stores the raw results for report.php.

require __DIR__ . '/bootstrap.php';
// The admin site has the callbacks of the admin screens too.
require_once ABSPATH . ($probe_site->inAdmin ? 'wp-admin/includes/admin.php' : 'wp-admin/includes/user.php');

/** By hook, the verdict and the descriptions of its arguments. Verdicts in $known are not tried again. */
function probe_hooks(Call $call, Site $site, array $args, array $fired, array $known = []): array
{
    $hooks = [];
    foreach ($fired as $hook => $described) {
        $hooks[$hook] = [
            'verdict' => $known[$hook]['verdict'] ?? Trial::verdict($call, $site, $args, $hook),
            'args' => $described,
        ];
    }
    return $hooks;
}

/** `determine_current_user` runs only while the user is unknown, so that is the state to try it in. */
function probe_unknown_user(Call $call, Site $site, array $args): array
{
    return PROBE_PLATFORM !== 'wordpress' ? [] : Sandbox::run(function () use ($call, $site, $args) {
        $GLOBALS['current_user'] = null;
        $fired = array_intersect_key(Recorder::record($call, $site, $args), ['determine_current_user' => true]);
        return probe_hooks($call, $site, $args, $fired);
    });
}

function probe_state(Call $call, Site $site, int $state): array
{
    $prepare = fn () => $call->arguments($site, $state);
    // A first call warms the caches.
    $call->invoke($site, $prepare());
    $args = $prepare();

    $fired = Recorder::record($call, $site, $args);
    $plain = probe_hooks($call, $site, $args, $fired);
    $variants = ['plain' => [$args, $plain + probe_unknown_user($call, $site, $args)]];

    foreach ($call->switches() as $path) {
        foreach (['on' => true, 'off' => false] as $position => $value) {
            $variants["$path $position"] = Sandbox::run(function () use ($call, $site, $prepare, $path, $value, $plain) {
                $call->invoke($site, $call->with($prepare(), $path, $value));
                $args = $call->with($prepare(), $path, $value);
                $fired = Recorder::record($call, $site, $args);
                $samePath = array_keys($fired) === array_keys($plain);
                $hooks = probe_hooks($call, $site, $args, $fired, $samePath ? $plain : []);
                return [$args, $hooks + probe_unknown_user($call, $site, $args)];
            });
        }
    }

    // With a marked argument omitted, the new names show its default.
    $omitted = [];
    foreach (Names::marked($call->paths($args)) as $path => $marker) {
        $fewer = $call->without($args, (string) $path);
        if ($fewer !== null && preg_grep('/' . preg_quote($marker, '/') . '/', array_keys($plain))) {
            $new = array_diff_key(Recorder::record($call, $site, $fewer), $plain);
            $omitted[$path] = array_map(fn ($hook) => $hook['verdict'], probe_hooks($call, $site, $fewer, $new));
        }
    }

    return [
        'variants' => array_map(
            fn ($variant) => ['words' => array_filter($call->paths($variant[0]), 'is_string'), 'hooks' => $variant[1]],
            $variants,
        ),
        'omitted' => $omitted,
    ];
}

(function (Site $site, string $pattern) {
    $site->populate();
    $results = [];
    foreach (Call::all(PROBE_PLATFORM) as $name => $call) {
        if (!preg_match("~$pattern~i", $name)) {
            continue;
        }
        try {
            $results[strtolower($name)] = [
                'value' => $call->value,
                'switches' => $call->switches(),
                'choices' => $call->choices,
                'states' => array_map(
                    fn ($state) => Recorder::sandboxed(fn () => probe_state($call, $site, $state)),
                    array_keys($call->states),
                ),
            ];
        } catch (LogicException $error) {
            fwrite(STDERR, "$name on the site \"$site->name\": {$error->getMessage()}\n");
            $failed = true;
        }
    }
    file_put_contents(PROBE_WORK . "/$site->name.results", serialize([$results, Recorder::generalSites()]));
    exit(isset($failed) ? 1 : 0);
})($probe_site, $argv[4]);
