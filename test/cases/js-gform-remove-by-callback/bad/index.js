const ring = (log) => log.push('ring');

gform.addAction('orchard_gate_opened', ring);

export function stop() {
  gform.removeAction('orchard_gate_opened', ring); // expect: no-mismatched-removal|valid-hook-call
}
