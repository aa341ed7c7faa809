import { describe, expect, test } from 'vitest';
import { markedCase } from '../support/marked-case';
import { expectMarked, lint } from '../support/project';
import { testRule } from '../support/rule-tester';

const ALL = { options: [{ check: 'all' }] };
const RUNTIME = "import { addAction, createHooks, doAction } from 'eslint-plugin-hookwise/runtime';";

/** A plugin that fires these hooks, followed by some code. */
const shop = (fired, code) =>
  `<?php function shop_run() { ${fired.map((name) => `do_action( '${name}' );`).join(' ')} }\n${code}`;
const add = (name) => `add_action( '${name}', 'shop_note' );`;
const marked = (name) => `add_action( «'${name}'», 'shop_note' );`;

const slip = (written, meant, fired = []) =>
  markedCase(shop(fired, marked(written)), 'near', [['useInstead', add(written), add(meant)]]);
const wordAway = (written, ...fired) => markedCase(shop(fired, marked(written)), 'near');

testRule('no-unknown-hook', 'php', {
  valid: [
    ...[
      'all',
      'init',
      // Names that WordPress computes.
      'load-plugins.php',
      'wp_ajax_nopriv_save',
      'trash_post',
      'delete_nav_menu',
      'activate_cart/cart.php',
      // Other plugins' names.
      'bp_init',
      'seo_posts_where',
      'forms_enqueue_scripts',
      'wp_turbo_loaded',
      'woocommerce_checkout_create_booking',
      'gallery_post',
      'widget_content',
    ].map((name) => `<?php ${add(name)}`),

    ...[
      ['shop_step_2', 'shop_step_1'],
      ['shop_unpublish', 'shop_publish'],
      ['shop_print_ts', 'shop_print_js'],
      ['shop_cart_to_order', 'shop_order_to_cart'],
      ['ship_order_paid', 'shop_order_paid'],
      ['shop_stripe_order_paid', 'shop_order_paid'],
      ['shop_stripe_paid', 'shop_cheque_paid'],
      ['shop_order_pro_paid', 'shop_order_paid'],
      ['shop_order_paid_twice', 'shop_order_paid'],
      ['shop_send_to_fastpay', 'shop_send_to_bank'],
      ['shop_order_item_status', 'shop_order_item_title', 'shop_order_item_link'],
      ['shop_order_saved', ...['a', 'b', 'c', 'd'].map((each) => `shop_order_${each}_saved`)],
      ['shop_clear_cache', 'shop_before_clear_cache'],
      // An add-on that fires one of its host's hooks.
      ['forms_entry_saved', 'forms_entry_note_saved'],
    ].map(([written, ...fired]) => shop(fired, add(written))),

    // The name, or what completes it, is held where it may be fired from.
    ...[
      "wp_schedule_event( time(), 'daily', 'shop_sync_order' );",
      "$queue->push( array( 'hook' => 'shop_sync_order' ) );",
      "function shop_job() { $name = 'shop_sync_order'; return $name; }",
      "class Job { public $hook = 'shop_sync_order'; } do_action( $_GET['job'] );",
      "function shop_sync( $what ) { do_action( 'shop_sync_' . $what ); }",
      "do_action( 'shop_' . $_GET['job'] ); shop_link( 'sync_order' );",
    ].map((code) => shop(['shop_sync_orders'], `${code} ${add('shop_sync_order')}`)),
    // An add-on's form may post the rest of the name.
    shop(['shop_cart_save'], `do_action( 'shop_' . $_POST['action'] ); ${add('shop_save_cart')}`),
    // The project passes on a hook of another plugin's, to which it also listens.
    shop(['shop_forum_reply_posted'], `${add('forum_reply_posted')} ${add('forum_loaded')}`),
    shop(['shop_cart_item_saved'], `do_action( 'shop_' . $_GET['job'] ); ${add('shop_cart_saved')}`),

    // Hooks that the project offers for others to fire.
    `<?php function shop_trail() { return apply_filters( 'shop_crumbs_args', 1 ); } ${add('shop_crumbs')}`,
    `<?php function shop_note() { do_action( 'shop_cache_purged' ); } ${add('shop_cache_purge')}`,
    { code: shop(['shop_opened'], [...'abcdef'].map((each) => add(`shop_gift_${each}`)).join('')), ...ALL },

    // Other hooks that nothing fires show that some of the prefix's code is elsewhere.
    shop(['shop_cart_item_saved'], ['shop_cart_saved', 'shop_gift', 'shop_tax_rates_x'].map(add).join('')),
    shop(['warehouse_opened'], add('warehose_opened') + add('warehose_stock_counted')),
    // Code for two versions.
    shop(['shop_cart_item_saved'], add('shop_cart_saved') + add('shop_cart_item_saved')),
    shop(['shop_cart_item_saved'], `if ( SHOP_VERSION < 2 ) { ${add('shop_cart_saved')} }`),
    shop(
      ['shop_tags_saved'],
      "foreach ( array( 'tag', 'tags2' ) as $each ) add_action( \"shop_{$each}_saved\", 'f' );",
    ),
    "<?php do_action_deprecated( 'shop_orders', array(), '2.0' ); add_action( 'shop_order', 'f' );",
    shop(['shop_opened'], add('shop_gift_wrapped')),
    { code: shop(['shop_opened'], add('forms_gift_wrapped')), ...ALL },
    { code: shop(['shop_opened'], `do_action( "shop_$job" ); ${add('shop_gift_wrapped')}`), ...ALL },
  ],
  invalid: [
    slip('inti', 'init'),
    slip('admin-init', 'admin_init'),
    slip('Admin_Menu', 'admin_menu'),
    slip('wp_enque_scripts', 'wp_enqueue_scripts'),
    slip('pre_get_post', 'pre_get_posts'),
    slip('init_admin', 'admin_init'),
    slip('after_theme_setup', 'after_setup_theme'),
    slip('woocomerce_thankyou', 'woocommerce_thankyou'),
    slip('wp_ajax_no_priv_save', 'wp_ajax_nopriv_save'),
    slip('wp_ajx_save', 'wp_ajax_save'),
    slip('shop_order_piad', 'shop_order_paid', ['shop_order_paid']),
    slip('sohp_order_paid', 'shop_order_paid', ['shop_order_paid']),
    slip('shop_before_cart', 'before_shop_cart', ['before_shop_cart']),

    wordAway('wp_admin_init'),
    wordAway('forum_reply_posted', 'shop_forum_reply_posted'),
    slip('shop_save_cart', 'shop_cart_save', ['shop_cart_save']),
    wordAway('wp_login_url'),
    wordAway('woocommerce_after_loop_item'),
    wordAway('admin_enqueue_styles'),
    wordAway('shop_loaded', 'wp_shop_loaded'),
    wordAway('shop_cart_saved', 'shop_cart_item_saved'),
    wordAway('shop_cart_item_saved', 'shop_cart_saved'),
    wordAway('shop_order_finished', 'shop_order_completed'),
    wordAway('shop_form_below_title', 'shop_form_below_address'),
    wordAway('exclude_lazy_images', 'shop_lazy_image_exclusions'),
    markedCase(shop(['shop_cart_item_saved', 'shop_cart_note_saved'], marked('shop_cart_saved')), 'near', [
      ['useInstead', 'shop_cart_saved', 'shop_cart_item_saved'],
      ['useInstead', 'shop_cart_saved', 'shop_cart_note_saved'],
    ]),

    markedCase(
      `<?php wp_schedule_event( time(), 'daily', 'shop_tidy_up' ); ${marked('shop_tidy_pu')}`,
      'near',
      [['useInstead', 'tidy_pu', 'tidy_up']],
    ),
    markedCase('<?php did_action( «"plugins_laoded"» );', 'near', [['useInstead', 'laoded', 'loaded']]),
    markedCase("<?php remove_action( «'wp_haed'», 'wp_generator' );", 'near', [
      ['useInstead', 'haed', 'head'],
    ]),
    // Only the add is reported, and a name that is not written in the call is not edited.
    markedCase("<?php const H = 'wp_haed'; add_action( «H», 'f' ); remove_action( H, 'f' );", 'near'),
    markedCase("<?php foreach ( array( 'init', 'wp_haed' ) as $hook ) add_action( «$hook», 'f' );", 'near'),
    markedCase(`<?php ${marked('cart/cart.php')} is_plugin_active( 'cart/cart.php' );`, 'pluginPath', [
      ['useInstead', 'cart/', 'activate_cart/'],
      ['useInstead', 'cart/', 'deactivate_cart/'],
    ]),
    markedCase(shop(['shop_opened'], marked('shop_gift_wrapped')), 'own', [], ALL),
  ],
});

testRule('no-unknown-hook', 'ts', {
  valid: [
    "wp.hooks.addFilter('editor.BlockEdit', 'a/b', f);",
    "wp.hooks.addFilter('i18n.gettext_shop', 'a/b', f);",
    "wp.hooks.addFilter('forms.BlockEdit', 'a/b', f);",
    "wp.hooks.addAction('admin-init', 'a/b', f);",
    "acf.addFilter('editor.BlockEdti', f);",
    `${RUNTIME} createHooks().doAction('post.saved'); addAction('post.svaed', f);`,
  ],
  invalid: [
    markedCase("wp.hooks.addFilter(«'editor.blockEdit'», 'a/b', f);", 'near', [
      ['useInstead', 'block', 'Block'],
    ]),
    markedCase("wp.hooks.addFilter(«'blocks.registerBlock'», 'a/b', f);", 'near'),
    markedCase("export const HOOK = 'editor.BlockEdti'; wp.hooks.addFilter(«HOOK», 'a/b', f);", 'near'),
    markedCase(`${RUNTIME} doAction('post.saved'); addAction(«'post.svaed'», f);`, 'near', [
      ['useInstead', 'svaed', 'saved'],
    ]),
    markedCase("gform.doAction('shop_total'); gform.addAction(«'shop_totla'», f);", 'near', [
      ['useInstead', 'totla', 'total'],
    ]),
  ],
});

describe('in a project', () => {
  const fires = { 'cart.php': shop(['shop_cart_item_saved'], '') };
  const EXPECT = '// expect: no-unknown-hook';

  test('the message names the hook that was meant, and where it fires', async () => {
    const messages = await lint({
      ...fires,
      'note.php': `<?php ${add('shop_cart_saved')} ${add('wp_haed')}`,
    });
    expect(
      messages.filter(({ ruleId }) => ruleId.endsWith('unknown-hook')).map(({ message }) => message),
    ).toEqual([
      "Nothing fires 'shop_cart_saved', so this callback never runs. Did you mean 'shop_cart_item_saved' (cart.php:1)?",
      expect.stringMatching(/Did you mean 'wp_head' \(fired by WordPress [\d.]+\)\?$/),
    ]);
  });

  test('a comment that holds the name changes nothing', () =>
    expectMarked({
      ...fires,
      'note.php': `<?php // do_action( 'shop_cart_saved' );\nadd_action( 'shop_cart_saved', 'time', 10, 0 ); ${EXPECT}`,
    }));

  test.each([
    ['a file that does not parse', { 'broken.php': "<?php class { ] 'shop_cart_saved'" }],
    ['a submodule that is not checked out', { '.gitmodules': '[submodule "pro"]\n\tpath = pro\n' }],
  ])('%s may fire the hook', async (_, more) => {
    const messages = await lint(
      { ...fires, ...more, 'note.php': `<?php ${add('shop_cart_saved')}` },
      { strict: true },
    );
    expect(messages.filter(({ ruleId }) => ruleId?.endsWith('unknown-hook'))).toEqual([]);
  });

  test('code for another plugin may name a sibling of the hook', () =>
    expectMarked({
      'cart.php': shop(['shop_form_below_address'], ''),
      'integrations/maps.php': "<?php add_action( 'shop_form_below_title', 'time', 10, 0 );",
    }));

  test('wrappers are followed, and a name that a wrapper holds is reported once', () =>
    expectMarked(`<?php
      function shop_fire( $name ) { do_action( $name ); }
      function shop_on( $name, $callback ) { add_action( $name, $callback ); }
      function shop_on_start( $callback ) { add_action( 'inti', $callback ); } ${EXPECT}
      function shop_note() {}
      shop_fire( 'shop_opened' );
      shop_on( 'shop_opened', function () {} );
      shop_on( 'shop_opneed', 'shop_note' ); ${EXPECT}
      shop_on_start( 'shop_note' );`));

  test("a method's name in a table of hooks is not a hook that the project holds", () =>
    expectMarked(`<?php
      class Shop {
        function rows() { return array( 'wp_footer' => 'admin_inti' ); }
        function hook() { foreach ( $this->rows() as $hook => $method ) add_action( $hook, array( $this, $method ) ); }
        function admin_inti() {}
      }
      ( new Shop() )->hook();
      add_action( 'admin_inti', function () {} ); ${EXPECT}`));

  test('a removal that misspells its add is left to the rule for removals', () =>
    expectMarked(`<?php
      function shop_note() {}
      add_action( 'wp_footer', 'shop_note' );
      remove_action( 'wp_foter', 'shop_note' ); // expect: no-mismatched-removal`));
});

describe('a dispatch that misspells a word of the code around it', () => {
  const ALL = { config: [{ rules: { 'hookwise/no-unknown-hook': ['error', { check: 'all' }] } }] };
  const php = (hook, more = '') =>
    `<?php function shop_save_currency( $entry_count ) { ${more} return apply_filters( '${hook}', $entry_count ); }`;

  test.each([
    ['shop_save_currecny', "`shop_save_currency`, and a callback on 'shop_save_currency'"],
    ['shop_entry_cuont', "`entry_count`, and a callback on 'shop_entry_count'"],
  ])('is reported only with "all" for %s', async (hook, words) => {
    await expectMarked(php(hook));
    const [{ message }] = await expectMarked(`${php(hook)} // expect: no-unknown-hook`, ALL);
    expect(message).toContain(words);
  });

  test.each([
    ['another form', 'shop_saved_currency'],
    ['a word of another hook', 'shop_same_currency', "do_action( 'shop_same_day' );"],
    ['a word that stands elsewhere', 'store_currecny_sign'],
    [
      'a name that is listened to',
      'shop_save_currecny',
      "add_filter( 'shop_save_currecny', fn( $v ) => $v );",
    ],
    ['a name that is kept beside the right one', 'shop_save_currecny', "do_action( 'shop_save_currency' );"],
  ])('accepts %s', (_, hook, more) => expectMarked(php(hook, more), ALL));
});

test('a hook that a platform listens to is known, although only its scheduler fires it', () =>
  expectMarked("<?php add_action( 'woocommerce_deliver_webhook_async', 'theirs' );"));
