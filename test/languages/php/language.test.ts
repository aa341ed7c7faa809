import { describe, expect, test } from 'vitest';
import { expectMarked, lint } from '../../support/project';

const FAULT = "add_action( 'a', 'f()' );";
const FOUND = '// expect: no-string-callback';

describe('comments to ESLint', () => {
  test.each([
    `// eslint-disable-next-line\n${FAULT}`,
    `# eslint-disable-next-line hookwise/no-string-callback -- it is made later\n${FAULT}`,
    `${FAULT} // eslint-disable-line hookwise/no-string-callback`,
    `${FAULT} # eslint-disable-line ?><p>`,
    `/* eslint-disable */ ${FAULT}\n/* eslint-enable */\n${FAULT} ${FOUND}`,
    `// eslint-disable hookwise/no-string-callback\n${FAULT}`,
    `/* eslint hookwise/no-string-callback: off */ ${FAULT}`,
    `/* eslint hookwise/no-string-callback: ["error", { "check": "all" }] */\nadd_action( 'a', 'trim' ); ${FOUND}`,
    `$text = '// eslint-disable-next-line';\n${FAULT} ${FOUND}`,
    `?> <!-- /* eslint-disable */ --> <?php ${FAULT} ${FOUND}`,
    `// eslint is not run on this file\n${FAULT} ${FOUND}`,
  ])('%s', (code) => expectMarked(`<?php\n${code}`));
});

describe('a syntax error is reported at its place', () => {
  test.each([
    ['$a = ;', 2, 6],
    ['f( 1, 2;', 2, 8],
    ['function broken( {', 2, 18],
    ['$a = 1\nif ( $a ) {}', 3, 1],
    ["echo '😀', 'never ends;", 2, 12],
    ['fucntion f() {}', 2, 10],
    ['if ( $a ) {\n', 3, 1],
    ['/* a\r\n b */ }', 3, 7],
  ])('%j', async (code, line, column) => {
    expect(await lint(`<?php\n${code}`)).toMatchObject([
      { fatal: true, line, column, message: expect.stringContaining('syntax error') },
    ]);
  });
});

describe('valid PHP that php-parser does not know is checked all the same', () => {
  test.each([
    '$a = clone new A; $b = clone ( $a )->b; $c = clone( $a, [] ); $a->clone(); A::clone();',
    'class Match {} $m = new Match( 1 ); Match::x(); function f( Match $m ) {}',
    'function readonly( $a ) {} readonly( 1 ); $o = new readonly class {};',
    '(void) f();',
    '$a = match ( true ) { default, => 1 };',
    'function g() { yield  from $a; }',
    '$a instanceof ( $b );',
    '$f = function () use ( $a, ) {};',
    'exit( status: 1 );',
    '$f = static fn&( $a ) => $a;',
  ])('%s', (code) => expectMarked(`<?php ${code}\nfunction later() { ${FAULT} } ${FOUND}`));
});

describe('open tags', () => {
  test('short ones open code', () =>
    expectMarked(`<?xml version="1.0"?>\n<? if ( $a ): ?><p><? endif; ${FAULT} ${FOUND}`));
  test("a `<?` in the page's own script does not", () =>
    expectMarked(`<script>/<?a/.test(b)</script><?PHP ${FAULT} ${FOUND}`));
  test('one may end the file', () => expectMarked(`<?php ${FAULT} ${FOUND}\n?><?php`));
});

test('a method whose name is not typed yet spoils nothing', () =>
  expectMarked(`<?php class A { function () { ${FAULT} } } ${FOUND}`));

test('a call in any expression is seen', () =>
  expectMarked(`<?php
    $a = "{$b->c( ${FAULT.slice(0, -1)} )}"; ${FOUND}
    $a = match ( $b ) { 1 => ${FAULT.slice(0, -1)} }; ${FOUND}
    $a = new class { function m() { ${FAULT} } }; ${FOUND}
    enum E { case A; function m() { ${FAULT} } } ${FOUND}
    switch ( $a ) { default: ${FAULT} } ${FOUND}
    $text = <<<EOT
      ${FAULT}
      EOT;`));
