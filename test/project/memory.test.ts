import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outsideTheHeap } from '../../src/project/memory';

test('texts come back from outside the heap as they were', () => {
  const text = fc.oneof(
    fc.string(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom('é\xff', '\ud800', '\ufeffa'),
  );
  fc.assert(
    fc.property(fc.array(text), (texts) => {
      expect(outsideTheHeap(texts)).toEqual(texts);
    }),
    { seed: 13 },
  );
});

test('texts that are too long for one string are spread over several', () => {
  const texts = ['a', 'b', 'c', 'd'].map((letter) => letter.repeat(2 ** 24));
  expect(outsideTheHeap(texts).map((text, index) => text === texts[index])).toEqual([true, true, true, true]);
});
