import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { ROOT } from './environment.js';

const node = (...args: string[]) => execFileSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });

it('loads and unloads the two plugins of examples/plugin-host', () => {
  expect(node('examples/plugin-host/main.mjs').trim().split('\n')).toEqual([
    'both.md: <p>Hello <em>hooks</em></p> (2 words)',
    'Pages counted: 1',
    'one.md: Hello *hooks* (2 words)',
    'Pages counted: 2',
    'none.md: Hello *hooks*',
    'Callbacks left: 0',
  ]);
});

it('finds nothing to report in examples/plugin-host', () => {
  const results = JSON.parse(node('dist/cli/bin.js', '--format', 'json', 'examples/plugin-host'));
  expect(results.length).toBeGreaterThan(0);
  expect(results.flatMap(({ messages }: { messages: unknown[] }) => messages)).toEqual([]);
});
