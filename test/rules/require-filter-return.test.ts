import { describe, expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';
import { faulty } from '../support/callback-errors';
import { testRule } from '../support/rule-tester';

const EMPTY = '// expect: require-filter-return';

describe('in JavaScript', () => {
  const filter = (callback) => ({
    'a.js': `function note() { log(); } function fail() { throw new Error(); } const same = (v) => v;
      wp.hooks.addFilter('a', 'my/a', ${callback}\n);`,
  });

  test.each([
    '(v) => { v.done = true; }',
    '(v) => { if (!v) return; return v; }',
    '(v) => { if (v) return v; }',
    '(v) => note(v)',
    '(v) => console.log(v)',
    'async (v) => { await save(v); }',
    '(v) => { try { return parse(v); } catch { log(); } }',
    '(v) => { for (const x of v) return x; }',
    '(v) => { switch (v) { case 1: return 2; default: break; } }',
    '(v) => { v.forEach((x) => { return x; }); }',
  ])('reports %s', (callback) => expectMarked(filter(`${callback} ${EMPTY}`)));

  test.each([
    '(v) => same(v)',
    '(v) => unknown(v)',
    '() => undefined',
    '() => { return null; }',
    'async (v) => { await save(v); return v; }',
    '() => { throw new Error(); }',
    '(v) => { if (v) return v; fail(); }',
    '(v) => { while (true) { if (next()) return v; } }',
    '(v) => { try { work(); } finally { return v; } }',
    '(v) => { switch (v) { case 1: case 2: return 2; default: return 3; } }',
    'function* () {}',
    'createHigherOrderComponent(() => {})',
  ])('accepts %s', (callback) => expectMarked(filter(callback)));

  test('finds the function that Gravity Forms is given by name', () =>
    expectMarked(`function total(t) { note(t); } ${EMPTY}\ngform.addFilter('a', 'total');`));

  test('trusts TypeScript with a switch over a union', () =>
    expectMarked(
      "acf.addFilter('a', (v: 'x' | 'y') => { switch (v) { case 'x': return 1; case 'y': return 2; } });",
    ));

  test.each([
    ['export function tidy(v) { v.trim(); }', "import { tidy as t } from './tidy-up.js';"],
    ['export function tidy(v) { v.trim(); }', "import { clean as t } from './index.js';"],
    ['export function tidy(v) { v.trim(); }', "import * as all from './tidy-up'; const t = all.tidy;"],
    ['export default (v) => { v.trim(); };', "import t from './tidy-up';"],
    ['export default (v) => { v.trim(); };', "import { polish as t } from '.';"],
    ['module.exports = { tidy(v) { v.trim(); } };', "const { tidy: t } = require('./tidy-up');"],
    [
      'export class Text { tidy(v) { v.trim(); } }',
      "import { Text } from './tidy-up'; const t = new Text().tidy;",
    ],
    [
      'export const make = () => (v) => { v.trim(); };',
      "import { make } from './tidy-up'; const t = make();",
    ],
  ])('reports %s once, in its own file, for %s', (definition, header) =>
    expectMarked({
      'tidy-up.js': `${definition} ${EMPTY}`,
      'index.js': "export { tidy as clean, default as polish } from './tidy-up.js';",
      'main.js': `${header}\nacf.addFilter('a', t); elementor.hooks.addFilter('b', t); acf.addAction('c', () => {});`,
    }),
  );
});

describe('in PHP', () => {
  test('suggests returning the value on each path', async () => {
    const [message] = await expectMarked(`<?php
function f( $title ) { ${EMPTY}
	if ( ! $title ) {
		return;
	}
	note( $title );
}
add_filter( 'the_title', 'f' );`);
    expect(suggested(message)[0]).toContain(
      '\t\treturn $title;\n\t}\n\tnote( $title );\n\treturn $title;\n}',
    );
  });

  test.each([
    ["add_filter( 'the_content'", 'echo $v;'],
    ["add_action( 'the_content'", 'echo $v;'],
    ["add_filter( 'option_mine'", 'note( $v );'],
    ["add_filter( 'theirs'", "$v['mine'] = 1;"],
    ["add_filter( 'theirs'", '$total = $v * 2;'],
    ["add_filter( 'theirs'", 'if ( $v ) return 1;'],
    ["add_filter( 'theirs', fn( $v ) => $v ); add_filter( 'theirs'", 'note( $v );'],
    ["echo apply_filters( 'mine', 1 ); add_filter( 'mine'", 'note( $v );'],
  ])('reports %s with %s', (add, body) =>
    expectMarked(`<?php ${add}, function ( $v ) { ${body} } ); ${EMPTY}`),
  );

  test.each([
    ["add_filter( 'init'", 'work();'],
    ["add_filter( 'update_feedback'", 'show( $v );'],
    ["apply_filters( 'mine', 1 ); add_filter( 'mine'", 'show( $v );'],
    ["add_filter( 'manage_users_custom_column'", "if ( ! is_mine() ) return $v; echo 'x';"],
    ["add_filter( 'save_post_book'", 'if ( $v ) return 1;'],
    ["do_action( 'mine' ); add_filter( 'mine'", '$v = 1;'],
    ["add_filter( 'theirs'", "echo 'x';"],
    ["add_action( 'theirs', fn( $v ) => $v ); add_filter( 'theirs'", 'note( $v );'],
    ["add_filter( 'theirs'", "$v['a'] = 1; save( $v );"],
    ["add_filter( 'theirs'", "$v->set( 'a', 1 );"],
    ["add_action( 'theirs'", 'if ( $v ) return 1;'],
    ["add_filter( 'the_content'", "if ( $v ) return $v; wp_die( 'no' );"],
    ["add_filter( 'the_content'", '$this->assertSame( 1, $v );'],
    ["add_filter( 'the_content'", 'wp_safe_redirect( $v ); exit;'],
    ["add_filter( 'the_content'", 'return match ( $v ) { 1 => 2 };'],
  ])('accepts %s with %s', (add, body) => expectMarked(`<?php ${add}, function ( $v ) { ${body} } );`));

  test('leaves a filter that starts as null to strict', async () => {
    const source = (mark) =>
      `<?php $f = function ( $check ) { note(); }; add_filter( 'update_user_metadata', $f ); ${mark}`;
    await expectMarked(source(''));
    await expectMarked(source(EMPTY), { strict: true });
  });

  test('follows a method into its parent in another file', () =>
    expectMarked({
      'base.php': `<?php class Base { function title( $t ) { $this->t = $t; } } ${EMPTY}`,
      'page.php':
        "<?php class Page extends Base { function boot() { add_filter( 'the_title', [ $this, 'title' ] ); } }",
    }));
});

describe('a PHP hook whose name is computed', () => {
  test.each([
    ["add_filter( 'pre_update_option_' . $name", 'note( $v );'],
    ["add_action( 'pre_update_option_mine'", 'note( $v );'],
    ["add_filter( 'mine_template'", 'note( $v );'],
    ["add_action( 'mine_template'", 'if ( $v ) return $v;'],
    ['echo apply_filters( "mill_label_{$k}", 1 ); add_filter( \'mill_label_rye\'', 'note( $v );'],
    ['do_action( "m_{$k}" ); add_filter( \'m_rye\'', 'if ( $v ) return 1;'],
  ])('is a filter in %s', (add, body) =>
    expectMarked(`<?php ${add}, function ( $v ) { ${body} } ); ${EMPTY}`),
  );

  test.each([
    ["add_filter( 'update_option_' . $name", "$v['a'] = 1;"],
    ["add_action( 'theirs_before_template'", 'if ( $v ) return false; note( $v );'],
    ['do_action( "mill_stored_{$k}", 1 ); add_filter( \'mill_stored_template\'', 'note( $v );'],
    ['echo apply_filters( "mill_label_{$k}", 1 ); add_action( \'mill_label_rye\'', 'note( $v );'],
    ['echo apply_filters( "windmill_{$k}", 1 ); add_filter( \'windmill_daily\'', 'note( $v );'],
    ["add_filter( 'all'", 'if ( $v ) return 1;'],
    ["add_shortcode( 'mill'", "if ( $v ) return 'x';"],
  ])('is none in %s', (add, body) => expectMarked(`<?php ${add}, function ( $v ) { ${body} } );`));
});

describe('a PHP filter whose result is dropped', () => {
  const source = (
    next,
    mark = '',
    fire = 'apply_filters',
  ) => `<?php function first( $q ) { note( $q ); } ${mark}
    function reads( $q ) { return $q; } function ignores( $q ) { return 1; }
    add_action( 'mine', 'first' ); ${next} ${fire}( 'mine', $query );`;

  test.each(["add_filter( 'mine', 'reads', 11 );", "add_filter( 'mine', 'reads' );"])('feeds %s', (next) =>
    expectMarked(source(next, EMPTY)),
  );
  test.each([
    "add_filter( 'mine', 'reads', 9 );",
    "add_filter( 'mine', 'reads', $when );",
    "add_filter( 'mine', 'ignores', 11 );",
  ])('does not feed %s', (next) => expectMarked(source(next)));
  test('is not an action', () => expectMarked(source("add_filter( 'mine', 'reads', 11 );", '', 'do_action')));
});

test('reports a wrapper that forwards its arguments and drops the result', () =>
  expectMarked(`<?php function once( $hook, $callback ) {
    add_filter( $hook, function () use ( $callback ) { $callback( ...func_get_args() ); } ); ${EMPTY}
  }`));

describe('a PHP wrapper', () => {
  const once = (hook, mark = '') => `<?php function once( $hook, $callback ) {
    add_filter( $hook, function () use ( $callback ) { $callback( ...func_get_args() ); } ); ${mark}
  } once( '${hook}', 'trim' );`;

  test('may drop the result on an action', () => expectMarked(once('init')));
  test('may not on a filter', () => expectMarked(once('the_title', EMPTY)));

  const through = (wrapper, body, mark = '') => `<?php function ${wrapper}( $h, $c ) { add_filter( $h, $c ); }
    function mine( $v ) { ${body} } ${mark}
    ${wrapper}( 'theirs', 'mine' );`;

  test('says nothing by its add_filter', () => expectMarked(through('on', 'if ( $v ) return false;')));
  test('may say it by its name', () => expectMarked(through('on_filter', 'if ( $v ) return false;', EMPTY)));
  test('leaves it to the callback', () => expectMarked(through('on', 'if ( $v ) return $v;', EMPTY)));
});

describe('a filter that returns a promise', () => {
  const source = (
    callback,
    use,
    mark = '',
  ) => `import { addFilter, applyFilters, applyFiltersAsync } from '@wordpress/hooks';
    async function load(v) { return v; }
    addFilter('a', 'my/a', ${callback}); ${mark}
    ${use}`;
  const SHOW = "show(applyFilters('a', 'x'));";

  test.each([
    ['async (v) => v', SHOW],
    ['(v) => load(v)', SHOW],
    ['(v) => fetch(v).then(read)', SHOW],
    ['async (v) => v', "export function title(t) { return applyFilters('a', t); }"],
    [
      'async (v) => v',
      "async function f() { const t = applyFilters('a', await load()); await other(); show(t); }",
    ],
    ['async (v) => v', "addFilter('a', 'my/b', (v) => v.trim(), 20); await applyFilters('a', 'x');"],
  ])('is reported as %s with %s', (callback, use) => expectMarked(source(callback, use, EMPTY)));

  test.each([
    ['async (v) => v', ''],
    ['async (v) => v', "show(await applyFiltersAsync('a', 'x'));"],
    ['async (v) => v', "show(await applyFilters('a', 'x'));"],
    ['async (v) => v', "applyFilters('a', 'x');"],
    ['async (v) => v', "const t = applyFilters('a', 'x'); later(() => t.then(show));"],
    ['async (v) => v', "Promise.all([applyFilters('a', 'x')]);"],
    ['async (v) => v', "show(applyFilters('a', Promise.resolve(1)));"],
    ['async (v) => v', "export async function title(t) { return applyFilters('a', t); }"],
    ['async (v) => v', "function title(t) { return applyFilters('a', t); } show(await title(1));"],
    [
      'async (v) => v',
      "addFilter('a', 'my/b', (v) => { log(); return v; }, 20); await applyFilters('a', 'x');",
    ],
    ['async (v) => (await v) + 1', SHOW],
    ['(v) => v.then(read)', SHOW],
  ])('is accepted as %s with %s', (callback, use) => expectMarked(source(callback, use)));
});

test('knows which filters the block editor waits for', () =>
  expectMarked(`wp.hooks.addFilter('blocks.registerBlockType', 'my/a', async (v) => v); ${EMPTY}
    wp.hooks.addFilter('editor.preSavePost', 'my/a', async (v) => v);
    wp.hooks.addFilter('editor.__unstableSavePost', 'my/a', async (v) => v);
    wp.hooks.createHooks().addFilter('blocks.registerBlockType', 'my/a', async (v) => v);`));

test('offers both remedies where the value may be meant to be blanked', async () => {
  const [message] = await expectMarked(
    `<?php add_filter( 'the_title', function ( $t ) { echo $t; } ); ${EMPTY}`,
  );
  expect(message.message).toContain("return `''` or `null` explicitly");
});

testRule('require-filter-return', 'php', {
  valid: ["<?php add_filter( 'the_title', function ( $t ) { echo $t; return ''; } );"],
  invalid: [
    faulty("<?php add_filter( 'the_title', function ( $t ) { note(); } );", 'noReturn', 'function', [
      ['returnIt', '}', 'return $t; }'],
    ]),
    faulty("<?php add_filter( 'the_title', function ( $t ) { echo $t; } );", 'noReturn', 'function', [
      ['returnIt', '}', 'return $t; }'],
      ['returnBlank', '}', "return ''; }"],
    ]),
    faulty(
      "<?php add_filter( 'the_title', function ( $t ) { if ( $t ) return; return 1; } );",
      'noReturn',
      'function',
      [
        ['returnIt', 'return;', 'return $t;'],
        ['returnBlank', 'return;', 'return null;'],
      ],
    ),
    faulty("<?php add_filter( 'the_title', function ( $t ): void { echo $t; } );", 'noReturn', 'function'),
    faulty(
      "<?php apply_filters( 'a', 1 ); add_filter( 'a', fn( $v ) => $v, 11 ); add_action( 'a', function ( $v ) { note(); } );",
      'starvesNext',
      'function',
      [['returnIt', '}', 'return $v; }']],
    ),
  ],
});

testRule('require-filter-return', 'ts', {
  valid: ["acf.addFilter('a', (v) => v);"],
  invalid: [
    faulty("acf.addFilter('a', (v) => { note(); });", 'noReturn', '(v) =>', [
      ['returnIt', '}', 'return v; }'],
    ]),
    faulty("show(acf.applyFilters('a', 1)); acf.addFilter('a', async (v) => v);", 'promise', 'async (v) =>'),
  ],
});

test('a callback that takes nothing is no second witness for a weak pattern', () =>
  expectMarked("<?php add_filter( 'shop_before_template', function () { echo '<hr>'; } );"));

test.each([
  ['tests/save.php', ''],
  ['save.php', EMPTY],
])('a filter whose result %s drops, with a later callback that reads the value', (name, mark) =>
  expectMarked({
    [name]: "<?php apply_filters( 'shop_saved_' . SHOP, $old );",
    'plugin.php': `<?php
      add_action( 'shop_saved_' . SHOP, function ( $old ) { note( $old ); } ); ${mark}
      add_action( 'shop_saved_' . SHOP, function ( $old ) { note( $old ); return $old; }, 20 );`,
  }),
);
