import { hooks } from './hooks';

const addTax = (price: number) => price * 1.2;

export function startTax() {
  hooks.addFilter('price', addTax, 50);
}

export function stopTax() {
  hooks.removeFilter('price', addTax, 50);
}

export function salePrice(price: number) {
  hooks.addFilter('price', (value) => value / 2);
  const reduced = hooks.applyFilters('price', price);
  hooks.removeFilter('price', (value) => value / 2);
  return reduced;
}
