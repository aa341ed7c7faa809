import { describe, expect, test } from 'vitest';
import { markedCase } from '../support/marked-case';
import { expectMarked, suggested } from '../support/project';
import { testRule } from '../support/rule-tester';

const MISSES = '// expect: no-mismatched-removal';
const lastLine = (message) =>
  suggested(message).map((text) => text.split('\n').at(-1).replace(MISSES, '').trim());

describe('in @wordpress/hooks', () => {
  const removing = (call) => `wp.hooks.addFilter('tags', 'shop/fruit/pears', (tags) => tags);\n${call}`;

  test.each(['shop/pears', 'shop/fruit/pear', 'Shop/Fruit/Pears', 'pears'])(
    'finds the stale namespace %s',
    async (name) => {
      const [message] = await expectMarked(removing(`wp.hooks.removeFilter('tags', '${name}'); ${MISSES}`));
      expect(lastLine(message)).toEqual(["wp.hooks.removeFilter('tags', 'shop/fruit/pears');"]);
    },
  );

  test.each(['core/pears', 'shop/fruit/apples', 'other/fruit/pears'])(
    "takes %s for another plugin's",
    (name) => expectMarked(removing(`wp.hooks.removeFilter('tags', '${name}');`)),
  );

  test('finds an action removed for a filter', async () => {
    const [message] = await expectMarked(
      removing(`wp.hooks.removeAction('tags', 'shop/fruit/pears'); ${MISSES}`),
    );
    expect(lastLine(message)).toEqual(["wp.hooks.removeFilter('tags', 'shop/fruit/pears');"]);
  });

  test('finds a slip in the hook, and any other namespace in the clean-up of the add', () =>
    expectMarked(`const { addAction, removeAction } = wp.hooks;
      addAction('shop.checkout', 'shop/log', log);
      removeAction('shop.chekout', 'shop/log'); ${MISSES}
      useEffect(() => {
        addAction('paid', 'shop/new-name', log);
        return () => removeAction('paid', 'shop/old'); ${MISSES}
      });`));

  test('takes removeAllFilters at its word', () =>
    expectMarked(removing("wp.hooks.removeAllFilters('tags', 'shop/fruit/pears');")));
});

test('finds the wrong store on the runtime', () =>
  expectMarked(`import { addFilter, removeAction } from 'eslint-plugin-hookwise/runtime';
    addFilter('a', String);
    removeAction('a', String); ${MISSES}`));

test('finds what misses or wipes in the cousins', () =>
  expectMarked(`function f() {}
    acf.removeAction('ready'); ${MISSES}
    elementor.hooks.removeFilter('menu', undefined); ${MISSES}
    acf.removeAction('ready', ...rest);
    gform.addAction('sent', f, 10, 'my_logger');
    gform.removeAction('sent', 'my_logger'); ${MISSES}
    gform.removeAction('sent', f); ${MISSES}
    gform.removeAction('sent'); ${MISSES}
    gform.removeHook('action', 'sent', 10, 'my-logger'); ${MISSES}
    gform.removeHook('action', 'sent', 10, 'their_logger');
    gform.addAction('paid', f, 10, 'mine');
    gform.removeFilter('paid', 10, 'mine'); ${MISSES}`));

describe('in PHP', () => {
  const SHOP = `<?php namespace Shop;
    function banner() {}
    class Box { static function draw() {} function fill() {} }
    class Gift extends Box {} class Crate extends Box {}`;

  test.each([
    ["'Shop\\banner'", "'\\Shop\\banner'", "'Shop\\banner'"],
    ["'Shop\\banner'", "'shop\\Banner'", "'Shop\\banner'"],
    ["'Shop\\banner'", "'banner'", "'Shop\\banner'"],
    ["[ Gift::class, 'draw' ]", "[ Box::class, 'draw' ]", "'Shop\\Gift::draw'"],
    ["[ Box::class, 'draw' ]", "[ 'Box', 'draw' ]", "'Shop\\Box::draw'"],
    ["[ Box::class, 'draw' ]", "[ '\\Shop\\Box', 'draw' ]", "'Shop\\Box::draw'"],
    ["[ new Box(), 'fill' ]", "[ Box::class, 'fill' ]"],
    ["[ new Box(), 'fill' ]", "'fill'"],
  ])('knows that %s is not %s', async (added, removed, mended) => {
    const [message] = await expectMarked(
      `${SHOP} add_action( 'a', ${added} );\nremove_action( 'a', ${removed} ); ${MISSES}`,
    );
    expect(lastLine(message)).toEqual(mended ? [`remove_action( 'a', ${mended} );`] : []);
  });

  test("does not ask for another class's $this", async () => {
    const [far, near] =
      await expectMarked(`<?php class Feed { function add() { add_action( 'a', [ $this, 'add' ] ); } }
      remove_action( 'a', [ 'Feed', 'add' ] ); ${MISSES}
      class Own { function add() { add_action( 'b', [ $this, 'add' ] ); } function end() { remove_action( 'b', 'add' ); } } ${MISSES}`);
    expect(far.message).toContain('Pass the very `Feed` object that made the add');
    expect(near.message).toContain('Spell it as the add does.');
  });

  test("knows WordPress's own spelling", () =>
    expectMarked(`<?php remove_filter( 'the_content', '\\wpautop' ); ${MISSES}`));

  test.each([
    "add_action( 'a', 'Shop\\Box::draw' ); remove_filter( 'a', [ Box::class, 'draw' ] );",
    "add_action( 'a', [ Gift::class, 'draw' ] ); remove_action( 'a', [ Crate::class, 'draw' ] );",
    "remove_action( 'a', 'fill' ); add_action( 'a', [ new Box(), 'fill' ] );",
    "add_action( 'a', [ new Box(), 'fill' ] ); remove_action( 'a', [ 'Theirs', 'fill' ] );",
    "remove_all_actions( 'admin_notices' );",
  ])('is silent on %s', (code) => expectMarked(`${SHOP} ${code}`));
});

testRule('no-mismatched-removal', 'ts', {
  valid: ["gform.removeHook('action', 'a', 10, 'mine');", "gform.removeAction('a', 10);"],
  invalid: [
    markedCase("wp.hooks.addFilter('a', 'my/a', String); «wp.hooks.removeAction('a', 'my/a')»;", 'store', [
      ['useInstead', 'removeAction', 'removeFilter'],
    ]),
    markedCase("wp.hooks.addFilter('a', 'my/a', String); «wp.hooks.removeFilter('a', 'My/a')»;", 'tag', [
      ['useInstead', 'My/', 'my/'],
    ]),
    markedCase("function f() {} acf.addAction('a', f); «acf.removeAction('b', f)»;", 'hook', [
      ['useInstead', "'b'", "'a'"],
    ]),
    markedCase("«acf.removeAction('a')»;", 'wipes'),
    markedCase("«gform.removeAction('a', 'mine')»;", 'notAPriority'),
    markedCase("«gform.removeAction('a', 10, 'mine')»;", 'ignoredTag', [
      ['useInstead', 'removeAction(', "removeHook('action', "],
    ]),
  ],
});

const REHOOK =
  "<?php function f( $a, $b = 0 ) { echo $b; } add_action( 'a', 'f', 5, 2 ); function g() { remove_action( 'a', 'f', 5 ); work();";

testRule('no-mismatched-removal', 'php', {
  valid: [`${REHOOK} add_action( 'a', 'f', 5, 2 ); }`],
  invalid: [
    markedCase("<?php «remove_filter( 'the_content', 'WPautop' )»;", 'spelling', [
      ['useInstead', 'WP', 'wp'],
    ]),
    markedCase("<?php add_action( 'a', 'banner' ); «remove_action( 'a', '_banner' )»;", 'otherCallback', [
      ['useInstead', '_banner', 'banner'],
    ]),
    markedCase(
      "<?php function f() { _deprecated_function( __FUNCTION__, '2' ); } «remove_action( 'a', 'f' )»;",
      'retired',
    ),
    markedCase("<?php function f() {} «remove_action( 'wp_head', 'f' )»;", 'neverAdded'),
    markedCase(`${REHOOK} «add_action( 'a', 'f' )»; }`, 'rehook', [['useInstead', "'f' )", "'f', 5 )"]]),
    markedCase(`${REHOOK} «add_action( 'a', 'f', 5 )»; }`, 'rehookArguments', [
      ['useInstead', '5 ); }', '5, 2 ); }'],
    ]),
  ],
});
