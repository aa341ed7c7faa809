/** Chooses the formatter: our own `pretty`, or any of ESLint's. */
import type { ESLint } from 'eslint';
import { plugin } from '../plugin';
import { UsageError } from './errors';
import { formatPretty, type Run } from './pretty';
import type { Session } from './session';

export type Formatter = (
  results: ESLint.LintResult[],
  run: Run & Pick<ESLint.ResultsMeta, 'maxWarningsExceeded'>,
) => string | Promise<string>;

export async function loadFormatter({ options, host, linter, terminal }: Session): Promise<Formatter> {
  const { cwd, outputFile, format = host.stdout.isTTY && !outputFile ? 'pretty' : 'stylish' } = options;
  if (format === 'pretty') return (results, run) => formatPretty(results, terminal, run);

  const engine = linter.engine(cwd);
  // Formatters ask the engine about the rules of the results, which may come from the engines of other roots.
  engine.getRulesMetaForResults = () =>
    Object.fromEntries(
      Object.entries(plugin.rules).map(([name, { meta = {} }]) => [`hookwise/${name}`, meta]),
    );
  const formatter = await engine.loadFormatter(format).catch((cause: unknown) => {
    const remedy = 'Use pretty, stylish, json or html, or install its package';
    throw new UsageError(`Cannot load the formatter '${format}'. ${remedy}.`, { cause });
  });
  return async (results, { maxWarningsExceeded }) => {
    try {
      return await formatter.format(results, { maxWarningsExceeded, ...(outputFile && { color: false }) });
    } catch (error) {
      throw UsageError.because(`The formatter '${format}' failed`, error);
    }
  };
}
