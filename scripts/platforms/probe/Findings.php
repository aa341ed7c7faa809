<?php

/** What the three sites agree on about one function in one state. */
final class Findings
{
    /** By variant ("plain", "2 on"), by template, the result on each site where it fired. */
    private array $results = [];
    private array $omitted;

    /**
     * @param array<string, array> $bySite The raw results of measure.php.
     * @param string[] $switches
     */
    public function __construct(array $bySite, private array $switches)
    {
        $this->omitted = $bySite['marked']['omitted'];
        $templates = [];
        foreach ($bySite['marked']['variants'] as ['words' => $words, 'hooks' => $hooks]) {
            foreach (array_keys($hooks) as $hook) {
                $templates[Names::template($hook, $words)] = true;
            }
        }
        foreach ($bySite as $site => $raw) {
            foreach ($raw['variants'] as $variant => ['words' => $words, 'hooks' => $hooks]) {
                $this->results[$variant] ??= [];
                foreach (array_keys($templates) as $template) {
                    $result = $hooks[Names::expand($template, Site::named($site), $words)] ?? null;
                    if ($result) {
                        $this->results[$variant][$template][$site] = $result;
                    }
                }
            }
        }
    }

    /** Every result for a template, on any site and in any variant. */
    public function firings(string $template): array
    {
        return array_merge(...array_map('array_values', array_column($this->results, $template)));
    }

    /** By template, `loops` and, if a switch decides it, `when`. */
    public function loops(): array
    {
        $plain = $this->looping('plain');
        $found = array_map(fn ($verdict) => ['loops' => $verdict], $plain);
        $decisive = [];
        foreach ($this->switches as $path) {
            $on = $this->looping("$path on");
            $off = $this->looping("$path off");
            foreach (array_diff_key($on, $off) + array_diff_key($off, $on) as $template => $verdict) {
                $truthy = isset($on[$template]);
                $found[$template] ??= ['loops' => $verdict];
                $when = ['arg' => $path, 'truthy' => $truthy, 'default' => isset($plain[$template]) === $truthy];
                $found[$template]['when'] ??= $when;
                // A switch that stops the hook on every site outranks one that stops it on some.
                if (!isset($decisive[$template]) && !isset($this->results[$truthy ? "$path off" : "$path on"][$template])) {
                    $decisive[$template] = true;
                    $found[$template]['when'] = $when;
                }
            }
        }
        return $found;
    }

    /** Adds the defaults of omitted arguments: `gettext_{1}` becomes `gettext_{1=default}`. */
    public function withDefaults(string $template): string
    {
        foreach ($this->omitted as $path => $verdicts) {
            $looping = array_keys(array_diff($verdicts, ['settles']));
            $default = Names::defaultOf((string) $path, array_keys($this->looping('plain')), $looping);
            if ($default !== null && in_array(str_replace('{' . $path . '}', $default, $template), $looping, true)) {
                return str_replace('{' . $path . '}', '{' . "$path=$default" . '}', $template);
            }
        }
        return $template;
    }

    /** @return array<string, string> The verdicts of the templates that loop on every site. */
    private function looping(string $variant): array
    {
        $looping = [];
        foreach ($this->results[$variant] as $template => $sites) {
            $verdicts = array_diff(array_column($sites, 'verdict'), ['settles']);
            if (count($verdicts) === count(Site::NAMES)) {
                $looping[$template] = in_array('changing', $verdicts, true) ? 'changing' : 'always';
            }
        }
        return $looping;
    }
}
