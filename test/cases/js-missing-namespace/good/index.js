function paintLegend(chart) {
  chart.legend = true;
}
wp.hooks.addAction('orchard.chartReady', 'orchard/legend', paintLegend);
window.wp.hooks.addFilter('orchard.chartTitle', 'orchard/trim', (title) => title.trim(), 20);
