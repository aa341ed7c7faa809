import { addFilter } from '@wordpress/hooks';

addFilter('orchard.tags', 'orchard/fruit/pears', (tags) => [...tags, 'pear']);
