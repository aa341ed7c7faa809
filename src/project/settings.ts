/** Reads and checks `settings.hookwise`. */
import fs from 'node:fs';
import path from 'node:path';
import picomatch from 'picomatch';
import { memoize } from '../util/collections';
import { DIALECTS } from '../dialects';
import { normalizeExpression } from '../evaluation/registries';
import { attempt, isInside, statOf } from './disk';
import { ancestorsOf } from './observed-disk';

export interface Settings {
  root: string;
  include: string[];
  /** Globs, from the root. */
  exclude?: string[];
  registries: ReadonlyMap<string, string>;
}

const KEYS = ['root', 'include', 'exclude', 'registries'];
const CONFIG_FILES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((end) => `eslint.config.${end}`);
const DIALECT_NAMES = [...new Set(DIALECTS.map(({ name }) => name))];

function refuse(setting: string, problem: string): never {
  throw new Error(`settings.hookwise${setting} ${problem}.`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function readFolder(setting: string, value: unknown, bases: string[]): string {
  if (typeof value !== 'string')
    refuse(setting, `must be the path of a folder, not ${JSON.stringify(value)}`);
  const folders = bases.map((base) => path.resolve(base, value));
  return (
    folders.find((folder) => statOf(folder)?.isDirectory()) ??
    refuse(setting, `names ${folders[0]}, which is not a folder`)
  );
}

/** The nearest folder, from this one upwards, that has an ESLint config. */
function configFolder(from: string): string | undefined {
  return ancestorsOf(from).find((folder) => CONFIG_FILES.some((name) => statOf(path.join(folder, name))));
}

/** A relative path starts from the config's folder, which ESLint does not tell, and failing that from `cwd`. */
export function readSettings(given: unknown = {}, cwd: string, lintedFile?: string): Settings {
  if (!isRecord(given)) refuse('', `must be an object with ${KEYS.join(', ')}`);
  const stray = Object.keys(given).find((key) => !KEYS.includes(key));
  if (stray !== undefined) refuse(`.${stray}`, `is not a setting. The settings are ${KEYS.join(', ')}`);
  const { root, include = [], exclude = [], registries = {} } = given;
  if (!Array.isArray(include)) refuse('.include', 'must be a list of folders');
  if (!Array.isArray(exclude) || exclude.some((glob) => typeof glob !== 'string' || !glob.trim()))
    refuse('.exclude', 'must be a list of globs, such as ["release/**"]');
  const isRelative = [root, ...(include as unknown[])].some(
    (each) => typeof each === 'string' && !path.isAbsolute(each),
  );
  const bases = isRelative
    ? [configFolder(cwd), cwd, lintedFile && configFolder(lintedFile)].flatMap((base) => base || [])
    : [cwd];
  if (!isRecord(registries))
    refuse('.registries', 'must be an object, such as { "dokan.hooks": "wordpress" }');
  return {
    root: root === undefined ? cwd : readFolder('.root', root, bases),
    include: include.map((folder, index) => readFolder(`.include[${index}]`, folder, bases)),
    exclude: exclude as string[],
    registries: new Map(
      Object.entries(registries).map(([expression, dialect]) => {
        if (typeof dialect === 'string' && DIALECT_NAMES.includes(dialect)) {
          return [normalizeExpression(expression), dialect];
        }
        const problem = `is ${JSON.stringify(dialect)}, which is not a dialect. The dialects are ${DIALECT_NAMES.join(', ')}`;
        return refuse(`.registries[${JSON.stringify(expression)}]`, problem);
      }),
    ),
  };
}

/** Whether a file is only there to be read. Where folders nest, the innermost decides. */
export function isIncluded({ root, include }: Pick<Settings, 'root' | 'include'>, file: string): boolean {
  return include.some(
    (folder) => isInside(folder, file) && !(isInside(folder, root) && isInside(root, file)),
  );
}

const matcherOf = memoize((globs: string[]) => {
  const trimmed = globs.map((glob) => glob.replace(/^\.?\/|\/+$/g, ''));
  return picomatch(
    trimmed.flatMap((glob) => [glob, `${glob}/**`]),
    { dot: true },
  );
});

/** Whether a glob matches a file or folder, or a folder above it. */
export function isExcluded({ root, exclude }: Pick<Settings, 'root' | 'exclude'>, file: string): boolean {
  if (!exclude?.length) return false;
  return matcherOf(exclude)(path.relative(root, file).replaceAll(path.sep, '/'));
}

/** The path under which the project lists a file, where a link leads to the file or to the project. */
export function listedPath({ root, include }: Settings, file: string): string {
  const folders = [root, ...include];
  if (folders.some((folder) => isInside(folder, file))) return file;
  const real = (each: string): string => attempt(() => fs.realpathSync(each)) ?? each;
  const target = path.join(real(path.dirname(file)), path.basename(file));
  const holder = folders.find((folder) => isInside(real(folder), target));
  return holder ? path.join(holder, path.relative(real(holder), target)) : file;
}
