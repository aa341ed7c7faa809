elementorFrontend.hooks.addAction('frontend/element_ready/global', (log) => log.push('ring'));

export function stop() {
  elementorFrontend.hooks.removeAction('frontend/element_ready/global'); // expect: no-mismatched-removal
}
