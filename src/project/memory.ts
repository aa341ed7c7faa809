import v8 from 'node:v8';

/** How full the heap is, from 0 to 1. It decides what is kept and what is made again, and so changes no report. */
export function heapShare(): number {
  const { used_heap_size: used, heap_size_limit: limit } = v8.getHeapStatistics();
  return used / limit;
}
