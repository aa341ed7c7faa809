import { addFilter } from 'eslint-plugin-hookwise/runtime';

export function shout(title) {
  return title.toUpperCase();
}
export const shouting = addFilter('title', shout);
