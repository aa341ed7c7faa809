import { removeFilter } from '@wordpress/hooks';
import './pears.js';

export function endPearSeason() {
  removeFilter('orchard.tags', 'orchard/fruit/pears');
}
