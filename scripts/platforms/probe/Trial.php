<?php

/** Tests for real whether a call loops inside a hook's callback. */
final class Trial
{
    private const DEPTH = 5;

    /** @return string "always", "changing" or "settles". */
    public static function verdict(Call $call, Site $site, array $args, string $hook): string
    {
        if (self::loops($call, $site, $hook, fn () => $args)) {
            return 'always';
        }
        $changed = fn ($round) => $call->with($args, (string) $call->value, "round $round");
        return $call->value !== null && self::loops($call, $site, $hook, $changed) ? 'changing' : 'settles';
    }

    private static function loops(Call $call, Site $site, string $hook, Closure $argsOfRound): bool
    {
        return Sandbox::run(function () use ($call, $site, $hook, $argsOfRound) {
            // Core warns when a callback deletes the object that it is working on.
            error_reporting(E_ERROR);
            $depth = $round = 0;
            add_filter($hook, function ($first = null) use ($call, $site, $argsOfRound, &$depth, &$round) {
                if (Call::$isLoading) {
                    return $first;
                }
                if (++$depth === self::DEPTH) {
                    Sandbox::leave(true);
                }
                $call->invoke($site, $argsOfRound(++$round));
                $depth--;
                return $first;
            });
            try {
                $call->invoke($site, $argsOfRound(0));
            } catch (RuntimeException) {
                // wp_die() ends the request, and the loop with it.
            }
            return false;
        });
    }
}
