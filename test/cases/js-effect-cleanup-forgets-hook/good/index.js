import { useEffect } from 'react';
import { addFilter, removeFilter } from '@wordpress/hooks';

export function Caption({ text }) {
  useEffect(() => {
    const timer = setTimeout(() => {}, 500);
    addFilter('orchard.summary', 'orchard/caption', (parts) => [...parts, text]);
    return () => {
      clearTimeout(timer);
      removeFilter('orchard.summary', 'orchard/caption');
    };
  }, [text]);
  return null;
}
