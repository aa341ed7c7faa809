import { describe, expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';

const MISSES = '// expect: no-mismatched-removal';
const ALL = { config: [{ rules: { 'hookwise/no-mismatched-removal': ['error', { check: 'all' }] } }] };

describe('a removal from the wrong hook', () => {
  const php = (code) => `<?php function tides() {} add_action( 'sidebar', 'tides', 20 );\n${code}`;
  const OFF = "remove_action( 'body', 'tides' );";

  test('is found across files, and is given the hook and the priority', async () => {
    const [message] = await expectMarked({ 'a.php': php(''), 'b.php': `<?php ${OFF} ${MISSES}` });
    expect(message.message).toContain(
      "`tides` was added to 'sidebar' (a.php:1), and this call looks at 'body'",
    );
    expect(suggested(message)[0]).toContain("remove_action( 'sidebar', 'tides', 20 );");
  });

  test.each([
    `get_option( 'tides' ); ${OFF}`,
    `function f() { ${OFF} add_action( 'wp_footer', 'tides' ); }`,
    "function f() { remove_action( 'pre_sidebar', 'tides' ); work(); add_action( 'pre_sidebar', 'tides' ); }",
    `function f() { if ( function_exists( 'tides' ) ) ${OFF} }`,
    "class K { function on() { add_action( 'a', [ $this, 'm' ] ); } function m() { remove_action( 'b', [ $this, 'm' ] ); } }",
    "function f() { $g = fn() => 1; add_filter( 'next_link', $g ); work(); remove_filter( 'last_link', $g ); }",
    "function f() { add_filter( 'show_the_bar', '__return_true' ); work(); remove_filter( 'show_bar', '__return_true' ); }",
  ])('reports %s', (code) => expectMarked(php(`${code} ${MISSES}`)));

  test.each([
    ['a sweep of several hooks', `function f() { ${OFF} remove_action( 'sidebar', 'tides', 20 ); }`],
    ['a list of hooks', "foreach ( [ 'body', 'sidebar' ] as $hook ) remove_action( $hook, 'tides', 20 );"],
    ['a removal that asks first', `function f() { if ( ! has_action( 'body', 'tides' ) ) return; ${OFF} }`],
    ['a result that is looked at', `function f() { return ${OFF} }`],
    [
      'a move',
      "function f() { remove_action( 'sidebar', 'tides', 20 ); add_action( 'wp_footer', 'tides' ); }",
    ],
    [
      'a move of what only it adds',
      "function g() {} function f() { remove_action( 'a', 'g' ); add_action( 'b', 'g' ); }",
    ],
    [
      'a reset',
      "function f() { remove_action( 'pre_sidebar', 'tides' ); add_action( 'pre_sidebar', 'tides' ); }",
    ],
    [
      "a deactivation's hook",
      "function off() { remove_action( 'deactivate_a/a.php', 'off' ); } register_deactivation_hook( __FILE__, 'off' );",
    ],
    ['an unhook from an unlike hook', `function f() { ${OFF} work(); add_action( 'body', 'tides' ); }`],
    [
      'a switch',
      "function f() { remove_action( 'pre_sidebar', 'tides' ); if ( wanted() ) add_action( 'pre_sidebar', 'tides' ); }",
    ],
    ['an add to a computed hook', `function f() { add_action( place(), 'tides' ); } ${OFF}`],
    ['a name that is handed on', `their_api( [ 'callback' => 'tides' ] ); ${OFF}`],
    ['a name in a property', `class K { public $parts = [ 'tides' ]; } ${OFF}`],
    ['a name in a constant', `const PART = 'tides'; ${OFF}`],
    ['a name as a default', `function f( $part = 'tides' ) {} ${OFF}`],
    ['a computed name', `function f() { add_action( 'bo' . rest(), 'ti' . rest() ); } ${OFF}`],
    ["WordPress's function", "add_filter( 'a', 'wpautop' ); remove_filter( 'b', 'wpautop' );"],
    ["another plugin's function", "add_filter( 'a', 'theirs' ); remove_filter( 'b', 'theirs' );"],
    [
      'a stock callback on an unlike hook',
      "function f() { add_filter( 'show_bar', '__return_true' ); work(); remove_filter( 'their_flag', '__return_true' ); }",
    ],
    [
      'methods that are hooked by computed names',
      "class K { function on() { add_action( 'a', [ $this, 'm' ] ); foreach ( all() as $m ) add_action( $m, [ $this, $m ] ); } function m() { remove_action( 'b', [ $this, 'm' ] ); } }",
    ],
  ])('accepts %s', (_, code) => expectMarked(php(code)));

  test('is reported for a platform\'s callback only with "all", unless the right hook is swept too', async () => {
    const off = "<?php remove_action( 'wp_footer', 'wp_generator' );";
    await expectMarked(off);
    await expectMarked(`${off} ${MISSES}`, ALL);
    await expectMarked(`${off} remove_action( 'wp_head', 'wp_generator' );`, ALL);
  });

  test("leaves tests alone, and takes their functions for other plugins'", () =>
    expectMarked({
      'a.php': php("remove_action( 'body', 'theirs' );"),
      'tests/a.php': `<?php function theirs() {} ${OFF}`,
    }));

  test('is found in JavaScript, unless the function is handed on', async () => {
    const js = (more) => `function f() {} acf.addAction('ready', f);\nacf.removeAction('load', f); ${more}`;
    await expectMarked(js(MISSES));
    await expectMarked(js('theirs.listen({ f });'));
  });
});

describe('a removal of what nothing adds', () => {
  const RETIRED = "function old_banner() { _deprecated_function( __FUNCTION__, '2.0' ); }";
  const OFF = "remove_filter( 'page', 'old_banner', 15 );";

  test('names a retired function, and what stands in its place', async () => {
    const [message] = await expectMarked(`<?php ${RETIRED} dismiss( 'old_banner' );
      function banner( $page ) { return $page; } add_filter( 'page', 'banner', 15 );
      ${OFF} ${MISSES}`);
    expect(message.message).toMatch(
      /is deprecated \(plugin.php:1\).* If `banner` \(plugin.php:2\) has replaced it/,
    );
  });

  test.each([
    ['a table that may hook it', `theirs( [ 'page' => 'old_banner' ] ); ${OFF}`],
    [
      'a removal that is retired too',
      `function old_off() { _deprecated_function( __FUNCTION__, '2.0' ); ${OFF} }`,
    ],
  ])('accepts %s', (_, code) => expectMarked(`<?php ${RETIRED} ${code}`));

  test.each([
    `function old_banner() {} do_action( 'page' ); ${OFF}`,
    "function page_banner() {} add_action( 'page', 'page_banner' ); remove_action( 'page', '__page_banner' );",
    "function f() { add_filter( 'a', '__return_true' ); work(); remove_filter( 'a', '__return_false' ); }",
    "class K { function a() {} function b() {} function on() { add_action( 'h', [ $this, 'a' ] ); } function m() { remove_action( 'h', [ $this, 'b' ] ); } }",
  ])('reports %s', (code) => expectMarked(`<?php ${code} ${MISSES}`));

  test.each([
    "function f() { add_filter( 'a', '__return_true' ); remove_filter( 'a', '__return_false' ); }",
    "class K extends Theirs { function m() { remove_action( 'h', [ $this, 'm' ] ); } }",
    "function page_banner() {} add_action( 'page', 'page_banner' ); remove_action( 'page', 'page_banner_pro' );",
  ])('accepts %s', (code) => expectMarked(`<?php ${code}`, ALL));

  test.each([
    `function old_banner() {} ${OFF}`,
    `if ( ! function_exists( 'old_banner' ) ) { function old_banner() {} } do_action( 'page' ); ${OFF}`,
    "class K { function m() { remove_action( 'h', [ $this, 'm' ] ); } }",
  ])('reports only with "all" %s', async (code) => {
    await expectMarked(`<?php ${code}`);
    await expectMarked(`<?php ${code} ${MISSES}`, ALL);
  });
});

describe('a rehook', () => {
  const SAVE = "wp_insert_post( [ 'post_type' => 'log' ] );";
  const php = (rehook, work = SAVE) => `<?php
    function other() {}
    function stamp( $id, $post = null ) { echo $post; }
    add_action( 'save_post', 'stamp', 12, 2 );
    function f() { remove_action( 'save_post', 'stamp', 12 ); ${work} ${rehook}\n}`;

  test.each([
    ["'save_post_page', 'stamp', 12, 2"],
    ["'save_post', 'stamp', 20, 2"],
    ["'save_post', 'other', 12, 2"],
    ["'save_post', 'stamp', 12"],
  ])('differs with %s', async (args) => {
    const [message] = await expectMarked(php(`add_action( ${args} ); ${MISSES}`));
    expect(suggested(message)[0]).toContain(`${SAVE} add_action( 'save_post', 'stamp', 12, 2 );`);
  });

  test('loses its priority around any work, where it gives none', () =>
    expectMarked(php(`add_action( 'save_post', 'stamp' ); ${MISSES}`, 'work();')));

  test('is known by work in a helper, or by a callback that unhooks itself', () =>
    expectMarked(`<?php function publish() { do_action( 'shelf' ); }
      function a() {} add_action( 'shelf', 'a' );
      function f() { remove_action( 'shelf', 'a' ); publish(); add_action( 'shelf', 'a', 5 ); } ${MISSES}
      function b() { remove_action( 'till', 'b' ); work(); add_action( 'till_open', 'b' ); } ${MISSES}
      add_action( 'till', 'b' );`));

  test.each([
    ['the same add', "add_action( 'save_post', 'stamp', 12, 2 );"],
    [
      'one more hook',
      "add_action( 'save_post', 'stamp', 12, 2 ); add_action( 'save_post_page', 'stamp', 12, 2 );",
    ],
    ['a move', "add_action( 'save_post_page', 'stamp', 12, 2 );", ''],
    ['a move past other work', "add_action( 'save_post', 'stamp', 99, 2 );", 'work();'],
    ['a move to an unlike hook', "add_action( 'shutdown', 'stamp', 12, 2 );"],
    ['a replacement', "add_action( 'save_post', 'other', 12 );", 'work();'],
  ])('accepts %s', (_, rehook, work) => expectMarked(php(rehook, work)));
});
