import { describe, expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';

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
    ["add_filter( 'theirs'", "$v['a'] = 1; save( $v );"],
    ["add_filter( 'theirs'", "$v->set( 'a', 1 );"],
    ["add_action( 'theirs'", 'if ( $v ) return 1;'],
    ["add_filter( 'the_content'", "if ( $v ) return $v; wp_die( 'no' );"],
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
