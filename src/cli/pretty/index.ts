/** `--format pretty`: each report with its source line and its evidence, and a last line for the whole run. */
import type { ESLint, Linter } from 'eslint';
import { isInside } from '../../project/disk';
import type { Settings } from '../../project/settings';
import { languageOf } from '../../project/walker';
import { count } from '../../rules/support/wording';
import { cached } from '../../util/collections';
import { relativePath } from '../files';
import { readSource } from '../linter';
import { ERROR, total } from '../results';
import type { Terminal } from '../terminal';
import { placesIn } from './evidence';
import { drawRows, evidenceRows, faultRows } from './excerpt';

export interface Run {
  cwd: string;
  /** The project of each file that has a result. */
  settings: ReadonlyMap<string, Pick<Settings, 'root' | 'include'>>;
  checked: number;
  /** How many reports `eslint-suppressions.json` hides. */
  suppressed: number;
  seconds: number;
  fixedFiles: number;
  /** How many reports `--fix` can mend, and how many more `--fix-suggestions` can. */
  fixes: number;
  suggestions: number;
}

const LINE_BREAK = /\r\n?|\n/;
/** ESLint's own positions in a script count these too. Those that a message cites do not. */
const SCRIPT_LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;

class Printer {
  private readonly lines = new Map<string, string[]>();

  constructor(
    private readonly terminal: Terminal,
    private readonly run: Run,
  ) {}

  private linesOf(file: string, lineBreak = LINE_BREAK): string[] {
    return cached(this.lines, `${lineBreak} ${file}`, () => {
      const source = readSource(file);
      return typeof source === 'string' ? [] : source.text.split(lineBreak);
    });
  }

  private name(file: string): string {
    return isInside(this.run.cwd, file) ? relativePath(this.run.cwd, file) : file;
  }

  report(file: string, message: Linter.LintMessage): string[] {
    const { terminal } = this;
    const { line = 1, column = 1, severity, ruleId, fatal, suggestions = [] } = message;
    const [colour, label] =
      severity === ERROR ? (['red', 'error'] as const) : (['yellow', 'warning'] as const);
    // A message about a whole file, such as one that is too large, has no line to show.
    const source =
      ruleId || fatal ? this.linesOf(file, languageOf(file) === 'js' ? SCRIPT_LINE_BREAK : LINE_BREAK) : [];
    const fault = faultRows(source, { ...message, line, column });
    const shown = new Set(fault.map(({ number }) => `${file}:${number}`));
    const evidence = placesIn(message.message, this.run.settings.get(file)!).flatMap((place) => {
      const key = `${place.file}:${place.line}`;
      if (shown.has(key)) return [];
      shown.add(key);
      return { ...place, rows: evidenceRows(this.linesOf(place.file), place.line) };
    });
    const numbers = [...fault, ...evidence.flatMap(({ rows }) => rows)].map(({ number }) => number);
    const digits = String(Math.max(0, ...numbers)).length;
    return [
      ...terminal.wrap(
        '',
        ['bold', `${this.name(file)}:${line}:${column}`],
        [colour, `  ${label}`],
        ['dim', `  ${ruleId ?? ''}`],
      ),
      ...terminal.wrap('  ', message.message),
      ...(fault.length > 0 ? ['', ...drawRows(terminal, fault, digits, colour)] : []),
      ...evidence.flatMap((place) => [
        ...terminal.wrap('  ', ['cyan', `${this.name(place.file)}:${place.line}`]),
        ...drawRows(terminal, place.rows, digits, colour),
      ]),
      ...suggestions.flatMap(({ desc }) =>
        terminal.wrap(`  ${terminal.paint('green', 'Suggestion:')} `, desc),
      ),
      '',
    ];
  }

  summary(results: readonly ESLint.LintResult[]): string[] {
    const { checked, suppressed, seconds, fixedFiles, fixes, suggestions } = this.run;
    const [errors, warnings] = [total(results, 'errorCount'), total(results, 'warningCount')];
    const found = [errors && count(errors, 'error'), warnings && count(warnings, 'warning')].filter(Boolean);
    const remedies = [
      fixes && `--fix can fix ${fixes}`,
      suggestions && `--fix-suggestions can fix ${fixes + suggestions}`,
    ].filter(Boolean);
    const sentences = [
      suppressed && `${suppressed} suppressed.`,
      `Checked ${count(checked, 'file')} in ${seconds.toFixed(1)} s.`,
      fixedFiles && `Fixed ${count(fixedFiles, 'file')}.`,
      remedies.length && `${remedies.join('; ')}.`,
    ].filter(Boolean);
    const colour = errors ? 'red' : warnings ? 'yellow' : 'green';
    return this.terminal.wrap(
      '',
      [['bold', colour], `${found.join(', ') || 'No problems'}.`],
      sentences.join(' '),
    );
  }
}

export function formatPretty(results: readonly ESLint.LintResult[], terminal: Terminal, run: Run): string {
  const printer = new Printer(terminal, run);
  const reports = results.flatMap(({ filePath, messages }) =>
    messages.flatMap((message) => printer.report(filePath, message)),
  );
  return [...reports, ...printer.summary(results)].join('\n');
}
