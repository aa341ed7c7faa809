const ring = (log) => log.push('ring');

acf.addAction('orchard_gate_opened', ring);

export function stop() {
  acf.removeAction('orchard_gate_opened', ring);
}
