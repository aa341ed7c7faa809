import { describe, expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';
import { testRule } from '../support/rule-tester';

const RULE = 'no-mistimed-hook-call';
const HERE = `// expect: ${RULE}`;
const RUNTIME =
  "import { addAction, addFilter, doAction, removeFilter } from 'eslint-plugin-hookwise/runtime';";
const WP = "import { addFilter, removeFilter } from '@wordpress/hooks';";

const plugin = (code) => `<?php /* Plugin Name: Fern */\n${code}`;
const on = (hook, code, priority = 10) => `add_action( '${hook}', function () {\n${code}\n}, ${priority} );`;
const add = (hook, priority = 10) => `add_action( '${hook}', 'flush_rewrite_rules', ${priority} );`;
const theme = (folder, functions, parent = '') => ({
  [`${folder}/style.css`]: `/*\nTheme Name: ${folder}\n${parent && `Template: ${parent}`}\n*/`,
  [`${folder}/functions.php`]: `<?php\n${functions}`,
});

const withRule = (check) => ({
  config: [{ files: ['**/*.php', '**/*.js'], rules: { [`hookwise/${RULE}`]: ['warn', { check }] } }],
});
const ALL = withRule('all');

function unmarked(source) {
  if (typeof source === 'string') return source.replaceAll(HERE, '');
  return Object.fromEntries(Object.entries(source).map(([name, text]) => [name, unmarked(text)]));
}

/** The code is reported with `check: "all"` alone. */
async function expectOnlyInAll(source) {
  await expectMarked(unmarked(source));
  return expectMarked(source, ALL);
}

const expectSilence = (source) => expectMarked(unmarked(source), ALL);

describe('an add to a hook of the request', () => {
  test.each([
    ['plugins_loaded', 10, 'init', 10],
    ['init', 10, 'init', 10],
    ['init', 5, 'init', 10],
    ['init', 0, 'widgets_init', 10],
    ['widgets_init', 10, 'init', 10],
    ['widgets_init', 10, 'init', 1],
    ['wp_enqueue_scripts', 10, 'wp_head', 10],
    ['wp_enqueue_scripts', 10, 'wp_footer', 10],
    ['admin_menu', 10, 'admin_init', 10],
    ['admin_enqueue_scripts', 10, 'admin_notices', 10],
    ['admin_enqueue_scripts', 10, 'admin_head-post.php', 10],
    ['admin_init', 10, 'load-edit.php', 10],
    ['init', 10, 'wp_ajax_fern', 10],
    ['init', 10, 'rest_api_init', 10],
    ['woocommerce_init', 10, 'init', 10],
    ['acf/init', 10, 'init', 10],
  ])('%s at %d is too late in %s at %d', (hook, priority, running, at) =>
    expectMarked(plugin(on(running, `${add(hook, priority)} ${HERE}`, at))),
  );

  test.each([
    ['init', 11, 'init', 10],
    ['init', 10, 'plugins_loaded', 10],
    ['widgets_init', 10, 'init', 0],
    ['woocommerce_init', 10, 'init', 0],
    ['wp_enqueue_scripts', 10, 'wp_head', 0],
    ['wp_enqueue_scripts', 10, 'admin_footer', 10],
    ['admin_init', 10, 'admin_menu', 10],
    ['save_post', 10, 'shutdown', 10],
    ['wp_default_styles', 10, 'wp_loaded', 10],
    ['woocommerce_email', 10, 'admin_notices', 10],
    ['init', 10, 'somebody_elses_hook', 10],
  ])('%s at %d is not known to be too late in %s at %d', (hook, priority, running, at) =>
    expectMarked(plugin(on(running, add(hook, priority), at)), ALL),
  );

  test('a priority that is not known decides nothing within the hook', () =>
    expectMarked(
      plugin(`add_action( 'init', function () {
        add_action( 'init', 'flush_rewrite_rules' );
        add_action( 'plugins_loaded', 'flush_rewrite_rules' ); ${HERE}
      }, get_option( 'fern' ) );
      ${on('init', "add_action( 'init', 'flush_rewrite_rules', get_option( 'fern' ) );")}`),
    ));

  test('a theme loads after plugins_loaded', async () => {
    const [message] = await expectMarked(
      theme('oak', `${add('plugins_loaded')} ${HERE}\n${add('after_setup_theme')}`),
    );
    expect(message.message).toContain("it runs as the theme loads, and 'plugins_loaded' has fired by then");
    expect(suggested(message)[0]).toContain(`${add('after_setup_theme')} ${HERE}`);
  });

  test('a functions.php outside a theme has no known moment', () =>
    expectMarked({ 'functions.php': `<?php ${add('plugins_loaded')}` }, ALL));

  test('a plugin that uses muplugins_loaded may be installed as a must-use one', async () => {
    await expectOnlyInAll(plugin(`${add('muplugins_loaded')} ${HERE}`));
    await expectMarked({ 'mu-plugins/fern.php': plugin(add('muplugins_loaded')) }, ALL);
  });

  test('templates', () =>
    expectMarked({
      ...theme('oak', ''),
      'oak/footer.php': `<?php ${add('wp_enqueue_scripts')} ${HERE}\n${add('wp_footer')}`,
      'oak/page.php': `<?php ${add('wp_enqueue_scripts')}\n${add('init')} ${HERE}
        get_header(); ${add('wp_head')} ${HERE}`,
      'oak/helpers.php': `<?php ${add('init')}`,
      'footer.php': `<?php ${add('init')}`,
    }));

  test('shortcodes, blocks and admin pages', () =>
    expectMarked(
      plugin(`add_shortcode( 'fern', function () {
        ${add('wp_enqueue_scripts')} ${HERE}
        ${add('wp_footer')}
        return '';
      } );
      register_block_type( 'fern/leaf', array( 'render_callback' => function () {
        ${add('wp_enqueue_scripts')}
        ${add('init')} ${HERE}
        return '';
      } ) );
      function fern_page() {
        ${add('admin_enqueue_scripts')} ${HERE}
        ${add('admin_footer')}
      }
      ${on('admin_menu', "add_options_page( 'Fern', 'Fern', 'read', 'fern', 'fern_page' );")}`),
    ));

  test('a callback of any hook runs no earlier than its add', () =>
    expectMarked(
      plugin(
        on('wp_loaded', on('save_post', `${add('init')} ${HERE}\n${add('admin_init')}`)) +
          on('wp_loaded', `fern_queue( function () { ${add('init')} ${HERE}\n} );`),
      ),
    ));

  test('a page that fires the hook again', async () => {
    const late = on('admin_notices', add('admin_print_styles'));
    await expectMarked(plugin(late + on('admin_footer', "do_action( 'admin_print_styles' );")));
    await expectMarked(plugin(on('wp_footer', `${add('wp_head')} wp_head();`)));
    await expectMarked(plugin(`${late} function fern_frame() { do_action( 'admin_print_styles' ); }`));
    await expectMarked(
      plugin(
        on('admin_notices', `${add('admin_print_styles')} ${HERE}`) +
          on('admin_init', "do_action( 'admin_print_styles' );"),
      ),
    );
  });

  test.each([
    `if ( did_action( 'plugins_loaded' ) ) { fern(); } else { ${add('plugins_loaded')} }`,
    `${add('plugins_loaded')} if ( did_action( 'plugins_loaded' ) ) { fern(); }`,
    `if ( doing_action( 'init' ) ) { return; } ${add('plugins_loaded')}`,
    `if ( fern_is_early() ) { ${add('plugins_loaded')} }`,
    `add_action( 'plugins_loaded', 'fern' ); fern();`,
    `remove_action( 'init', 'fern', 5 ); fern_work(); add_action( 'init', 'fern', 5 );`,
  ])('code that allows for the time: %s', async (code) => {
    const helpers = `function fern() {} function fern_is_early() { return ! did_action( 'init' ); }`;
    await expectMarked(plugin(helpers + on('init', code)), ALL);
  });

  test("a test of another plugin's hook says nothing of the time", () =>
    expectMarked(
      plugin(on('init', `if ( did_action( 'moss/loaded' ) ) { ${add('plugins_loaded')} } ${HERE}`)),
    ));
});

describe('the ways to a call', () => {
  const late = `${add('plugins_loaded')} ${HERE}\n`;

  test.each([
    ["__DIR__ . '/inc/late.php'"],
    ["plugin_dir_path( __FILE__ ) . 'inc/late.php'"],
    ["fern_folder() . '/inc/late.php'"],
    ["get_theme_file_path( 'inc/late.php' )"],
    ["'inc/late.php'"],
  ])('require %s', (path) =>
    expectMarked({
      'fern.php': plugin(on('init', `require ${path};`)),
      'inc/late.php': `<?php ${late}`,
      'lib/late.php': `<?php ${add('plugins_loaded')}`,
    }),
  );

  test('a list of files', () =>
    expectMarked({
      ...theme('oak', `foreach ( array( 'late', 'menus' ) as $name ) { require __DIR__ . "/$name.php"; }`),
      'oak/late.php': `<?php ${late}`,
    }));

  test('a file that something else may load', () =>
    expectSilence({
      'fern.php': plugin(on('init', "require __DIR__ . '/late.php';")),
      'loader.php': "<?php fern_load( 'late.php' );",
      'late.php': `<?php ${late}`,
    }));

  test('a path whose folder is not around the includer', () =>
    expectMarked({
      'fern.php': plugin(on('init', "require fern_folder() . 'core/late.php';")),
      'inc/core/late.php': `<?php ${late}`,
    }));

  test('a computed path', async () => {
    const files = (path, rest = '') => ({
      'fern.php': plugin(`${on('init', "require __DIR__ . '/pay-late.php';")} require ${path};`),
      'pay-late.php': `<?php ${late} ${rest}`,
    });
    await expectSilence(files('__DIR__ . "/pay-$name.php"'));
    await expectSilence(files('"$folder/$name.php"', 'class Late {}'));
    await expectMarked(files('"$folder/$name.php"'));
    await expectMarked(files('__DIR__ . "/ship-$name.php"'));
  });

  test('a theme whose stylesheet is built', () =>
    expectMarked({ 'style.scss': '/*!\nTheme Name: Oak\n*/', 'functions.php': `<?php ${late}` }));

  const singletons = `trait One { static $one; static function get() { return static::$one ??= new static(); } }
    abstract class Part { function __construct() { $this->hooks(); } abstract function hooks(); }
    class Early extends Part { use One; function hooks() { ${add('plugins_loaded')} } }
    class Late extends Part { use One; function hooks() { ${late} } }`;

  test("a shared constructor leads to each subclass's method for that subclass only", () =>
    expectMarked(plugin(`${singletons} Early::get(); ${on('init', 'Late::get();')}`)));

  test.each(['! self::$one', '! self::is_made()', "! defined( 'FERN' )"])(
    'only the first caller of code behind a flag counts: %s',
    (test) =>
      expectMarked(
        plugin(`class Fern {
        static $one;
        static function get() { if ( ${test} ) { self::boot(); } }
        static function boot() { ${add('plugins_loaded')} }
      }
      Fern::get(); ${on('init', 'Fern::get();')}`),
        ALL,
      ),
  );

  test('only the first include of a file counts', () =>
    expectMarked(
      {
        'fern.php': plugin(
          `require_once __DIR__ . '/a.php'; ${on('init', "require_once __DIR__ . '/a.php';")}`,
        ),
        'a.php': `<?php ${add('plugins_loaded')}`,
        'moss.php': plugin(
          "function moss() { require_once __DIR__ . '/b.php'; } moss(); add_action( 'init', 'moss' );",
        ),
        'b.php': `<?php ${add('plugins_loaded')}`,
      },
      ALL,
    ));

  test('a callback that leads to its own add has run', () =>
    expectMarked(
      plugin("function arm() { add_action( 'init', 'run' ); } function run() { arm(); } arm();"),
      ALL,
    ));

  test("a singleton's own callbacks come after its first caller", () =>
    expectMarked(
      plugin(`class Fern {
        function __construct() { ${late} add_action( 'save_post', array( $this, 'save' ) ); }
        function save() { new Fern(); }
      }
      ${on('init', 'new Fern();')}`),
    ));

  test("through the project's own hook", () =>
    expectMarked(plugin(on('fern_ready', late) + on('init', "do_action( 'fern_ready' );"))));

  const fern = `class Fern { function __construct() { $this->boot(); } function boot() { ${late} } }
    function fern() { new Fern(); } add_action( 'init', 'fern' );`;

  test.each([
    'function fern_each( $part ) { $part->boot(); }',
    "fern_register( 'fern' );",
    "fern_register( array( $part, 'boot' ) );",
    "add_action( 'fern_part', array( $part, 'boot' ) );",
    'fern_register( fern(...) );',
    'call_user_func( "fe$rest" );',
    '$part->{"bo$rest"}();',
    'add_action( $hook, array( $part, "bo$rest" ) );',
  ])('another way is open: %s', async (code) => {
    const [{ message }] = await expectOnlyInAll(plugin(`${fern} ${code}`));
    expect(message).toContain("it can run in 'init'");
  });

  test.each([
    "class_exists( 'Fern' ); function_exists( 'fern' );",
    "do_action( 'boot' );",
    "class Moss { function boot() { fern_register( array( $this, 'boot' ) ); } } ( new Moss() )->boot();",
    "fern_register( array( 'Fern', 'other' ) );",
    "fern_icon( 'FERN' ); fern_register( 'Moss\\fern' ); _n( 'a', 'b', 2, 'fern' );",
    'new $class(); $class = "Moss_$part"; new $class(); get_option( "fe$rest" );',
    '// fern();',
  ])('no other way is open: %s', (code) => expectMarked(plugin(`${fern} ${code}`)));

  test.each(['fern();', 'function fern_api() { fern(); }'])('another caller: %s', async (code) => {
    await expectOnlyInAll(plugin(`function fern() { ${late} } add_action( 'init', 'fern' ); ${code}`));
    await expectSilence(plugin(`${fern} ${code}`));
  });

  test.each(['fern_register( array( Fern::class ) );', '$class = "Fe$rest"; new $class();'])(
    'the object may be made elsewhere: %s',
    (code) => expectSilence(plugin(`${fern} ${code}`)),
  );

  test('tests are no way in', () =>
    expectMarked({ 'fern.php': plugin(fern), 'tests/fern.php': '<?php function test_it() { new Fern(); }' }));

  test('a method that an unseen parent may call', () =>
    expectOnlyInAll(
      plugin(
        `class Fern extends Moss { function boot() { ${late} } } ${on('init', '( new Fern() )->boot();')}`,
      ),
    ));

  test('an activation callback that only borrows an object', () =>
    expectMarked(
      plugin(`class Types { function __construct() { ${add('init')} } }
      register_activation_hook( __FILE__, function () {
        new Types();
        ${add('init', 20)} ${HERE}
      } );`),
      ALL,
    ));

  test('an activation hook', () =>
    expectMarked(
      plugin(`register_activation_hook( __FILE__, 'flush_rewrite_rules' );
      add_action( 'plugins_loaded', function () {
        register_activation_hook( __FILE__, 'flush_rewrite_rules' ); ${HERE}
        register_activation_hook( 'moss/moss.php', 'flush_rewrite_rules' );
        register_deactivation_hook( __FILE__, 'flush_rewrite_rules' );
      } );`),
    ));
});

describe("the project's own hook", () => {
  const fire = "do_action( 'fern_loaded' );";

  test('that fires once', async () => {
    const [{ message }] = await expectMarked(
      plugin(
        on('plugins_loaded', fire) +
          on('init', `${add('fern_loaded')} ${HERE}`) +
          on('fern_loaded', `${add('fern_loaded')} ${HERE}\n${add('fern_loaded', 11)}`) +
          on('plugins_loaded', `${add('fern_loaded')} ${HERE}`) +
          on('plugins_loaded', add('fern_loaded'), 9),
      ),
    );
    expect(message).toContain(
      "has fired by then (plugin.php:3), in 'plugins_loaded' at priority 10 (plugin.php:2)",
    );
  });

  test.each([
    on('plugins_loaded', `foreach ( fern_parts() as $part ) { ${fire} }`),
    on('plugins_loaded', fire) + on('wp', fire),
    on('save_post', fire),
    `function fern() { ${fire} } fern(); fern_register( 'fern' );`,
    `${fire} function fern( $state ) { do_action( "fern_$state" ); }`,
    "$loaded = apply_filters( 'fern_loaded', true );",
  ])('that may fire again: %s', (code) =>
    expectMarked(plugin(code + on('init', "add_filter( 'fern_loaded', '__return_true' );")), ALL),
  );
});

describe('a removal', () => {
  const box = "function oak_box() {} add_action( 'oak_header', 'oak_box' );";
  const remove = "remove_action( 'oak_header', 'oak_box' );";

  test("of a parent theme's callback", async () => {
    const [message] = await expectMarked({
      ...theme('oak', box),
      ...theme('twig', `${remove} ${HERE}`, 'oak'),
    });
    expect(message.message).toBe(
      "This removes nothing: it runs as the child theme loads, and `oak_box` is added to 'oak_header' later, at oak/functions.php:2, as the theme loads. Remove it in 'after_setup_theme'.",
    );
    await expectMarked({ ...theme('oak', box), ...theme('twig', on('after_setup_theme', remove), 'oak') });
  });

  test("at the priority at which the parent adds, where the child's callback comes first", () =>
    expectMarked({
      ...theme('oak', on('init', box)),
      ...theme('twig', on('init', `${remove} ${HERE}`) + on('init', remove, 11), 'oak'),
    }));

  test('between plugins, which load in the order of their names', () =>
    expectMarked({
      'ash/ash.php': plugin(`${remove} ${HERE}`),
      'oak/oak.php': plugin(box),
      'yew/yew.php': plugin(remove),
      'ash/add-ons/elm/elm.php': plugin(remove),
    }));

  test('before the file that adds', () =>
    expectMarked({
      ...theme('oak', `${remove} ${HERE}\nrequire __DIR__ . '/box.php';\n${remove}`),
      'oak/box.php': `<?php ${box}`,
    }));

  test.each([
    [
      'an earlier add too',
      `${box} ${on('init', remove)} ${on('wp', "add_action( 'oak_header', 'oak_box' );")}`,
    ],
    ['an add at an unknown time', `${remove} function oak_setup() { ${box} }`],
    [
      'an add that a string may run sooner',
      `${on('init', remove)} function oak() { ${box} } add_action( 'wp', 'oak' ); oak_run( 'oak' );`,
    ],
    ["another plugin's callback", on('init', remove) + on('wp', "add_action( 'oak_header', 'oak_box' );")],
    ['a reset', `${remove} ${box}`],
    ['a reset by helpers', `function off() { ${remove} } function up() { ${box} } off(); up();`],
    ['a removal that may run again', on('save_post', remove) + on('wp', box)],
    ['other requests', on('admin_init', remove) + on('wp', box)],
  ])('is not early with %s', (_, code) => expectMarked(plugin(code), ALL));

  test("of a platform's callback", async () => {
    const crumbs = "remove_action( 'woocommerce_before_main_content', 'woocommerce_breadcrumb', 20 );";
    const emoji = "remove_action( 'admin_print_scripts', 'print_emoji_detection_script' );";
    const messages = await expectMarked({
      'fern/fern.php': plugin(`${crumbs} ${HERE}
        ${on('init', `${crumbs}\n${emoji} ${HERE}`)} ${on('admin_init', emoji)}
        remove_action( 'admin_bar_menu', 'wp_admin_bar_wp_menu' ); ${HERE}
        remove_action( 'wp_head', 'wp_generator' );
        remove_action( 'woocommerce_before_main_content', array( WC()->structured_data, 'generate_website_data' ), 30 ); ${HERE}
        remove_action( 'woocommerce_before_main_content', array( fern_data(), 'generate_website_data' ), 30 );`),
      'yew/yew.php': plugin(crumbs),
    });
    expect(messages.slice(0, 3).map(({ message }) => message.split('. ').at(-1))).toEqual([
      "Remove it in 'plugins_loaded'.",
      "Remove it in 'admin_init'.",
      "Remove it in 'admin_bar_menu' at priority 9.",
    ]);
  });

  test('after the hook has fired', () =>
    expectMarked(
      plugin(
        on('wp_footer', `remove_action( 'wp_head', 'wp_generator' ); ${HERE}`) +
          on('wp_head', `remove_action( 'wp_head', 'wp_generator' ); ${HERE}`) +
          on('wp_head', "remove_action( 'wp_head', 'wp_generator' );", 9) +
          on('admin_footer', `remove_all_actions( 'admin_notices' ); ${HERE}`) +
          on('admin_notices', "remove_all_actions( 'admin_notices' );"),
      ),
    ));

  test.each([
    "function fern() { remove_action( 'init', 'fern' ); } add_action( 'init', 'fern' );",
    on('shutdown', "remove_action( 'init', 'moss' );"),
    "register_deactivation_hook( __FILE__, function () { remove_action( 'init', 'moss' ); } );",
    on('wp_footer', "add_action( 'wp_head', 'moss' ); wp_head(); remove_action( 'wp_head', 'moss' );"),
  ])('that tidies up: %s', (code) => expectMarked(plugin(code), ALL));
});

describe('JavaScript', () => {
  const adder = `${WP} addFilter('title', 'fern/shout', (title) => title);`;
  const remove = "removeFilter('title', 'fern/shout');";

  test('modules run in the order of their imports', () =>
    expectMarked({
      'index.js': "import './before.js'; import './shout.js'; import './after.js';",
      'before.js': `${WP} ${remove} ${HERE}`,
      'shout.js': adder,
      'after.js': `${WP} ${remove}`,
      'alone.js': `${WP} ${remove}`,
    }));

  test('a module runs after its imports, and once', () =>
    expectMarked({
      'index.js': `import './first.js'; import './quiet.js'; import './shout.js';`,
      'first.js': `import './shout.js'; ${WP} ${remove}`,
      'quiet.js': `${WP} ${remove}`,
      'shout.js': adder,
    }));

  test('another entry may load the add first', () =>
    expectMarked({
      'index.js': "import './quiet.js'; import './shout.js';",
      'editor.js': "import './shout.js';",
      'quiet.js': `${WP} ${remove}`,
      'shout.js': adder,
    }));

  const adds = "addFilter('title', 'fern/shout', (title) => title);";
  test.each([
    `${remove} ${HERE}\nfunction setUp() { ${adds} } setUp();`,
    `${remove} ${HERE}\nwp.domReady(() => { ${adds} });`,
    `setTimeout(() => { ${adds} }); ${remove} ${HERE}`,
    `wp.domReady(() => { ${adds} }); ${remove}`,
    `${remove} ${adds}`,
    `function setUp() { ${remove} render(); ${adds} } setUp();`,
    `function setUp() { ${adds} } register(setUp); ${remove} setUp();`,
    `async function stop() { await ready; ${remove} } stop();\nimport('./x.js'); wp.domReady(() => { ${adds} });`,
    `for (const each of list) { ${remove} render(); ${adds} }`,
  ])('%s', (code) => expectMarked({ 'index.js': `${WP} ${code}` }));
});

const at = (line, endColumn) => ({ line, column: 1, endLine: line, endColumn });

testRule(RULE, 'php', {
  valid: [plugin(add('plugins_loaded'))],
  invalid: [
    {
      code: plugin(on('admin_init', add('admin_menu'))),
      errors: [
        {
          messageId: 'lateAdd',
          data: {
            when: "runs in 'admin_init' at priority 10 (snippet.php:2)",
            hook: "'admin_menu'",
            fired: '',
            remedy: "Make this call in 'wp_loaded'.",
          },
          ...at(3, 54),
        },
      ],
    },
    {
      code: plugin(on('init', add('init'))),
      errors: [
        {
          messageId: 'passedAdd',
          ...at(3, 48),
          suggestions: [{ messageId: 'usePriority', output: plugin(on('init', add('init', 11))) }],
        },
      ],
    },
    {
      code: plugin(on('wp', "remove_action( 'init', 'moss' );")),
      errors: [{ messageId: 'lateRemoval', ...at(3, 32) }],
    },
    {
      code: plugin(on('init', "remove_action( 'init', 'moss' );")),
      errors: [{ messageId: 'passedRemoval', ...at(3, 32) }],
    },
    {
      code: plugin(on('init', "register_activation_hook( __FILE__, 'fern' );")),
      errors: [{ messageId: 'lateActivation', ...at(3, 45) }],
    },
    {
      code: plugin(
        `remove_action( 'wp_footer', 'fern' );\nfunction fern() {} ${on('wp', "add_action( 'wp_footer', 'fern' );")}`,
      ),
      errors: [
        {
          messageId: 'earlyRemoval',
          ...at(2, 37),
          suggestions: [
            {
              messageId: 'defer',
              output: plugin(
                `add_action( 'template_redirect', function () {\n\tremove_action( 'wp_footer', 'fern' );\n} );\nfunction fern() {} ${on('wp', "add_action( 'wp_footer', 'fern' );")}`,
              ),
            },
          ],
        },
      ],
    },
    {
      code: plugin(
        `remove_action( $fern ?? 'x', 'a' ); $name = 'wp_admin_bar_wp_menu';\nremove_action( 'admin_bar_menu', $name );`,
      ),
      errors: [{ messageId: 'earlyRemoval', ...at(3, 41), suggestions: [] }],
    },
  ],
});

testRule(RULE, 'ts', {
  valid: [`${RUNTIME} addAction('ready', start); doAction('ready');`],
  invalid: [
    {
      code: `${RUNTIME} const shout = (title) => title;\nremoveFilter('title', shout);\nrender(); addFilter('title', shout);`,
      errors: [{ messageId: 'earlyRemoval', ...at(2, 29) }],
    },
    {
      code: `${RUNTIME} doAction('ready');\naddAction('ready', start);`,
      errors: [{ messageId: 'lateAdd', ...at(2, 26) }],
    },
  ],
});
