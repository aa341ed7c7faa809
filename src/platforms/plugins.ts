/** Tells from a name alone which plugin's facts can know it, so that the others stay on disk. */
import { distance } from 'fastest-levenshtein';

import { readData, type Routes } from './data';
import { matcherOf } from './patterns';
import type { FactSource, SourceId } from './platform';

export type NameKind = 'functions' | 'classes' | 'hooks';

/** A misspelt prefix may be one edit off for every so many of its letters. */
const LETTERS_PER_EDIT = 5;

export class KnownPlugin {
  readonly source: FactSource;
  readonly owns: Record<NameKind, (name: string) => boolean>;

  constructor(
    readonly id: SourceId,
    readonly routes: Routes,
  ) {
    this.source = { id, label: `${routes.name} ${routes.version}` };
    this.owns = {
      functions: matcherOf(() => routes.functions),
      classes: matcherOf(() => routes.classes),
      hooks: matcherOf(() => routes.hooks),
    };
  }

  isNamedIn(hook: string): boolean {
    const isLike = (word: string, own: string): boolean =>
      word.startsWith(own) || distance(word, own) <= own.length / LETTERS_PER_EDIT;
    const words = hook.toLowerCase().split(/[^a-z]+/);
    return words.some((word) => this.routes.words.some((own) => isLike(word, own)));
  }
}

let plugins: KnownPlugin[] | undefined;

export function knownPlugins(): KnownPlugin[] {
  return (plugins ??= Object.entries(readData('routes')).map(
    ([id, routes]) => new KnownPlugin(id as SourceId, routes),
  ));
}
