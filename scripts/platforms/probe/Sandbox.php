<?php

/**
 * Runs work in a forked process inside a database savepoint, so that no global, static, cache or row outlives it.
 * Sandboxes nest. They share one connection, which is safe because a parent waits for its child.
 */
final class Sandbox
{
    private const SECONDS = 900;

    /** @var resource */
    private static $parent;
    private static int $level = 0;

    public static function run(Closure $work): mixed
    {
        $database = $GLOBALS['wpdb']->dbh;
        $savepoint = 'level' . self::$level;
        $database->query(self::$level ? "SAVEPOINT $savepoint" : 'BEGIN');
        [$reader, $writer] = stream_socket_pair(STREAM_PF_UNIX, STREAM_SOCK_STREAM, 0);
        $child = pcntl_fork();
        if ($child === 0) {
            self::enter($writer, $work);
        }
        fclose($writer);
        stream_set_timeout($reader, 2 * self::SECONDS);
        $reply = unserialize(stream_get_contents($reader)) ?: ['error' => 'the process gave no answer'];
        pcntl_waitpid($child, $status);
        if (!$database->query(self::$level ? "ROLLBACK TO $savepoint" : 'ROLLBACK')) {
            throw new LogicException("Cannot restore the database: $database->error");
        }
        return isset($reply['error']) ? throw new LogicException($reply['error']) : $reply['result'];
    }

    /** Ends the current sandbox at once, from any depth. */
    public static function leave(mixed $result): never
    {
        self::reply(['result' => $result]);
    }

    private static function enter($parent, Closure $work): never
    {
        self::$parent = $parent;
        self::$level++;
        pcntl_alarm(self::SECONDS);
        register_shutdown_function(fn () => self::reply(['error' => error_get_last()['message'] ?? 'exit']));
        ob_start(fn () => '');
        try {
            self::leave($work());
        } catch (Throwable $error) {
            self::reply(['error' => $error->getMessage()]);
        }
    }

    private static function reply(array $reply): never
    {
        fwrite(self::$parent, serialize($reply));
        // An orderly exit would close the shared connection.
        posix_kill(posix_getpid(), SIGKILL);
    }
}
