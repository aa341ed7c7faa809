import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { Linter } from 'eslint';
import { expect, test } from 'vitest';
import { isSourceError, parseJs, scriptParser } from '../../../src/languages/js/parse';

const ACCEPTED = [
  ['a.js', 'import a from "a"; await a(<b c={a} />);'],
  ['a.js', '#!/usr/bin/env node\nwith (a) { b(010, "\\01"); } var await, package; return;'],
  ['a.js', '@observer class A { b: string = 1; }'],
  ['A.JS', 'a(<b />);'],
  ['A.TS', 'const a = <B>c;'],
  ['a.tsx', 'const a: B = <c />;'],
];

function errorFrom(name: string, text: string): unknown {
  try {
    return void parseJs(name, text);
  } catch (error) {
    return error;
  }
}

const lint = (name: string, text: string) =>
  new Linter().verify(
    text,
    { files: [name], languageOptions: { parser: scriptParser as Linter.Parser } },
    name,
  );

test.each(ACCEPTED)('%s is read, from disk and through ESLint: %j', (name, text) => {
  const code = `${text}\nfunction last() {}`;
  expect(parseJs(name, code).functions.map((fn) => fn.name)).toContain('last');
  expect(lint(name, code)).toEqual([]);
});

test('a .ts file is never read as JavaScript, where `f<A>(b)` compares', () => {
  const calls = (name: string) => parseJs(name, 'f<A>(b);').main.calls.length;
  expect([calls('a.ts'), calls('A.TS'), calls('a.js')]).toEqual([1, 1, 0]);
});

test.each(['a.js', 'a.ts'])("bad syntax and deep nesting in %s are the file's fault", (name) => {
  const texts = ['f(;', `f${'.a'.repeat(50_000)};`, `${'['.repeat(50_000)}${']'.repeat(50_000)};`];
  expect(texts.map((text) => isSourceError(errorFrom(name, text)))).toEqual([true, true, true]);
  expect(lint(name, '\nf(;')).toMatchObject([{ fatal: true, line: 2 }]);
});

test('no other error is', () => {
  expect([new TypeError(), new RangeError(), new SyntaxError()].some(isSourceError)).toBe(false);
});

test('plain JavaScript is read without loading TypeScript', () => {
  const script = `require('./dist/languages/js/parse').parseJs('a.jsx', 'a(<b />)');
    console.log(require.resolve('typescript') in require.cache);`;
  const cwd = path.join(import.meta.dirname, '../../..');
  expect(execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' }).trim()).toBe('false');
});
