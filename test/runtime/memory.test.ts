import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { FIXTURES } from './environment.js';

it('keeps no removed callback alive, and nothing of a million one-off names or of short-lived scopes', () => {
  const output = execFileSync(process.execPath, ['--expose-gc', join(FIXTURES, 'memory.mjs')]);
  const { alive, grown } = JSON.parse(output.toString());
  expect(alive).toEqual(['never removed-0', 'never removed-3', 'never removed-30']);
  expect(grown).toBeLessThan(1_000_000);
}, 60_000);
