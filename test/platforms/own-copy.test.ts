import { expect, test } from 'vitest';
import { Project } from '../../src/project/project';
import { readSettings } from '../../src/project/settings';
import { expectMarked, makeProject } from '../support/project';

function platformOf(code: string) {
  const root = makeProject({ 'copy.php': `<?php ${code}` });
  return Project.of(readSettings({}, root), 'php').analyse().platform;
}

const SUMMARY = 'woocommerce_single_product_summary';

test('a message names the plugin that made the add', async () => {
  const [{ message }] = await expectMarked(
    `<?php remove_action( '${SUMMARY}', 'woocommerce_template_single_meta' ); // expect: no-priority-mismatch`,
  );
  expect(message).toContain('by WooCommerce 10.9.1');
});

test("a project's own function or class of the same name is not the plugin's", () => {
  const platform = platformOf('function get_field( $name ) {} class WC_Coupon {}');
  expect([
    platform.function('get_field'),
    platform.class('WC_Coupon'),
    platform.function('wc_coupon::save'),
  ]).toEqual([undefined, undefined, undefined]);
  expect(platform.function('update_field')).toBeDefined();
});

test('another version of a plugin replaces all of its facts, and no others', () => {
  const platform = platformOf("class WooCommerce { public $version = '2.6.0'; }");
  expect(platform.function('wc_get_order')).toBeUndefined();
  expect(platform.hook('woocommerce_get_price')).toBeUndefined();
  expect(platform.registrations(SUMMARY)).toEqual([]);
  expect(new Set(platform.timeline('front').map(({ source }) => source.id))).toEqual(
    new Set(['wordpress', 'acf']),
  );
});

test('the same version keeps what was observed of it, but makes its own adds', () => {
  const platform = platformOf("class WooCommerce { public $version = '10.9.1'; } function wc_get_order() {}");
  expect(platform.function('wc_get_order')?.returns).toBe('WC_Order');
  expect(platform.registrations(SUMMARY)).toEqual([]);
});

test('a project that holds WordPress makes its own adds', () => {
  expect(platformOf('function wp_get_active_and_valid_plugins() {}').registrations('wp_head')).toEqual([]);
  expect(platformOf('class WP_Hook {}').registrations('wp_head')).not.toEqual([]);
});
