import { describe, expect, test } from 'vitest';
import { markedCase } from '../support/marked-case';
import { expectMarked, lint, suggested } from '../support/project';
import { testRule } from '../support/rule-tester';

const RUNTIME =
  "import { addFilter, addAction, removeFilter, removeAction } from 'eslint-plugin-hookwise/runtime';";
const only = { config: [{ rules: { 'hookwise/prefer-handle-removal': 'off' } }] };

describe('on the runtime', () => {
  test('names the fault, the evidence and the remedy, and suggests the priority', async () => {
    const [message, ...others] = await lint(`${RUNTIME}
const shout = (title) => title;
addFilter('title', shout, 20);
removeFilter('title', shout);`);
    expect(others).toEqual([]);
    expect(message).toMatchObject({ line: 4, column: 1, endColumn: 29, severity: 2 });
    expect(message.message).toBe(
      "This removes nothing: `shout` was added to 'title' at priority 20 (index.tsx:3), and this call looks at priority 10. Pass 20, or remove by the add's handle.",
    );
    expect(suggested(message)[0]).toContain("removeFilter('title', shout, 20);");
  });

  test.each([
    ['a constant', 'const LATE = 20;', 'LATE'],
    ['a const object', 'const P = { late: 20 } as const;', 'P.late'],
    ['a frozen object', 'const P = Object.freeze({ late: 20 });', 'P.late'],
    ['an enum', 'enum P { Early = 19, Late }', 'P.Late'],
    ['arithmetic', 'const BASE = 10;', 'BASE * 2 + 1'],
    ['a negative number', '', '-5'],
    ['an options object', 'const options = { priority: 20, once: false };', 'options'],
    ['a spread of options', 'const late = { priority: 20 };', '{ ...late, once: false }'],
    ['a cast', '', '(20 as number) satisfies number'],
    ['destructuring', 'const { late } = { late: 20 };', 'late'],
    ['a static field', 'class P { static readonly LATE = 20 }', 'P.LATE'],
  ])('sees through %s', (_, setUp, priority) =>
    expectMarked(`${RUNTIME} ${setUp}
      function f() {}
      const NAME = 'save';
      addAction(\`post.\${NAME}\`, f, ${priority});
      removeAction('post.save', f); // expect: no-priority-mismatch`),
  );

  test.each([
    ['a parameter', 'export function on(p) { addAction("a", f, p); }'],
    ['a reassigned variable', 'let p = 20; if (early) p = 10; addAction("a", f, p);'],
    ['a changed object', 'const o = { priority: 20 }; o.priority = 10; addAction("a", f, o);'],
    ['an object that a call may change', 'const o = { priority: 20 }; tweak(o); addAction("a", f, o);'],
    ['unknown options', 'addAction("a", f, { priority: 20, ...more });'],
    ['a call', 'addAction("a", f, late());'],
    ['one of several adds', 'addAction("a", f, 20); addAction("a", f);'],
    ['an add on a computed hook', 'addAction("a", f, 20); export const on = (name) => addAction(name, f);'],
    ['a spread', 'addAction("a", f, ...rest);'],
    ['another callback', 'function g() {} addAction("a", g, 20);'],
    ['no add at all', ''],
  ])('is silent with %s', (_, adds) =>
    expectMarked(`${RUNTIME} function f() {} ${adds} export const off = () => removeAction('a', f);`, only),
  );

  test('reads each name of a list, and methods of a class', () =>
    expectMarked(`${RUNTIME}
      function f() {}
      addAction(['a', 'b'], f, 5);
      removeAction('b', f); // expect: no-priority-mismatch
      export class Panel {
        constructor() { this.draw = this.draw.bind(this); }
        draw() {}
        open() { addAction('paint', this.draw, 30); }
        close() { removeAction('paint', this.draw); } // expect: no-priority-mismatch
      }`));

  test('does not apply to @wordpress/hooks, which removes by namespace', () =>
    expectMarked(`wp.hooks.addAction('a', 'my/f', () => {}, 20); wp.hooks.removeAction('a', 'my/f');`));

  test('applies to a tagged removal in Gravity Forms, where no priority means any', () =>
    expectMarked(`gform.addFilter('total', (t) => t, 20, 'mine');
      gform.removeFilter('total', 10, 'mine'); // expect: no-priority-mismatch
      const any = () => gform.removeFilter('total', null, 'mine');
      const exact = () => gform.removeHook('filter', 'total', 20, 'mine');`));
});

describe('in PHP', () => {
  test('knows what WordPress adds', async () => {
    const [emoji] = await expectMarked(`<?php
      remove_action( 'wp_head', 'print_emoji_detection_script' ); // expect: no-priority-mismatch
      remove_action( 'wp_head', 'wp_print_styles', '8' );
      remove_action( 'wp_head', 'feed_links', 3 ); // expect: no-priority-mismatch
      remove_filter( 'the_content', 'wpautop' );
      remove_filter( 'the_content', 'do_shortcode' ); // expect: no-priority-mismatch
      remove_filter( 'the_content', array( $GLOBALS['wp_embed'], 'autoembed' ), 8 );`);
    expect(emoji.message).toMatch(/at priority 7 \(by WordPress \d/);
    expect(suggested(emoji)[0]).toContain("'print_emoji_detection_script', 7 );");
  });

  test.each([
    ['a static array', "array( 'K', 'm' )", "'K::m'"],
    ['a class constant', "[ K::class, 'm' ]", "[ self::class, 'm' ]"],
    ['__CLASS__', "[ __CLASS__, 'm' ]", "__CLASS__ . '::m'"],
    ['$this', "[ $this, 'i' ]", "array( &$this, 'i' )"],
    ['a singleton', "[ $this, 'i' ]", "[ K::instance(), 'i' ]"],
    ['a service', "[ $this, 'i' ]", "[ app()->get( K::class ), 'i' ]"],
    ['a property', '$this->kept', '$this->kept'],
  ])('matches %s', (_, added, removed) =>
    expectMarked(`<?php class K {
      const LATE = 20;
      private static $one;
      static function instance() { return self::$one ??= new self(); }
      static function m() {}
      function i() {}
      function on() { $this->kept = function () {}; add_action( 'k', ${added}, self::LATE ); }
      function off() { remove_action( 'k', ${removed} ); } // expect: no-priority-mismatch
    }`),
  );

  test('reads named arguments and any letter case, and spells PHP_INT_MAX', async () => {
    const [named, largest] = await expectMarked(`<?php namespace App;
      function f() {}
      \\ADD_ACTION( callback: __NAMESPACE__ . '\\f', priority: 5, hook_name: 'a' );
      Remove_Filter( hook_name: 'a', callback: 'App\\f' ); // expect: no-priority-mismatch
      add_action( 'b', 'App\\f', PHP_INT_MAX - 1 );
      remove_action( 'b', 'App\\f', PHP_INT_MAX ); // expect: no-priority-mismatch`);
    expect(suggested(named)[0]).toContain("callback: 'App\\f', priority: 5 )");
    expect(suggested(largest)[0]).toContain("remove_action( 'b', 'App\\f', PHP_INT_MAX - 1 )");
  });

  test('is not put off by an unknown callback, a version test of its own plugin, or a branch that is right', () =>
    expectMarked(`<?php function f() {}
      add_action( 'a', 'f', 20 );
      add_action( 'a', setting( 'callback' ) );
      function g() { remove_action( 'a', 'f' ); } // expect: no-priority-mismatch
      function h() { if ( PHP_VERSION_ID < 80000 ) remove_action( 'a', 'f' ); } // expect: no-priority-mismatch
      function i() { if ( is_home() ) remove_action( 'a', 'f' ); else remove_action( 'a', 'f', 20 ); } // expect: no-priority-mismatch`));

  test("knows WooCommerce's callbacks", async () => {
    const [message] = await expectMarked(
      "<?php remove_action( 'woocommerce_single_product_summary', 'woocommerce_template_single_meta' ); // expect: no-priority-mismatch",
    );
    expect(message.message).toMatch(/priority 40 \(by WooCommerce \d/);
  });

  test('matches a computed name with itself', () =>
    expectMarked(`<?php function f() {}
      function with_f( $type ) {
        add_action( "save_{$type}", 'f', 20 );
        work();
        remove_action( 'save_' . $type, 'f' ); // expect: no-priority-mismatch
      }`));

  test('does not take the add that puts a callback back for the one that is removed', () =>
    expectMarked(`<?php function f() {}
      add_action( 'a', 'f', 20 );
      function without_f() {
        remove_action( 'a', 'f' ); // expect: no-priority-mismatch
        work();
        add_action( 'a', 'f' );
      }`));

  test.each([
    [
      'a move',
      "remove_action( 'shop_loop', 'shop_pages', 10 ); add_action( 'shop_loop', 'shop_pages', 30 );",
    ],
    [
      'a move that adds first',
      "add_action( 'shop_loop', 'shop_pages', 30 ); remove_action( 'shop_loop', 'shop_pages' );",
    ],
    [
      'a move across functions',
      "function a() { add_action( 'wp_footer', 'ads_show', 30 ); } function b() { remove_action( 'wp_footer', 'ads_show', 5 ); }",
    ],
    [
      "a move of WordPress's own",
      "remove_filter( 'the_content', 'wpautop' ); add_filter( 'the_content', 'wpautop', 99 );",
    ],
    [
      'a switch',
      "add_action( 'a', 'f', 20 ); function s( $on ) { if ( ! $on ) { remove_action( 'a', 'f' ); return; } add_action( 'a', 'f' ); }",
    ],
    [
      'a removal for each version',
      "add_action( 'a', 'f', 20 ); remove_action( 'a', 'f', 10 ); remove_action( 'a', 'f', 20 );",
    ],
    [
      'a fallback',
      "if ( ! remove_action( 'wp_head', 'rel_canonical' ) ) remove_action( 'wp_head', 'rel_canonical', 5 );",
    ],
    [
      'a fallback after a return',
      "function g() { if ( remove_action( 'wp_head', 'rel_canonical' ) ) return; remove_action( 'wp_head', 'rel_canonical', 5 ); }",
    ],
    [
      'a priority that was asked for',
      "if ( 5 === has_action( 'wp_head', 'rel_canonical' ) ) remove_action( 'wp_head', 'rel_canonical', 5 );",
    ],
    [
      'a removal for old versions',
      "$old = version_compare( get_bloginfo( 'version' ), '3.0', '<' ); if ( $old ) remove_action( 'wp_head', 'feed_links' );",
    ],
    [
      'a branch for each version',
      "if ( function_exists( 'wp_new' ) ) remove_action( 'wp_head', 'feed_links', 2 ); else remove_action( 'wp_head', 'feed_links' );",
    ],
    [
      'an unknown callback that may be this one',
      "add_action( 'a', 'f', 20 ); add_action( 'a', setting( 'f' ) ); function g() { remove_action( 'a', 'f' ); }",
    ],
    [
      'a removal at each priority that it has had',
      "remove_filter( 'the_content', 'wp_filter_content_tags' ); a(); b(); c(); d(); remove_filter( 'the_content', 'wp_filter_content_tags', 12 );",
    ],
    [
      'an old priority under a feature test',
      "if ( ! function_exists( 'wp_new' ) ) remove_filter( 'the_content', 'wp_filter_content_tags' );",
    ],
    ['has_action', "add_action( 'a', 'f', 20 ); remove_action( 'a', 'f', has_action( 'a', 'f' ) );"],
    [
      'an unknown object',
      "class K { function m() { add_action( 'a', [ $this, 'm' ], 20 ); } } function g( $o ) { remove_action( 'a', [ $o, 'm' ] ); }",
    ],
    [
      'a constant that a subclass changes',
      "class A { const P = 20; function m() { add_action( 'a', 'f', static::P ); } } class B extends A { const P = 10; } remove_action( 'a', 'f' );",
    ],
    ["somebody's own method", "$loader->add_action( 'a', 'f', 20 ); remove_action( 'a', 'f' );"],
  ])('is silent on %s', (_, code) => expectMarked(`<?php function f() {} ${code}`));
});

testRule('no-priority-mismatch', 'php', {
  valid: ["<?php remove_action( 'wp_head', 'feed_links', 2 );"],
  invalid: [
    markedCase("<?php «remove_filter( 'the_content', 'wp_filter_content_tags' )»;", 'moved', [
      ['askPriority', "tags' )", "tags', has_filter( 'the_content', 'wp_filter_content_tags' ) )"],
    ]),
    {
      code: "<?php remove_action( 'wp_head', 'feed_links' );",
      errors: [
        {
          messageId: 'mismatch',
          line: 1,
          column: 7,
          endLine: 1,
          endColumn: 47,
          suggestions: [
            { messageId: 'usePriority', output: "<?php remove_action( 'wp_head', 'feed_links', 2 );" },
          ],
        },
      ],
    },
  ],
});

testRule('no-priority-mismatch', 'ts', {
  valid: ["gform.addFilter('a', String, 20, 'mine'); gform.removeFilter('a', 20, 'mine');"],
  invalid: [
    markedCase(
      `${RUNTIME}\naddFilter('title', String, 20);\n«removeFilter('title', String)»;`,
      'mismatch',
      [['usePriority', 'String);', 'String, 20);']],
      {
        output: `${RUNTIME.replace(' removeFilter,', '')}\nconst titleHandle = addFilter('title', String, 20);\ntitleHandle.remove();`,
      },
    ),
  ],
});

test.each([
  ["if ( ! function_exists( 'tint' ) )", ''],
  ['', '// expect: no-priority-mismatch'],
])("behind a test of a version, another plugin's copy of a function may be meant: %s", (guard, mark) =>
  expectMarked(`<?php ${guard} { add_action( 'a', 'tint' ); function tint() {} }
    function f() { if ( version_compare( PRO_VERSION, '2', '<' ) ) remove_action( 'a', 'tint', 1001 ); } ${mark}`),
);
