/** Where the platforms keep the objects whose methods they hook. */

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
