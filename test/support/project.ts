// Lints throwaway projects with real ESLint.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import parser from '@typescript-eslint/parser';
import { ESLint } from 'eslint';
import { expect, onTestFinished } from 'vitest';
import { plugin } from '../../src/plugin';

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    fs.writeFileSync(path.join(root, name), content);
  }
}

/** Writes files to a folder that goes away with the test. */
export function makeProject(files) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hookwise-')));
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

export function engineFor(root, { strict = false, settings = {}, config = [], ...options } = {}) {
  const level = strict ? 'strict' : 'recommended';
  return new ESLint({
    cwd: root,
    overrideConfigFile: true,
    overrideConfig: [
      { ...plugin.configs[level], languageOptions: { parser } },
      plugin.configs[`${level}-php`],
      { settings: { hookwise: settings } },
      ...config,
    ],
    ...options,
  });
}

/** A lone text is one file: PHP if it opens PHP, else TypeScript. */
function asFiles(source) {
  if (typeof source !== 'string') return source;
  return { [source.includes('<?') ? 'plugin.php' : 'index.tsx']: source };
}

/** Every message, each with its `file` and the `text` of that file. */
export async function lint(source, options) {
  const files = asFiles(source);
  const root = makeProject(files);
  const results = await engineFor(root, options).lintFiles('.');
  return results.flatMap(({ filePath, messages }) => {
    const file = path.relative(root, filePath);
    return messages.map((message) => ({ ...message, file, text: files[file] }));
  });
}

/** Asserts that the reports are exactly those that the source marks with `// expect: rule` on their first line. */
export async function expectMarked(source, options) {
  const marked = Object.entries(asFiles(source)).flatMap(([file, text]) =>
    text.split('\n').flatMap((line, index) => {
      const rules = /\/\/ expect: ([\w ,-]+)/.exec(line)?.[1].split(',') ?? [];
      return rules.map((rule) => `${file}:${index + 1} hookwise/${rule.trim()}`);
    }),
  );
  const messages = await lint(source, options);
  const found = messages.map(({ file, line, ruleId, message }) => `${file}:${line} ${ruleId ?? message}`);
  expect(found.sort(), messages.map(({ message }) => message).join('\n')).toEqual(marked.sort());
  return messages;
}

/** The file's text after each of a message's suggestions. */
export function suggested({ text, suggestions = [] }) {
  return suggestions.map(({ fix }) => text.slice(0, fix.range[0]) + fix.text + text.slice(fix.range[1]));
}
