// Our patches to php-parser must change its speed and nothing else. Run this before changing its version.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { announceSkip } from '../../runtime/environment.js';
import { phpFilesIn } from '../../support/php-files';
import { differenceIn, isAcceptedByStock } from './stock-parser';
import { SYNTAX } from './syntax-samples';

const wordpress = process.env.WORDPRESS_DIR;
if (!wordpress)
  announceSkip('the comparison with stock php-parser on WordPress', 'WordPress in WORDPRESS_DIR');

function expectSameTrees(folder: string): void {
  const names = phpFilesIn(folder);
  const differences = names.flatMap((name) => {
    const difference = differenceIn(fs.readFileSync(name, 'utf8'));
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
