/** Tells an edit of comments and white space, which changes no judgement of another file. */
import type { FileIR } from './nodes';

/** The fields that differ between two layouts of one program. Every other counts, so a new field errs on the safe side. */
const PLACES = new Set(['id', 'start', 'end', 'nameEnd', 'text']);

function fieldsOf(node: object): unknown[] {
  if (Array.isArray(node)) return node;
  const fields = node instanceof Map ? [...node] : Object.entries(node).filter(([key]) => !PLACES.has(key));
  return fields.flat();
}

/** Both must come from `unpack`, as a parse shares its lists and literals by chance. */
export function differInLayoutOnly(before: FileIR, after: FileIR): boolean {
  if (before.isPartial) return false;
  const partners = new Map<object, object>([[before, after]]);
  for (const [mine, theirs] of partners) {
    const [left, right] = [fieldsOf(mine), fieldsOf(theirs)];
    if (mine.constructor !== theirs.constructor || left.length !== right.length) return false;
    for (const [index, value] of left.entries()) {
      const other = right[index];
      if (typeof value !== 'object' || !value || typeof other !== 'object' || !other) {
        if (!Object.is(value, other)) return false;
      } else if ((partners.get(value) ?? other) !== other) return false;
      else partners.set(value, other);
    }
  }
  return true;
}
