function paintLegend(chart) {
  chart.legend = true;
}
wp.hooks.addAction('orchard.chartReady', paintLegend); // expect: valid-hook-call
window.wp.hooks.addFilter('orchard.chartTitle', (title) => title.trim(), 20); // expect: valid-hook-call
