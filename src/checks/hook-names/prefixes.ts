/** Tells whose a hook's prefix is, and whether all the code that uses that prefix is in sight. */
import path from 'node:path';
import { type Fn, shortName } from '../../ir/nodes';
import { cached, indexBy, memoize } from '../../util/collections';
import type { Analysis } from '../analysis';
import type { Catalog, OwnHook } from './catalog';
import type { Listener } from './listeners';
import { differenceOf, split, type SplitName } from './resemblance';
import { MIN_HOOKS_PER_STRAY, MIN_OWNED_HOOKS } from '../../util/limits';

/** Words that come before the prefix, as in `wp_shop_loaded` and `before_shop_checkout`. */
const LEADING_WORDS = new Set('wp pre before after do get the on'.split(' '));

export function prefixIndexOf({ words }: SplitName): number {
  return words.length > 1 && LEADING_WORDS.has(words[0]!) ? 1 : 0;
}

export function prefixOf(name: SplitName): string {
  return name.words[prefixIndexOf(name)] ?? '';
}

const firedByPrefix = memoize(({ hooks }: Catalog) => indexBy(hooks.values(), (hook) => [prefixOf(hook)]));
const listenedByPrefix = memoize(({ listened }: Catalog) =>
  indexBy([...listened].map(split), (name) => [prefixOf(name)]),
);

export function firedWith(catalog: Catalog, prefix: string): OwnHook[] {
  return firedByPrefix(catalog).get(prefix) ?? [];
}

export function listenedWith(catalog: Catalog, prefix: string): SplitName[] {
  return listenedByPrefix(catalog).get(prefix) ?? [];
}

function namesAround(fn: Fn | undefined): string[] {
  return fn
    ? [fn.owner?.name ?? '', fn.name ?? '', ...fn.file.namespaces, fn.file.header?.get('plugin name') ?? '']
    : [];
}

/** Whether a prefix is the project's. An add-on may fire some of its host's hooks, and does not own that prefix. */
export function isOwnPrefix(catalog: Catalog, { call }: Listener, prefix: string): boolean {
  const fired = firedWith(catalog, prefix).filter(({ isRetired }) => !isRetired);
  const unfired = listenedWith(catalog, prefix).filter(({ text }) => !catalog.hooks.has(text));
  if (fired.length === 0 || unfired.length > Math.max(fired.length, MIN_OWNED_HOOKS)) return false;
  if (fired.length >= MIN_OWNED_HOOKS || call.registry.madeBy || call.dialect.handles) return true;
  const names = [
    ...[call.call.fn, ...fired.map(({ firedAt }) => firedAt().fn)].flatMap(namesAround),
    shortName(call.callback?.holder ? '' : (call.callback?.name ?? '')),
    call.tag?.kind === 'literal' ? String(call.tag.value) : '',
  ];
  return names.some((name) => prefixOf(split(name)) === prefix);
}

export const lacksSubmodule = memoize(({ project: { root, disk } }: Analysis): boolean => {
  const listed = disk.text(path.join(root, '.gitmodules'))?.matchAll(/^\s*path\s*=\s*(.*\S)/gm) ?? [];
  return [...listed].some(([, folder]) => !disk.kind(path.join(root, folder!, '.git')));
});

const straysByPrefix = memoize<Catalog, Map<string, SplitName[]>>(() => new Map());

/** The hooks with a prefix that the project adds to and does not fire, and that resemble none that it fires. */
function straysOf(catalog: Catalog, prefix: string): SplitName[] {
  const isNear = (name: SplitName, hook: OwnHook): boolean => {
    const kind = differenceOf(name, hook)?.kind;
    return kind !== undefined && kind !== 'changed';
  };
  return cached(straysByPrefix(catalog), prefix, () =>
    listenedWith(catalog, prefix).filter(
      (name) =>
        !catalog.mayFire(name.text) &&
        catalog.patternsFor(name.text).length === 0 &&
        !firedWith(catalog, prefix).some((hook) => isNear(name, hook)),
    ),
  );
}

/**
 * How much of the code that fires a prefix's hooks is in the project. A paid edition or an add-on shows itself by
 * the other hooks that are added to and never fired.
 */
export function sightOf(analysis: Analysis, catalog: Catalog, name: SplitName): 'all' | 'most' | 'some' {
  if (lacksSubmodule(analysis)) return 'some';
  const prefix = prefixOf(name);
  const strays = straysOf(catalog, prefix).filter(({ text }) => text !== name.text).length;
  if (strays === 0) return 'all';
  return strays <= 1 + firedWith(catalog, prefix).length / MIN_HOOKS_PER_STRAY ? 'most' : 'some';
}
