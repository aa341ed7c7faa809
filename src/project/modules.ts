/** Finds the file that an import means: relative paths, and tsconfig's or jsconfig's `paths` and `baseUrl`. */
import path from 'node:path';
import type * as Tsconfig from 'get-tsconfig';
import { JS_EXTENSIONS } from '../languages/js/parse';
import { cached } from '../util/collections';
import { attempt, statOf } from './disk';
import { languageOf } from './walker';

type Matcher = (source: string) => string[];

const NO_PATHS: Matcher = () => [];

function spellings(base: string): string[] {
  // TypeScript lets `./a.js` mean `./a.ts`.
  const typed = /\.[cm]?jsx?$/.test(base)
    ? [base.replace(/js(x?)$/, 'ts$1'), base.replace(/js$/, 'tsx')]
    : [];
  const completed = [base, path.join(base, 'index')].flatMap((stem) =>
    JS_EXTENSIONS.map((each) => `${stem}.${each}`),
  );
  return [...(languageOf(base) === 'js' ? [base] : []), ...typed, ...completed];
}

export class Modules {
  private readonly matchers = new Map<string, Matcher>();
  private readonly resolved = new Map<string, string>();

  constructor(private readonly isListed: (file: string) => boolean) {}

  resolve(importer: string, source: string): string | undefined {
    const folder = path.dirname(importer);
    const find = (): string => {
      const bases = /^\.\.?(?:\/|$)/.test(source)
        ? [path.resolve(folder, source)]
        : this.matcher(folder)(source);
      const candidates = bases.flatMap((base) => spellings(path.resolve(base)));
      return candidates.find(this.isListed) ?? candidates.find((file) => statOf(file)?.isFile()) ?? '';
    };
    return cached(this.resolved, `${folder}\0${source}`, find) || undefined;
  }

  private matcher(folder: string): Matcher {
    return cached(this.matchers, folder, () => {
      const config = ['tsconfig.json', 'jsconfig.json'].map((name) => path.join(folder, name)).find(statOf);
      if (!config) return path.dirname(folder) === folder ? NO_PATHS : this.matcher(path.dirname(folder));
      // eslint-disable-next-line @typescript-eslint/no-require-imports
      const { createPathsMatcher, parseTsconfig } = require('get-tsconfig') as typeof Tsconfig;
      return attempt(() => createPathsMatcher({ path: config, config: parseTsconfig(config) })) ?? NO_PATHS;
    });
  }
}
