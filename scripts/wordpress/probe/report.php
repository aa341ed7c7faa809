<?php
// Merges the results of the three sites and prints observed.json. Arguments: WORDPRESS_DIR WORK_DIR.

foreach (['Findings', 'Names', 'Recorder', 'Site'] as $class) {
    require __DIR__ . "/$class.php";
}

/**
 * What each argument of a hook was every time it fired.
 *
 * @param Findings[] $states
 */
function hook_arguments(array $states, string $template): array
{
    $firings = array_column(array_merge(...array_map(fn ($state) => $state->firings($template), $states)), 'args');
    $common = array_reduce($firings, [Recorder::class, 'common'], $firings[0]);
    $args = array_map(fn ($fits) => json_decode($fits[0] ?? 'null', true), $common);
    while ($args && end($args) === null) {
        array_pop($args);
    }
    return $args;
}

/** Whether a hook's name or arguments identify the thing that the call works on. */
function concerns_the_call(string $template, array $args): bool
{
    return preg_match('/\{\d/', $template) || array_filter($args, fn ($arg) => is_string($arg) || isset($arg['of']));
}

/** @param Findings[] $states */
function looping_pairs(array $states, ?int $value, Names $names): array
{
    $loops = array_map(fn ($state) => $state->loops(), $states);
    $pairs = [];
    foreach ($states as $index => $state) {
        foreach ($loops[$index] as $template => $found) {
            $args = hook_arguments($states, $template);
            $hook = $names->publish($state->withDefaults($template));
            $inEveryState = count(array_column($loops, $template)) === count($states);
            // A default is read only because these sites never saved that option.
            $unsavedOption = preg_match('/^default_(site_)?option_[^{]*$/', $template);
            if ($hook !== null && !$unsavedOption && ($inEveryState || concerns_the_call($template, $args))) {
                $pairs[$hook] ??= ['hook' => $hook, 'loops' => $found['loops']]
                    + ($found['loops'] === 'changing' ? ['value' => $value] : [])
                    + ['args' => $args]
                    + $found;
            }
        }
    }
    ksort($pairs, SORT_STRING);
    return array_values($pairs);
}

/** @param Findings[] $states */
function settled_hooks(array $states, array $seen, Names $names): array
{
    $settled = array_filter($seen, fn ($template) => !array_filter($states, fn ($state) => $state->everLoops($template)));
    $settled = array_unique(array_filter(array_map([$names, 'publish'], $settled)));
    sort($settled, SORT_STRING);
    return $settled;
}

function one_per_line(array $byFunction): string
{
    $line = fn ($name, $value) => json_encode($name) . ':' . json_encode($value, JSON_UNESCAPED_SLASHES);
    return "{\n" . implode(",\n", array_map($line, array_keys($byFunction), $byFunction)) . "\n}";
}

[, $wordpress, $work] = $argv;
require "$wordpress/wp-includes/version.php";
$names = new Names($wordpress);
$raw = array_combine(Site::NAMES, array_map(fn ($site) => unserialize(file_get_contents("$work/$site.results")), Site::NAMES));

$functions = $settled = [];
$seenCount = 0;
foreach ($raw['marked'] as $function => $call) {
    $states = array_map(
        fn ($index) => new Findings(array_map(fn ($site) => $site[$function]['states'][$index], $raw), $call['switches']),
        array_keys($call['states']),
    );
    $seen = array_unique(array_merge(...array_map(fn ($state) => $state->seen(), $states)));
    $seenCount += count($seen);
    $functions[$function] = looping_pairs($states, $call['value'], $names);
    $settled[$function] = settled_hooks($states, $seen, $names);
}

printf(
    "{\n\"version\":%s,\n\"functions\":%s,\n\"settled\":%s\n}\n",
    json_encode($wp_version),
    one_per_line($functions),
    one_per_line(array_filter($settled)),
);
$total = fn ($lists) => array_sum(array_map('count', $lists));
fprintf(STDERR, "%d functions, %d pairs seen, %d loop, %d settle\n", count($functions), $seenCount, $total($functions), $total($settled));
