import { useEffect } from '@wordpress/element';
import { addFilter, removeFilter } from '@wordpress/hooks';

export function addBadge(settings) {
  return { ...settings, badge: 'sale' };
}
addFilter('blocks.registerBlockType', 'bookshop/badge', 'addBadge');

export function dropBadge() {
  removeFilter('blocks.registerBlockType', 'bookshop/badges');
}

export function SaleNotice({ text }) {
  useEffect(() => {
    addFilter('bookshop.notices', 'bookshop/sale', (notices) => [...notices, text]);
  }, [text]);
  return <p>{text}</p>;
}
