/** A few numbered lines of a file: those of a fault, with its extent marked, or those of a piece of evidence. */
import type { Linter } from 'eslint';
import type { Span } from '../../ir/nodes';
import type { Style, Terminal } from '../terminal';
import { fitLine } from './source-line';
import { MAX_EXCERPT_LINES } from '../../util/limits';

const NO_MARK: Span = { start: 0, end: 0 };

export interface Row {
  number: number;
  text: string;
  mark: Span;
}

function indentOf(text: string): number {
  return /^[ \t]*/.exec(text)![0].length;
}

export function faultRows(lines: readonly string[], message: Linter.LintMessage): Row[] {
  const { line, column, endLine = line, endColumn = column + 1 } = message;
  return lines.slice(line - 1, Math.min(endLine, line - 1 + MAX_EXCERPT_LINES)).map((text, index) => {
    const start = index === 0 ? Math.max(0, column - 1) : indentOf(text);
    const end = line + index === endLine ? endColumn - 1 : text.length;
    return { number: line + index, text, mark: { start, end: index === 0 ? Math.max(end, start + 1) : end } };
  });
}

/** The line, and those after it while it is plainly in the middle of a list of arguments. */
export function evidenceRows(lines: readonly string[], line: number): Row[] {
  const following = lines.slice(line - 1, line - 1 + MAX_EXCERPT_LINES);
  const isOpen = (text: string, index: number): boolean => (index === 0 ? /\(\s*$/ : /,\s*$/).test(text);
  const last = following.findIndex((text, index) => !isOpen(text, index));
  return following
    .slice(0, last < 0 ? undefined : last + 1)
    .map((text, index) => ({ number: line + index, text, mark: NO_MARK }));
}

/** `digits` is the width of the line numbers, which the excerpts of one report share. */
export function drawRows(terminal: Terminal, rows: Row[], digits: number, style: Style): string[] {
  const gutter = (label: string): string => terminal.paint('dim', `  ${label.padStart(digits)} │`);
  const indent = Math.min(...rows.flatMap(({ text }) => (text.trim() ? indentOf(text) : [])));
  return rows.flatMap(({ number, text, mark }) => {
    const cut = Math.min(indent, text.length, mark.end > 0 ? mark.start : Infinity);
    const shifted = { start: Math.max(0, mark.start - cut), end: mark.end - cut };
    const fitted = fitLine(text.slice(cut), shifted, terminal.columns - digits - '   │ '.length);
    return fitted.flatMap(({ text: code, from, width }, index) => [
      `${gutter(index === 0 ? String(number) : '')} ${code}`.trimEnd(),
      ...(width > 0 ? [`${gutter('')} ${' '.repeat(from)}${terminal.paint(style, '^'.repeat(width))}`] : []),
    ]);
  });
}
