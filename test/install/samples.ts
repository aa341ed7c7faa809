// Sources with known faults.

const PHP_ADD = `<?php
function acme_title( $title ) {
	return $title;
}
add_filter( 'the_title', 'acme_title', 20 );
`;

export const PHP_REMOVAL = `<?php
remove_filter( 'the_title', 'acme_title' );
`;

/** A script whose second line names a callback by a string. */
function faulty(firstLine: string): string {
  return `${firstLine}\nwp.hooks.addAction('save', 'acme/save', 'onSave');\n`;
}

/** Each has syntax that only the right parser for its extension reads. */
export const SCRIPTS = {
  'src/a.js': faulty('export const a = <b />;'),
  'src/b.jsx': faulty('export const b = <b />;'),
  'src/c.cjs': faulty('if (module.parent) return;'),
  'src/d.mjs': faulty('await import.meta.ready;'),
  'src/e.ts': faulty('export const e = <number>JSON.parse("1");'),
  'src/f.tsx': faulty('export const f: unknown = <b />;'),
  'src/g.mts': faulty('export enum G {}'),
  'src/h.cts': faulty('export = 1 as number;'),
};
export const SCRIPT_REPORTS = Object.keys(SCRIPTS).map((file) => `${file}:2 hookwise/no-string-callback`);

/** The fault shows only when the two files are read together. */
export const PHP = { 'add.php': PHP_ADD, 'remove.php': PHP_REMOVAL };
export const PHP_REPORT = 'remove.php:2 hookwise/no-priority-mismatch';

/** Puts the add at the priority that the removal looks at. */
export const MATCHING_ADD = { 'add.php': PHP_ADD.replace(', 20', '') };

export const SOURCES = { ...PHP, ...SCRIPTS };
export const REPORTS = [PHP_REPORT, ...SCRIPT_REPORTS];
