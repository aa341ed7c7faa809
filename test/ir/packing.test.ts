import fs from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../src/ir/packing';
import { parsePhp } from '../../src/languages/php/parse';
import { phpFilesIn } from '../support/php-files';

const roundTrip = (value, shared = []) => unpack(pack(value, shared), shared);

/** Walks two graphs side by side. They must hold the same, and share their objects alike. Gives the pairs of ids. */
function expectSameGraph(original, copy) {
  const partners = new Map([[original, copy]]);
  const ids = [];
  const entriesOf = (object) => (object instanceof Map ? [...object] : Object.entries(object));
  for (const [mine, theirs] of partners) {
    const [left, right] = [entriesOf(mine), entriesOf(theirs)];
    if (mine.constructor !== theirs.constructor || left.length !== right.length) expect(theirs).toBe(mine);
    left.forEach(([key, value], index) => {
      const [otherKey, other] = right[index];
      if (key === 'id') ids.push([value, other]);
      else if (key !== otherKey) expect(otherKey).toBe(key);
      else if (typeof value !== 'object' || value === null) expect(other).toBe(value);
      else if (!partners.has(value)) partners.set(value, other);
      else if (!Array.isArray(value)) expect(other === partners.get(value)).toBe(true);
    });
  }
  return ids;
}

test('the parse of each case comes back whole, with ids of its own', () => {
  const ids = phpFilesIn('test/cases').flatMap((file) => {
    const text = fs.readFileSync(file, 'utf8');
    const parsed = parsePhp(file, text);
    return expectSameGraph(parsed, roundTrip(parsed, [file, text])).flat();
  });
  expect(ids.length).toBeGreaterThan(1000);
  expect(new Set(ids).size).toBe(ids.length);
});

test('any plain data comes back', () => {
  const key = fc.constantFrom('a', 'b', 'a,b', '"', '\n');
  const values = [
    fc.double(),
    fc.integer(),
    fc.string({ unit: 'binary' }),
    fc.constantFrom(null, undefined, true, false, '\ud800'),
  ];
  fc.assert(
    fc.property(fc.anything({ key, values, withMap: true }), (value) => {
      expect(roundTrip({ value })).toEqual({ value });
    }),
    { seed: 13, numRuns: 300 },
  );
  const edges = [0, -0, -1, 2 ** 29 - 1, 2 ** 29, 2 ** 32, NaN, Infinity, 0.5, Array(300).fill(1)];
  expect(roundTrip(edges)).toEqual(edges);
});

test('a chain of any length is packed without recursion, and a shared text is left out', () => {
  const text = 'x'.repeat(100_000);
  let chain = { text };
  for (let length = 0; length < 50_000; length++) chain = { next: chain };
  let end = roundTrip(chain, [text]);
  while (end.next) end = end.next;
  expect(end).toEqual({ text });
  expect(pack({ text }, [text]).length).toBeLessThan(100);
});
