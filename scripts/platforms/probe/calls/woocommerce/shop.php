<?php
// Saving WooCommerce's objects, and working on stock and on the cart. Getters are left to results.php.

$none = fn () => [];
$on = fn (Closure $object, ?Closure $args = null) => new Call($args ?? $none, on: $object);
$order = fn (Site $s) => wc_get_order($s->ids['order']);
$product = fn (Site $s) => wc_get_product($s->ids['product']);
$cart = fn () => WC()->cart;
$cartKey = fn () => array_key_first(WC()->cart->get_cart());

/** The usual reason to save: some meta was set. It is the same each time, as in a callback that sets a constant. */
$tagged = fn (Closure $load) => function (Site $s) use ($load) {
    $object = $load($s);
    $object->update_meta_data($s->word('key'), 'value');
    return $object;
};

return [
    'WC_Order::save WC_Order::save_meta_data' => $on($tagged($order)),
    'WC_Order::calculate_totals WC_Order::calculate_taxes WC_Order::calculate_shipping WC_Order::payment_complete' => $on($order),
    'WC_Order::update_status' => $on($order, fn (Site $s) => [$s->pick('completed', 'on-hold', 'cancelled')]),
    'WC_Order::add_order_note' => $on($order, fn (Site $s) => [$s->word('note')]),
    'WC_Order::add_product' => $on($order, fn (Site $s) => [$product($s)]),
    'WC_Order_Item::save' => $on($tagged(fn (Site $s) => new WC_Order_Item_Product($s->ids['item']))),
    'wc_get_order WC_Order::__construct' => fn (Site $s) => [$s->ids['order']],
    'wc_create_order' => $none,
    'wc_update_order' => fn (Site $s) => [['order_id' => $s->ids['order'], 'customer_note' => 'Note']],
    'wc_get_orders wc_get_products' => fn (Site $s) => [['limit' => $s->pick(1, 2, 3)]],

    'WC_Product::save' => $on($tagged($product)),
    'WC_Product_Variation::save' => $on($tagged(fn (Site $s) => wc_get_product($s->ids['variation']))),
    'wc_get_product' => fn (Site $s) => [$s->ids['product']],
    'wc_update_product_stock' => fn (Site $s) => [$product($s), 77, $s->pick('set', 'decrease', 'increase')],
    'wc_update_product_stock_status' => fn (Site $s) => [$s->ids['product'], 'instock'],
    'wc_get_price_to_display wc_get_price_including_tax wc_get_price_excluding_tax'
        => new Call(fn (Site $s) => [$product($s)], modes: ['1.price' => [null, 12]]),
    'wc_price' => fn (Site $s) => [$s->pick(5, '7.5', 0)],

    'WC_Customer::save' => $on($tagged(fn (Site $s) => new WC_Customer($s->user))),
    'WC_Coupon::save' => $on($tagged(fn (Site $s) => new WC_Coupon($s->ids['coupon']))),

    'WC_Cart::calculate_totals WC_Cart::calculate_fees WC_Cart::calculate_shipping WC_Cart::empty_cart' => $on($cart),
    'WC_Cart::add_to_cart' => $on($cart, fn (Site $s) => [$s->ids['product']]),
    'WC_Cart::set_quantity' => $on($cart, fn () => [$cartKey(), 3]),
    'WC_Cart::remove_cart_item' => $on($cart, function (Site $s) use ($cartKey) {
        WC()->cart->add_to_cart($s->ids['product']);
        return [$cartKey()];
    }),
    'WC_Cart::apply_coupon' => $on($cart, function (Site $s) {
        WC()->cart->remove_coupons();
        return [$s->word('coupon')];
    }),
    'WC_Cart::remove_coupon' => $on($cart, fn (Site $s) => [$s->word('coupon')]),
    'wc_add_notice' => fn (Site $s) => [$s->word('notice')],
];
