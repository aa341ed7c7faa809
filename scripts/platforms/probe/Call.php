<?php

/** An ordinary call of one function or method. */
final class Call
{
    /** @var Closure[] */
    public array $states = [];
    /** @var array[] For each state, the value of each mode's argument, by its path. */
    public array $choices = [];
    public string $name;
    /** A method's object is being loaded, which is no part of the call. */
    public static bool $isLoading = false;

    /**
     * @param Closure|Closure[] $args Given the Site, prepares what the call needs and returns its arguments. A list
     *     holds states in which the function takes different paths, such as an option that exists and one that does not.
     * @param ?int $value The argument that holds a written value.
     * @param string[] $keys Boolean keys of array arguments. Boolean parameters are found by reflection.
     * @param ?Closure $on Given the Site, returns the receiver of a method.
     * @param array<string, array> $modes By path, the values of an argument that chooses what the function does. Null
     *     leaves it out. Each state is tried with every combination, which its closure gets as a second argument.
     */
    public function __construct(
        Closure|array $args,
        public ?int $value = null,
        private array $keys = [],
        private ?Closure $on = null,
        array $modes = [],
    ) {
        $choices = [[]];
        foreach ($modes as $path => $values) {
            $choices = array_merge(...array_map(
                fn ($choice) => array_map(fn ($each) => $choice + [$path => $each], $values),
                $choices,
            ));
        }
        foreach ($choices as $choice) {
            foreach (is_array($args) ? $args : [$args] as $state) {
                $this->states[] = $state;
                $this->choices[] = $choice;
            }
        }
    }

    /** @return array<string, Call> A platform's folder in calls/, where one key may name several functions. */
    public static function all(string $platform): array
    {
        $all = [];
        foreach (glob(__DIR__ . "/calls/$platform/*.php") as $file) {
            foreach ((fn () => require $file)() as $names => $call) {
                foreach (explode(' ', $names) as $name) {
                    $all[$name] = $call instanceof self ? clone $call : new self($call);
                    $all[$name]->name = $name;
                }
            }
        }
        ksort($all, SORT_STRING);
        return $all;
    }

    /** Prepares one of the states, and gives the call's arguments in it. */
    public function arguments(Site $site, int $state): array
    {
        $args = $this->states[$state]($site, $this->choices[$state]);
        foreach (array_filter($this->choices[$state], fn ($value) => $value !== null) as $path => $value) {
            $args = $this->with($args, (string) $path, $value);
        }
        return $args;
    }

    public function receiver(Site $site): ?object
    {
        self::$isLoading = true;
        $receiver = $this->on ? ($this->on)($site) : null;
        self::$isLoading = false;
        return $receiver;
    }

    /** Unless it is given one, each call of a method loads its object anew, as a callback that has only an id must. */
    public function invoke(Site $site, array $args, ?object $receiver = null): mixed
    {
        [$owner, $method] = explode('::', $this->name) + [1 => null];
        return match ($method) {
            null => $owner(...$args),
            '__construct' => new $owner(...$args),
            default => [$receiver ?? $this->receiver($site) ?? $owner, $method](...$args),
        };
    }

    /** @return string[] The paths of the optional arguments that are on or off. */
    public function switches(): array
    {
        $paths = $this->keys;
        $function = $this->reflect();
        foreach ($function->getParameters() as $index => $parameter) {
            $documented = preg_match("/@param\s+bool(ean)?\s+\\$$parameter->name\b/", (string) $function->getDocComment());
            if ($documented && $parameter->isOptional() && !str_contains($parameter->name, 'deprecated')) {
                $paths[] = (string) $index;
            }
        }
        return $paths;
    }

    public function with(array $args, string $path, mixed $value): array
    {
        [$index, $key] = explode('.', $path) + [1 => null];
        $parameters = $this->reflect()->getParameters();
        while (count($args) <= $index) {
            $parameter = $parameters[count($args)];
            $args[] = $parameter->isOptional() ? $parameter->getDefaultValue() : null;
        }
        $args[$index] = $key === null ? $value : [$key => $value] + ($args[$index] ?: []);
        return $args;
    }

    /** The arguments without that one, or null if it is required. */
    public function without(array $args, string $path): ?array
    {
        [$index, $key] = explode('.', $path) + [1 => null];
        if ($key !== null) {
            unset($args[$index][$key]);
            return $args;
        }
        return $this->reflect()->getParameters()[$index]->isOptional() ? array_slice($args, 0, (int) $index) : null;
    }

    /** The arguments by path ("0", "0.ID"), with the defaults of omitted boolean parameters. */
    public function paths(array $args): array
    {
        $paths = $args;
        foreach ($this->reflect()->getParameters() as $index => $parameter) {
            if ($parameter->isDefaultValueAvailable() && is_bool($parameter->getDefaultValue())) {
                $paths += [$index => $parameter->getDefaultValue()];
            }
        }
        foreach (array_filter($args, 'is_array') as $index => $array) {
            foreach (array_filter($array, 'is_string', ARRAY_FILTER_USE_KEY) as $key => $value) {
                $paths["$index.$key"] = $value;
            }
        }
        return $paths;
    }

    public function reflect(): ReflectionFunctionAbstract
    {
        return str_contains($this->name, '::')
            ? new ReflectionMethod(...explode('::', $this->name))
            : new ReflectionFunction($this->name);
    }
}
