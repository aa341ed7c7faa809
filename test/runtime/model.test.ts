import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { createHooks, type HooksOptions } from '../../src/runtime/index.js';
import { createModel } from './model.js';
import { play, playAsync, scripts, WAYS, type Step } from './script.js';

const options = fc.record(
  { once: fc.boolean(), reentrant: fc.boolean(), key: fc.constantFrom('j', 'k'), acceptedArgs: fc.nat(2) },
  { requiredKeys: [] },
);
const way = fc.constantFrom(...WAYS);

const PLAIN: Step['op'][] = [
  'add',
  'add',
  'add',
  'remove',
  'remove',
  'removePriority',
  'removeAll',
  'has',
  'dispatch',
  'dispatch',
  'throw',
];
const SCOPED: Step['op'][] = [
  ...PLAIN,
  'add',
  'with',
  'with',
  'useHandle',
  'useHandle',
  'dispose',
  'dispose',
  'openScope',
];

/** Options that record what they are told. Each side has callbacks of its own, so those are left out. */
function observe(maxDepth: number, reports: boolean) {
  const told = vi.fn();
  const onError: HooksOptions['onError'] = (error, { hook }) => told((error as Error).name, hook);
  return { told, options: { maxDepth, onError: reports ? onError : undefined, onDispatch: told } };
}

it.each([
  { name: 'small hooks', ops: PLAIN, callbacks: 6, scopes: 0, numRuns: 1000, player: play },
  {
    name: 'hooks large enough to be indexed',
    ops: SCOPED,
    callbacks: 40,
    scopes: 3,
    numRuns: 200,
    player: play,
  },
  { name: 'scopes that share callbacks', ops: SCOPED, callbacks: 3, scopes: 3, numRuns: 1500, player: play },
  { name: 'async dispatch', ops: SCOPED, callbacks: 6, scopes: 3, numRuns: 700, player: playAsync },
])(
  'agrees with the naive model on random scripts: $name',
  async ({ ops, callbacks, scopes, numRuns, player }) => {
    const script = scripts(ops, options, callbacks, { way, scope: fc.nat(scopes) });
    await fc.assert(
      fc.asyncProperty(
        script,
        fc.constantFrom(2, 4, 100),
        fc.boolean(),
        async (script, maxDepth, reports) => {
          const [ours, models] = [observe(maxDepth, reports), observe(maxDepth, reports)];
          const model = createModel(models.options);
          expect(await player(script, createHooks(ours.options))).toEqual(
            await player(script, model.hooks, model.openScope),
          );
          expect(ours.told.mock.calls).toEqual(models.told.mock.calls);
        },
      ),
      { seed: 1, numRuns },
    );
  },
);
