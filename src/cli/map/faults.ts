/** Finds the hook calls that the reports are about. */
import type { ESLint, Linter } from 'eslint';
import type { HookCall } from '../../hooks/hook-calls';
import { linesOf } from '../../ir/lines';
import type { FileIR, Span } from '../../ir/nodes';
import { append, indexBy } from '../../util/collections';
import { placesIn } from '../pretty/evidence';
import type { Site } from './groups';

export interface Report extends Linter.LintMessage {
  file: string;
}

function holds(file: FileIR, span: Span, report: Report): boolean {
  const { start, end } = linesOf(file).locate(span);
  const order = ({ line, column }: typeof start): number => line - report.line || column + 1 - report.column;
  return file.path === report.file && order(start) <= 0 && order(end) > 0;
}

/** The files whose reports can be about a call. */
export function filesOf({ hookCall: { call, callback } }: Site): string[] {
  return [call.fn, callback?.target?.fn].flatMap((fn) => fn?.file.path ?? []);
}

/** A report that stands in a callback, such as a missing return, belongs to the add that it cites. */
function isAboutCallback(
  { analysis, hookCall: { operation, call, callback } }: Site,
  report: Report,
): boolean {
  const fn = operation === 'add' ? callback?.target?.fn : undefined;
  if (!fn || !holds(fn.file, fn, report)) return false;
  const { line } = linesOf(call.fn.file).position(call.start);
  return placesIn(report.message, analysis.project).some(
    (place) => place.file === call.fn.file.path && place.line === line,
  );
}

export function reportsByCall(
  sites: readonly Site[],
  results: readonly ESLint.LintResult[],
): Map<HookCall, Report[]> {
  const byFile = indexBy(new Set(sites), filesOf);
  const found = new Map<HookCall, Report[]>();
  for (const { filePath: file, messages } of results) {
    const near = byFile.get(file) ?? [];
    for (const report of messages.flatMap((message) => (message.ruleId ? { ...message, file } : []))) {
      const around = near.filter(({ hookCall: { call } }) => holds(call.fn.file, call, report));
      const innermost = Math.max(...around.map(({ hookCall }) => hookCall.call.start));
      const about = [
        ...around.filter(({ hookCall }) => hookCall.call.start === innermost),
        ...near.filter((site) => isAboutCallback(site, report)),
      ];
      for (const { hookCall } of new Set(about)) append(found, hookCall, report);
    }
  }
  return found;
}
