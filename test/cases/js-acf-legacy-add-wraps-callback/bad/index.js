const ring = (log) => log.push('ring');

acf.add_action('orchard_gate_opened', ring);

export function stop() {
  acf.remove_action('orchard_gate_opened', ring); // expect: no-unremovable-callback
}
