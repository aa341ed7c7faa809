import { addFilter, applyFilters } from '@wordpress/hooks';

addFilter('orchard.crate.weight', 'orchard/tare', (kg) => kg - 2);

export const netWeight = (kg) => applyFilters('orchard.crate.weight', kg);
