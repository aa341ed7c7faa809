import { ESLint, type Linter } from 'eslint';
import { isTypeScript } from './reader';
import { typescriptParser } from './typescript';

export type Language = NonNullable<ESLint.Plugin['languages']>[string];

/**
 * ESLint's own JavaScript language, whose defaults also read JSX and TypeScript. A `parser` in a preset would
 * replace the one that an earlier config chose; a language's defaults give way to every config, in any order.
 */
export function scriptLanguage(): Language {
  const js = ESLint.defaultConfig[0]?.plugins?.['@']?.languages?.js;
  if (!js) throw new Error(`Hookwise does not work with ESLint ${ESLint.version}.`);
  const defaults = js.defaultLanguageOptions as Linter.LanguageOptions;
  return {
    ...js,
    defaultLanguageOptions: { ...defaults, parserOptions: { ecmaFeatures: { jsx: true } } },
    parse(file, context) {
      const options = context.languageOptions as Linter.LanguageOptions;
      if (options.parser !== defaults.parser || !isTypeScript(file.path.toLowerCase()))
        return js.parse(file, context);
      // Left to guess its folder, the parser throws in a process that has loaded several projects' configs.
      const parserOptions = { tsconfigRootDir: process.cwd(), ...options.parserOptions };
      return js.parse(file, { languageOptions: { ...options, parser: typescriptParser(), parserOptions } });
    },
  };
}
