import { addFilter, applyFilters } from '@wordpress/hooks';

addFilter('orchard.price', 'orchard/bulk', (price, crates) => {
  if (crates === 1) {
    return price;
  }
  return applyFilters('orchard.price', price, 1) * crates;
});
