/** The command's flags. */
import path from 'node:path';
import { parseArgs, type ParseArgsConfig } from 'node:util';
import { statOf } from '../project/disk';
import { UsageError } from './errors';

export const USAGE = `Usage: hookwise [paths...] [options]

Finds faults in WordPress-style hook code, in JavaScript, TypeScript and PHP.
The default path is the current folder. It skips node_modules, vendor, generated
scripts and what .gitignore lists, unless they are named as a path.

What to check:
  --strict                Also report hook code that works but is fragile
  --include DIR           Read DIR too, and report nothing in it (repeatable)
  --exclude GLOB          Neither read nor report these files (repeatable)
  -c, --config FILE       Take settings and rule levels from a flat config

Speed:
  --cache                 Reuse the last run's results where they still hold
  --cache-location DIR    Keep them in DIR (default: .hookwise-cache)

Fixing:
  --fix                   Rewrite removals to use handles, where that is safe
  --fix-suggestions       --fix, and each report's suggestion if it has just one

Output:
  -f, --format NAME       pretty (the default on a terminal), stylish (the
                          default elsewhere) or any other ESLint formatter
  -o, --output-file FILE  Write the output to FILE
  --quiet                 Report only errors
  --max-warnings N        Fail on more than N warnings

An old code base:
  --suppress-all          Record today's errors in eslint-suppressions.json
  --prune-suppressions    Drop from that file the errors that are gone

The hook map:
  --hook NAME             Show where a hook fires, what runs on it, and how to
                          remove each callback
  --map FILE              Write that for every hook, as .json or .html

  -h, --help              Show this help
  -v, --version           Show the version

Exit code: 0 clean, 1 findings, 2 could not run.
`;

/** Every path in here but `paths` is absolute. */
export interface Options {
  cwd: string;
  paths: string[];
  strict: boolean;
  include: string[];
  exclude: string[];
  config?: string;
  /** Set only with `--cache`. */
  cacheLocation?: string;
  /** `--fix-suggestions` sets this too. */
  fix: boolean;
  fixSuggestions: boolean;
  format?: string;
  outputFile?: string;
  quiet: boolean;
  maxWarnings: number;
  suppressAll: boolean;
  pruneSuppressions: boolean;
  hook?: string;
  map?: string;
  help: boolean;
  version: boolean;
}

const FLAGS = {
  strict: { type: 'boolean' },
  include: { type: 'string', multiple: true },
  exclude: { type: 'string', multiple: true },
  config: { type: 'string', short: 'c' },
  cache: { type: 'boolean' },
  'cache-location': { type: 'string' },
  fix: { type: 'boolean' },
  'fix-suggestions': { type: 'boolean' },
  format: { type: 'string', short: 'f' },
  'output-file': { type: 'string', short: 'o' },
  quiet: { type: 'boolean' },
  'max-warnings': { type: 'string' },
  'suppress-all': { type: 'boolean' },
  'prune-suppressions': { type: 'boolean' },
  hook: { type: 'string' },
  map: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} satisfies ParseArgsConfig['options'];

type Flag = keyof typeof FLAGS;
type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

/** The map only reads, and does not fail on findings. */
const LINT_ONLY: Flag[] = ['fix', 'fix-suggestions', 'suppress-all', 'prune-suppressions', 'max-warnings'];
const CONFLICTS: [Flag, Flag[]][] = [
  ['suppress-all', ['prune-suppressions']],
  ['hook', LINT_ONLY],
  ['map', [...LINT_ONLY, 'hook', 'format', 'output-file']],
];

function refuse(problem: string): never {
  throw new UsageError(`${problem}. See hookwise --help.`);
}

function readFlags(args: string[]): Parsed {
  try {
    return parseArgs({ args, allowPositionals: true, options: FLAGS });
  } catch (error) {
    return refuse((error as Error).message.split(/\.\s/)[0]!);
  }
}

function checkValues(values: Parsed['values']): void {
  for (const [flag, value] of Object.entries(values))
    if ([value].flat().some((each) => typeof each === 'string' && !each.trim()))
      refuse(`--${flag} needs a value`);
  for (const [flag, others] of CONFLICTS) {
    const other = values[flag] && others.find((each) => values[each]);
    if (other) refuse(`--${flag} and --${other} cannot be used together`);
  }
  const { 'max-warnings': limit, hook, format, map } = values;
  if (limit && !/^(?:\d+|-1)$/.test(limit)) refuse(`--max-warnings takes a whole number, not '${limit}'`);
  if (map && !/\.(?:json|html)$/i.test(map)) refuse(`--map writes a .json or an .html file, not '${map}'`);
  if (hook && format && format !== 'pretty' && format !== 'json')
    refuse(`--hook prints with --format pretty or json, not '${format}'`);
}

export function parseOptions(args: string[], cwd: string): Options {
  const { values, positionals } = readFlags(args);
  checkValues(values);
  const existing = (flag: Flag, kind: 'file' | 'folder', given: string): string => {
    const found = path.resolve(cwd, given);
    if (statOf(found)?.isDirectory() === (kind === 'folder')) return found;
    throw new UsageError(`--${flag} needs a ${kind}, and there is none at ${given}`);
  };
  const writable = (flag: 'map' | 'output-file'): string | undefined => {
    const given = values[flag];
    if (given && (/[\\/]$/.test(given) || statOf(path.resolve(cwd, given))?.isDirectory()))
      throw new UsageError(`--${flag} needs a file, and ${given} is a folder`);
    return given && path.resolve(cwd, given);
  };
  const { include = [], exclude = [], config, 'max-warnings': limit = '-1' } = values;
  const { 'cache-location': cacheFolder = '.hookwise-cache' } = values;
  const cacheLocation = path.resolve(cwd, cacheFolder);
  if ((values.cache || values['cache-location']) && statOf(cacheLocation)?.isDirectory() === false)
    throw new UsageError(`--cache-location needs a folder, and ${cacheFolder} is a file`);
  return {
    cwd,
    paths: positionals.length > 0 ? positionals : ['.'],
    strict: !!values.strict,
    include: include.map((given) => existing('include', 'folder', given)),
    exclude,
    config: config && existing('config', 'file', config),
    cacheLocation: values.cache ? cacheLocation : undefined,
    fix: !!(values.fix || values['fix-suggestions']),
    fixSuggestions: !!values['fix-suggestions'],
    format: values.format,
    outputFile: writable('output-file'),
    quiet: !!values.quiet,
    maxWarnings: limit === '-1' ? Infinity : Number(limit),
    suppressAll: !!values['suppress-all'],
    pruneSuppressions: !!values['prune-suppressions'],
    hook: values.hook,
    map: writable('map'),
    help: !!values.help,
    version: !!values.version,
  };
}
