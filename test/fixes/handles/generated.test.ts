import fc from 'fast-check';
import { expect, it } from 'vitest';
import { misses, play, type Script, scripts, writeProgram } from './generator';
import { fixerFor, load, typeErrors } from './support';

const numRuns = Number(process.env.HOOKWISE_RUNS ?? 120);
const seed = Number(process.env.HOOKWISE_SEED ?? 1);

function behaviour(script: Script, text: string) {
  const logged: unknown[] = [];
  const log = (value: unknown) => void logged.push(value);
  return { counts: play(script, load(text, log), log), logged };
}

function expectSound(script: Script, written: string, fixed: string) {
  const [before, after] = [behaviour(script, written), behaviour(script, fixed)];
  if (!misses(script)) return expect(after, fixed).toEqual(before);
  // A removal that missed takes away no more than it was meant to, and the add adds what it did.
  const meant = behaviour(script, writeProgram(script, true));
  const isBetween = (count: number, at: number) => meant.counts[at] <= count && count <= before.counts[at];
  expect(after.counts.every(isBetween), fixed).toBe(true);
  // A callback that belongs to one run or object has an exact home, unless `Object.assign` may replace it.
  const isShared = ['method', 'static', 'literal'].includes(script.shape) || script.parent === 'Eager';
  if (script.callback === 'own' && !isShared && !script.isNamedByMember) expect(after, fixed).toEqual(meant);
}

it('keeps what generated programs do, and their types', { timeout: 2_000 * numRuns + 60_000 }, async () => {
  const fix = fixerFor();
  const files: Record<string, string> = {};
  const refusedPlain: string[] = [];
  for (const [index, script] of fc.sample(scripts, { numRuns, seed }).entries()) {
    const written = writeProgram(script);
    const { output } = await fix(written, `main.${script.language}`);
    if (output !== written) {
      expectSound(script, written, output);
      files[`${index}.${script.language}`] = output;
    }
    const isPlain =
      script.callback === 'own' && !script.twist && !script.isNamedByMember && script.registry !== 'given';
    if (isPlain && output === written) refusedPlain.push(written);
  }
  expect(refusedPlain).toEqual([]);
  expect(Object.keys(files).length).toBeGreaterThan(numRuns / 3);
  expect(typeErrors(files)).toEqual([]);
});
