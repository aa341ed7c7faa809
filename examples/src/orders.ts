import { hooks, type Order } from './hooks';

const orders = new Map<number, Order>();

export function saveOrder(order: Order) {
  orders.set(order.id, order);
  hooks.doAction('orderSaved', order);
}

function addShipping(order: Order) {
  saveOrder({ ...order, total: order.total + 5 });
}

hooks.addAction('orderSaved', addShipping);
