export const seen = [];

gform.addFilter('orchard_basket_total', function (total) {
  seen.push(total);
  return total;
});
