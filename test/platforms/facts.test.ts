import { describe, expect, test } from 'vitest';
import { loadPlatform, loadScriptHooks } from '../../src/platforms/facts';
import { canCoincide } from '../../src/platforms/patterns';
import { LOADING, REQUEST_KINDS } from '../../src/platforms/platform';

const platform = loadPlatform();
const firedBy = (name: string) => platform.function(name)?.fires.map(({ hook }) => hook);
const dispatch = (name: string, hook: string) =>
  platform.function(name)?.fires.find((each) => each.hook === hook);
const registration = (hook: string, callback: string) =>
  platform.registrations(hook, callback).find((each) => each.callback === callback);

describe('functions', () => {
  test.each([
    ['strtoupper', { required: 1, mostArgs: 1, builtIn: true }],
    ['ob_end_flush', { required: 0, mostArgs: 0 }],
    ['wp_die', { neverReturns: true, source: { label: 'WordPress 7.1' } }],
    ['wp_send_json_error', { neverReturns: true }],
    ['get_post', { returns: 'WP_Post', loads: '0' }],
    ['get_page_by_title', { deprecated: { since: '6.2.0', replacement: 'WP_Query' } }],
    ['wc_get_order', { returns: 'WC_Order', loads: '0', source: { label: 'WooCommerce 10.9.1' } }],
    ['wc', { returns: 'WooCommerce' }],
    ['get_field', { required: 1, source: { label: 'ACF 6.8.1' } }],
  ])('%s', (name, facts) => expect(platform.function(name)).toMatchObject(facts));

  test('only a built-in that is not variadic has a most', () => {
    expect(platform.function('sprintf')).not.toHaveProperty('mostArgs');
    expect(platform.function('wpautop')).not.toHaveProperty('mostArgs');
  });

  test.each([
    'constructor',
    '__proto__',
    'wc_no_such',
    'wc_order::no_such',
    'wc_order::constructor',
    'no_such::save',
    '::',
  ])('knows no %s', (name) => expect(platform.function(name)).toBeUndefined());

  test('a function that filters its own result fires that filter', () => {
    expect(dispatch('get_the_title_rss', 'the_title_rss')).toBeDefined();
    expect(dispatch('wc_get_checkout_url', 'woocommerce_get_checkout_url')).toBeDefined();
  });

  test("a getter's filter depends on its object's class and on its context", () => {
    expect(dispatch('wc_product_simple::get_price', 'woocommerce_product_get_price')).toMatchObject({
      args: [null, 'this'],
      onlyIf: { 0: [null, 'view'] },
    });
    expect(firedBy('wc_product_variation::get_price')).toEqual(['woocommerce_product_variation_get_price']);
  });

  test('saving fires the hooks of a save, but not those of a change that is already stored', () => {
    expect(dispatch('wc_order::save', 'woocommerce_update_order')?.args).toEqual(['this.id', 'this']);
    expect(firedBy('wc_product_external::save')).toContain('woocommerce_update_product');
    expect(firedBy('wc_order::update_status')).not.toContain('woocommerce_order_status_changed');
  });

  test("a field's hooks take its name from the call", () => {
    expect(platform.function('get_field')?.mayFire('acf/load_value/name=colour')).toBe(true);
    expect(platform.function('get_field')?.mayFire('acf/update_value/name=colour')).toBe(false);
    expect(platform.isFired('acf/update_value/name=colour')).toBe(true);
  });
});

test("a plugin's class inherits from its own classes and from WordPress's", () => {
  expect(platform.class('WC_Product_Simple')).toMatchObject({
    name: 'WC_Product_Simple',
    ancestors: ['wc_product', 'wc_abstract_legacy_product', 'wc_data'],
    methods: expect.arrayContaining(['get_price', 'update_meta_data']),
    open: false,
  });
  expect(platform.function('wc_widget_cart::get_field_id')?.source.id).toBe('wordpress');
  expect(platform.class('WP_Query')?.open).toBe(true);
  expect(platform.class('WC_Data_Exception')?.open).toBe(true);
  expect(platform.class('WC_Somebody_Elses')).toBeUndefined();
});

describe('hooks', () => {
  test.each([
    ['wp', { exact: true, stores: ['action'] }],
    ['pre_get_posts', { classes: ['WP_Query'], args: 1 }],
    ['the_title', { stores: ['filter'], mostArgs: 2 }],
    ['posts_pre_query', { startsNull: true }],
    ['single_template', { exact: true, weak: false, pattern: '*_template', args: undefined }],
    ['orchard_template', { exact: false, weak: true, name: '*_template' }],
    [
      'update_option_orchard_template',
      { weak: false, name: 'update_option_*', stores: ['action'], mostArgs: 3 },
    ],
    ['block_categories', { deprecated: { since: '5.8.0', replacement: 'block_categories_all' } }],
    ['woocommerce_product_get_price', { exact: true, classes: [null, 'WC_Product'] }],
    [
      'woocommerce_get_price',
      { deprecated: { since: '3.0.0', replacement: 'woocommerce_product_get_price' } },
    ],
    ['loop_shop_columns', { source: { id: 'woocommerce' } }],
    ['acf/load_value/name=colour', { exact: false, weak: false, stores: ['filter'], mostArgs: 3 }],
    ['acf/get_valid_field', { deprecated: { replacement: 'acf/validate_field' } }],
  ])('%s', (name, facts) => expect(platform.hook(name)).toMatchObject(facts));

  test('a very short pattern is listed, but fits no name', () => {
    expect(platform.hook('get_orchard')).toBeUndefined();
    expect(platform.hookNames()).toContain('get_*');
  });

  test.each([
    ['a_*', 'a_b_*', true],
    ['a_*', '*_b', true],
    ['a_*_c', 'a_*_d', false],
    ['a_*', 'b_*', false],
    ['a_b', 'a_*', true],
    ['a_b', 'a_', false],
  ])('%s and %s can coincide: %s', (a, b, can) =>
    expect([canCoincide(a, b), canCoincide(b, a)]).toEqual([can, can]),
  );

  test("lists a plugin's names only for a name that has something like its prefix", () => {
    expect(platform.hookNames()).toEqual(expect.arrayContaining(['init', 'woocommerce_init', 'acf/init']));
    expect(platform.hookNames('woocomerce_init')).toContain('woocommerce_init');
    expect(platform.hookNames('orchard_init')).not.toContain('woocommerce_init');
  });

  test("the scripts' hooks are apart from PHP's", () => {
    const scripts = loadScriptHooks();
    expect(scripts.hook('editor.BlockEdit')).toMatchObject({ stores: ['filter'] });
    expect(scripts.hook('blocks.BlockEdit')?.deprecated).toEqual({
      replacement: 'editor.BlockEdit',
      removed: true,
    });
    expect(scripts.hook('i18n.gettext_orchard')?.pattern).toBe('i18n.gettext_*');
    expect([scripts.hook('init'), platform.hook('editor.BlockEdit')]).toEqual([undefined, undefined]);
  });
});

describe('registrations', () => {
  test('include those that WordPress makes in a loop', () => {
    expect(registration('the_title', 'capital_P_dangit')).toMatchObject({
      priority: 11,
      always: true,
      added: { front: { hook: LOADING.core } },
    });
  });

  test('have their earlier priorities', () => {
    expect(registration('the_content', 'wp_filter_content_tags')).toMatchObject({
      priority: 12,
      formerPriorities: [{ priority: 10, until: '6.3' }],
    });
    expect(platform.retiredRegistrations('wp_head')).toContainEqual({
      callback: 'wlwmanifest_link',
      priority: 10,
      until: '6.2',
    });
  });

  test('tell when they are made', () => {
    const { always, added } = registration('admin_notices', 'update_nag')!;
    expect([always, added.admin, added.front]).toEqual([
      false,
      { hook: 'wp_loaded', after: true },
      undefined,
    ]);
    const meta = registration('woocommerce_single_product_summary', 'woocommerce_template_single_meta');
    expect(meta).toMatchObject({ priority: 40, added: { front: { hook: LOADING.plugins } } });
  });

  test("of a plugin on WordPress's hooks are given only to who names their owner", () => {
    const sources = (owner?: string) =>
      new Set(platform.registrations('body_class', owner).map(({ source }) => source.id));
    expect(sources()).not.toContain('woocommerce');
    expect(sources('wc_body_class')).toContain('woocommerce');
    expect(sources('woocommerce')).toContain('woocommerce');
  });

  test('are found by their callback', () => {
    expect(platform.registrationsOf('\\WC_Body_Class').map(({ hook }) => hook)).toEqual(['body_class']);
    expect(platform.registrationsOf('wp_embed::autoembed').map(({ hook }) => hook)).toContain('the_content');
  });
});

describe('timelines', () => {
  test.each(REQUEST_KINDS)('a %s request loads its code in order', (kind) => {
    const { core, muPlugins, plugins, childTheme, theme } = LOADING;
    const order = [
      core,
      muPlugins,
      plugins,
      'plugins_loaded',
      childTheme,
      theme,
      'after_setup_theme',
      'init',
      'wp_loaded',
    ];
    expect(platform.timeline(kind).flatMap(({ hook }) => (order.includes(hook) ? hook : []))).toEqual(order);
  });

  test.each(REQUEST_KINDS)('each moment of a %s request is on its timeline', (kind) => {
    const hooks = new Set(platform.timeline(kind).map(({ hook }) => hook));
    const moments = ['woocommerce', 'acf'].flatMap((owner) =>
      platform
        .hookNames()
        .flatMap((hook) => platform.registrations(hook, owner).flatMap(({ added }) => added[kind] ?? [])),
    );
    expect(moments.length).toBeGreaterThan(500);
    expect(moments.filter(({ hook }) => !hooks.has(hook))).toEqual([]);
  });

  test('knows what fires inside what, and leaves out what repeats', () => {
    const entry = (hook: string) => platform.timeline('front').find((each) => each.hook === hook);
    expect(entry('widgets_init')).toMatchObject({ within: { hook: 'init', priority: 1 }, once: true });
    expect(entry('woocommerce_init')).toMatchObject({
      within: { hook: 'init', priority: 0 },
      source: { id: 'woocommerce' },
    });
    expect(entry('acf/init')?.within).toEqual({ hook: 'init', priority: 5 });
    expect(['the_post', 'set_current_user', 'admin_init'].map(entry)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});
