import { useEffect } from 'react';
import { addFilter } from '@wordpress/hooks';

export function Caption({ text }) {
  useEffect(() => {
    const timer = setTimeout(() => {}, 500);
    addFilter('orchard.summary', 'orchard/caption', (parts) => [...parts, text]); // expect: no-leaked-registration
    return () => clearTimeout(timer);
  }, [text]);
  return null;
}
