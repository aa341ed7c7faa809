// Files as people save them, through ESLint itself. The command's own decoding is tested with the command.
import fs from 'node:fs';
import path from 'node:path';
import { ESLint } from 'eslint';
import { expect, test } from 'vitest';
import { engineFor, lint, makeProject } from '../support/project';

const SOURCES = {
  'a.php': "<?php\n// é\n$x = '😀'; add_action( 'a', 'f()' );\n",
  'a.js': "\n// é\n x = '😀'; acf.addAction('a','f()' );\n",
};

test.each([
  ['as it is', (text) => text],
  ['with a byte-order mark', (text) => `\uFEFF${text}`],
  ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['with CR', (text) => text.replaceAll('\n', '\r')],
  ['in Latin-1', (text) => Buffer.from(text.replace('😀', 'éé'), 'latin1')],
])('the position is the same %s', async (_, save) => {
  const files = Object.entries(SOURCES).map(([name, text]) => [`dossier é/my ${name}`, save(text)]);
  const places = (await lint(Object.fromEntries(files))).map(({ line, column, endColumn }) => [
    line,
    column,
    endColumn,
  ]);
  expect(places).toEqual([
    [3, 30, 35],
    [3, 29, 34],
  ]);
});

test('UTF-16 PHP gets a message that names the encoding', async () => {
  const [{ message }] = await lint({ 'a.php': Buffer.from(`\uFEFF${SOURCES['a.php']}`, 'utf16le') });
  expect(message).toContain('UTF-16');
});

test('ESLint is given no fix for a file that it would write back with other bytes', async () => {
  const code =
    "import * as h from 'eslint-plugin-hookwise/runtime'; // é\nh.addAction('a', String); h.removeAction('a', String);";
  const bytes = Buffer.from(code, 'latin1');
  const root = makeProject({ 'a.js': bytes });
  const results = await engineFor(root, { fix: true }).lintFiles('.');
  await ESLint.outputFixes(results);
  expect(results[0].messages).toHaveLength(1);
  expect(fs.readFileSync(path.join(root, 'a.js'))).toEqual(bytes);
});

test('a name stays plain text on one line', async () => {
  const name = String.raw`a\nb\u001b[31m\u202e\u2028{{hook}}${'x'.repeat(500)}`;
  const [{ message }] = await lint(`acf.addAction("${name}", () => acf.doAction("${name}"));`);
  expect(message).toContain(String.raw`'a\nb\u{1b}[31m\u{202e}\u{2028}{{hook}}xxx`);
  expect(message).toMatch(/^[ -~…→]{100,400}$/);
});

test.each([
  ['a.php', `<?php add_action( 'a', ${'['.repeat(600)}${']'.repeat(600)} );`, 'limit of 500 levels'],
  ['a.php', `<?php add_action( 'a', ${'('.repeat(50_000)}1${')'.repeat(50_000)} );`, 'limit of 500 levels'],
  ['a.php', `<?php add_action( 'a', 'b' ); /*${' '.repeat(2 ** 21)}*/`, 'limit of 2 MB'],
  ['a.js', `acf.addAction('a', f${'.b'.repeat(600)});`, 'limit of 500 levels'],
])('%s past a limit is refused once, with the limit (%#)', async (name, text, limit) => {
  expect((await lint({ [name]: text })).map(({ message }) => message)).toEqual([
    expect.stringContaining(limit),
  ]);
});
