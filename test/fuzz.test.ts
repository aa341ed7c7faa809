// Mutates the cases and the examples at random. Whatever comes of it, the analysis must not throw,
// and every suggestion must leave code that parses. FUZZ_RUNS makes it run longer.
import fs from 'node:fs';
import path from 'node:path';
import { Linter } from 'eslint';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plugin } from '../src/plugin';
import { makeProject, suggested } from './support/project';

const TOKEN = /\s+|'[^'\n]*'|\$?\w+|=>|->|::|\.\.\.|[^]/g;
const RUNS = Number(process.env.FUZZ_RUNS ?? 1500);

function samples(pattern) {
  return ['cases', '../examples'].flatMap((name) => {
    const folder = path.join(import.meta.dirname, name);
    const files = fs.readdirSync(folder, { recursive: true }).filter((file) => pattern.test(file));
    return files.sort().map((file) => fs.readFileSync(path.join(folder, file), 'utf8'));
  });
}

/** Swapping a word for a word, or a line for a line, often leaves a program that still parses. */
function mutate(text, donor, [kind, here, there]) {
  const split = (source) => (kind % 2 === 0 ? source.split(/(?<=\n)/) : source.match(TOKEN)) ?? [''];
  const [parts, spares] = [split(text), split(donor)];
  const isWord = (part) => /^[\w$']/.test(part);
  const at = here % parts.length;
  const like = spares.filter((part) => isWord(part) === isWord(parts[at]));
  const spare = like[there % like.length] ?? '';
  parts[at] = ['', '', spare, spare, parts[at] + spare, `${parts[at]}${'"`{(<#/*\\'[there % 9]}`][kind];
  return parts.join('');
}

test.each([
  ['PHP', 'a.php', /\.php$/],
  ['TypeScript', 'a.tsx', /\.[jt]sx?$/],
])('mutated %s never makes the analysis throw', { timeout: RUNS * 100 }, (_, name, pattern) => {
  const cwd = makeProject({});
  const linter = new Linter({ cwd });
  const verify = (text) =>
    linter.verify(text, [plugin.configs.strict, plugin.configs['strict-php']], path.join(cwd, name));
  const sample = fc.constantFrom(...samples(pattern));
  const change = fc.tuple(fc.nat(5), fc.nat(5000), fc.nat(5000));
  let analysed = 0;
  fc.assert(
    fc.property(
      sample,
      sample,
      fc.array(change, { minLength: 1, maxLength: 3 }),
      (original, donor, changes) => {
        const text = changes.reduce((each, how) => mutate(each, donor, how), original);
        const messages = verify(text);
        if (!messages.some(({ fatal }) => fatal)) analysed++;
        for (const mended of messages.flatMap((message) => suggested({ ...message, text }))) {
          expect(
            verify(mended).filter(({ fatal }) => fatal),
            mended,
          ).toEqual([]);
        }
      },
    ),
    { seed: 20261220, numRuns: RUNS },
  );
  expect(analysed).toBeGreaterThan(RUNS / 5);
});
