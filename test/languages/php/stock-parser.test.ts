// Our patches to php-parser must change its speed and nothing else. Run this before changing its version.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { announceSkip } from '../../runtime/environment.js';
import { differenceIn, isAcceptedByStock } from './stock-parser';
import { SYNTAX } from './syntax-samples';

const wordpress = process.env.WORDPRESS_DIR;
if (!wordpress)
  announceSkip('the comparison with stock php-parser on WordPress', 'WordPress in WORDPRESS_DIR');

function expectSameTrees(folder: string): void {
  const names = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    // Debian's package links to libraries that may not be there.
    .filter((name) => name.endsWith('.php') && fs.existsSync(path.join(folder, name)));
  const differences = names.flatMap((name) => {
    const difference = differenceIn(fs.readFileSync(path.join(folder, name), 'utf8'));
    return difference ? `${name}: ${difference}` : [];
  });
  expect(names.length).toBeGreaterThan(0);
  expect(differences).toEqual([]);
}

test.each(SYNTAX)('the tree is the same for %s', (code) => {
  expect(isAcceptedByStock(`<?php ${code}`)).toBe(true);
  expect(differenceIn(`<?php ${code}`)).toBeUndefined();
});

test('the trees are the same for our cases', () =>
  expectSameTrees(path.join(import.meta.dirname, '../../cases')));

test.skipIf(!wordpress)('the trees are the same for WordPress', () => expectSameTrees(wordpress!), 600_000);
