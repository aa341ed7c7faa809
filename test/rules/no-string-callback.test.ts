import { describe, expect, test } from 'vitest';
import { expectMarked, lint, suggested } from '../support/project';

const BROKEN = '// expect: no-string-callback';

describe('in JavaScript', () => {
  test('reports a string in every API that drops or refuses it', () =>
    expectMarked(`import { addAction, removeAction, withAction } from 'eslint-plugin-hookwise/runtime';
      const NAME = 'ring';
      addAction('a', NAME); ${BROKEN}
      addAction('a', \`on\${event}\`); ${BROKEN}
      removeAction('b', 'ring'); ${BROKEN}
      withAction('a', 'ring', () => {}); ${BROKEN}
      wp.hooks.addAction('a', 'my/ring', 'ring'); ${BROKEN}
      acf.addAction('ready', 'ring'); ${BROKEN}
      elementor.hooks.addAction('ready', 'ring'); ${BROKEN}`));

  test('suggests the function, if one of that name is in scope', async () => {
    const [known, unknown] = await lint(
      "function ring() {}\nacf.addAction('a', 'ring');\nacf.addAction('a', 'chime');",
    );
    expect(suggested(known)).toEqual([
      "function ring() {}\nacf.addAction('a', ring);\nacf.addAction('a', 'chime');",
    ]);
    expect(suggested(unknown)).toEqual([]);
  });

  test('lets Gravity Forms look a name up on window', async () => {
    const files = (mark) => ({
      'script.js': `function ring() {}
        gform.addAction('a', 'ring'); ${mark}
        gform.addAction('a', 'elsewhere'); ${mark}
        gform.addAction('a', 'ring()'); ${BROKEN}
        gform.addAction('a', 'app.ring'); ${BROKEN}`,
      'module.js': `export function chime() {} function toll() {} window.toll = toll;
        gform.addAction('a', 'chime'); ${BROKEN}
        gform.addAction('a', 'toll'); ${mark}`,
    });
    await expectMarked(files(''));
    await expectMarked(files(BROKEN), { strict: true });
  });
});

describe('in PHP', () => {
  const CLASSES = `namespace App { function trim_words() {} class Inner { static function make() {} } }
    namespace { function acme_print_tip() {}
    trait Logs { function log() {} private function hush() {} }
    class Base { function inherited() {} }`;
  const inClass = (code) => `<?php ${CLASSES} class K extends Base { use Logs;
    function render_box() {} static function shared() {} private function secret() {} protected function guarded() {}
    function boot() { ${code}
    } } }`;

  test.each([
    ["'acme_print_tip()'", "'acme_print_tip'"],
    ['"acme_print_tip ( 1 );"', "'acme_print_tip'"],
    ["' acme_print_tip'", "'acme_print_tip'"],
    ["'acme_print_tips'", "'acme_print_tip'"],
    ["'acme_pirnt_tip'", "'acme_print_tip'"],
    ["'__return_flase'", "'__return_false'"],
    ["'trim_words'", "'App\\trim_words'"],
    ["'render_box'", "array( $this, 'render_box' )"],
    ["'shared'", "array( __CLASS__, 'shared' )"],
    ["[ $this, 'render_bxo' ]", "[ $this, 'render_box' ]"],
    ["[ $this, 'render_box()' ]", "[ $this, 'render_box' ]"],
    ["'K::shard'", "'K::shared'"],
    ["[ 'Inner', 'make' ]", "[ 'App\\Inner', 'make' ]"],
    ["'Inner::make'", "'App\\Inner::make'"],
    ["[ $this, 'absent' ]"],
    ["[ $this, 'secret' ]"],
    ["[ $this, 'guarded' ]"],
    ["[ $this, 'hush' ]"],
    ["[ 'K', 'render_box' ]"],
    ["'$this->render_box'"],
    ["'acme-print-tip'"],
  ])('reports %s', async (callback, mended) => {
    const [message] = await expectMarked(inClass(`add_action( 'a', ${callback} ); ${BROKEN}`));
    const written = suggested(message).map((text) => /add_action\( 'a', (.*) \); \/\//.exec(text)[1]);
    expect(written).toEqual(mended ? [mended] : []);
  });

  test.each([
    "'ACME_PRINT_TIP'",
    "'\\acme_print_tip'",
    "'App\\trim_words'",
    "'another_plugins_function'",
    "'bp_head'",
    "'wpx_logout'",
    "'intval'",
    "'mb_strtoupper'",
    "'K::shared'",
    "'Other::anything'",
    "[ $this, 'Render_Box' ]",
    "[ $this, 'inherited' ]",
    "[ $this, 'log' ]",
    "[ $this, 'parent::inherited' ]",
    '[ $this, __FUNCTION__ ]',
    "[ $this, 'render_' . $what ]",
    "[ $other, 'anything' ]",
    "[ static::class, 'shared' ]",
    '"acme_{$what}"',
  ])('accepts %s', (callback) => expectMarked(inClass(`add_action( 'a', ${callback} );`)));

  test.each([
    [
      'a parent out of sight',
      "class K extends WP_Widget { function f() { add_action( 'a', [ $this, 'g' ] ); } }",
    ],
    [
      '__call',
      "class K { function __call( $n, $a ) {} function f() { add_action( 'a', [ $this, 'g' ] ); } }",
    ],
    [
      'a subclass',
      "class K { function f() { add_action( 'a', [ $this, 'g' ] ); } } class L extends K { function g() {} }",
    ],
    ['an abstract class', "abstract class K { function f() { add_action( 'a', [ $this, 'g' ] ); } }"],
    ['a trait', "trait T { function f() { add_action( 'a', [ $this, 'g' ] ); } }"],
    [
      'a trait alias',
      "trait T { private function h() {} } class K { use T { h as public g; } function f() { add_action( 'a', [ $this, 'g' ] ); } }",
    ],
    [
      'a function in a function',
      "function outer() { function acme_inner() {} } function acme_inners() {} add_action( 'a', 'acme_inner' );",
    ],
    [
      'function_exists',
      "function acme_tips() {} if ( function_exists( 'acme_tip' ) ) add_action( 'a', 'acme_tip' );",
    ],
    [
      'a default that is there to be replaced',
      "class K { public $check = ''; function f() { add_action( 'a', $this->check ); } }",
    ],
    [
      'the removal of what another plugin added',
      "class K { function shop_init() { remove_action( 'a', 'shop_init' ); } }",
    ],
  ])('allows for %s', (_, code) => expectMarked(`<?php ${code}`));

  test('finds the slips that namespaces invite', () =>
    expectMarked({
      'a.php': `<?php namespace App; use Lib\\Cart; function boot() {}
        add_action( 'a', __NAMESPACE__ . 'boot' ); ${BROKEN}
        add_action( 'a', __NAMESPACE__ . '\\__return_false' ); ${BROKEN}
        add_action( 'a', [ 'Cart', 'fill' ] ); ${BROKEN}
        function on( Cart $cart ) { add_action( 'a', [ $cart, 'of_a_subclass' ] ); }`,
      'b.php': '<?php namespace Lib; class Cart { static function fill() {} }',
    }));

  test('reports every name when strict, and never suggests f(...)', async () => {
    const messages = await expectMarked(
      `<?php function f() {} class K { static function m() {} }
      add_action( 'a', 'f' ); ${BROKEN}
      add_action( 'a', [ 'K', 'm' ] ); ${BROKEN}
      remove_action( 'a', 'f' );`,
      { strict: true },
    );
    expect(messages.flatMap(suggested)).toEqual([]);
  });
});
