<?php

/** Makes up an ordinary call of a function from its parameters' names and types. */
final class Guess
{
    /** @param array<string, Closure> $samples By class, a way to get an object of it. */
    public function __construct(private Site $site, private array $samples)
    {
    }

    /** Null if there is no such function here, or no object to call the method on. */
    public function call(string $name): ?Call
    {
        [$owner, $method] = explode('::', $name) + [1 => null];
        $on = null;
        if ($method === null ? !function_exists($name) : !class_exists($owner, false) || !method_exists($owner, $method)) {
            return null;
        }
        if ($method !== null && $method !== '__construct') {
            $declared = new ReflectionMethod($owner, $method);
            $class = $this->sampleOf($owner);
            $isSameMethod = $class && (new ReflectionMethod($class, $method))->class === $declared->class;
            if (!$declared->isPublic() || !($isSameMethod || $declared->isStatic())) {
                return null;
            }
            $on = $declared->isStatic() ? null : $this->samples[$class];
        }
        $call = new Call([], on: $on);
        $call->name = $name;
        return $call;
    }

    /** The required arguments, and the optional ones up to the last that names a stored object. */
    public function arguments(Call $call): array
    {
        $function = $call->reflect();
        $args = [];
        $needed = $function->getNumberOfRequiredParameters();
        foreach ($function->getParameters() as $index => $parameter) {
            $isDocumented = preg_match("/@param\s+(\S+)\s+\\$$parameter->name\b/", (string) $function->getDocComment(), $match);
            $types = explode('|', ltrim((string) ($parameter->getType() ?? ($isDocumented ? $match[1] : '')), '?'));
            $stored = $this->stored($parameter->name, $types, $call->name);
            $needed = $stored === null ? $needed : max($needed, $index + 1);
            $args[] = $stored ?? ($parameter->isDefaultValueAvailable() ? $parameter->getDefaultValue() : self::plain($types[0], $index));
        }
        return array_slice($args, 0, $needed);
    }

    private function sampleOf(string $class): ?string
    {
        $fitting = array_filter(array_keys($this->samples), fn ($sample) => is_a($sample, $class, true));
        return current(array_filter($fitting, fn ($sample) => !strcasecmp($sample, $class))) ?: current($fitting) ?: null;
    }

    private function stored(string $name, array $types, string $function): mixed
    {
        $site = $this->site;
        $class = $this->sampleOf(ltrim($types[0], '\\'));
        if ($class && !in_array('int', $types, true)) {
            return ($this->samples[$class])();
        }
        $ids = $site->ids + ['attachment' => $site->image, 'comment' => $site->comment, 'term' => $site->term]
            + ['user' => $site->user, 'author' => $site->user, 'post' => $site->post];
        // A bare `$id` is of the kind that the function's name speaks of.
        $kinds = preg_match('/^(id|data)$/i', $name)
            ? array_filter(array_keys($ids), fn ($kind) => str_contains($function, $kind))
            : [preg_replace('/^the_|_id$/i', '', $name)];
        $id = in_array($types[0], ['array', 'string'], true) && count($types) === 1 ? null : $ids[current($kinds)] ?? null;
        return $id ?? ['taxonomy' => $site->taxonomy, 'post_type' => $site->type][$name] ?? null;
    }

    private static function plain(string $type, int $index): mixed
    {
        return match (true) {
            $type === 'array' || str_ends_with($type, '[]') => [],
            $type === 'int' || $type === 'float' => 20 + $index,
            $type === 'bool' => false,
            default => "hwargument$index",
        };
    }
}
