/** A lint run: report, fix, suppress, print, and choose the exit code. */
import { ESLint } from 'eslint';
import { count, plain } from '../rules/support/wording';
import { relativePath } from './files';
import { Fixer } from './fixer';
import { loadFormatter } from './formatters';
import { total } from './results';
import { EXIT, type Session } from './session';
import { Suppressions, SUPPRESSIONS_FILE } from './suppressions';
import { MAX_FIX_ROUNDS } from '../util/limits';

/** The results are those of the files as they are left. */
async function lintAndFix(session: Session, fixer: Fixer): Promise<ESLint.LintResult[]> {
  let results = await session.lint();
  for (let round = 0; session.options.fix && round < MAX_FIX_ROUNDS; round++) {
    if (!(await fixer.fix(session.targets, results))) break;
    results = await session.lint();
  }
  return results.map((result) => {
    const output = fixer.outputs.get(result.filePath);
    return output === undefined ? result : { ...result, source: undefined, output };
  });
}

export async function check(session: Session): Promise<number> {
  const { options, linter, targets } = session;
  const { cwd, maxWarnings } = options;
  const format = await loadFormatter(session);
  const suppressions = new Suppressions(cwd);
  const fixer = new Fixer(options, linter, suppressions);

  const found = await lintAndFix(session, fixer);
  if (options.suppressAll) suppressions.suppressAll(found);
  if (options.pruneSuppressions) suppressions.prune(found);
  const results = found.map((result) => suppressions.apply(result));

  const foundWarnings = total(results, 'warningCount');
  const maxWarningsExceeded = foundWarnings > maxWarnings ? { maxWarnings, foundWarnings } : undefined;
  const edits = results.map((result) => fixer.editsOf(result));
  session.print(
    await format(options.quiet ? ESLint.getErrorResults(results) : results, {
      cwd,
      maxWarningsExceeded,
      settings: new Map(targets.map(({ file, settings }) => [file, settings])),
      checked: results.length,
      suppressed: results
        .flatMap(({ suppressedMessages }) => suppressedMessages)
        .filter(({ suppressions: [first] }) => first?.kind === 'file').length,
      seconds: process.uptime(),
      fixedFiles: fixer.outputs.size,
      fixes: edits.flatMap(({ fixes }) => fixes).length,
      suggestions: edits.flatMap(({ suggestions }) => suggestions).length,
    }),
  );

  const [generated] = session.generated;
  if (generated) {
    session.note(
      `left out ${count(session.generated.size, 'generated script')}, such as ${plain(relativePath(cwd, generated), Infinity)}. To check one, name it as a path.`,
    );
  }
  if (results.length === 0) session.note('found no JavaScript, TypeScript or PHP files, so no hook calls.');
  else if (!session.sawHooks) session.note(`found no hook calls in ${count(results.length, 'file')}.`);
  if (maxWarningsExceeded)
    session.note(`too many warnings (${foundWarnings}; the most allowed is ${maxWarnings}).`);
  const unused = suppressions.unused(found);
  if (unused > 0) {
    session.note(
      `${SUPPRESSIONS_FILE} records ${count(unused, 'error')} too many. Run again with --prune-suppressions.`,
    );
    return EXIT.couldNotRun;
  }
  return total(results, 'errorCount') > 0 || maxWarningsExceeded ? EXIT.findings : EXIT.clean;
}
