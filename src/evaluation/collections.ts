/** Arrays and plain objects as values. */
import type { Collection, Entry } from '../ir/nodes';
import type { Evaluator } from './evaluator';
import {
  type CollectionValue,
  derived,
  freshUnknown,
  lazy,
  unknown,
  UNSET,
  type Scope,
  type Value,
} from './values';
import { MAX_EAGER_ENTRIES } from '../util/limits';

const NEXT_KEY = unknown('next key');

/** Copies entries as a spread or `array_merge` does: names replace, and numbers go to the end. */
export function mergeInto(target: CollectionValue, source: CollectionValue, next: () => string): void {
  for (const [name, each] of source.entries) target.entries.set(/^\d+$/.test(name) ? next() : name, each);
}

/** An array after one of its entries is set. A key that is not known adds to the rest. */
export function withEntry(array: CollectionValue, key: Value, value: Value): CollectionValue {
  const isAppended = key.kind === 'unknown' && key.source === 'fresh';
  const change = derived('other', [array.rest ?? UNSET, isAppended ? NEXT_KEY : key, value]);
  const { id } = derived('other', [array, change]);
  if (key.kind !== 'literal') return { kind: 'collection', id, entries: array.entries, rest: change };
  const entries = new Map(array.entries).set(String(key.value), () => value);
  return { kind: 'collection', id, entries, rest: array.rest };
}

/** What `$list` was before `$list[] = $item`. */
export function listAppendedTo(value: Value): Value | undefined {
  const rest = value.kind === 'collection' ? value.rest : undefined;
  return rest?.kind === 'unknown' && rest.operands[1] === NEXT_KEY ? rest.operands[0] : undefined;
}

export function collectionOf(evaluator: Evaluator, node: Collection, scope: Scope | undefined): Value {
  const written = new Map<string, Entry>();
  const value: CollectionValue = {
    kind: 'collection',
    id: `a${node.id}${scope?.id ?? ''}`,
    entries: new Map(),
    shared: !scope?.read && !node.fixed,
    written: { fn: node.fn, entries: written },
  };
  let index = 0;
  const next = (): string => `${index++}`;
  for (const entry of node.entries) {
    const item = lazy(() => evaluator.evaluate(entry.value, scope), freshUnknown);
    // A traced run moves on, so its variables must be read now.
    if (scope?.read && value.entries.size < MAX_EAGER_ENTRIES) item();
    const key = entry.key && evaluator.known(entry.key, scope);
    const source = entry.spread ? evaluator.resolve(item()) : undefined;
    if (source?.kind === 'collection' && !source.rest) mergeInto(value, source, next);
    else if (source || (key && key.kind !== 'literal')) {
      value.rest = source && value.entries.size === 0 && !value.rest ? item() : freshUnknown();
      value.entries.clear();
    } else {
      const name = key ? String(key.value) : next();
      value.entries.set(name, item);
      written.set(name, entry);
    }
  }
  return value;
}

/** A value that is taken to be just as it is written, at every depth. */
export function sealed(value: Value): Value {
  if (value.kind !== 'collection' || value.rest || value.sealed) return value;
  const entries = [...value.entries].map(
    ([key, item]) => [key, lazy(() => sealed(item()), freshUnknown)] as const,
  );
  return { ...value, sealed: true, entries: new Map(entries) };
}
