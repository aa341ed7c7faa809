/** Finds the known hooks that a name which nothing fires was meant to be. */
import { isIntegrationFile } from '../../evaluation/file-roles';
import { distance } from 'fastest-levenshtein';
import { stringOf } from '../../evaluation/values';
import type { Call } from '../../ir/nodes';
import type { HookFacts } from '../../platforms/platform';
import { effectsOf } from '../../tracing/effects';
import { memoize } from '../../util/collections';
import type { Analysis } from '../analysis';
import type { Catalog, OwnHook } from './catalog';
import type { Listener } from './listeners';
import { NameIndex } from './name-index';
import { everydayHooks, type PlatformNames, platformNamesNear } from './platform-names';
import { firedWith, isOwnPrefix, listenedWith, prefixIndexOf, prefixOf, sightOf } from './prefixes';
import {
  areSynonyms,
  type Difference,
  differenceOf,
  haveSameStems,
  isMisspelling,
  isPlural,
  isTransposed,
  split,
  type SplitName,
} from './resemblance';
import { MIN_COMMON_WORD_HOOKS, MIN_MISSPELT_PREFIX_CHARS } from '../../util/limits';

/** Words that add nothing to a name, so that people put them in or leave them out. */
const FILLERS = new Set('wp the get on do'.split(' '));
/** Words that make another hook: `shop_pre_save` is not `shop_save`, nor is `shop_pro_save`. */
const QUALIFIERS = new Set('pre before after pro premium lite plus addon legacy old'.split(' '));

export interface NearName {
  name: string;
  /** Missing for a platform's hook. */
  firedAt?: Call;
  /** It is a matter of spelling or order, and not of other words. */
  isSlip: boolean;
}

type Changed = Difference & { kind: 'changed' };

const indexOf = memoize(
  ({ hooks }: Catalog) => new NameIndex([...hooks.values()].filter(({ isRetired }) => !isRetired)),
);

export class NearNames {
  private readonly written: SplitName;
  private readonly platform: PlatformNames;

  constructor(
    private readonly analysis: Analysis,
    private readonly catalog: Catalog,
    private readonly facts: HookFacts | undefined,
    private readonly listener: Listener,
  ) {
    this.written = split(listener.name);
    this.platform = platformNamesNear(facts, listener.name);
  }

  /** The hooks that differ by separators, case, one misspelt word, or the order of the words. */
  slips(): NearName[] {
    const own = indexOf(this.catalog).near(this.written);
    const isSlip = (known: SplitName): boolean => {
      const difference = differenceOf(this.written, known);
      // `draft_to_publish` is not `publish_to_draft`.
      if (difference?.kind === 'order')
        return !known.words.includes('to') && this.keepsPrefix(known) && !this.isComputed();
      return difference?.kind === 'changed'
        ? this.isTypo(known, difference)
        : difference?.kind === 'separators';
    };
    const found = [...own, ...this.platform.exact.near(this.written)].filter(isSlip);
    const editsTo = ({ text }: SplitName): number => distance(text, this.written.text);
    const fewest = Math.min(...found.map(editsTo));
    return this.listed(
      found.filter((known) => editsTo(known) === fewest),
      true,
    );
  }

  /** The hooks that have one word more, fewer or different, where the name is unlikely to be somebody else's. */
  wordAway(): NearName[] {
    return this.listed([...this.ownWordAway(), ...this.platformWordAway(), ...this.withoutPrefix()], false);
  }

  /** Whether the name begins with a prefix of the project's that no platform uses. */
  hasOwnPrefix(): boolean {
    return this.isOwn(prefixOf(this.written));
  }

  /** `"shop_$action"` may fire `shop_save_cart` for an add-on's form, whatever `shop_cart_save` is. */
  private isComputed(): boolean {
    return this.catalog.patternsFor(this.written.text).length > 0;
  }

  /** The project listens to other hooks with the name's prefix that neither it nor a platform fires. */
  private hasForeignPrefix(): boolean {
    const { catalog, facts, written } = this;
    return listenedWith(catalog, prefixOf(written)).some(
      ({ text }) => text !== written.text && !catalog.hooks.has(text) && !facts?.hook(text),
    );
  }

  private isOwn(prefix: string): boolean {
    const isPlatforms = this.platform.exact.count(prefix) >= MIN_COMMON_WORD_HOOKS;
    return !isPlatforms && isOwnPrefix(this.catalog, this.listener, prefix);
  }

  private listed(names: (SplitName & Partial<OwnHook>)[], isSlip: boolean): NearName[] {
    return names
      .filter(({ text }, index) => names.findIndex((each) => each.text === text) === index)
      .filter((each) => (each.firedAt ? !this.callbackFires(each) : !this.facts?.hook(each.text)?.deprecated))
      .map(({ text, firedAt }) => ({ name: text, firedAt: firedAt?.(), isSlip }));
  }

  private isWord(word: string): boolean {
    return this.platform.exact.count(word) + indexOf(this.catalog).count(word) > 0;
  }

  /** A plugin that is called Gallery may fire `gallery_post`, whatever WordPress's `post_gallery` is. */
  private keepsPrefix(known: SplitName): boolean {
    return (
      known.words.length > 2 || known.words.includes('wp') || 'firedAt' in known || this.isEveryday(known)
    );
  }

  private isEveryday({ text }: SplitName): boolean {
    const { platform } = this.analysis;
    return this.listener.call.dialect.language === 'js' || everydayHooks(platform).has(text);
  }

  private isTypo(known: SplitName, { index, word, theirs }: Changed): boolean {
    if (isPlural(word, theirs)) return true;
    if (this.isWord(word) || !isMisspelling(word, theirs)) return false;
    if (index !== prefixIndexOf(known) || known.words.length === 1) return true;
    // A prefix that several adds agree on is meant.
    if (listenedWith(this.catalog, word).some(({ text }) => text !== this.written.text)) return false;
    const isLong = theirs.length >= MIN_MISSPELT_PREFIX_CHARS + Number(word.length === theirs.length);
    return (
      isLong || (theirs.length > 3 && isTransposed(word, theirs)) || (index > 0 && !('firedAt' in known))
    );
  }

  private ownWordAway(): SplitName[] {
    const { analysis, catalog, written, listener } = this;
    const near = firedWith(catalog, prefixOf(written)).flatMap((known) => {
      const difference = known.isRetired ? undefined : differenceOf(written, known);
      return difference && 'word' in difference ? { known, difference } : [];
    });
    if (near.length === 0 || written.words.length < 2 || !this.hasOwnPrefix()) return [];
    const sight = sightOf(analysis, catalog, written);
    const isAlone =
      sight === 'all' &&
      near.length === 1 &&
      !isIntegrationFile(analysis.project, listener.call.call.fn.file);
    // `shop_breadcrumbs` beside the filter `shop_breadcrumbs_args` is there for a theme to fire.
    const fitsKind = ({ store }: OwnHook): boolean =>
      Boolean(listener.call.via) || store === listener.call.store;
    const isMeant = ({ known, difference }: (typeof near)[number]): boolean => {
      const { kind, index, word } = difference;
      if (kind !== 'changed' && FILLERS.has(word) && index === 0) return true;
      if (sight === 'some' || this.isComputed() || /\d/.test(word)) return false;
      if (kind === 'missing') return !QUALIFIERS.has(word) && fitsKind(known);
      if (difference.kind === 'changed' ? areSynonyms(word, difference.theirs) : FILLERS.has(word))
        return true;
      // An add-on puts its own name after the prefix, and a variant of a hook has one more word at the end.
      const marksOther =
        index <= prefixIndexOf(written) + 1 || (kind === 'extra' && index === written.words.length - 1);
      return isAlone && !marksOther && !QUALIFIERS.has(word) && (kind === 'extra' || this.isWord(word));
    };
    return near.filter(isMeant).map(({ known }) => known);
  }

  /** A callback on `shop_cache_purge` that goes on to fire `shop_cache_purged` offers a service to other plugins. */
  private callbackFires({ text }: SplitName): boolean {
    const target = this.listener.call.callback?.target;
    const effects = effectsOf(this.analysis);
    for (const { hookCall } of target ? effects.hookCallsFrom(effects.of(target)) : []) {
      if (hookCall.operation === 'dispatch' && hookCall.hooks.some((hook) => stringOf(hook) === text))
        return true;
    }
    return false;
  }

  private platformWordAway(): SplitName[] {
    const { written, platform } = this;
    const isCommon = (word: string): boolean => platform.exact.count(word) >= MIN_COMMON_WORD_HOOKS;
    return platform.exact.near(written).filter((known) => {
      const difference = differenceOf(written, known);
      if (!difference || !('word' in difference)) return false;
      const { kind, index, word } = difference;
      if (kind !== 'changed' && word === 'wp' && index === 0)
        return this.isEveryday(known) || Math.min(known.words.length, written.words.length) > 1;
      const isInner =
        kind === 'missing' && index > 0 && index < written.words.length && !QUALIFIERS.has(word);
      if (isInner && written.words.length > 2 && written.words.every(isCommon)) return true;
      if (!this.isEveryday(known) || written.words.length < 2) return false;
      if (difference.kind === 'changed') return index > 0 && areSynonyms(word, difference.theirs);
      return kind === 'missing' ? isCommon(written.words[0]!) || index === 0 : FILLERS.has(word);
    });
  }

  /** The project's hooks whose words, but for the prefix, are those of the name in any order and form. */
  private withoutPrefix(): SplitName[] {
    const { words } = this.written;
    if (words.length < 3 || this.hasForeignPrefix()) return [];
    return [...new Set(words.flatMap((word) => this.catalog.withWord(word)))].filter(
      (known) =>
        known.words.length === words.length + 1 &&
        !known.isRetired &&
        haveSameStems(known.words.slice(1), words) &&
        this.isOwn(known.words[0]!),
    );
  }
}
