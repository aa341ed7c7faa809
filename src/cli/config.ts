/** Reads `--config`, and keeps of it what concerns us: files, ignores, our rules' levels and our settings. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Linter } from 'eslint';
import { plugin } from '../plugin';
import { isInside } from '../project/disk';
import { readSettings } from '../project/settings';
import { UsageError } from './errors';
import { relativePath } from './files';
import type { Options } from './options';

/** The keys beside which `ignores` still ignores a file for the whole config. */
const GLOBAL_IGNORE_KEYS = ['name', 'basePath', 'ignores'];
const KEYS = [
  ...GLOBAL_IGNORE_KEYS,
  ...['files', 'rules', 'settings', 'plugins', 'language', 'languageOptions', 'linterOptions', 'processor'],
];

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function checkEntry(entry: unknown): Linter.Config {
  if (!isRecord(entry)) throw new Error('it must export an array of flat config objects');
  const stray = Object.keys(entry).find((key) => !KEYS.includes(key));
  if (stray) throw new Error(`"${stray}" is not a key of a flat config object`);
  for (const key of ['rules', 'settings'])
    if (entry[key] !== undefined && !isRecord(entry[key])) throw new Error(`"${key}" must be an object`);
  return entry;
}

/** `hookwise`, and any other name that the config gives our plugin, as in `plugins: { hooks: hookwise }`. */
function ourPrefixes(entries: Linter.Config[]): string[] {
  const names = entries
    .flatMap(({ plugins = {} }) => Object.entries(plugins))
    .flatMap(([name, { meta }]) => (meta?.name === plugin.meta.name ? name : []));
  return ['hookwise', ...names].map((name) => `${name}/`);
}

function ourRules(rules: Linter.Config['rules'] = {}, prefixes: string[]): Linter.Config['rules'] {
  return Object.fromEntries(
    Object.entries(rules).flatMap(([id, level]) => {
      const prefix = prefixes.find((each) => id.startsWith(each));
      if (!prefix) return [];
      const name = id.slice(prefix.length);
      if (!Object.hasOwn(plugin.rules, name)) throw new Error(`Hookwise has no rule named '${name}'`);
      return [[`hookwise/${name}`, level]];
    }),
  );
}

/** Folders are made absolute, as they start at the working directory whichever project is linted. */
function ourSettings(given: unknown, cwd: string): Linter.Config['settings'] {
  if (given === undefined) return {};
  const { root, include } = readSettings(given, cwd);
  const written = given as Record<string, unknown>;
  return {
    hookwise: { ...written, ...(!!written.root && { root }), ...(!!written.include && { include }) },
  };
}

export async function loadConfig({ config, cwd }: Options): Promise<Linter.Config[]> {
  if (!config) return [];
  try {
    const module = (await import(pathToFileURL(config).href)) as { default?: unknown };
    const entries = [await module.default].flat(Infinity).map(checkEntry);
    const prefixes = ourPrefixes(entries);
    return entries.map((entry) => {
      const isGlobal = Object.keys(entry).every((key) => GLOBAL_IGNORE_KEYS.includes(key));
      if (isGlobal) return entry;
      const scope = Object.entries(entry).filter(([key]) => [...GLOBAL_IGNORE_KEYS, 'files'].includes(key));
      return {
        ...Object.fromEntries(scope),
        rules: ourRules(entry.rules, prefixes),
        settings: ourSettings(entry.settings?.hookwise, cwd),
      };
    });
  } catch (error) {
    throw UsageError.because(`Cannot use the config ${config}`, error);
  }
}

/** An `--exclude` starts at the root, but `../plugin/tests` is plainly written from the working directory. */
function globFromRoot(glob: string, cwd: string, root: string): string {
  const absolute = path.resolve(cwd, glob);
  return absolute !== root && isInside(root, absolute) && (root !== cwd || /^\.?\.?\//.test(glob))
    ? relativePath(root, absolute)
    : glob;
}

/** The config for one project. `--include` and `--exclude` add to its lists, where ESLint would replace them. */
export function withFlags(config: Linter.Config[], options: Options, root: string): Linter.Config[] {
  const { cwd, include } = options;
  const exclude = options.exclude.map((glob) => globFromRoot(glob, cwd, root));
  const extended = config.map((entry) => {
    const given = entry.settings?.hookwise as { include?: string[]; exclude?: string[] } | undefined;
    if (!given) return entry;
    const lists = {
      ...(given.include && { include: [...given.include, ...include] }),
      ...(given.exclude && { exclude: [...given.exclude, ...exclude] }),
    };
    return { ...entry, settings: { hookwise: { ...given, ...lists } } };
  });
  return [{ settings: { hookwise: { root, include, exclude } } }, ...extended];
}
