/** ESLint's results, with their counts kept in step with their messages. */
import type { ESLint, Linter } from 'eslint';

export const ERROR = 2;
export const WARNING = 1;

export function resultWith(
  result: Partial<ESLint.LintResult> & { filePath: string },
  messages: Linter.LintMessage[],
): ESLint.LintResult {
  const count = (severity: number, test: (message: Linter.LintMessage) => unknown = () => true): number =>
    messages.filter((message) => message.severity === severity && test(message)).length;
  return {
    suppressedMessages: [],
    usedDeprecatedRules: [],
    ...result,
    messages,
    errorCount: count(ERROR),
    warningCount: count(WARNING),
    fatalErrorCount: count(ERROR, ({ fatal }) => fatal),
    fixableErrorCount: count(ERROR, ({ fix }) => fix),
    fixableWarningCount: count(WARNING, ({ fix }) => fix),
  };
}

export function total(results: readonly ESLint.LintResult[], key: 'errorCount' | 'warningCount'): number {
  return results.reduce((sum, each) => sum + each[key], 0);
}
