import fc from 'fast-check';
import { expect, it } from 'vitest';
import { scripts, writeProgram } from './generator';
import { fixerFor, run } from './support';

const numRuns = Number(process.env.HOOKWISE_RUNS ?? 30);
const seed = Number(process.env.HOOKWISE_SEED ?? 1);

it(
  'makes generated programs do what they did, or what was meant',
  { timeout: 1_000 * numRuns + 60_000 },
  async () => {
    const [fix, lint] = [fixerFor(), fixerFor({}, { fix: false })];
    const count = { units: 0, fixed: 0 };
    const property = fc.asyncProperty(scripts, async (script) => {
      const written = writeProgram(script, () => false);
      const { output, left } = await fix(written, 'main.ts');
      const isFixed = (index: number) => !output.includes(`removeAction('h${index}'`);
      const meant = writeProgram(script, isFixed);
      expect(await run(output), output).toEqual(await run(meant));

      const unfixed = script.units.filter((_, index) => !isFixed(index));
      // Only a callback from outside may be refused.
      expect(
        unfixed.filter(({ callback }) => callback !== 'passed'),
        output,
      ).toEqual([]);
      if (left.length > 0)
        expect((await lint(meant, 'main.ts')).left, output).toEqual(expect.arrayContaining(left));
      count.units += script.units.length;
      count.fixed += script.units.length - unfixed.length;
    });
    await fc.assert(property, { numRuns, seed, endOnFailure: true });
    expect(count.fixed).toBeGreaterThan(count.units / 2);
  },
);
