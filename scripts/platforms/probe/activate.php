<?php
// Activates the plugin on one site.

require __DIR__ . '/bootstrap.php';
require_once ABSPATH . 'wp-admin/includes/admin.php';

$error = activate_plugin(PROBE_PLATFORM . '/' . PROBE_PLATFORM . '.php');
if ($error) {
    throw new LogicException($error->get_error_message());
}
// One site keeps its orders as posts, as older shops do. The others have WooCommerce's own tables.
if (PROBE_PLATFORM === 'woocommerce') {
    wc_get_container()->get(Automattic\WooCommerce\Internal\DataStores\Orders\DataSynchronizer::class)->create_database_tables();
    update_option('woocommerce_custom_orders_table_enabled', $probe_site->pick('yes', 'no', 'yes'));
}
