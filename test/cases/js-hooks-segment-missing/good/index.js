export function badgeFor(grade) {
  return wp.hooks.applyFilters('orchard.badge', 'plain', grade);
}
