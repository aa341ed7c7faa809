export function badgeFor(grade) {
  return wp.applyFilters('orchard.badge', 'plain', grade); // expect: valid-hook-call
}
