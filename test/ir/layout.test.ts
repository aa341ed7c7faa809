import { expect, test } from 'vitest';
import { differInLayoutOnly } from '../../src/ir/layout';
import { pack, unpack } from '../../src/ir/packing';
import { parsePhp } from '../../src/languages/php/parse';

const read = (code) => unpack(pack(parsePhp('a.php', `<?php ${code}`).file, []), []);

test.each([
  ['function f($a) { return g($a, 1); }', '// Why.\nfunction f( $a ) {\n\treturn g( $a, /* one */ 1 );\n}'],
  ["f( array( 'a' ) );", 'f( [ "a" ] );'],
  ['/** Old. */ function f( $a ) {}', '/** New.\n * @param int $a */ function f( $a ) {}'],
])('%s has only another layout than %s', (before, after) => {
  expect(differInLayoutOnly(read(before), read(after))).toBe(true);
});

test.each([
  ['f( 1 );', 'f( 2 );'],
  ['f( 1 );', "f( '1' );"],
  ['f(); g();', 'g(); f();'],
  ['f();', 'f(); f();'],
  ['f( $a, $b, $a );', 'f( $a, $b, $b );'],
  ['if ( $a ) { f(); } g();', 'if ( $a ) { f(); g(); }'],
  ['class A { const start = 1; }', 'class A { const start = 2; }'],
  ['/** @param A $a */ function f( $a ) {}', '/** @param B $a */ function f( $a ) {}'],
  ['/* Plugin Name: A */', '/* Plugin Name: B */'],
  // What the parser lost may have changed.
  ['f( 1 ); class { a', 'f( 1 ); class { a'],
])('%s says something else than %s', (before, after) => {
  expect(differInLayoutOnly(read(before), read(after))).toBe(false);
});
