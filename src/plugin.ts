/** The ESLint plugin: its rules, its PHP language and its presets. */
import fs from 'node:fs';
import path from 'node:path';
import { ESLint, type Linter, type Rule } from 'eslint';
import { JS_EXTENSIONS, typescriptParser } from './languages/js/parse';
import { phpLanguage } from './languages/php/language';
import { parsePhpOnce } from './project/php-parses';
import { rules } from './rules';

type Language = NonNullable<ESLint.Plugin['languages']>[string];

export interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<keyof typeof rules, Rule.RuleModule>;
  languages: { php: Language };
  configs: Record<'recommended' | 'strict' | 'recommended-php' | 'strict-php', Linter.Config>;
}

const manifest = fs.readFileSync(path.join(__dirname, '../package.json'), 'utf8');
const { name, version } = JSON.parse(manifest) as { name: string; version: string };

export const plugin: Plugin = {
  meta: { name, version, namespace: 'hookwise' },
  rules,
  languages: { php: phpLanguage(parsePhpOnce) as Language },
  configs: {} as Plugin['configs'],
};

/**
 * ESLint's own JavaScript language, whose defaults also read JSX and TypeScript. A `parser` in a preset would
 * replace the one that an earlier config chose; a language's defaults give way to every config, in any order.
 */
function scriptLanguage(): Language {
  const js = ESLint.defaultConfig[0]?.plugins?.['@']?.languages?.js;
  if (!js) throw new Error(`${name} ${version} does not work with ESLint ${ESLint.version}.`);
  const defaults = js.defaultLanguageOptions as Linter.LanguageOptions;
  return {
    ...js,
    defaultLanguageOptions: { ...defaults, parserOptions: { ecmaFeatures: { jsx: true } } },
    parse(file, context) {
      const options = context.languageOptions as Linter.LanguageOptions;
      if (options.parser !== defaults.parser || !/\.[cm]?tsx?$/.test(file.path))
        return js.parse(file, context);
      // Left to guess its folder, the parser throws in a process that has loaded several projects' configs.
      const parserOptions = { tsconfigRootDir: process.cwd(), ...options.parserOptions };
      return js.parse(file, { languageOptions: { ...options, parser: typescriptParser(), parserOptions } });
    },
  };
}

/** Its namespace is `js`, so that ESLint accepts the rules that declare `languages: ['js/js']`. */
const scripts: ESLint.Plugin = {
  meta: { name, version, namespace: 'js' },
  languages: { js: scriptLanguage() },
};

function ruleSettings(isStrict: boolean, isPhp: boolean): Linter.RulesRecord {
  const settings: Linter.RulesRecord = {};
  for (const [rule, { meta }] of Object.entries(rules)) {
    // The one rule that reports working code is a warning, and PHP has no handles for it to prefer.
    if (meta?.type === 'suggestion' && isPhp) continue;
    const severity = meta?.type === 'suggestion' ? 'warn' : 'error';
    settings[`hookwise/${rule}`] = isStrict && meta?.defaultOptions ? [severity, { check: 'all' }] : severity;
  }
  return settings;
}

for (const level of ['recommended', 'strict'] as const) {
  plugin.configs[level] = {
    name: `hookwise/${level}`,
    files: [`**/*.{${JS_EXTENSIONS.join()}}`],
    plugins: { hookwise: plugin, 'hookwise-js': scripts },
    language: 'hookwise-js/js',
    rules: ruleSettings(level === 'strict', false),
  };
  plugin.configs[`${level}-php`] = {
    name: `hookwise/${level}-php`,
    files: ['**/*.php'],
    plugins: { hookwise: plugin },
    language: 'hookwise/php',
    rules: ruleSettings(level === 'strict', true),
  };
}
