/** The ESLint plugin: its rules, its PHP language and its presets. */
import fs from 'node:fs';
import path from 'node:path';
import type { ESLint, Linter, Rule } from 'eslint';
import type { Language as SourceLanguage } from './dialects/dialect';
import { type Language, scriptLanguage } from './languages/js/language';
import { JS_EXTENSIONS } from './languages/js/parse';
import { phpLanguage } from './languages/php/language';
import { parsePhpOnce } from './project/summaries';
import { PHP_EXTENSIONS } from './project/walker';
import { rules } from './rules';
import type { HookwiseRule } from './rules/support/define-rule';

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
  // typescript-eslint and ESLint describe the same rule object with types that do not fit each other.
  rules: rules as unknown as Plugin['rules'],
  languages: { php: phpLanguage(parsePhpOnce) as Language },
  configs: {} as Plugin['configs'],
};

/** Its namespace is `js`, so that ESLint accepts the rules that declare `languages: ['js/js']`. */
const scripts: ESLint.Plugin = {
  meta: { name, version, namespace: 'js' },
  languages: { js: scriptLanguage() },
};

function ruleSettings(level: 'recommended' | 'strict', language: SourceLanguage): Linter.RulesRecord {
  const settings: Linter.RulesRecord = {};
  for (const [rule, { meta }] of Object.entries<HookwiseRule>(rules)) {
    const { languages = [language], [level]: entry } = meta.docs!;
    if (languages.includes(language)) settings[`hookwise/${rule}`] = entry;
  }
  return settings;
}

function filesWith(extensions: string[]): string[] {
  return [`**/*.{${extensions.flatMap((each) => [each, each.toUpperCase()]).join()}}`];
}

for (const level of ['recommended', 'strict'] as const) {
  plugin.configs[level] = {
    name: `hookwise/${level}`,
    files: filesWith(JS_EXTENSIONS),
    plugins: { hookwise: plugin, 'hookwise-js': scripts },
    language: 'hookwise-js/js',
    rules: ruleSettings(level, 'js'),
  };
  plugin.configs[`${level}-php`] = {
    name: `hookwise/${level}-php`,
    files: filesWith(PHP_EXTENSIONS),
    plugins: { hookwise: plugin },
    language: 'hookwise/php',
    rules: ruleSettings(level, 'php'),
  };
}
