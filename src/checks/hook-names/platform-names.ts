/** What the platforms' lists of hooks say of a name that is not among them. */
import { canSpell } from '../../hooks/matching';
import { partsOfPattern } from '../../platforms/patterns';
import { type HookFacts, type NameParts, type Platform, REQUEST_KINDS } from '../../platforms/platform';
import { memoize } from '../../util/collections';
import { NameIndex } from './name-index';
import { differenceOf, isMisspelling, split, type SplitName } from './resemblance';

/** WordPress fires `{$status}_{$post_type}` and `{$old}_to_{$new}`, which have too little fixed text to be listed. */
const STATUS_HOOK = /^(?:new|publish|future|draft|pending|private|trash|auto-draft|inherit)_[\w-]+$/;

export interface PlatformNames {
  exact: NameIndex;
  patterns: { text: string; parts: NameParts }[];
  /** The fixed text of the patterns that end in their one computed part, such as `wp_ajax_`. */
  heads: SplitName[];
}

const listed = memoize((all: readonly string[]): PlatformNames => {
  const names = all.map(split);
  const isHead = ({ text, words }: SplitName): boolean =>
    words.length > 1 && text.indexOf('*') === text.length - 1;
  return {
    exact: new NameIndex(names.filter(({ text }) => !text.includes('*'))),
    patterns: all.filter((text) => text.includes('*')).map((text) => ({ text, parts: partsOfPattern(text) })),
    heads: names.filter(isHead).map((name) => ({ ...name, text: name.text.slice(0, -1) })),
  };
});

export function platformNamesNear(facts: HookFacts | undefined, name: string): PlatformNames {
  return listed(facts?.hookNames(name) ?? []);
}

/** `weak` where the name only fits a pattern such as `pre_*`, which a misspelt name would fit too. */
export function platformFit(facts: HookFacts | undefined, name: string): 'sure' | 'weak' | undefined {
  if (!facts) return undefined;
  if (facts.hook(name)?.weak === false) return 'sure';
  // `hook` leaves out the shortest patterns, such as `load-*`.
  const fitting = platformNamesNear(facts, name).patterns.flatMap(
    ({ text, parts }) => (canSpell(parts, name) && facts.hook(text)) || [],
  );
  if (fitting.some(({ weak }) => !weak)) return 'sure';
  return fitting.length > 0 || STATUS_HOOK.test(name) ? 'weak' : undefined;
}

/** The hooks that every request fires, which are the ones that people write from memory. */
export const everydayHooks = memoize(
  (platform: Platform) =>
    new Set(REQUEST_KINDS.flatMap((kind) => platform.timeline(kind).map(({ hook }) => hook))),
);

/** Mends the fixed start of a computed name: `wp_ajax_no_priv_save` is for `wp_ajax_nopriv_save`. */
export function withMendedHead({ heads, exact }: PlatformNames, name: string): string | undefined {
  // A name that fits one pattern can only be meant for a longer one.
  const fitted = heads.filter(({ text }) => name.startsWith(text));
  const starts = [...name.matchAll(/[^a-z\d]/gi)].map(({ index }) => split(name.slice(0, index + 1)));
  for (const head of heads) {
    if (
      head.text[0] !== name[0] ||
      !fitted.every(({ text }) => head.text.startsWith(text) && head.text !== text)
    )
      continue;
    const start = starts.find((each) => {
      const difference = differenceOf(each, head);
      if (difference?.kind !== 'changed') return difference?.kind === 'separators';
      const { index, word, theirs } = difference;
      return index > 0 && exact.count(word) === 0 && isMisspelling(word, theirs);
    });
    if (start && start.text !== name) return head.text + name.slice(start.text.length);
  }
  return undefined;
}
