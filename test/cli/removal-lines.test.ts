// The map's removal lines are run, on WordPress's own plugin.php, on @wordpress/hooks and on our runtime.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import * as wordpressHooks from '@wordpress/hooks';
import { describe, expect, test } from 'vitest';
import { createHooks } from '../../src/runtime/index.js';
import { announceSkip, findOnPath } from '../runtime/environment';
import { makeProject, writeFiles } from '../support/project';
import { read, run } from './support';

const pluginPhp = path.join(process.env.WORDPRESS_DIR ?? '/usr/share/wordpress', 'wp-includes/plugin.php');
const hasWordPress = fs.existsSync(pluginPhp) && findOnPath('php') !== undefined;
if (!hasWordPress) announceSkip("the map's PHP removal lines", 'php on PATH and WordPress in WORDPRESS_DIR');

/** The map's hooks, which have one callback each, with how to remove it. */
function remedies(root) {
  expect(run(root, '--map', 'map.json').status).toBe(0);
  const { hooks } = JSON.parse(read(root, 'map.json'));
  return Object.fromEntries(
    hooks.flatMap(({ name, callbacks }) => callbacks.map(({ remove }) => [name, remove])),
  );
}

describe('PHP', () => {
  const hooked = (hook) =>
    `function __construct() { add_action( '${hook}', [ $this, 'on' ], 7 ); } function on() {}`;
  const PLUGIN = String.raw`<?php
/* Plugin Name: Shop */
namespace Shop;

function on() {}
add_action( 'function', __NAMESPACE__ . '\on' );
add_action( 'as spelt', '\Shop\on', PHP_INT_MAX - 1 );
add_action( "it's \\ \$odd\x1b", 'trim', -5 );
add_action( 'computed priority', 'trim', time() );
foreach ( [ 'loop 1', 'loop 2' ] as $name ) add_action( $name, 'trim', 3 );

class Tools { static function on() {} static function init() { add_action( 'static', [ __CLASS__, 'on' ] ); } }
Tools::init();
add_action( 'static string', 'Shop\Tools::on' );
abstract class Base { static function on() {} static function init() { add_action( 'late static', [ static::class, 'on' ] ); } }
class Derived extends Base {}
Derived::init();

class Cart { ${hooked('property')} }
class Mailer { ${hooked('getter')} }
class Secret { ${hooked('private')} }
class Main {
	private static $one;
	public $cart;
	private $mailer;
	private $secret;
	static function fresh() { return new self(); }
	static function one() { return self::$one ??= new self(); }
	function getMailer() { return $this->mailer; }
	function on() {}
	function start() {
		add_action( 'singleton', [ $this, 'on' ] );
		$this->cart = new Cart();
		$this->mailer = new Mailer();
		$this->secret = new Secret();
		add_action( 'written property', [ $this->cart, 'on' ] );
	}
}
Main::one()->start();
add_action( 'written singleton', [ Main::one(), 'on' ] );

trait Single { static function get() { static $all = []; return $all[ static::class ] ??= new static(); } }
class Feed { use Single; ${hooked('trait singleton')} }
Feed::get();
class Log { ${hooked('function keeps')} }
function log() { static $log; if ( ! $log ) { $log = new Log(); } return $log; }
log();
class Menu { ${hooked('global')} }
$menu = new Menu();
class Own { static $self; function __construct() { self::$self = $this; add_action( 'static property', [ $this, 'on' ] ); } function on() {} }
new Own();
class Job { function __invoke() {} }
$GLOBALS['job'] = new Job();
add_action( 'invokable', $GLOBALS['job'] );
$kept = function () {};
add_action( 'kept closure', $kept );
class Box { private $all = []; function get( $class ) { return $this->all[ $class ] ??= new $class(); } }
function box() { static $box; return $box ??= new Box(); }
class Service { ${hooked('container')} }
box()->get( Service::class );

add_action( 'closure', function () {} );
add_action( 'first-class', on( ... ) );
class Lost { ${hooked('dropped')} }
new Lost();
class Made { ${hooked('factory')} static function instance() { return new self(); } }
Made::instance();
class Again { ${hooked('remade')} private static $last; static function init() { self::$last = new self(); return self::$last; } }
Again::init();
foreach ( [ new Job(), 1 ] as $each ) if ( is_object( $each ) ) add_action( 'loop object', [ $each, '__invoke' ] );
add_action( 'another object', [ new Job(), '__invoke' ] );
function boot() { $job = new Job(); add_action( 'local object', [ $job, '__invoke' ] ); $f = fn() => 1; add_action( 'local closure', $f ); }
boot();
`;

  test.skipIf(!hasWordPress)('each line takes its callback off, and only what nothing keeps has none', () => {
    const root = makeProject({ 'shop.php': PLUGIN });
    const all = Object.entries(remedies(root));
    const reasons = all.flatMap(([hook, { reason }]) => (reason ? [[hook, reason.split(', and a')[0]]] : []));
    expect(Object.fromEntries(reasons)).toEqual({
      'another object': 'Nothing keeps the object that `new Job` makes',
      closure: 'It is a closure that nothing keeps',
      dropped: 'Nothing keeps the object that `new Lost` makes',
      factory: 'No global, singleton or public property was found to keep this Made',
      'first-class': 'It is a closure that nothing keeps',
      'local closure': 'It is a closure that is kept out of reach',
      'local object': 'No global, singleton or public property was found to keep this Job',
      remade: 'No global, singleton or public property was found to keep this Again',
      'loop object': expect.any(String),
      private: 'No global, singleton or public property was found to keep this Secret',
    });

    writeFiles(root, {
      'theme.php': `<?php namespace Theme;
        require $argv[1];
        require 'shop.php';
        function unhook() { ${all.map(([, { code = '' }]) => code).join('\n')} }
        unhook();
        echo json_encode( array_keys( $GLOBALS['wp_filter'] ) );`,
    });
    const left = JSON.parse(execFileSync('php', ['theme.php', pluginPhp], { cwd: root, encoding: 'utf8' }));
    expect(left.sort()).toEqual(reasons.map(([hook]) => hook).sort());
  });

  test('says what a line depends on', () => {
    const found = remedies(
      makeProject({
        'inc/a.php': `<?php
          class Menu { ${hooked('bare global')} }
          $menu = new Menu();
          class Twice { ${hooked('two objects')} }
          $GLOBALS['twice'] = new Twice();
          new Twice();
          class Side { ${hooked('beside a singleton')} static $one; static function one() { return self::$one ??= new self(); } }
          new Side();
          function walk() { $a = $a->next; add_action( 'circular', [ $a, 'on' ] ); }
          class View { ${hooked('in a view')} }
          function view(): View { return new View(); }
          $view = view();
          function on( $type ) { add_action( "shop_{$type}_saved", 'trim' ); }`,
      }),
    );
    expect(found).toMatchObject({
      'bare global': { note: expect.stringContaining('inc/a.php must be loaded outside any function') },
      'in a view': { reason: expect.stringContaining('No global') },
      'beside a singleton': { note: expect.stringContaining('more than one Side') },
      circular: { reason: expect.stringContaining('computed') },
      'two objects': { note: expect.stringContaining('more than one Twice') },
      'shop_*_saved': {
        code: `remove_action( "shop_{$type}_saved", 'trim', 10 );`,
        note: expect.any(String),
      },
    });
  });
});

describe('JavaScript', () => {
  test('each line works on @wordpress/hooks and on the runtime', () => {
    const body = `function shout() {}
      wp.hooks.addAction('wpAction', 'shop/a', () => {}, 5);
      wp.hooks.addFilter('wpFilter', 'shop/' + 'b', shout);
      hooks.addFilter("it's", shout, { priority: 20 });
      const stop = hooks.addAction('handle', () => {});
      hooks.addAction('lost', () => {});`;
    const found = remedies(
      makeProject({
        'a.js': `import { createHooks } from 'eslint-plugin-hookwise/runtime'; const hooks = createHooks();\n${body}`,
      }),
    );
    expect(found.lost.reason).toContain('nothing keeps it or its handle');
    const [wp, hooks] = [{ hooks: wordpressHooks.createHooks() }, createHooks()];
    const lines = Object.values(found).map(({ code = '' }) => code);
    new Function('wp', 'hooks', [body, ...lines].join('\n'))(wp, hooks);
    expect([
      wp.hooks.hasAction('wpAction', 'shop/a'),
      wp.hooks.hasFilter('wpFilter', 'shop/b'),
      hooks.hasFilter("it's"),
      hooks.hasAction('handle'),
      hooks.hasAction('lost'),
    ]).toEqual([false, false, false, false, true]);
  });

  test('follows each of the other dialects', () => {
    const found = remedies(
      makeProject({
        'a.js': `import { addFilter, addAction, withAction } from 'eslint-plugin-hookwise/runtime';
          function f() {}
          acf.addAction('acf', f, 5);
          acf.add_action('acf wrapped', f);
          elementorFrontend.hooks.addFilter('elementor', f);
          elementor.hooks.addAction('elementor bound', f.bind(null));
          gform.addAction('gform action', f, 5, 'mine');
          gform.addFilter('gform filter', f, 5, 'mine');
          gform.addFilter('gform untagged', f);
          addFilter('imported', f);
          addAction('signal', () => {}, { signal: AbortSignal.timeout(1) });
          withAction('scoped', f, () => {});
          addAction('string', 'f');
          addAction('options', f, { priority: Math.random() });`,
      }),
    );
    expect(
      Object.fromEntries(Object.entries(found).map(([hook, { code, reason }]) => [hook, code ?? reason])),
    ).toEqual({
      acf: "acf.removeAction('acf', f);",
      'acf wrapped': expect.stringContaining('hooks a wrapper'),
      elementor: "elementorFrontend.hooks.removeFilter('elementor', f);",
      'elementor bound': expect.stringContaining('made on the spot'),
      'gform action': "gform.removeHook('action', 'gform action', 5, 'mine');",
      'gform filter': "gform.removeFilter('gform filter', 5, 'mine');",
      'gform untagged': "gform.removeFilter('gform untagged', 10);",
      imported: "removeFilter('imported', f, 10);",
      string: expect.stringContaining('hooks nothing'),
      options: "removeAction('options', f, priority);",
      signal: expect.stringContaining('Abort the signal'),
      scoped: expect.stringContaining('takes it off by itself'),
    });
    expect(found['gform untagged'].note).toContain('every callback of that priority');
  });
});
