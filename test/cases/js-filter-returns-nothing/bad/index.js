export const seen = [];

gform.addFilter('orchard_basket_total', function (total) {
  // expect: require-filter-return
  seen.push(total);
});
