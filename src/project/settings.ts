/** Reads and checks `settings.hookwise`. */
import path from 'node:path';
import { DIALECTS } from '../dialects';
import { normalizeExpression } from '../evaluation/registries';
import { statOf } from './disk';

export interface Settings {
  root: string;
  include: string[];
  registries: ReadonlyMap<string, string>;
}

const KEYS = ['root', 'include', 'registries'];
const DIALECT_NAMES = [...new Set(DIALECTS.map(({ name }) => name))];

function refuse(setting: string, problem: string): never {
  throw new Error(`settings.hookwise${setting} ${problem}.`);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function readFolder(setting: string, value: unknown, base: string): string {
  if (typeof value !== 'string')
    refuse(setting, `must be the path of a folder, not ${JSON.stringify(value)}`);
  const folder = path.resolve(base, value);
  return statOf(folder)?.isDirectory() ? folder : refuse(setting, `names ${folder}, which is not a folder`);
}

export function readSettings(given: unknown = {}, cwd: string): Settings {
  if (!isRecord(given)) refuse('', `must be an object with ${KEYS.join(', ')}`);
  const stray = Object.keys(given).find((key) => !KEYS.includes(key));
  if (stray !== undefined) refuse(`.${stray}`, `is not a setting. The settings are ${KEYS.join(', ')}`);
  const { root, include = [], registries = {} } = given;
  if (!Array.isArray(include)) refuse('.include', 'must be a list of folders');
  if (!isRecord(registries))
    refuse('.registries', 'must be an object, such as { "dokan.hooks": "wordpress" }');
  return {
    root: root === undefined ? cwd : readFolder('.root', root, cwd),
    include: include.map((folder, index) => readFolder(`.include[${index}]`, folder, cwd)),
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
