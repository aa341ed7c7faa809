const ring = (log) => log.push('ring');

elementorFrontend.hooks.addAction('frontend/element_ready/global', ring);

export function stop() {
  elementorFrontend.hooks.removeAction('frontend/element_ready/global', ring);
}
