// ESLint's RuleTester, for both languages. Each snippet is linted in an empty project.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { RuleTester } from 'eslint';
import { afterAll, describe, it } from 'vitest';
import { plugin } from '../../src/plugin';

RuleTester.describe = describe;
RuleTester.it = it;

const LANGUAGES = {
  ts: { languageOptions: { parser } },
  php: { plugins: { hookwise: plugin }, language: 'hookwise/php' },
};

/** Runs a rule's `valid` and `invalid` snippets. Each error must give its message id and its position. */
export function testRule(name, extension, { valid, invalid }) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookwise-')));
  afterAll(() => fs.rmSync(root, { recursive: true }));
  const inProject = (test) => ({
    filename: path.join(root, `snippet.${extension}`),
    ...(typeof test === 'string' ? { code: test } : test),
  });
  new RuleTester({ ...LANGUAGES[extension], settings: { hookwise: { root } } }).run(
    `${name} in .${extension}`,
    plugin.rules[name],
    {
      assertionOptions: { requireMessage: 'messageId', requireLocation: true },
      valid: valid.map(inProject),
      invalid: invalid.map(inProject),
    },
  );
}
