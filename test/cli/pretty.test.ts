import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import stringWidth from 'string-width';
import { expect, test } from 'vitest';
import { fitLine } from '../../src/cli/pretty/source-line';
import { Terminal } from '../../src/cli/terminal';
import { makeProject } from '../support/project';
import { BIN, FAULT, node, PAIR } from './support';

const ADD = "<?php\nfunction f() {}\nadd_action( 'a', 'f', 5 );\n";

function pretty(files, env = {}, ...args) {
  return node(makeProject(files), [BIN, '--format', 'pretty', ...args], env).stdout;
}

/** The numbered lines, the marks under them, and the places that head evidence. */
function excerpts(output) {
  return output.split('\n').filter((line) => /│|^ {2}[^(]*:\d+$/.test(line));
}

test('marks the fault, and shows the add and the suggestion', () => {
  const output = pretty({
    'my (old) files/on.php': ADD,
    'off.php': "<?php\nfunction off() {\n\t\tremove_action( 'a', 'f' );\n}",
  });
  expect(output).toMatch(
    /^off\.php:3:3 {2}error {2}hookwise\/no-priority-mismatch\n {2}This removes nothing/,
  );
  expect(output).toContain(`
  3 │ remove_action( 'a', 'f' );
    │ ^^^^^^^^^^^^^^^^^^^^^^^^^
  my (old) files/on.php:3
  3 │ add_action( 'a', 'f', 5 );
  Suggestion: Remove it at priority 5.
`);
});

test('shows each step of a loop, and the whole of a call that takes several lines', () => {
  const output = pretty({
    'a.php': "<?php\nfunction f() {\n\tsave();\n}\nadd_action(\n\t'saved',\n\t'f'\n);",
    'b.php': "<?php\nfunction save() {\n\tdo_action( 'saved' );\n}",
  });
  expect(excerpts(output)).toEqual([
    '  3 │ save();',
    '    │ ^^^^^^',
    '  a.php:5',
    '  5 │ add_action(',
    "  6 │     'saved',",
    "  7 │     'f'",
    '  b.php:3',
    "  3 │ do_action( 'saved' );",
  ]);
});

test('finds the evidence of a project outside the working directory', () => {
  const root = makeProject({
    'here/a.txt': '',
    'p/on.php': ADD,
    'p/off.php': "<?php remove_action( 'a', 'f' );",
  });
  expect(node(path.join(root, 'here'), [BIN, '-f', 'pretty', '../p']).stdout).toContain(
    "3 │ add_action( 'a'",
  );
});

test('ends with the files, the time and what can be fixed', () => {
  const files = { 'a.php': `${ADD}remove_action( 'a', 'f' );`, 'b.js': PAIR };
  const ending = (...args) =>
    pretty(files, { COLUMNS: '200' }, ...args)
      .split('\n')
      .at(-2)
      .replace(/[\d.]+ s/, 'T');
  expect([ending(), ending('--fix-suggestions')]).toEqual([
    '1 error, 1 warning. Checked 2 files in T. --fix can fix 1; --fix-suggestions can fix 2.',
    'No problems. Checked 2 files in T. Fixed 2 files.',
  ]);
});

test('aligns the mark after tabs and wide characters, and windows a long line', () => {
  const call = "add_action( 'a', 'f()' );";
  const [wide, wideMark, long, longMark] = excerpts(
    pretty({
      'a.php': `<?php\n/*\t書店é\u0301👍 */\t${call}\n${'$a = 1; '.repeat(9000)}${call}${' $b = 2;'.repeat(50)}`,
    }),
  );
  for (const [line, mark] of [
    [wide, wideMark],
    [long, longMark],
  ])
    expect([mark.indexOf('^'), mark.match(/\^/g).length]).toEqual([stringWidth(line.split("'f()'")[0]), 5]);
  expect(long).toMatch(/^ {2}3 │ ….*…$/);
  expect(stringWidth(long)).toBe(80);
});

test('counts lines as ESLint does in a script', () => {
  expect(excerpts(pretty({ 'a.js': "/* \u2028 */\nacf.addAction('a', 'f');" }))).toEqual([
    "  3 │ acf.addAction('a', 'f');",
    '    │                    ^^^',
  ]);
});

test('marks the end of a line, where a syntax error may be', () => {
  expect(fitLine('f(', { start: 2, end: 3 }, 80)).toMatchObject([{ from: 2, width: 1 }]);
});

test('folds a line that is a little too long, so that its last argument shows', () => {
  expect(fitLine("remove_action( 'shop_saved', 'shop_log', 99 );", { start: 0, end: 45 }, 30)).toEqual([
    { text: "remove_action( 'shop_saved', ", from: 0, width: 29 },
    { text: "  'shop_log', 99 );", from: 2, width: 16 },
  ]);
});

test('keeps control characters in lines and paths inert', () => {
  const output = pretty({
    'on\x1b[2J\n.php': ADD,
    'off\x07.php': "<?php /* \x1b]0;title\x07\u009b\u202e */ remove_action( 'a', 'f' );",
  });
  expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  expect(output).toContain("on\\u{1b}[2J\\n.php:3\n  3 │ add_action( 'a', 'f', 5 );");
});

test('is the default on a terminal, in its width and in colour unless NO_COLOR is set', () => {
  const root = makeProject({
    'a.php': FAULT,
    'tty.cjs': 'Object.assign(process.stdout, { isTTY: true, columns: 44 });',
  });
  const onTerminal = (env) => node(root, ['--require', './tty.cjs', BIN], { TERM: 'xterm', ...env }).stdout;
  const isColoured = (output) => output !== stripVTControlCharacters(output);
  const plain = onTerminal({ NO_COLOR: '1' });
  expect(plain).toContain('│');
  expect(plain.split('\n').filter((line) => line.length > 44)).toEqual([]);
  const piped = (env) => pretty({ 'a.php': FAULT }, env);
  expect(
    [onTerminal(), plain, onTerminal({ FORCE_COLOR: '0' }), piped(), piped({ FORCE_COLOR: '1' })].map(
      isColoured,
    ),
  ).toEqual([true, false, false, false, true]);
});

const text = fc.string({ unit: fc.constantFrom(...'ab/ \t\x1b書é'), maxLength: 200, size: 'max' });
const columns = fc.integer({ min: 30, max: 100 });

test('a paragraph fits the width, loses nothing, and breaks no word that fits', () => {
  fc.assert(
    fc.property(text, columns, (given, width) => {
      const paragraph = given.replace(/\p{Cc}/gu, '');
      const lines = new Terminal({ columns: width }, {}).wrap('  ', paragraph);
      expect(lines.filter((line) => stringWidth(line) > width)).toEqual([]);
      expect(lines.join('').replaceAll(' ', '')).toBe(paragraph.replaceAll(' ', ''));
      for (const word of paragraph.split(' '))
        if (stringWidth(word) <= width - 2) expect(lines.join('\n')).toContain(word);
    }),
    { seed: 1 },
  );
});

test('a source line fits the width, with its mark under the right character', () => {
  fc.assert(
    fc.property(text, text, columns, fc.nat(90), (before, after, width, length) => {
      const mark = { start: before.length, end: before.length + 1 + length };
      const rows = fitLine(`${before}X${after}`, mark, width);
      for (const row of rows)
        expect(Math.max(stringWidth(row.text), row.from + row.width)).toBeLessThanOrEqual(width);
      const marked = rows.find((row) => row.width > 0);
      expect(marked.text).toContain('X');
      expect(stringWidth(marked.text.split('X')[0])).toBe(marked.from);
    }),
    { seed: 1 },
  );
});
