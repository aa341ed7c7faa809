// In a large file, a function's body is parsed only when the analysis looks inside. Nothing may depend on that.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parsePhp } from '../../../src/languages/php/parse';
import { expectMarked, lint } from '../../support/project';

const PADDING = `\n/*${' '.repeat(17_000)}*/`;
const CASES = path.join(import.meta.dirname, '../../cases');

test('only the bodies that others need not know of wait', () => {
  const { file: unit } = parsePhp(
    'a.php',
    `<?php function plain() { if ( "}" ) { return '{'; } /* } */ }
    function hooks() { do_action( 'a' ); }
    function outer() { function inner() {} }
    function reads() { global $a; return $a == 1; }
    function writes() { global $a; $a = new A(); }
    function page() { ?> } <?php }${PADDING}`,
  );
  expect(unit.functions.filter(({ finish }) => finish).map(({ name }) => name)).toEqual([
    'plain',
    'inner',
    'reads',
  ]);
});

test('every PHP case gets the same reports when its files are large', async () => {
  for (const name of fs.readdirSync(CASES).filter((each) => each.startsWith('php-'))) {
    for (const side of ['bad', 'good'].map((each) => path.join(CASES, name, each)).filter(fs.existsSync)) {
      const reports = async (padding) => {
        const files = fs
          .readdirSync(side)
          .map((file) => [file, fs.readFileSync(path.join(side, file), 'utf8') + padding]);
        return (await lint(Object.fromEntries(files))).map(({ file, line, message }) => [
          file,
          line,
          message,
        ]);
      };
      expect(await reports(PADDING), side).toEqual(await reports(''));
    }
  }
});

test('a body that waited still has its namespace, its imports and its say on a property', () =>
  expectMarked(`<?php namespace One { use function wp_update_post as update;
    function save( $id ) { update( [ 'ID' => $id ] ); } // expect: no-reentrant-dispatch
    add_action( 'save_post', 'One\\save' );
  } namespace Two { class K {
    private $priority = 20;
    function change() { $this->priority = 10; }
    function on() { add_action( 'a', 'trim', $this->priority ); }
    function off() { remove_action( 'a', 'trim' ); }
  } }${PADDING}`));

test('an unclosed body is reported at its place', async () => {
  expect(await lint(`<?php${PADDING}\nfunction f() { if ( $a ) { }\n`)).toMatchObject([
    { fatal: true, line: 4 },
  ]);
});
