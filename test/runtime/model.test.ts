import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { createHooks } from '../../src/runtime/index.js';
import { createModel } from './model.js';
import { play, scripts } from './script.js';

const options = fc.record(
  { once: fc.boolean(), reentrant: fc.boolean(), key: fc.constantFrom('j', 'k'), acceptedArgs: fc.nat(2) },
  { requiredKeys: [] },
);

it.each([
  { size: 'small hooks', callbacks: 6, numRuns: 1500 },
  { size: 'hooks large enough to be indexed', callbacks: 40, numRuns: 200 },
])(
  'agrees with the naive model on random scripts: $size',
  ({ callbacks, numRuns }) => {
    const script = scripts(
      [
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
      ],
      options,
      callbacks,
    );
    fc.assert(
      fc.property(script, fc.constantFrom(2, 4, 100), fc.boolean(), (script, maxDepth, reports) => {
        const [ours, models] = [vi.fn(), vi.fn()];
        const hooks = createHooks({ maxDepth, onError: reports ? ours : undefined });
        const model = createModel({ maxDepth, onError: reports ? models : undefined });
        expect(play(script, hooks)).toEqual(play(script, model.hooks));
        expect(ours.mock.calls).toEqual(models.mock.calls);
      }),
      { seed: 1, numRuns },
    );
  },
  60_000,
);
