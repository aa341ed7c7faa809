import { describe, expect, test } from 'vitest';
import { expectMarked, lint, suggested } from '../support/project';
import { faulty } from '../support/callback-errors';
import { testRule } from '../support/rule-tester';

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
    function boot( $other ) { ${code}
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
      "class K extends Their_Base { function f() { add_action( 'a', [ $this, 'g' ] ); } }",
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

describe('a PHP method', () => {
  const inClass = (body, head = 'class K') =>
    `<?php ${head} { function open_gate() {} static function shut_gate() {} private function hush() {} protected function guarded() {}
    function boot() { ${body}\n} }`;

  test.each([
    "add_action( 'a', 'static::shut_gate' );",
    "add_action( 'a', [ 'parent', 'shut_gate' ] );",
    "remove_action( 'a', [ 'self', 'shut_gate' ] );",
    "remove_action( 'a', [ __CLASS__, 'open_gate' ] );",
    "if ( method_exists( $this, 'other' ) ) add_action( 'a', [ $this, 'absent' ] );",
    "if ( method_exists( $this, 'hush' ) ) add_action( 'a', [ $this, 'hush' ] );",
    "/* method_exists( $this, 'absent' ) */ add_action( 'a', [ $this, 'absent' ] );",
  ])('is reported in %s', (body) => expectMarked(inClass(`${body} ${BROKEN}`)));

  test.each([
    "if ( method_exists( $this, 'absent' ) ) add_action( 'a', [ $this, 'absent' ] );",
    "if ( ! is_callable( [ $this, 'absent' ] ) ) return; add_action( 'a', [ $this, 'absent' ] );",
    "$c = 'K::absent'; if ( is_callable( $c ) ) add_action( 'a', $c );",
    "if ( method_exists( $this, 'abs' . $end ) ) add_action( 'a', [ $this, 'absent' ] );",
    "add_action( 'a', [ $this, __METHOD__ ] );",
    "remove_action( 'a', [ $this, 'hush' ] );",
  ])('is accepted in %s', (body) => expectMarked(inClass(body)));

  test.each([
    ['Their_Base', "[ $this, '__return_true' ]", BROKEN],
    ['Their_Base', "[ $this, 'hush' ]", BROKEN],
    ['Their_Base', "[ __CLASS__, 'open_gate' ]", BROKEN],
    ['Their_Base', "[ $this, 'open_gaet' ]", BROKEN],
    ['Their_Base', "[ $this, 'open_gates' ]", ''],
    ['Their_Base', "[ $this, 'guarded' ]", ''],
    ['Their_Base', "[ $this, 'wp_head' ]", ''],
    ['WP_Widget', "[ $this, 'absent' ]", BROKEN],
    ['WP_Widget', "[ $this, 'guarded' ]", BROKEN],
    ['WP_Widget', "[ $this, 'get_field_id' ]", ''],
    ['WP_List_Table', "[ $this, 'absent' ]", ''],
  ])('below %s is judged in %s', (parent, callback, mark) =>
    expectMarked(inClass(`add_action( 'a', ${callback} ); ${mark}`, `class K extends ${parent}`)),
  );

  test.each([
    "enum Size: int { case S = 1; } add_filter( 'a', [ Size::class, 'tryFrom' ] ); add_filter( 'b', 'Size::cases', 10, 0 );",
    "trait T { abstract protected function g(); function f() { add_action( 'a', [ $this, 'g' ] ); } } class K { use T; public function g() {} }",
    "trait T { abstract protected function g(); } class B { public function g() {} } class K extends B { use T; function f() { add_action( 'a', [ $this, 'g' ] ); } }",
    "class K { use Their_Trait; private function g() {} function f() { add_action( 'a', [ $this, 'g' ] ); } }",
    "add_action( 'a', [ $this, 'of_the_including_class' ] );",
    "function make() { return function () { add_action( 'a', [ $this, 'bound_later' ] ); }; }",
  ])('is accepted in %s', (code) => expectMarked(`<?php ${code}`));

  test.each([
    "function boot() { add_action( 'a', [ $this, 'm' ] ); }",
    "function boot() { add_action( 'init', function () { add_action( 'a', [ $this, 'm' ] ); } ); }",
    "class K { function m() {} } add_action( 'a', [ $this, 'm' ] );",
  ])('has no object in %s', (code) => expectMarked(`<?php ${code} ${BROKEN}`));

  test("has no object in a plugin's main file", () =>
    expectMarked(`<?php\n/* Plugin Name: Gate */\nadd_action( 'a', [ $this, 'm' ] ); ${BROKEN}`));

  test('is reported where every definition of its class lacks it', () =>
    expectMarked({
      'one/k.php': '<?php class K { static function old() {} }',
      'two/k.php': '<?php class K { static function young() {} }',
      'main.php': `<?php add_action( 'a', 'K::old' );\nadd_action( 'a', 'K::absent' ); ${BROKEN}`,
    }));

  test('is named alone, and a removal of it removes nothing', async () => {
    const [add, removal] = await expectMarked(
      inClass(
        `add_action( 'a', __CLASS__ . '::absent' ); ${BROKEN}\nremove_action( 'b', 'K::absent' ); ${BROKEN}`,
      ),
    );
    expect(add.message).toContain("K has no method 'absent', so this callback cannot be called.");
    expect(removal.message).toContain("K has no method 'absent', so this removes nothing.");
  });

  test('is reported at its add, and at a removal only where that comes first', () =>
    expectMarked(
      inClass(`add_action( 'a', [ $this, 'absent' ] ); ${BROKEN}
        remove_action( 'a', [ $this, 'absent' ] );
        remove_action( 'b', [ $this, 'absent' ] ); ${BROKEN}
        add_action( 'b', [ $this, 'absent' ] ); ${BROKEN}`),
    ));

  test('is spelt as the add on the same hook has it', async () => {
    const source = `<?php class K { function draw_cart() {} function draw_card() {}
      function on() { add_action( 'a', [ $this, 'draw_cart' ] ); add_action( 'a', [ $this, 'draw_cars' ] ); } } ${BROKEN}`;
    expect((await expectMarked(source))[0].message).toContain("Did you mean 'draw_card'?");
  });
});

describe('a PHP function that no file declares', () => {
  const plugin = (code, more = {}) => ({
    'plugin.php': `<?php\n/* Plugin Name: Mill */\nfunction mill_grind() {} function mill_sift() {} function mill_fill_sack() {}\n${code}`,
    ...more,
  });
  const GONE = "add_action( 'init', 'mill_weigh' );";

  test.each([
    GONE,
    `if ( is_admin() ) { ${GONE} }`,
    `defined( 'ABSPATH' ) || exit; ${GONE}`,
    `/* function_exists( 'mill_weigh' ) */ ${GONE}`,
    `if ( function_exists( 'mill_other' ) ) mill_other(); ${GONE}`,
    "function mill_go() { do_action( 'mill_ready' ); } add_action( 'mill_ready', 'mill_weigh' );",
    "wp_schedule_event( 0, 'daily', 'mill_daily' ); add_action( 'mill_daily', 'mill_weigh' );",
    "add_action( 'init', '__mill_grind' );",
    "add_action( 'init', 'fill_sack' );",
    "add_action( 'init', 'windmill_fill_sack' );",
  ])('is reported in %s', (code) => expectMarked(plugin(`${code} ${BROKEN}`)));

  test.each([
    ['another prefix', "add_action( 'init', 'bakery_weigh' );"],
    ['an edition', "add_action( 'init', 'mill_pro_weigh' );"],
    ['a test for an add-on', `if ( class_exists( 'Mill_Scales' ) ) { ${GONE} }`],
    ["an edition's constant", `function mill_boot() { if ( ! MILL_PREMIUM ) return; ${GONE} }`],
    [
      'a kept answer',
      `function mill_boot() { $on = class_exists( 'Mill_Scales' ); work(); if ( $on ) ${GONE} }`,
    ],
    [
      'a test around a closure',
      `if ( class_exists( 'Mill_Scales' ) ) array_map( function () { ${GONE} }, $all );`,
    ],
    ['a guard clause', `function mill_boot() { if ( ! defined( 'MILL_SCALES' ) ) return; ${GONE} }`],
    [
      'a test in another file',
      GONE,
      { 'b.php': "<?php if ( function_exists( 'mill_weigh' ) ) mill_weigh();" },
    ],
    ['calls into a base plugin', `mill_get_option(); ${GONE}`],
    ["a base plugin's hooks", `add_action( 'mill_header', 'mill_grind' ); ${GONE}`],
    ["an add-on's hook", "do_action( 'mill_ready' ); add_action( 'mill_scales_ready', 'mill_weigh' );"],
    ['an include of a file that is not there', `require __DIR__ . '/paid/load.php'; ${GONE}`],
    [
      'a plugin that it requires',
      GONE,
      { 'main.php': '<?php\n/*\nPlugin Name: Bags\nRequires Plugins: mill\n*/' },
    ],
    ['a submodule that is not checked out', GONE, { '.gitmodules': '[submodule "lib"]\n\tpath = lib\n' }],
    ['a package of the same name', GONE, { 'composer.json': '{ "require": { "acme/mill-scales": "1" } }' }],
    [
      'no header',
      '',
      { 'plugin.php': `<?php function mill_a() {} function mill_b() {} function mill_c() {} ${GONE}` },
    ],
    ['a removal', "remove_action( 'init', 'mill_weigh' );"],
    ['a move of its own prefix', `remove_action( 'a', 'mill_weigh' ); ${GONE}`],
    ['a test of a hook', `if ( did_action( 'scales_loaded' ) ) { ${GONE} }`],
    ['a move', "remove_action( 'a', 'oven_fill_sack' ); add_action( 'b', 'oven_fill_sack' );"],
    [
      'a namesake that is hooked',
      "add_action( 'a', 'mill_fill_sack' ); add_action( 'b', 'oven_fill_sack' );",
    ],
    ['a namesake that is called', "mill_fill_sack(); add_action( 'b', 'oven_fill_sack' );"],
    ['a namesake of one word', "add_action( 'b', 'oven_grind' );"],
  ])('is accepted with %s', (_, code, more) => expectMarked(plugin(code, more)));

  test.each([
    ["an add-on's longer prefix", 'mill_bags_', 'mill_weigh'],
    ["WordPress's prefix", 'wp_', 'wp_pagenavi'],
  ])('is accepted beside %s', (_, prefix, name) =>
    expectMarked(`<?php\n/* Plugin Name: Bags */
      function ${prefix}one() {} function ${prefix}two() {} function ${prefix}three() {} add_action( 'init', '${name}' );`),
  );

  test('is reported in a theme whose submodules and packages are no excuse', () =>
    expectMarked({
      'style.css': '/* Theme Name: Mill */',
      '.gitmodules': '[submodule "lib"]\n\tpath = lib\n',
      'composer.json': '{ "name": "acme/mill", "require": { "psr/log": "1" } }',
      'lib/lib.php': '<?php function mill_a() {} function mill_b() {} function mill_c() {}',
      'functions.php': "<?php require __DIR__ . '/lib/lib.php'; require __DIR__ . '/vendor/autoload.php';",
      'inc/hooks.php': `<?php ${GONE} ${BROKEN}`,
    }));

  test('may be in a file that does not parse', async () => {
    const messages = await lint(plugin(GONE, { 'b.php': '<?php class { ( function mill_weigh( {{{' }));
    expect(messages.map(({ file }) => file)).toEqual(['b.php']);
  });

  test('is reported where a guard is for the declaration in a namespace', () =>
    expectMarked(`<?php namespace Mill; if ( ! function_exists( 'grind' ) ) { function grind() {} }
      add_action( 'a', 'grind' ); ${BROKEN}
      if ( function_exists( 'grind' ) ) add_action( 'a', 'grind' );`));

  test('is reported for an activation hook, a shortcode and a block', () =>
    expectMarked(`<?php namespace Mill; function grind() { return ''; }
      register_activation_hook( __FILE__, 'grind' ); ${BROKEN}
      add_shortcode( 'grind', 'grind' ); ${BROKEN}
      register_block_type( 'mill/grind', [ 'render_callback' => 'grind' ] ); ${BROKEN}`));
});

const CLASS = 'class K { static function shut_gate() {} private function hush() {} function open_gate() {';
const named = (callback, messageId, mended, { before = '', method = 'add_action' } = {}) =>
  faulty(
    `<?php ${before} function mill_grind() {} ${CLASS} ${method}( 'a', ${callback} ); } }`,
    messageId,
    callback,
    mended ? [['useInstead', callback, mended]] : [],
  );

testRule('no-string-callback', 'php', {
  valid: ["<?php function f() {} add_action( 'a', 'f' );"],
  invalid: [
    named("'mill_grind()'", 'callSyntax', "'mill_grind'"),
    named("'mill_grind '", 'space', "'mill_grind'"),
    named("'mill-grind'", 'illegal'),
    named("'mill_grnid'", 'nearMiss', "'mill_grind'"),
    named("'mill_grind'", 'namespace', "'M\\mill_grind'", { before: 'namespace M;' }),
    named("'K::shut_gate'", 'classNamespace', "'M\\K::shut_gate'", { before: 'namespace M;' }),
    named("'mill_weigh'", 'gone', undefined, {
      before: '/* Plugin Name: Mill */ function mill_a() {} function mill_b() {}',
    }),
    named("'self::shut_gate'", 'relativeClass', "array( self::class, 'shut_gate' )"),
    named('[ $this, __METHOD__ ]', 'qualifiedMethod', '[ $this, __FUNCTION__ ]', { method: 'remove_action' }),
    named("'open_gate'", 'method', "array( $this, 'open_gate' )"),
    named("[ $this, '__return_false' ]", 'function', "'__return_false'"),
    named("[ $this, 'open_gaet' ]", 'missingMethod', "[ $this, 'open_gate' ]"),
    named("[ $this, 'hush' ]", 'hidden'),
    named("'K::open_gate'", 'notStatic'),
    faulty(
      "<?php class K { static function m() { add_action( 'a', [ $this, 'm' ] ); } }",
      'noThis',
      "[ $this, 'm' ]",
    ),
    faulty("<?php add_action( 'a', 'trim' );", 'named', "'trim'", [], { options: [{ check: 'all' }] }),
  ],
});

testRule('no-string-callback', 'ts', {
  valid: [
    "export function ring() {} Object.assign(window, { ring }); gform.addAction('a', 'ring');",
    "(function (w) { function ring() {} w.ring = ring; gform.addAction('a', 'ring'); })(window);",
  ],
  invalid: [
    faulty("function ring() {} acf.addAction('a', 'ring');", 'string', "'ring'", [
      ['useInstead', "'ring'", 'ring'],
    ]),
    faulty(
      "export function ring() {} /* window.ring */ gform.addAction('a', 'ring');",
      'notGlobal',
      "'ring'",
      [['useInstead', "'ring'", 'ring']],
    ),
  ],
});
