/** Turns offsets into lines and columns. */
import type { Position, SourceLocation } from '@eslint/core';
import { memoize } from '../util/collections';
import type { FileIR, Span } from './nodes';

export class Lines {
  private starts?: number[];

  constructor(private readonly text: string) {}

  /** Lines count from 1 and columns from 0. */
  position(offset: number): Position {
    const starts = (this.starts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
    ]);
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low]! };
  }

  locate({ start, end }: Span): SourceLocation {
    return { start: this.position(start), end: this.position(end) };
  }
}

export const linesOf = memoize((file: FileIR) => new Lines(file.text));
