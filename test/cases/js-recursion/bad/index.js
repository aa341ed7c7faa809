import { addFilter, applyFilters } from '@wordpress/hooks';

addFilter('orchard.price', 'orchard/bulk', (price, crates) => {
  return applyFilters('orchard.price', price, 1) * crates; // expect: no-reentrant-dispatch
});
