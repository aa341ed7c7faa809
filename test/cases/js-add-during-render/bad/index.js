import { addFilter } from '@wordpress/hooks';

export function Caption({ text }) {
  if (text) {
    addFilter('orchard.summary', 'orchard/caption', (parts) => [...parts, text]); // expect: no-leaked-registration
  }
  return text;
}
