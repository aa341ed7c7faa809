// The prescan may only err towards too many files: whatever a parse finds, the index must lead to.
import fs from 'node:fs';
import path from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { shortName } from '../../src/ir/nodes';
import { callsIn } from '../../src/ir/summary';
import { parsePhp } from '../../src/languages/php/parse';
import { prescan } from '../../src/project/prescan';
import { WordIndex } from '../../src/project/prescan/word-index';
import { TRAIT, USE, WordList } from '../../src/project/prescan/words';
import { phpFilesIn } from '../support/php-files';

function noted(text, language = 'php') {
  const index = new WordIndex([{ words: prescan(text, language) }]);
  return (word, uses) => index.find([[word, uses]]).length > 0;
}

function factsOf(file) {
  const declared = { function: USE.declaredAsFunction, class: USE.declaredAsClass };
  return [
    ...[...file.definitions.keys()].flatMap((key) => {
      const uses = declared[key.split(':')[0]];
      return uses && !key.includes('@') ? [[shortName(key), uses]] : [];
    }),
    ...callsIn(file).flatMap(({ name, callee, includes }) =>
      name && !includes ? [[name, callee.kind === 'member' ? USE.calledAsMember : USE.called]] : [],
    ),
    ...file.classes.flatMap(({ parent, traits }) => [
      ...(parent ? [[shortName(parent.name), USE.extended]] : []),
      ...traits.map(({ name }) => [shortName(name), USE.used | USE.extended]),
    ]),
  ];
}

function expectFactsNoted(texts) {
  const facts = texts.map((text) => factsOf(parsePhp('a.php', text).file));
  const missed = facts.flatMap((list, index) => {
    const has = noted(texts[index]);
    return list.filter(([word, uses]) => !has(word, uses));
  });
  expect(facts.flat().length).toBeGreaterThan(10);
  expect(missed).toEqual([]);
}

test.each([' ', '\n', ' /* a */ ', ' // a\n', '# a\n'])('it finds what a parse does across %j', (gap) => {
  const code = `use _ Shop\\Base _ as _ Parent1 _ ; use _ function _ Shop\\ring _ as _ bell _ ;
    function _ & _ free _ ( ) { bell _ ( ) ; $a _ -> _ first _ ( ) ; A _ :: _ second _ ( ) ; new _ Shop\\Made ; }
    trait _ Kit { } interface _ Face { } enum Suit { }
    class _ One _ extends _ Parent1 { use _ Kit _ , _ Shop\\Tool _ ; }
    class _ Two _ extends _ \\Shop\\Other { use _ Spare _ { a as b; } }`;
  expectFactsNoted([`<?php ${code.replaceAll(' _ ', ` ${gap}`)}`]);
});

test('it finds what a parse does in our cases, and in WordPress where that is at hand', () => {
  const folders = [path.resolve('test/cases'), process.env.WORDPRESS_DIR].filter(Boolean);
  expectFactsNoted(folders.flatMap(phpFilesIn).map((file) => fs.readFileSync(file, 'utf8')));
}, 300_000);

test.each([
  ['use Shop\\Cart; class A extends Cart\\Base {}', 'Cart', USE.extended],
  [
    'class A { public function init() {} }',
    'init',
    USE.called | USE.declaredAsFunction | USE.declaredAsClass,
  ],
  ['init();', 'init', USE.calledAsMember],
  ["add_action( 'init', [ $this, 'init' ] ); $a['init'] = [ 'init' => 1 ];", 'init', USE.named | USE.called],
  ['$size = 1; $this->size = 2;', 'size', USE.assignedFromOutside],
  ['// Uses add_action to start.', TRAIT.hookCalls, USE.any],
  [
    "add_action( 'shop_' . $id, [ $this, 'run' ] ); do_action( \"shop_{$id}\", $a );",
    TRAIT.wrappers,
    USE.any,
  ],
  ["do_action( 'shop_cart_' . $id );", `${TRAIT.headed}`, USE.dispatch],
])('it spares the parse of %s', (code, word, uses) => {
  expect(noted(`<?php ${code}`)(word, uses)).toBe(false);
});

test.each([
  "add_action( 'init', 'init' );",
  "add_action( 'a', [ $this->part, 'init' ] );",
  "add_action( 'a', array( $that, // Not $this,\n'init' ) );",
  "foreach ( [ 'init' ] as $name ) { add_action( 'a', $name ); }",
])('%s may name a callback of another file', (code) => {
  expect(noted(`<?php ${code}`)('init', USE.named)).toBe(true);
});

test.each([
  ["'shop_cart_' . $this->id()", 'shop_cart_'],
  ['"shop/cart{$id}_done"', 'shop/'],
  ["'shop_' . $id ? 'a' : 'b'", ''],
  ["self::PREFIX . 'shop_'", ''],
])('a dispatch of %s is filed under %j', (hook, head) => {
  expect(noted(`<?php do_action( ${hook} );`)(TRAIT.headed + head, USE.dispatch)).toBe(true);
});

test.each([
  'do_action( $hook );',
  "do_action( 'shop_' . $id, ...$args );",
  "do_action_ref_array( 'shop_' . $id, $args );",
  "add_action( 'a', [ $this, $method ] );",
  "add_action( 'a', 'shop_' . $name );",
  "$add = 'add_action';",
])('%s may stand in a wrapper', (code) => {
  expect(noted(`<?php ${code}`)(TRAIT.wrappers, USE.any)).toBe(true);
});

test('the index gives the files that have every term, in their order', () => {
  const term = fc.tuple(
    fc.nat(600).map((n) => `w${n}`),
    fc.constantFrom(USE.any, USE.called, USE.declaredAsFunction),
  );
  const lists = fc.array(fc.array(term, { maxLength: 900, size: 'max' }), { maxLength: 12 });
  fc.assert(
    fc.property(lists, fc.array(term, { minLength: 1, maxLength: 2 }), (contents, terms) => {
      const files = contents.map((held) => {
        const list = new WordList();
        for (const [word, uses] of held) list.note(word, uses);
        return { held: new Set(held.map(String)), words: list.finish() };
      });
      expect(new WordIndex(files).find(terms).map((file) => files.indexOf(file))).toEqual(
        files.flatMap(({ held }, index) => (terms.every((each) => held.has(String(each))) ? index : [])),
      );
    }),
    { seed: 13, numRuns: 60 },
  );
});
