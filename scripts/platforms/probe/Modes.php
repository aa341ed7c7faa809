<?php

/** Under which values of its modes (see Call) a function loops in one hook. */
final class Modes
{
    /** By path, the values that it loops for, unless that is all of them. */
    private array $values = [];

    /**
     * @param array[] $choices By state, the value of each mode.
     * @param int[] $looping The states in which it loops.
     */
    public function __construct(private array $choices, private array $looping)
    {
        $distinct = fn (array $rows, $path) => array_values(array_unique(array_map('json_encode', array_column($rows, $path))));
        foreach (array_keys($choices[0]) as $path) {
            $some = $distinct(array_intersect_key($choices, array_flip($looping)), $path);
            if (count($some) < count($distinct($choices, $path))) {
                // A number stands for any value that a caller may give, which a list cannot say.
                $this->values[$path] = array_values(array_filter(array_map('json_decode', $some), fn ($value) => !is_int($value)));
            }
        }
    }

    /** The fact's `onlyIf`, if it needs one. */
    public function condition(): array
    {
        return $this->values ? ['onlyIf' => (object) $this->values] : [];
    }

    /** Whether it loops wherever the condition holds: in every state, or without $always in one for each combination. */
    public function holds(bool $always): bool
    {
        $admitted = array_filter($this->choices, fn ($choice) => !array_filter(
            array_keys($this->values),
            fn ($path) => !in_array($choice[$path], $this->values[$path], true),
        ));
        $seen = array_intersect_key($admitted, array_flip($this->looping));
        $count = fn (array $rows) => count($always ? $rows : array_unique(array_map('json_encode', $rows)));
        return $seen && $count($seen) === $count($admitted);
    }
}
