<?php
// Makes one guessed call of each candidate and of each getter of the sample objects, and tries the hooks that it
// fires. Last argument: a JSON file with, by function, the hooks that its source shows.

require __DIR__ . '/bootstrap.php';
require __DIR__ . '/Guess.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';

/** The path of the `$context` that makes a getter skip its filter when it is 'edit'. */
function context_path(Call $call): ?string
{
    foreach ($call->reflect()->getParameters() as $index => $parameter) {
        if ($parameter->name === 'context' && $parameter->isOptional() && $parameter->getDefaultValue() === 'view') {
            return (string) $index;
        }
    }
    return null;
}

/** By template, whether the call loops in that hook, and with what arguments. */
function try_hooks(Call $call, Site $site, array $args, array $templates): array
{
    $words = array_filter($call->paths($args), 'is_string');
    $read = array_combine(array_map(fn ($template) => Names::expand($template, $site, $words), $templates), $templates);
    $fired = Recorder::record($call, $site, $args);
    $context = $fired ? context_path($call) : null;
    $unfiltered = $context === null ? null : Recorder::record($call, $site, $call->with($args, $context, 'edit'));
    $tried = [];
    foreach ($fired as $hook => $described) {
        $passed = array_map(fn ($fits) => json_decode($fits[0] ?? 'null', true), $described);
        // A plugin's getter computes its hook's name from the object, so the source does not show it.
        $isAboutReceiver = PROBE_PLATFORM !== 'wordpress' && in_array('this', $passed, true) && !str_contains($hook, 'hw');
        if (isset($read[$hook]) || $isAboutReceiver) {
            $tried[$read[$hook] ?? $hook] = ['loops' => Trial::verdict($call, $site, $args, $hook) === 'always', 'args' => $passed]
                + ($unfiltered === null || isset($unfiltered[$hook]) ? [] : ['onlyIf' => (object) [$context => [null, 'view']]]);
        }
    }
    return $tried;
}

/** The path of the id whose stored object the call gives. */
function loaded_path(Call $call, Site $site, array $args): ?string
{
    $id = (int) Recorder::idOf($call->invoke($site, $args));
    $index = $id ? array_search($id, $args, true) : false;
    return $index === false ? null : (string) $index;
}

(function (Site $site, array $candidates) {
    // Guessed arguments are often not what a function wants.
    error_reporting(E_ERROR);
    $samples = $site->populate();
    foreach (array_keys($samples) as $class) {
        $methods = PROBE_PLATFORM === 'wordpress' ? [] : preg_grep('/^(get|is|has|needs)_/', get_class_methods($class));
        foreach (['__construct', ...$methods] as $method) {
            $candidates[strtolower("$class::$method")] ??= [];
        }
    }
    $guess = new Guess($site, $samples);
    $functions = $loaders = [];
    foreach ($candidates as $name => $templates) {
        $call = $guess->call($name);
        try {
            [$functions[$name], $loaders[$name]] = $call === null ? [[], null] : Recorder::sandboxed(function () use ($call, $site, $guess, $templates) {
                $args = $guess->arguments($call);
                $isLoader = preg_match('/get_|__construct/', $call->name);
                return [try_hooks($call, $site, $args, $templates), $isLoader ? loaded_path($call, $site, $args) : null];
            });
        } catch (LogicException) {
            // The guess was wrong, which leaves this function to what its source shows.
        }
    }
    file_put_contents(PROBE_WORK . '/results.json', json_encode([
        'functions' => (object) array_filter($functions),
        'loaders' => (object) array_filter($loaders, 'is_string'),
        'sites' => Recorder::generalSites(),
    ]));
})($probe_site, json_decode(file_get_contents($argv[4]), true));
