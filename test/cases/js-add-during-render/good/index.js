import { useEffect, useId } from 'react';
import { addFilter, removeFilter } from '@wordpress/hooks';

export function Caption({ text }) {
  const owner = 'orchard/caption-' + useId().replace(/\W/g, '');
  useEffect(() => {
    if (!text) {
      return;
    }
    addFilter('orchard.summary', owner, (parts) => [...parts, text]);
    return () => {
      removeFilter('orchard.summary', owner);
    };
  }, [owner, text]);
  return text;
}
