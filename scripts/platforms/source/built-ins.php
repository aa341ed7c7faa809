<?php
// Prints PHP's own functions, with those of the extensions that are installed.

$functions = [];
foreach (get_defined_functions()['internal'] as $name) {
    $function = new ReflectionFunction($name);
    $functions[$name] = ['required' => $function->getNumberOfRequiredParameters()]
        + ($function->isVariadic() ? [] : ['mostArgs' => $function->getNumberOfParameters()])
        + ($function->isDeprecated() ? ['deprecated' => new stdClass()] : []);
}
echo json_encode(['name' => 'PHP', 'version' => PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION, 'functions' => $functions]);
