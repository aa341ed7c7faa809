// Tables of PHP callbacks that loop, beside their correct forms.
import { describe, test } from 'vitest';
import { plugin } from '../../src/plugin';
import { expectMarked } from './project';

export const LOOPS = '// expect: no-reentrant-dispatch';
const OTHER_RULES = Object.keys(plugin.rules).filter((name) => name !== 'no-reentrant-dispatch');
export const config = [{ rules: Object.fromEntries(OTHER_RULES.map((name) => [`hookwise/${name}`, 'off'])) }];

/** Each row is a body for a callback with these parameters, and what stands beside it. */
export function onHook(hook, parameters, { loops = [], silent = [] }) {
  const source = (body, beside = '') => `<?php ${beside}
    function cb( ${parameters} ) { ${body}
    }
    add_filter( '${hook}', 'cb', 10, ${parameters.split(',').length} );`;
  const rows = (list) => list.map((row) => [row].flat());
  describe(hook, () => {
    for (const [body, beside] of rows(loops))
      test(`loops: ${body}`, () => expectMarked(source(`${body} ${LOOPS}`, beside), { config }));
    for (const [body, beside] of rows(silent))
      test(`is silent: ${body}`, () => expectMarked(source(body, beside), { config }));
  });
}

export const UPDATE = "wp_update_post( [ 'ID' => $id, 'menu_order' => 1 ] );";
export const ONLY_BOOKS = "if ( 'book' !== $post->post_type ) return;";
