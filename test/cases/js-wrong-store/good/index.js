import { addFilter, removeFilter } from '@wordpress/hooks';

addFilter('orchard.tags', 'orchard/pears', (tags) => [...tags, 'pear']);

export function endPearSeason() {
  removeFilter('orchard.tags', 'orchard/pears');
}
