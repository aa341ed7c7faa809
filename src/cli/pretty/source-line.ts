/** Fits one line of source code to the terminal, and finds the columns of the part that is marked. */
import stringWidth from 'string-width';
import type { Span } from '../../ir/nodes';
import { plain } from '../../rules/support/wording';
import { graphemesOf } from '../terminal';
import { MAX_CONTEXT_CHARS, MAX_FOLDED_WIDTHS } from '../../util/limits';

const TAB_COLUMNS = 4;

interface Cell {
  text: string;
  width: number;
  isMarked: boolean;
}

const CUT: Cell = { text: '…', width: 1, isMarked: false };
const HANG: Cell = { text: '  ', width: 2, isMarked: false };

export interface FittedRow {
  text: string;
  /** The mark's first column, from 0, and how many it takes. */
  from: number;
  width: number;
}

function widthOf(cells: Cell[]): number {
  return cells.reduce((sum, { width }) => sum + width, 0);
}

function cellsOf(line: string, mark: Span): Cell[] {
  const start = Math.max(0, mark.start - MAX_CONTEXT_CHARS);
  let column = 0;
  return graphemesOf(line.slice(start, mark.start + MAX_CONTEXT_CHARS)).map(({ segment, index }) => {
    const text = segment === '\t' ? ' '.repeat(TAB_COLUMNS - (column % TAB_COLUMNS)) : plain(segment);
    const width = stringWidth(text);
    column += width;
    return { text, width, isMarked: start + index + segment.length > mark.start && start + index < mark.end };
  });
}

/** How many of the leading cells fit. */
function fitting(cells: Cell[], columns: number): number {
  const index = cells.findIndex(({ width }) => (columns -= width) < 0);
  return index < 0 ? cells.length : index;
}

function isMarked(cell: Cell): boolean {
  return cell.isMarked;
}

/** Breaks a line after spaces, so that the last arguments of a long call are seen too. */
function fold(cells: Cell[], columns: number): Cell[][] {
  const fits = fitting(cells, columns);
  if (fits === cells.length) return [cells];
  const space = cells.slice(0, fits).findLastIndex(({ text }) => !text.trim());
  const end = space > fits / 4 ? space + 1 : fits;
  return [cells.slice(0, end), ...fold([HANG, ...cells.slice(end)], columns)];
}

/** The part around the mark's start. */
function windowOf(cells: Cell[], columns: number): Cell[] {
  const first = Math.max(0, cells.findIndex(isMarked));
  const start = first - fitting(cells.slice(0, first).reverse(), columns / 4);
  const rest = start > 0 ? [CUT, ...cells.slice(start)] : cells;
  return widthOf(rest) > columns ? [...rest.slice(0, fitting(rest, columns - 1)), CUT] : rest;
}

export function fitLine(line: string, mark: Span, columns: number): FittedRow[] {
  // A syntax error may be marked past the last character.
  const isPastEnd = mark.start < mark.end && !line.slice(mark.start).trim();
  const cells = cellsOf(isPastEnd ? line.padEnd(mark.start + 1) : line.trimEnd(), mark);
  const rows =
    widthOf(cells) > columns * MAX_FOLDED_WIDTHS ? [windowOf(cells, columns)] : fold(cells, columns);
  return rows.map((row) => ({
    text: row.map(({ text }) => text).join(''),
    from: widthOf(row.slice(0, Math.max(0, row.findIndex(isMarked)))),
    width: widthOf(row.filter(isMarked)),
  }));
}
