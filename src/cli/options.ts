/** The command's flags. */
import { parseArgs, type ParseArgsConfig } from 'node:util';

export const USAGE = `Usage: hookwise [paths...] [options]

Finds faults in WordPress-style hook code, in JavaScript, TypeScript and PHP.
The default path is the current folder. It skips node_modules, vendor, minified
files and what .gitignore lists, unless they are named as a path.

Options:
  --fix              Rewrite removals to use handles, where that is safe
  --strict           Also report hook code that works but is fragile
  --include DIR      Read DIR too, and report nothing in it (may be repeated)
  --format NAME      Print with this ESLint formatter (default: stylish)
  --max-warnings N   Fail on more than N warnings
  -h, --help         Show this help
  -v, --version      Show the version

Exit code: 0 clean, 1 findings, 2 could not run.
`;

export interface Options {
  paths: string[];
  fix: boolean;
  strict: boolean;
  include: string[];
  format: string;
  maxWarnings: number;
  help: boolean;
  version: boolean;
}

const FLAG = { type: 'boolean', default: false } as const;
const FLAGS = {
  fix: FLAG,
  strict: FLAG,
  include: { type: 'string', multiple: true, default: [] },
  format: { type: 'string', short: 'f', default: 'stylish' },
  'max-warnings': { type: 'string', default: '-1' },
  help: { ...FLAG, short: 'h' },
  version: { ...FLAG, short: 'v' },
} satisfies ParseArgsConfig['options'];

export function parseOptions(args: string[]): Options {
  try {
    const { values, positionals } = parseArgs({ args, allowPositionals: true, options: FLAGS });
    const { 'max-warnings': limit, ...others } = values;
    if (!/^(?:\d+|-1)$/.test(limit)) throw new Error(`--max-warnings takes a whole number, not '${limit}'`);
    const maxWarnings = limit === '-1' ? Infinity : Number(limit);
    return { ...others, paths: positionals.length > 0 ? positionals : ['.'], maxWarnings };
  } catch (error) {
    const [problem] = (error as Error).message.split(/\.\s/);
    throw new Error(`${problem}. See hookwise --help.`, { cause: error });
  }
}
