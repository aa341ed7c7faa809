import { addAction } from '@wordpress/hooks';

export const log = [];
function ring() {
  log.push('ring');
}
const makeChime = (note) => () => log.push(note);

addAction('orchard.gateOpened', 'orchard/now', ring()); // expect: valid-hook-call
addAction('orchard.gateOpened', 'orchard/named', 'ring'); // expect: no-string-callback
addAction('orchard.gateOpened', 'orchard/chime', makeChime('C'));
