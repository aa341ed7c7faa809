import { beforeAll, describe, expect, it } from 'vitest';
import { example } from './docs';
import { folderIn, installWithTools, MAJORS, reports } from './projects';
import { PHP, PHP_REPORT, REPORTS, SCRIPT_REPORTS, SCRIPTS } from './samples';
import { output, run } from './shell';

const IMPORTS = {
  defineConfig: "import { defineConfig } from 'eslint/config';",
  hookwise: "import hookwise from 'eslint-plugin-hookwise';",
  eslintJs: "import eslintJs from '@eslint/js';",
  tseslint: "import tseslint from 'typescript-eslint';",
  wordpress: "import wordpress from '@wordpress/eslint-plugin';",
};

/** A config file that exports this expression. */
function config(expression: string): Record<string, string> {
  const imports = Object.entries(IMPORTS).flatMap(([name, line]) =>
    expression.includes(name) ? [line] : [],
  );
  return { 'eslint.config.mjs': `${imports.join('\n')}\nexport default ${expression};` };
}

/** A config that turns on one rule, `other/rule`. */
function otherRule(definition: string): string {
  return `{ plugins: { other: { rules: { rule: ${definition} } } }, rules: { 'other/rule': 'error' } }`;
}

const TYPED = {
  'tsconfig.json': '{ "compilerOptions": { "strict": true }, "include": ["src"] }',
  'src/floating.ts': 'Promise.resolve();\n',
};
const TYPED_REPORT = 'src/floating.ts:1 @typescript-eslint/no-floating-promises';

describe.each(MAJORS)('on ESLint %i', (major) => {
  let installed: string;
  beforeAll(async () => {
    installed = await installWithTools(major);
  });

  describe('a script preset', () => {
    it.each([
      '[hookwise.configs.recommended]',
      '[hookwise.configs.strict]',
      "defineConfig({ plugins: { hookwise }, extends: ['hookwise/recommended'] })",
    ])('reads every kind of script as %s', async (expression) => {
      expect(await reports(folderIn(installed, { ...SCRIPTS, ...config(expression) }), 'eslint')).toEqual(
        SCRIPT_REPORTS,
      );
    });

    it('loads TypeScript only for a TypeScript file', async () => {
      const program = `const { Linter } = require('eslint');
        const { configs } = require('eslint-plugin-hookwise');
        for (const file of ['a.jsx', 'a.ts']) {
          new Linter().verify('let a;', [configs.recommended], file);
          console.log(require.resolve('typescript') in require.cache);
        }`;
      expect(await output(folderIn(installed, { 'main.cjs': program }), 'node main.cjs')).toBe(
        'false\ntrue\n',
      );
    });

    it('runs rules that declare JavaScript as their language', async () => {
      const rule = otherRule(`{
        meta: { languages: ['js/js'] },
        create: (context) => ({ Program: (node) => context.report({ node, message: 'Ran.' }) }),
      }`);
      const folder = folderIn(installed, {
        'a.js': 'let a;',
        ...config(`[${rule}, hookwise.configs.recommended]`),
      });
      expect(await reports(folder, 'eslint a.js')).toEqual(['a.js:1 other/rule']);
    });

    describe.each([
      ['before', (other: string) => config(`[hookwise.configs.recommended, ${other}]`)],
      ['after', (other: string) => config(`[${other}, hookwise.configs.recommended]`)],
    ])('%s another config', (_, beside) => {
      it('leaves it its parser', async () => {
        const parser = "{ parse() { throw Object.assign(new Error('Theirs'), { lineNumber: 1 }); } }";
        const folder = folderIn(installed, {
          ...SCRIPTS,
          ...beside(`{ languageOptions: { parser: ${parser} } }`),
        });
        expect(await reports(folder, 'eslint src')).toEqual(
          Object.keys(SCRIPTS).map((file) => `${file}:1 Parsing error: Theirs`),
        );
      });

      it('leaves it its type information', async () => {
        const typed = `...tseslint.configs.recommendedTypeChecked,
          { languageOptions: { parserOptions: { projectService: true } } }`;
        expect(await reports(folderIn(installed, { ...TYPED, ...beside(typed) }), 'eslint src')).toEqual([
          TYPED_REPORT,
        ]);
      });
    });
  });

  it('runs all three plugins with the documented config', async () => {
    const documented = { 'eslint.config.mjs': example('install.md', 'Beside other plugins') };
    const { 'src/a.js': js, 'src/e.ts': ts } = SCRIPTS;
    const files = {
      ...PHP,
      ...TYPED,
      ...documented,
      'src/a.js': js,
      'src/e.ts': ts,
      'src/text.js': '__(text);\n',
    };
    const found = await reports(folderIn(installed, files), 'eslint');
    expect(found).toContain(TYPED_REPORT);
    expect(found).toContain('src/text.js:1 @wordpress/i18n-no-variables');
    expect(found.filter((report) => /hookwise|\.php|Parsing/.test(report))).toEqual(
      REPORTS.filter((report) => report.split(':')[0]! in files),
    );
  });

  describe('JavaScript rules with no `files`', () => {
    it.each([
      "eslintJs.configs.all, { rules: { indent: 'error', 'max-len': 'error', 'no-tabs': 'error' } }",
      'tseslint.configs.all, { languageOptions: { parserOptions: { projectService: true } } }',
      'tseslint.configs.strictTypeChecked, tseslint.configs.stylisticTypeChecked',
      // One of the Jest rules asks for Jest's version in any file.
      'Object.values(wordpress.configs), { settings: { jest: { version: 30 } } }',
    ])('find nothing in PHP: %s', async (others) => {
      const files = { ...PHP, ...config(`defineConfig(hookwise.configs['recommended-php'], ${others})`) };
      expect(await reports(folderIn(installed, files), 'eslint add.php remove.php')).toEqual([PHP_REPORT]);
    });

    it.runIf(major >= 10)('are refused by name if they declare JavaScript as their language', async () => {
      const rule = otherRule("{ meta: { languages: ['js/js'] }, create: () => ({}) }");
      const files = { ...PHP, ...config(`[${rule}, hookwise.configs['recommended-php']]`) };
      const { stderr } = await run(folderIn(installed, files), 'npx eslint add.php');
      expect(stderr).toMatch(/do not support the language "hookwise\/php".*other\/rule/s);
    });

    it('are named, with the PHP file, when they cannot start', async () => {
      const rule = otherRule('{ create: (context) => context.sourceCode.ast.body[0].type }');
      const files = { ...PHP, ...config(`[${rule}, hookwise.configs['recommended-php']]`) };
      const { stderr } = await run(folderIn(installed, files), 'npx eslint add.php');
      expect(stderr).toMatch(/Error while loading rule 'other\/rule'.*\nOccurred while linting .*add\.php/);
    });
  });
});
