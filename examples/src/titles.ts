import { hooks } from './hooks';

const shout = (title: string) => title.toUpperCase();

export function preview(title: string) {
  hooks.addFilter('title', shout, 20);
  const shown = hooks.applyFilters('title', title);
  hooks.removeFilter('title', shout);
  return shown;
}
