/** The state of the heap. It decides what is kept and what is made again, and so changes no report. */
import v8 from 'node:v8';
import vm from 'node:vm';
import { indexBy } from '../util/collections';

/** How full the old generation is, garbage included, from 0 to 1. */
export function heapShare(): number {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  const young = v8.getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
  // The limit has room for the young generation's two halves, and for a third of that size.
  return (used - (young?.space_used_size ?? 0)) / (limit - 1.5 * (young?.space_size ?? 0));
}

let collect: (() => void) | undefined;

/** Takes about a second for each gigabyte. */
export function collectGarbage(): void {
  if (!collect) v8.setFlagsFromString('--expose-gc');
  (collect ??= vm.runInNewContext('gc') as () => void)();
}

/** Far below the longest string that V8 allows. */
const MAX_JOINED_BYTES = 1 << 26;

/** The same texts, as slices of a few long strings. Node keeps those outside the heap if a buffer makes them. */
export function outsideTheHeap(texts: readonly string[]): string[] {
  const moved = [...texts];
  const byEncoding = indexBy(texts.keys(), (index) => [
    /[^\0-\xff]/.test(texts[index]!) ? 'utf16le' : 'latin1',
  ]);
  for (const [encoding, left] of byEncoding as Map<BufferEncoding, number[]>) {
    while (left.length > 0) {
      let bytes = 0;
      const last = left.findIndex((index) => (bytes += 2 * texts[index]!.length) > MAX_JOINED_BYTES);
      const some = left.splice(0, last < 0 ? left.length : last + 1);
      const whole = Buffer.concat(some.map((index) => Buffer.from(texts[index]!, encoding))).toString(
        encoding,
      );
      let at = 0;
      for (const index of some) moved[index] = whole.slice(at, (at += texts[index]!.length));
    }
  }
  return moved;
}
