/** Where the platforms keep the objects whose methods they hook. */
import { holderOf, stringOf, type Value } from '../evaluation/values';

const OBJECTS = new Map([
  ['WP_Customize_Manager', "$GLOBALS['wp_customize']"],
  ['WP_Customize_Nav_Menus', "$GLOBALS['wp_customize']->nav_menus"],
  ['WP_Customize_Widgets', "$GLOBALS['wp_customize']->widgets"],
  ['WP_Embed', "$GLOBALS['wp_embed']"],
  ['WP_Script_Modules', 'wp_script_modules()'],
  ['WP_Sitemaps', 'wp_sitemaps_get_server()'],
  ['WP_Widget_Factory', "$GLOBALS['wp_widget_factory']"],
  ['WooCommerce', 'WC()'],
  ['WC_Cart', 'WC()->cart'],
  ['WC_Checkout', 'WC()->checkout()'],
  ['WC_Emails', 'WC()->mailer()'],
  ['WC_Query', 'WC()->query'],
  ['WC_Structured_Data', 'WC()->structured_data'],
]);

/** PHP that gives a platform's one object of this class. */
export function objectCode(className: string): string | undefined {
  if (className.startsWith('WC_Email_')) return `WC()->mailer()->emails['${className}']`;
  return OBJECTS.get(className);
}

/** The classes of the objects that WooCommerce's main object holds. */
const IN_WOOCOMMERCE = new Map([
  ['$cart', 'WC_Cart'],
  ['$checkout', 'WC_Checkout'],
  ['$countries', 'WC_Countries'],
  ['$customer', 'WC_Customer'],
  ['$payment_gateways', 'WC_Payment_Gateways'],
  ['$shipping', 'WC_Shipping'],
]);

const IN_GLOBALS = new Map([
  ['wpdb', 'wpdb'],
  ['wp_rewrite', 'WP_Rewrite'],
]);

/** The class of `$wpdb`, `WC()->cart`, `$woocommerce->cart` and their kin. */
export function classKeptAt(value: Value): string | undefined {
  if (value.kind === 'unknown' && value.global) return IN_GLOBALS.get(value.global);
  const holder = holderOf(value);
  if (value.kind !== 'unknown' || holder?.kind !== 'unknown') return undefined;
  const isMain = holder.global === 'woocommerce' || holder.call?.name?.toLowerCase() === 'wc';
  return isMain ? IN_WOOCOMMERCE.get(stringOf(value.operands[1]) ?? '') : undefined;
}
