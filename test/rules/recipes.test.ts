import fs from 'node:fs';
import { expect, test } from 'vitest';
import * as runtime from '../../src/runtime/index.js';
import { lint } from '../support/project';

const IMPORT = `import { ${Object.keys(runtime).join(', ')} } from 'eslint-plugin-hookwise/runtime';\n`;

const recipes = fs
  .readFileSync('docs/recipes.md', 'utf8')
  .split(/^#+ /m)
  .flatMap((section) =>
    [...section.matchAll(/^```[jt]s\n(.*?)^```/gms)].map(([, code]) => [section.split('\n')[0], code]),
  );

test.each(recipes)('the recommended preset accepts the recipe "%s"', async (_, code) => {
  const messages = await lint(IMPORT + code.replace(/^import .*\/runtime';$/gm, ''));
  expect(messages.map(({ line, message }) => `${line}: ${message}`)).toEqual([]);
});
