/** The `hookwise` command: flags in, exit code out. */
import path from 'node:path';
import type { ESLint } from 'eslint';
import { plugin } from '../plugin';
import { statOf } from '../project/disk';
import { holdStill } from '../project/freshness';
import { count } from '../rules/support/wording';
import { FileLinter } from './linter';
import { type Options, parseOptions, USAGE } from './options';
import { type Output, Progress } from './progress';
import { findTargets } from './targets';

interface Streams {
  stdout: Output;
  stderr: Output;
}

const CLEAN = 0;
const FINDINGS = 1;
const COULD_NOT_RUN = 2;

async function loadFormatter(engine: ESLint, name: string): Promise<ESLint.Formatter> {
  try {
    return await engine.loadFormatter(name);
  } catch (error) {
    throw new Error(
      `Cannot load the formatter '${name}'. Use stylish, json or html, or install its package.`,
      { cause: error },
    );
  }
}

async function lint(options: Options, cwd: string, { stdout, stderr }: Streams): Promise<number> {
  const include = options.include.map((given) => {
    const folder = path.resolve(cwd, given);
    if (!statOf(folder)?.isDirectory())
      throw new Error(`--include needs a folder, and there is none at ${given}`);
    return folder;
  });
  const targets = findTargets(options.paths, include, cwd);
  const linter = new FileLinter(options, include);
  const engine = linter.engine(cwd);
  // Formatters ask the engine about the rules of the results, which may come from the engines of other roots.
  engine.getRulesMetaForResults = () =>
    Object.fromEntries(
      Object.entries(plugin.rules).map(([name, { meta = {} }]) => [`hookwise/${name}`, meta]),
    );
  const formatter = await loadFormatter(engine, options.format);

  holdStill();
  const results: ESLint.LintResult[] = [];
  const progress = new Progress(stderr, targets.length);
  try {
    for (const [done, target] of targets.entries()) {
      progress.update(done);
      const result = await linter.lint(target);
      if (result) results.push(result);
    }
  } finally {
    progress.clear();
  }
  linter.writeFixes();

  const total = (key: 'errorCount' | 'warningCount'): number =>
    results.reduce((sum, each) => sum + each[key], 0);
  const { maxWarnings } = options;
  const foundWarnings = total('warningCount');
  const maxWarningsExceeded = foundWarnings > maxWarnings ? { maxWarnings, foundWarnings } : undefined;
  const report = await formatter.format(results, { maxWarningsExceeded });
  if (report) stdout.write(`${report}\n`);
  if (results.length === 0)
    stderr.write('hookwise: found no JavaScript, TypeScript or PHP files, so no hook calls.\n');
  else if (!linter.sawHooks)
    stderr.write(`hookwise: found no hook calls in ${count(results.length, 'file')}.\n`);
  if (maxWarningsExceeded)
    stderr.write(`hookwise: too many warnings (${foundWarnings}; the most allowed is ${maxWarnings}).\n`);
  return total('errorCount') > 0 || maxWarningsExceeded ? FINDINGS : CLEAN;
}

export async function main(args: string[], cwd: string, streams: Streams): Promise<number> {
  try {
    const options = parseOptions(args);
    if (!options.help && !options.version) return await lint(options, cwd, streams);
    streams.stdout.write(options.help ? USAGE : `${plugin.meta.version}\n`);
    return CLEAN;
  } catch (error) {
    streams.stderr.write(`hookwise: ${error instanceof Error ? error.message : String(error)}\n`);
    return COULD_NOT_RUN;
  }
}
