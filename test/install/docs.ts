// Reads the manual's examples, so that the tests run the very text that users copy.
import fs from 'node:fs';
import path from 'node:path';
import { ROOT } from './shell';

/** A code block of the section with this heading. */
export function example(page: string, heading: string, index = 0): string {
  const sections = fs.readFileSync(path.join(ROOT, 'docs', page), 'utf8').split(/^#+ /m);
  const section = sections.find((each) => each.startsWith(`${heading}\n`)) ?? '';
  const code = [...section.matchAll(/^```\w+\n(.*?)^```/gms)][index]?.[1];
  if (!code) throw new Error(`docs/${page} has no example ${index} under "${heading}".`);
  return code;
}

export const ESM_CONFIG = { 'eslint.config.mjs': example('install.md', 'ES module') };
