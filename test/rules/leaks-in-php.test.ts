import { describe, expect, test } from 'vitest';
import { expectMarked, suggested } from '../support/project';

const LEAKS = '// expect: no-leaked-registration';
const ALL = { config: [{ rules: { 'hookwise/no-leaked-registration': ['error', { check: 'all' }] } }] };

async function expectOnlyWithAll(source) {
  await expectMarked(source.replaceAll(LEAKS, ''));
  await expectMarked(source, ALL);
}

describe('an early return after an unhook', () => {
  const [OFF, ON] = ["remove_action( 'a', 'g' );", "add_action( 'a', 'g' );"];
  const fn = (body) => `<?php function g() {} ${ON}
    function pause() { ${OFF} } function resume() { ${ON} } function quietly() { ${OFF} work(); ${ON} }
    function hush( $k ) { foreach ( rows( $k ) as $kind => $row ) call_user_func_array( "remove_$kind", $row ); }
    function wake( $k ) { foreach ( rows( $k ) as $kind => $row ) call_user_func_array( "add_$kind", $row ); }
    function f( $x, $y ) { ${body}\n}`;

  test.each([
    `${OFF} if ( $x ) return; work(); ${ON}`,
    `${OFF} if ( $x ) return; if ( $y ) return; work(); ${ON}`,
    `${OFF} $r = fetch(); if ( ! $r ) return; ${ON} return $r;`,
    `${OFF} if ( ! apply_filters( 'a', $x ) ) return; ${ON}`,
    'pause(); if ( $x ) return; work(); resume();',
    'hush( $x ); if ( $y ) return; work(); wake( $x );',
    `$off = false; if ( $y ) { ${OFF} $off = true; } if ( $x ) return; work(); if ( $off ) ${ON}`,
    `$was = ${OFF} if ( $x ) return; work(); if ( $was ) ${ON}`,
  ])('reports %s', (body) => expectMarked(fn(`${body} ${LEAKS}`)));

  test.each([
    `if ( $x ) return; ${OFF} work(); ${ON}`,
    `${OFF} if ( ! get_option( 'on' ) ) return; ${ON}`,
    `${OFF} if ( ! $x ) return; error_log( 'on' ); ${ON}`,
    `if ( ! ${OFF.slice(0, -1)} ) return; work(); ${ON}`,
    `if ( $y ) pause(); if ( $x ) { if ( $y ) resume(); return; } work(); if ( $y ) resume();`,
    `${ON} work(); ${OFF} if ( $x ) return; more(); ${ON} work(); ${OFF}`,
    `${OFF} try { if ( $x ) return; work(); } finally { ${ON} }`,
    'quietly(); if ( $x ) return; work(); resume();',
    'pause(); if ( $x ) return; work(); quietly();',
    'hush( $x ); if ( $y ) return; work(); wake( $y );',
  ])('accepts %s', (body) => expectMarked(fn(body)));

  test('is found before a rehook that has a fault of its own', () =>
    expectMarked(`<?php add_action( 'till', 'f' ); function f( $x ) {
      remove_action( 'till', 'f' ); ${LEAKS}
      if ( $x ) return;
      work();
      add_action( 'till_open', 'f' ); // expect: no-mismatched-removal
    }`));

  test('accepts a switch, which alone adds what it removes', () =>
    expectMarked(`<?php function g() {} function f( $on ) { ${OFF} if ( ! $on ) return; prepare(); ${ON} }`));

  test('makes one report for all that a return strands, and one more for a return after other work', async () => {
    const [first, second] = await expectMarked(
      fn(`${OFF} // expect: no-leaked-registration, no-leaked-registration
      remove_filter( 'the_content', 'wpautop' );
      if ( $x ) return;
      work();
      if ( $y ) { return; }
      ${ON} add_filter( 'the_content', 'wpautop' );`),
    );
    expect(first.message).toContain("so `g` stays off 'a', with 1 more callback.");
    expect(suggested(first)[0]).toContain(
      `if ( $x ) { ${ON} add_filter( 'the_content', 'wpautop' ); return; }`,
    );
    expect(second.message).toContain('The return at plugin.php:9');
  });
});

describe('an opt-out after a guard clause', () => {
  const [ON, OFF] = ["add_filter( 'a', '__return_true' );", "remove_filter( 'a', '__return_true' );"];

  test.each([
    `function f() { ${ON} if ( ! get_option( 'plain' ) ) return; ${OFF} }`,
    `function f() { ${ON} $all = get_option( 'all' ); if ( empty( $all['plain'] ) ) return; ${OFF} }`,
    `function f() { ${ON} add_filter( 'b', '__return_true' ); load(); if ( ! PLAIN ) return; ${OFF} }`,
    `function f() { ${ON} load(); if ( ! PLAIN ) return; ${OFF} } add_action( 'init', 'f' );`,
  ])('is no leak in %s', (code) => expectMarked(`<?php ${code}`));
});

describe('a re-entry flag', () => {
  const fn = (body, hook = "add_action( 'a', 'f' );") =>
    `<?php ${hook} function f( $x ) { static $busy = false; ${body}\n}`;
  const SET = 'if ( $busy ) return; $busy = true;';

  test('is left set by a return', () =>
    expectMarked(fn(`${SET} if ( $x ) return; work(); $busy = false; ${LEAKS}`)));

  test('may be a property, and be cleared by a helper', () =>
    expectMarked(`<?php class K {
      function __construct() { add_action( 'a', [ $this, 'f' ], 10, 2 ); }
      function done() { $this->busy = false; }
      function f( $x, $y ) {
        if ( true === $this->busy || ! $x ) return;
        $this->busy = true;
        if ( $y ) { $this->done(); return; }
        if ( $x > 1 ) return; ${LEAKS}
        $this->busy = false;
      }
    }`));

  test.each([
    ['a flag for running once', `${SET} if ( $x ) return; work();`],
    ['a reset before the return', `${SET} if ( $x ) { $busy = false; return; } $busy = false;`],
    ['a finally', `${SET} try { if ( $x ) return; } finally { $busy = false; } $busy = false;`],
    ['a flag that guards nothing', '$busy = true; if ( $x ) return; $busy = false;'],
    ['a local', 'if ( $x ) return; $x = true; if ( more() ) return; $x = false;'],
    ['a function that is no callback', `${SET} if ( $x ) return; $busy = false;`, ''],
  ])('accepts %s', (_, body, hook) => expectMarked(fn(body, hook)));
});

describe('a filter for one query', () => {
  const SETS = "$query->set( 'order', 'ASC' );";
  const php = ({ callback = SETS, name = 'latest', work = 'return get_posts();', more = '' }) =>
    `<?php function ascend( $query ) { ${callback} } function ${name}() { add_action( 'pre_get_posts', 'ascend' ); ${work} } ${more}`;

  test.each([SETS, `if ( ! isset( $query->query['order'] ) ) { ${SETS} }`])(
    'stays for every query with %s',
    (callback) => expectMarked(php({ callback, more: LEAKS })),
  );

  test.each([
    { callback: `if ( $query->is_main_query() ) ${SETS}` },
    { callback: `if ( ! isset( $query->query['mine'] ) ) return; ${SETS}` },
    { callback: 'maybe_ascend( $query );' },
    { callback: `${SETS} remove_action( 'pre_get_posts', 'ascend' );` },
    { name: 'register_shop' },
    { work: '' },
    { more: "add_action( 'wp', 'latest' );" },
  ])('is accepted with %o', (options) => expectMarked(php(options)));
});

describe('a filter for one mail or upload', () => {
  const HTML = "add_filter( 'wp_mail_content_type', 'html' );";
  const MAIL = "wp_mail( 'a', 'b', 'c' );";
  const php = (body) => `<?php function html() { return 'text/html'; } function send( $folder ) { ${body}\n}`;

  test.each([
    [`${HTML} ${MAIL}`, 'mail'],
    ["add_filter( 'upload_dir', $folder, 10, 0 ); wp_handle_upload( $file );", 'upload'],
  ])('stays in %s', async (body, job) => {
    const [{ message }] = await expectMarked(php(`${body} ${LEAKS}`));
    expect(message).toContain(`it changes every later ${job} too`);
  });

  test.each([
    `${HTML} ${MAIL} remove_filter( 'wp_mail_content_type', 'html' );`,
    `${HTML} ${MAIL} exit;`,
    `${HTML} work();`,
    `add_filter( 'wp_mail_from', function ( $from ) { if ( ! is_mine() ) return $from; return 'a'; } ); ${MAIL}`,
  ])('is accepted in %s', (body) => expectMarked(php(body)));
});

describe('a teardown', () => {
  const add = (hook, method = 'm') => `add_action( '${hook}', [ $this, '${method}' ] );`;
  const remove = (hook) => `remove_action( '${hook}', [ $this, 'm' ] );`;
  const [ADDS, REMOVALS] = [add('a') + add('b'), remove('a') + remove('b')];
  const stall = (
    setUp,
    teardown = REMOVALS,
    [on, off] = ['attach', 'detach'],
    more = '',
  ) => `<?php class Stall {
    function m() {} ${more}
    function ${on}() { ${setUp}\n}
    function ${off}() { ${teardown}\n}
  }`;
  const FORGETS = `${ADDS} ${add('c')} ${LEAKS}`;

  test.each([
    [['attach', 'detach']],
    [['__construct', 'unhook']],
    [['add_shop_actions', 'remove_shop_actions']],
    [['setUp', 'tearDown']],
  ])('forgets an add in %s', (names) => expectMarked(stall(FORGETS, REMOVALS, names)));

  test('does not answer for shortcodes, activation and settings', () =>
    expectMarked(
      stall(
        `${ADDS} register_activation_hook( __FILE__, [ $this, 'm' ] ); register_setting( 'a', 'b', 'trim' );`,
      ),
      ALL,
    ));

  test('repeats an add', () => expectMarked(stall(ADDS, `${remove('a')} ${add('b')} ${LEAKS}`)));

  test.each([
    ['one for a part', stall(ADDS + add('c'), REMOVALS, ['attach', 'remove_query_hooks'])],
    ['one for the other kind', stall(ADDS + add('c'), REMOVALS, ['attach', 'remove_filters'])],
    ['a function that is no teardown', stall(ADDS + add('c'), REMOVALS, ['attach', 'hooks'])],
    ['one that leaves most', stall(ADDS + add('c') + add('d') + add('e'))],
    ['a removal elsewhere', stall(ADDS + add('c'), REMOVALS, undefined, `function n() { ${remove('c')} }`)],
    ['a removal of all', stall(ADDS + add('c'), `${REMOVALS} remove_all_actions( 'c' );`)],
    ['an add that tears down', stall(ADDS + add('c', 'detach'))],
    ['an add on a hook that has fired', stall(ADDS + add('init'))],
    ['a closure', stall(`${ADDS} add_action( 'c', function () {} );`)],
    ['a callback that is moved to the end', stall(ADDS, REMOVALS + add('b'))],
  ])('accepts %s', (_, source) => expectMarked(source, ALL));

  test('leaves a removal that misses to its own report', () =>
    expectMarked(
      stall(
        ADDS + add('c'),
        `${REMOVALS} remove_action( 'c', [ $this, 'm' ], 5 ); // expect: no-priority-mismatch`,
      ),
    ));

  test('leaves tests alone', () => expectMarked({ 'tests/a.php': stall(ADDS + add('c')) }));

  test.each([
    ['does other work', stall(FORGETS, `${REMOVALS} flush();`)],
    ['undoes one add of two', stall(`${ADDS} ${LEAKS}`, remove('a'))],
    ['undoes what follows a guard', stall(`${add('c')} ${LEAKS}\nif ( off() ) return; ${ADDS}`)],
    [
      'leaves many',
      stall(
        `${ADDS + add('c')}\n${['d', 'e', 'f'].map((hook) => add(hook) + LEAKS).join('\n')}`,
        REMOVALS + remove('c'),
      ),
    ],
  ])('is reported only with "all" where it %s', (_, source) => expectOnlyWithAll(source));
});

describe('a second object', () => {
  const ADD = "add_action( 'wp_footer', [ $this, 'notice' ] );";
  const prices = (
    use,
    { body = ADD, notice = "echo 'Tax';", first = 'new Prices();', name = 'show' } = {},
  ) => `<?php
    class Prices {
      function __construct() { ${body} }
      function listen() { ${ADD} }
      function notice( $text = '' ) { ${notice} }
      function format() {}
    }
    ${first}
    function ${name}() { ${use}\n}`;
  const BORROW = '$prices = new Prices(); $prices->format();';

  test.each([
    [BORROW, {}],
    [BORROW, { first: "new Prices(); add_action( 'template_redirect', 'show' );" }],
    ['( new Prices() )->format();', { body: '$this->listen();' }],
    [BORROW, { body: "add_filter( 'the_title', [ $this, 'notice' ] );", notice: "return $text . '*';" }],
    [
      BORROW,
      { body: "add_action( 'save_post', [ $this, 'notice' ] );", notice: "wp_mail( 'a', 'b', 'c' );" },
    ],
    [`${BORROW} do_action( 'priced' );`, { body: "add_action( 'priced', [ $this, 'notice' ] );" }],
    [BORROW, { body: "add_filter( 'the_content', [ $this, 'notice' ] );", notice: "return $text . '*';" }],
    [
      BORROW,
      { notice: "wp_mail( 'a', 'b', 'c' );", first: 'function boot() { $GLOBALS["p"] = new Prices(); }' },
    ],
  ])('adds again in %s with %o', (use, options) => expectMarked(prices(`${use} ${LEAKS}`, options)));

  test.each([
    ['the only object', BORROW, { first: '' }],
    ['an object that is kept', '$prices = new Prices(); $prices->format(); return $prices;'],
    ['an object with arguments', '( new Prices( 1 ) )->format();'],
    ['a guarded add', BORROW, { body: `if ( self::$done ) return; self::$done = true; ${ADD}` }],
    ['a static callback', BORROW, { body: "add_action( 'wp_footer', 'wp_print_styles' );" }],
    ['a hook that is over', BORROW, { body: "add_action( 'init', [ $this, 'notice' ] );" }],
    ["another request's hook", BORROW, { body: "add_action( 'wp_ajax_tax', [ $this, 'notice' ] );" }],
    ['a removal', `${BORROW} remove_action( 'wp_footer', [ $prices, 'notice' ] );`],
  ])('accepts %s', (_, use, options) => expectMarked(prices(use, options), ALL));

  test.each([
    ['', { notice: "wp_enqueue_style( 'a' );" }],
    ['', { name: 'ajax_price' }],
    ['', { name: 'upgrade_prices' }],
    ['', { first: "new Prices(); add_action( 'wp_ajax_price', 'show' );" }],
    ['', { first: "new Prices(); register_activation_hook( __FILE__, 'show' );" }],
    ['', { first: "new Prices(); add_action( 'shutdown', 'show' );" }],
    ['', { first: "new Prices(); add_action( 'admin_notices', 'show' );" }],
    ['', { body: "add_action( 'manage_price_posts_custom_column', [ $this, 'notice' ] );" }],
    ['exit;', {}],
    ['', { notice: "if ( is_ours() ) { echo 'Tax'; exit; }" }],
  ])('is reported only with "all" before %j with %o', (end, options) =>
    expectOnlyWithAll(prices(`${BORROW} ${end} ${LEAKS}`, options)),
  );
});

describe('a copied add', () => {
  const gateway = (name, hooked, more = '') =>
    `<?php class ${name} { static function init() {} } add_action( 'init', [ '${hooked}', 'init' ] ); ${more}`;

  test("names the other file's class", async () => {
    const [message] = await expectMarked({
      'card.php': gateway('Card', 'Card'),
      'cash.php': gateway('Cash', 'Card', LEAKS),
    });
    expect(message.message).toContain('repeats the add at card.php:1, and nothing uses `Cash::init`');
  });

  test.each(['Cash::init();', "add_action( 'wp', 'Cash::init' );"])('is harmless with %s', (more) =>
    expectMarked({ 'card.php': gateway('Card', 'Card'), 'cash.php': gateway('Cash', 'Card', more) }),
  );

  test('names the function before the one beside it', async () => {
    const php = (more) => `<?php function styles() {} add_action( 'wp_head', 'styles' );
      function scripts() {} add_action( 'wp_head', 'styles' ); ${more}`;
    await expectMarked(php(LEAKS));
    await expectMarked(php("theirs( 'scripts' );"));
  });

  test('runs twice only where the hook system keeps both', () =>
    expectMarked({
      'a.js': `function f() {}
        wp.hooks.addAction('a', 'my/a', f);
        wp.hooks.addAction('a', 'my/a', f); ${LEAKS}
        elementor.hooks.addAction('a', f);
        elementor.hooks.addAction('a', f);`,
      'a.php': `<?php add_action( 'a', function () { echo 1; } );
        add_action( 'a', function () { echo 2; } );
        add_action( 'b', [ new K(), 'm' ] );
        add_action( 'b', [ new K(), /* again */ 'm' ] ); ${LEAKS}`,
    }));
});
