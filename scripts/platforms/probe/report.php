<?php
// Merges the results of the three sites and prints them as JSON. Argument: ROOT.

foreach (['Findings', 'Modes', 'Names', 'Recorder', 'Site'] as $class) {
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
function looping_pairs(array $states, array $choices, ?int $value, Names $names): array
{
    $loops = array_map(fn ($state) => $state->loops(), $states);
    $pairs = [];
    foreach ($states as $index => $state) {
        foreach ($loops[$index] as $template => $found) {
            $args = hook_arguments($states, $template);
            $hook = $names->publish($state->withDefaults($template));
            $modes = new Modes($choices, array_keys(array_filter($loops, fn ($each) => isset($each[$template]))));
            // A default is read only because these sites never saved that option.
            $unsavedOption = preg_match('/^default_(site_)?option_[^{]*$/', $template);
            if ($hook !== null && !$unsavedOption && $modes->holds(always: !concerns_the_call($template, $args))) {
                $pairs[$hook] ??= ['hook' => $hook]
                    + ($found['loops'] === 'changing' ? ['value' => $value] : [])
                    + ['args' => $args]
                    + array_diff_key($found, ['loops' => true])
                    + $modes->condition();
            }
        }
    }
    ksort($pairs, SORT_STRING);
    return array_values($pairs);
}

$names = new Names($argv[1]);
$raw = $sites = [];
foreach (Site::NAMES as $site) {
    [$raw[$site], $sites[$site]] = unserialize(file_get_contents("$argv[1]/../$site.results"));
}

$functions = [];
foreach ($raw['marked'] as $function => $call) {
    $states = array_map(
        fn ($index) => new Findings(array_map(fn ($site) => $site[$function]['states'][$index], $raw), $call['switches']),
        array_keys($call['states']),
    );
    $functions[$function] = looping_pairs($states, $call['choices'], $call['value'], $names);
}
echo json_encode(['functions' => (object) $functions, 'sites' => $sites['marked']]);
