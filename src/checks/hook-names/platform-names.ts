/** What the platforms' lists of hooks say of a name that is not among them. */
import type { HookFacts, Platform } from '../../platforms/platform';
import { REQUEST_KINDS } from '../../platforms/platform';
import { memoize } from '../../util/collections';
import { differenceOf, isMisspelling, split, type SplitName } from './resemblance';

/** WordPress fires `{$status}_{$post_type}` and `{$old}_to_{$new}`, which have too little fixed text to be listed. */
const STATUS_HOOK = /^(?:new|publish|future|draft|pending|private|trash|auto-draft|inherit)_[\w-]+$/;

export interface PlatformNames {
  exact: SplitName[];
  /** The fixed text of the patterns that end in their one computed part, such as `wp_ajax_`. */
  heads: SplitName[];
  /** In how many names each word stands. */
  counts: Map<string, number>;
}

const listed = memoize((all: readonly string[]): PlatformNames => {
  const counts = new Map<string, number>();
  const names = all.map(split);
  for (const word of names.flatMap(({ words }) => words)) counts.set(word, (counts.get(word) ?? 0) + 1);
  const isHead = ({ text, words }: SplitName): boolean =>
    words.length > 1 && text.indexOf('*') === text.length - 1;
  return {
    exact: names.filter(({ text }) => !text.includes('*')),
    heads: names.filter(isHead).map((name) => ({ ...name, text: name.text.slice(0, -1) })),
    counts,
  };
});

export function platformNamesNear(facts: HookFacts | undefined, name: string): PlatformNames {
  return listed(facts?.hookNames(name) ?? []);
}

/** `weak` where the name only fits a pattern such as `pre_*`, which a misspelt name would fit too. */
export function platformFit(facts: HookFacts | undefined, name: string): 'sure' | 'weak' | undefined {
  if (!facts) return undefined;
  if (facts.hook(name)?.weak === false) return 'sure';
  const fitting = facts.hooksLike([name]);
  if (fitting.some(({ weak }) => !weak)) return 'sure';
  return fitting.length > 0 || STATUS_HOOK.test(name) ? 'weak' : undefined;
}

/** The hooks that every request fires, which are the ones that people write from memory. */
export const everydayHooks = memoize(
  (platform: Platform) =>
    new Set(REQUEST_KINDS.flatMap((kind) => platform.timeline(kind).map(({ hook }) => hook))),
);

/** Mends the fixed start of a computed name: `wp_ajax_no_priv_save` is for `wp_ajax_nopriv_save`. */
export function withMendedHead({ heads, counts }: PlatformNames, name: string): string | undefined {
  // A name that fits one pattern can only be meant for a longer one.
  const fitted = heads.filter(({ text }) => name.startsWith(text));
  const starts = [...name.matchAll(/[^a-z\d]/gi)].map(({ index }) => split(name.slice(0, index + 1)));
  for (const head of heads) {
    if (!fitted.every(({ text }) => head.text.startsWith(text) && head.text !== text)) continue;
    const start = starts.find((each) => {
      const difference = differenceOf(each, head);
      if (difference?.kind !== 'changed') return difference?.kind === 'separators';
      const { index, word, theirs } = difference;
      return index > 0 && !counts.has(word) && isMisspelling(word, theirs);
    });
    if (start && start.text !== name) return head.text + name.slice(start.text.length);
  }
  return undefined;
}
