import { addFilter, removeAction } from '@wordpress/hooks';

addFilter('orchard.tags', 'orchard/pears', (tags) => [...tags, 'pear']);

export function endPearSeason() {
  removeAction('orchard.tags', 'orchard/pears'); // expect: no-mismatched-removal
}
