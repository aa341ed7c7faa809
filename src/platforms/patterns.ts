/** Hook names in which `*` stands for any text. */
import { canSpell } from '../hooks/matching';
import type { NameParts, PlatformDispatch } from './platform';

export function partsOfPattern(pattern: string): NameParts {
  return pattern
    .split('*')
    .flatMap((part, index) => (index > 0 ? [undefined, part] : part))
    .filter((part) => part !== '');
}

export function patternOfParts(parts: NameParts): string {
  return parts
    .map((part) => part ?? '*')
    .join('')
    .replace(/\*+/g, '*');
}

export function fixedLength(pattern: string): number {
  return pattern.replaceAll('*', '').length;
}

/** Whether some text fits both. Either may be a plain name. */
export function canCoincide(a: string, b: string): boolean {
  if (!a.includes('*')) return canSpell(partsOfPattern(b), a);
  if (!b.includes('*')) return canSpell(partsOfPattern(a), b);
  // Whatever lies between the first and the last `*` of one can go into a `*` of the other.
  const [headA, headB] = [a.slice(0, a.indexOf('*')), b.slice(0, b.indexOf('*'))];
  const [tailA, tailB] = [a.slice(a.lastIndexOf('*') + 1), b.slice(b.lastIndexOf('*') + 1)];
  return (
    (headA.startsWith(headB) || headB.startsWith(headA)) && (tailA.endsWith(tailB) || tailB.endsWith(tailA))
  );
}

/** A test for the names that are in a list of names and patterns. The list is asked for on first use. */
export function matcherOf(list: () => Iterable<string>): (name: string) => boolean {
  let names: Set<string> | undefined;
  let patterns: NameParts[] | undefined;
  return (name) => {
    names ??= new Set(list());
    patterns ??= [...names].filter((each) => each.includes('*')).map(partsOfPattern);
    return names.has(name) || patterns.some((parts) => canSpell(parts, name));
  };
}

export function patternOfDispatch({ hook }: PlatformDispatch): string {
  return hook.replace(/(?:\{[^}]*\})+/g, '*');
}
