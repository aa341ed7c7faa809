/** Lists the source files below a folder, the same for the command and for the rules. */
import fs from 'node:fs';
import path from 'node:path';
import ignore, { type Ignore } from 'ignore';
import type { Language } from '../dialects/dialect';
import { JS_EXTENSIONS } from '../languages/js/parse';
import { attempt, isInside, stampOf, statOf } from './disk';

export const PHP_EXTENSIONS = ['php', 'inc', 'phtml'];

const SKIPPED_FOLDERS = new Set(['node_modules', 'vendor', '.git', '.hg', '.svn']);
const MINIFIED_NAME = /[.-]min\.[cm]?js$/i;

interface Rules {
  folder: string;
  patterns: Ignore;
  outer?: Rules;
}

interface Listing {
  stamp: number;
  ignoreText: string | undefined;
  inherited: Rules | undefined;
  rules: Rules | undefined;
  hasIgnoreFile: boolean;
  files: string[];
  folders: string[];
  links: string[];
}

export function languageOf(file: string): Language | undefined {
  const extension = path.extname(file).slice(1).toLowerCase();
  return PHP_EXTENSIONS.includes(extension) ? 'php' : JS_EXTENSIONS.includes(extension) ? 'js' : undefined;
}

function isIgnored(rules: Rules | undefined, file: string, isFolder: boolean): boolean {
  for (; rules; rules = rules.outer) {
    const relative =
      file.slice(rules.folder.length).replaceAll(path.sep, '/').replace(/^\//, '') + (isFolder ? '/' : '');
    const verdict = ignore.isPathValid(relative) ? rules.patterns.test(relative) : undefined;
    if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
  }
  return false;
}

function readIgnoreFile(folder: string): string | undefined {
  return attempt(() => fs.readFileSync(path.join(folder, '.gitignore'), 'utf8'));
}

export class Walker {
  /** The folders that the last walk entered. */
  private listings = new Map<string, Listing>();

  entered(folder: string): boolean {
    return this.listings.has(folder);
  }

  /** Lists the files. Folders that have not changed since the last walk are not read again. */
  walk(roots: readonly string[], isLeftOut: (path: string) => boolean = () => false): string[] {
    const [earlier, files, seen] = [this.listings, [] as string[], new Set<string>()];
    this.listings = new Map();
    const links: [string, Rules | undefined][] = roots.map((root) => [root, undefined]);
    const visit = (folder: string, real: string, inherited: Rules | undefined): void => {
      if (seen.has(real) || isLeftOut(folder)) return;
      seen.add(real);
      const listing = this.list(folder, inherited, earlier.get(folder));
      this.listings.set(folder, listing);
      for (const file of listing.files) files.push(file);
      for (const link of listing.links) links.push([link, listing.rules]);
      for (const each of listing.folders) visit(each, path.join(real, path.basename(each)), listing.rules);
    };
    // Links wait until every real folder has been seen, so that a file is listed once, under its own name.
    const realRoots = roots.map((root) => attempt(() => fs.realpathSync(root)) ?? root);
    for (const [index, [link, rules]] of links.entries()) {
      const real = attempt(() => fs.realpathSync(link));
      const stats = real === undefined ? undefined : statOf(real);
      if (!real || (index >= roots.length && realRoots.some((root) => isInside(real, root)))) continue;
      if (stats?.isDirectory()) visit(link, real, rules);
      else if (stats?.isFile() && languageOf(link) && !seen.has(path.dirname(real))) files.push(link);
    }
    return files.filter((file) => !isLeftOut(file));
  }

  private list(folder: string, inherited: Rules | undefined, earlier: Listing | undefined): Listing {
    const stamp = stampOf(statOf(folder));
    const isSameFolder = earlier?.stamp === stamp && earlier.inherited === inherited;
    if (isSameFolder && (!earlier.hasIgnoreFile || readIgnoreFile(folder) === earlier.ignoreText))
      return earlier;

    const entries = attempt(() => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
    const hasIgnoreFile = entries.some(({ name }) => name === '.gitignore');
    const ignoreText = hasIgnoreFile ? readIgnoreFile(folder) : undefined;
    const isSameRules = earlier && earlier.inherited === inherited && earlier.ignoreText === ignoreText;
    const own = ignoreText && {
      folder,
      patterns: ignore({ ignorecase: false }).add(ignoreText),
      outer: inherited,
    };
    const rules = isSameRules ? earlier.rules : own || inherited;
    const listing: Listing = {
      stamp,
      ignoreText,
      inherited,
      rules,
      hasIgnoreFile,
      files: [],
      folders: [],
      links: [],
    };
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (SKIPPED_FOLDERS.has(entry.name) || MINIFIED_NAME.test(entry.name)) continue;
      const isSource = entry.isFile() && languageOf(entry.name);
      const list = isSource
        ? listing.files
        : entry.isDirectory()
          ? listing.folders
          : entry.isSymbolicLink() && listing.links;
      const file = path.join(folder, entry.name);
      if (list && !isIgnored(rules, file, entry.isDirectory())) list.push(file);
    }
    return listing;
  }
}
