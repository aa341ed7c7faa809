<?php

/**
 * Turns the hook names of the marked site into templates. A marker is a word that starts with "hw". It becomes
 * `{path}` if the call passed it, and `{?type}` or `{?taxonomy}` if it came from a stored object.
 */
final class Names
{
    /** @var string[] The hooks that core dispatches by a literal name. */
    private array $literal = [];

    public function __construct(string $wordpress)
    {
        $files = new RecursiveIteratorIterator(new RecursiveDirectoryIterator($wordpress));
        foreach (new RegexIterator($files, '~/wp-(admin|includes)/.*\.php$~') as $file) {
            preg_match_all("/(?:do_action|apply_filters)\w*\(\s*'([\w-]+)'\s*[,)]/", file_get_contents($file), $found);
            array_push($this->literal, ...$found[1]);
        }
    }

    /** @return string[] The markers among a call's arguments, by path. */
    public static function marked(array $paths): array
    {
        return array_filter($paths, fn ($value) => is_string($value) && preg_match('/^(field_)?hw[a-z]+\d*$/', $value));
    }

    public static function template(string $hook, array $words): string
    {
        $site = Site::named('marked');
        $placeholders = [];
        foreach (self::marked($words) as $path => $marker) {
            $placeholders[$marker] ??= '{' . $path . '}';
        }
        return strtr($hook, $placeholders + [$site->type => '{?type}', $site->taxonomy => '{?taxonomy}']);
    }

    /** The name that a template has on a site, in a call with these string arguments. */
    public static function expand(string $template, Site $site, array $words): string
    {
        $words += ['?type' => $site->type, '?taxonomy' => $site->taxonomy];
        return preg_replace_callback('/\{(.*?)\}/', fn ($match) => $words[$match[1]] ?? $match[0], $template);
    }

    /**
     * The default of an omitted argument: the one word that turns the most templates into names that then loop.
     *
     * @param string[] $templates
     * @param string[] $looping
     */
    public static function defaultOf(string $path, array $templates, array $looping): ?string
    {
        $words = [];
        foreach ($templates as $template) {
            $parts = explode('{' . $path . '}', $template);
            if (count($parts) === 2) {
                $pattern = '/^' . preg_quote($parts[0], '/') . '([\w-]+)' . preg_quote($parts[1], '/') . '$/';
                array_push($words, ...preg_filter($pattern, '$1', $looping));
            }
        }
        $votes = array_count_values($words);
        $best = $votes ? array_keys($votes, max($votes)) : [];
        return count($best) === 1 ? (string) $best[0] : null;
    }

    /** The published form of a template, or null if it would stand for unrelated hooks too. */
    public function publish(string $template): ?string
    {
        $name = preg_replace('/\{\?\w+\}/', '{?}', $template);
        $fixed = preg_replace('/\{.*?\}/', '', $name);
        if (!preg_match('/[a-z]/', $fixed) || preg_match('/(?<![a-z])hw[a-z]/', $fixed)) {
            return null;
        }
        // `get_{?}`, from a taxonomy's name, would match `get_the_excerpt`.
        $pattern = '/^' . implode('.+', array_map(fn ($part) => preg_quote($part, '/'), preg_split('/\{.*?\}/', $name))) . '$/';
        return str_contains($name, '{?}') && preg_grep($pattern, $this->literal) ? null : $name;
    }
}
