/** Fits one line of source code to the terminal, and finds the columns of the part that is marked. */
import stringWidth from 'string-width';
import type { Span } from '../../ir/nodes';
import { plain } from '../../rules/support/wording';
import { graphemesOf } from '../terminal';

const TAB_COLUMNS = 4;
/** Of a generated line, only this much on either side of the mark's start is looked at. */
const MAX_CONTEXT_CHARS = 1000;
const CUT = '…';

interface Cell {
  text: string;
  width: number;
  isMarked: boolean;
}

export interface FittedLine {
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

export function fitLine(line: string, mark: Span, columns: number): FittedLine {
  // The space at the end is for a mark past the last character, as for a syntax error at the end of a file.
  let cells = cellsOf(
    line.trimEnd() + (mark.start < mark.end && !line.slice(mark.start).trim() ? ' ' : ''),
    mark,
  );
  const cut: Cell = { text: CUT, width: 1, isMarked: false };
  const [first, last] = [cells.findIndex(isMarked), cells.findLastIndex(isMarked)];
  if (widthOf(cells) > columns && widthOf(cells.slice(0, last + 1)) >= columns) {
    // Slides the window until the mark's end is in it, but keeps its start a quarter of the way in.
    const room = Math.max(columns / 4, columns - 2 - widthOf(cells.slice(first, last + 1)));
    const start = first - fitting(cells.slice(0, first).reverse(), Math.min(room, columns / 2));
    if (start > 0) cells = [cut, ...cells.slice(start)];
  }
  if (widthOf(cells) > columns) cells = [...cells.slice(0, fitting(cells, columns - 1)), cut];
  return {
    text: cells.map(({ text }) => text).join(''),
    from: widthOf(cells.slice(0, Math.max(0, cells.findIndex(isMarked)))),
    width: widthOf(cells.filter(isMarked)),
  };
}

function isMarked(cell: Cell): boolean {
  return cell.isMarked;
}
