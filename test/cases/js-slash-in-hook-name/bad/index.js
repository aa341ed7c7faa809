import { addFilter, applyFilters } from '@wordpress/hooks';

addFilter('orchard/crate/weight', 'orchard/tare', (kg) => kg - 2); // expect: valid-hook-call

export const netWeight = (kg) => applyFilters('orchard/crate/weight', kg); // expect: valid-hook-call
