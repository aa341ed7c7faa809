/** The names that an unknown one may have been meant for. */
import { distance } from 'fastest-levenshtein';
import { MAX_DIFFERING_SHARE, MAX_NEAREST_NAMES } from '../../util/limits';

function wordsOf(name: string): string[] {
  return (
    name
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
      .match(/[\p{L}\d]+/gu) ?? []
  );
}

export function nearestNames(wanted: string, names: readonly string[]): string[] {
  const words = wordsOf(wanted);
  const [inOrder, sorted] = [words.join('_'), words.toSorted().join('_')];
  return [...new Set(names)]
    .flatMap((name) => {
      const its = wordsOf(name);
      // Case, separators and the order of words count for little: `postSave` finds `save_post`.
      const edits = Math.min(
        distance(inOrder, its.join('_')),
        distance(sorted, its.toSorted().join('_')) + 0.5,
      );
      const holdsIt = words.length > 0 && words.every((word) => its.includes(word));
      return holdsIt || edits <= inOrder.length * MAX_DIFFERING_SHARE ? { name, edits } : [];
    })
    .sort((a, b) => a.edits - b.edits || (a.name < b.name ? -1 : 1))
    .slice(0, MAX_NEAREST_NAMES)
    .map(({ name }) => name);
}
