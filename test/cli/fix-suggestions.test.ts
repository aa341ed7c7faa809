import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { makeProject } from '../support/project';
import { ENCODINGS, PAIR, read, reports, run } from './support';

const ADD = "<?php\nfunction f() {}\nadd_action( 'a', 'f', 5 );\n";
const REMOVAL = "remove_action( 'a', 'f' );\n";
const MENDED = "remove_action( 'a', 'f', 5 );\n";

test('applies the one suggestion of a PHP report, which --fix does not', () => {
  const root = makeProject({ 'a.php': ADD + REMOVAL });
  expect([run(root, '--fix').status, read(root, 'a.php')]).toEqual([1, ADD + REMOVAL]);
  const [result] = JSON.parse(run(root, '--fix-suggestions', '--format', 'json').stdout);
  expect([read(root, 'a.php'), result.output, result.messages]).toEqual([ADD + MENDED, ADD + MENDED, []]);
});

test('does what --fix does too, and prefers a fix to a suggestion', () => {
  const root = makeProject({ 'a.js': PAIR.replace('String', 'String, 5') });
  expect(run(root, '--fix-suggestions').status).toBe(0);
  expect(read(root, 'a.js')).toContain('aHandle.remove();');
});

test('leaves a choice between suggestions to the user', () => {
  const text = `${ADD}add_action( 'a', 'f', 6 );\n${REMOVAL}`;
  const root = makeProject({ 'a.php': text });
  expect([run(root, '--fix-suggestions').status, read(root, 'a.php')]).toEqual([1, text]);
});

test('applies every suggestion of a file, however many', () => {
  const many = (removal) =>
    `${ADD}${Array.from({ length: 110 }, (_, index) => `function off${index}() { ${removal} }\n`).join('')}`;
  const root = makeProject({ 'a.php': many(REMOVAL) });
  expect([run(root, '--fix-suggestions').status, read(root, 'a.php')]).toEqual([0, many(MENDED)]);
});

test('keeps every encoding', () => {
  const saved = (removal) =>
    Object.fromEntries(
      Object.entries(ENCODINGS).map(([name, save]) => [
        `${name}.php`,
        save(`${ADD}// café ÿ\n${removal}`.replaceAll("'a'", `'${name}'`)),
      ]),
    );
  const root = makeProject(saved(REMOVAL));
  expect(run(root, '--fix-suggestions').status).toBe(0);
  for (const [name, bytes] of Object.entries(saved(MENDED)))
    expect(fs.readFileSync(path.join(root, name)), name).toEqual(bytes);
});

test('does not write a character that the encoding lacks', () => {
  const bytes = Buffer.from("<?php // café\nadd_action( 'init', 'shop_prices_init' );", 'latin1');
  const root = makeProject({ 'a.php': bytes, 'b.php': '<?php function shop_pricęs_init() {}' });
  const [{ messages }] = JSON.parse(run(root, '--fix-suggestions', '--format', 'json').stdout);
  expect(messages[0].suggestions).toHaveLength(1);
  expect(fs.readFileSync(path.join(root, 'a.php'))).toEqual(bytes);
});

test('judges each file against the fixes that were made to the others', () => {
  // Only once the add names the right function does the removal, in a file that comes earlier, miss by its priority.
  const root = makeProject({
    'a.php': "<?php remove_action( 'init', 'shop_start_session' );",
    'b.php': "<?php function shop_start_session() {}\nadd_action( 'init', 'shop_start_sesion', 5 );",
  });
  run(root, '--fix-suggestions');
  expect([read(root, 'a.php'), reports(root)]).toEqual([
    "<?php remove_action( 'init', 'shop_start_session', 5 );",
    [],
  ]);
});

test('cites the lines that the fixed files have now', () => {
  const root = makeProject({
    'a.js':
      "import * as h from 'eslint-plugin-hookwise/runtime';\nimport { f } from './b.js';\nh.removeAction('b', f);",
    'b.js': `import * as h from 'eslint-plugin-hookwise/runtime';
export function on() { h.addAction('a', String); }
export function off() { h.removeAction('a', String); }
export function f() {}
h.addAction('b', f, 5);`,
  });
  const { stdout } = run(root, '--fix');
  const line = read(root, 'b.js').split('\n').indexOf("h.addAction('b', f, 5);") + 1;
  expect(line).toBeGreaterThan(5);
  expect(stdout).toContain(`(b.js:${line})`);
});
