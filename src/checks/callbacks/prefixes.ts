/** Works out which prefixes are the project's own, from the functions that it declares. */
import { indexBy, memoize } from '../../util/collections';
import { type Analysis, judgement } from '../analysis';
import { MAX_PLATFORM_NAMESAKES, MIN_PREFIX_FUNCTIONS, MIN_PREFIX_SHARE } from '../../util/limits';

/** `shop_` of `_shop_print_cart`. */
export function firstWord(name: string): string {
  return /^_*([^_]+_)/.exec(name)?.[1] ?? '';
}

export function withoutLeadingUnderscores(name: string): string {
  return name.replace(/^_+/, '');
}

/** The whole words that all of these names start with: `shop_gifts_` in an add-on for `shop_`. */
function sharedWords(names: string[]): string {
  const [first = [], ...others] = names.map((name) =>
    withoutLeadingUnderscores(name).split('_').slice(0, -1),
  );
  const end = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return `${first.slice(0, end < 0 ? undefined : end).join('_')}_`;
}

const byFirstWord = memoize((names: readonly string[]) => indexBy(names, (name) => [firstWord(name)]));

const globalNames = memoize(({ project }: Analysis) => [
  ...new Set(
    project
      .functions()
      .flatMap(({ name, path }) =>
        !name.includes('\\') && !project.isIncluded({ path }) ? name.toLowerCase() : [],
      ),
  ),
]);

export interface Prefix {
  text: string;
  /** How many of the project's functions have it. */
  size: number;
}

/** The project's own prefix that starts with this word, if it has one. */
export const ownPrefix = judgement((analysis: Analysis, word: string): Prefix | undefined => {
  const namesIn = (names: readonly string[]): string[] => byFirstWord(names).get(word) ?? [];
  if (!word || namesIn(analysis.platform.functionNames).length > MAX_PLATFORM_NAMESAKES) return undefined;
  const names = globalNames(analysis);
  const family = namesIn(names);
  const isCommon = family.length >= Math.max(MIN_PREFIX_FUNCTIONS, names.length * MIN_PREFIX_SHARE);
  return isCommon ? { text: sharedWords(family), size: family.length } : undefined;
});
