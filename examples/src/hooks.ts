import { createHooks } from 'eslint-plugin-hookwise/runtime';

export interface Order {
  id: number;
  total: number;
}

export const hooks = createHooks<{
  actions: { orderSaved: [order: Order] };
  filters: { price: [value: number]; title: [value: string] };
}>();
