const ring = (log) => log.push('ring');

gform.addAction('orchard_gate_opened', ring, 10, 'orchard_bell');

export function stop() {
  gform.removeHook('action', 'orchard_gate_opened', 10, 'orchard_bell');
}
