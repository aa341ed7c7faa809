/**
 * Joins rewrites that overlap. ESLint applies a fix as one stretch of text and, of those that overlap, only one in
 * each of its ten passes. Between a `start` and a `stop` function, every pair overlaps every other.
 */
import type { Span } from '../../../ir/nodes';
import { append } from '../../../util/collections';
import type { Edit } from '../../writer';

export interface Batch<T> extends Span {
  items: T[];
}

export function spanning(spans: Span[]): Span {
  return spans.reduce((a, b) => ({ start: Math.min(a.start, b.start), end: Math.max(a.end, b.end) }));
}

export function overlapping<T extends Span>(items: T[]): Batch<T>[] {
  const batches: Batch<T>[] = [];
  for (const item of items.toSorted((a, b) => a.start - b.start)) {
    const last = batches.at(-1);
    if (last && item.start <= last.end) {
      last.items.push(item);
      last.end = Math.max(last.end, item.end);
    } else batches.push({ start: item.start, end: item.end, items: [item] });
  }
  return batches;
}

/** One edit that does the work of these, over at least `span`. Insertions at one offset keep their order. */
export function merged(text: string, span: Span, edits: Edit[]): Edit {
  const { start, end } = spanning([span, ...edits]);
  const pieces: string[] = [];
  let at = start;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(text.slice(at, edit.start), edit.text);
    at = Math.max(at, edit.end);
  }
  return { start, end, text: pieces.join('') + text.slice(at, end) };
}

export function groupBy<K, T>(items: T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}
