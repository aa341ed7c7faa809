/** Lays text out for a terminal: its width, its colours, and lines that break between words. */
import { styleText } from 'node:util';
import stringWidth from 'string-width';
import { plain } from '../rules/support/wording';
import type { Output } from './progress';
import { MIN_COLUMNS } from '../util/limits';

const DEFAULT_COLUMNS = 80;

export type Style = Parameters<typeof styleText>[0];

const graphemes = new Intl.Segmenter();

export function graphemesOf(text: string): Intl.SegmentData[] {
  return [...graphemes.segment(text)];
}

function hasColour(isTTY: boolean, { FORCE_COLOR, NO_COLOR, TERM }: NodeJS.ProcessEnv): boolean {
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
  return isTTY && !NO_COLOR && TERM !== 'dumb';
}

/** Cuts a word that is too long for any line: a path or a qualified name after a separator, else anywhere. */
function piecesOf(word: string, width: number): string[] {
  if (stringWidth(word) <= width) return [word];
  const parts = word.split(/(?<=[/\\])/);
  if (parts.length > 1) return parts.flatMap((part) => piecesOf(part, width));
  return graphemesOf(word).map(({ segment }) => segment);
}

export class Terminal {
  readonly columns: number;
  readonly hasColour: boolean;

  /** `output` is missing when the text goes to a file. */
  constructor(output: Pick<Output, 'isTTY' | 'columns'> | undefined, env: NodeJS.ProcessEnv) {
    this.columns = Math.max(MIN_COLUMNS, output?.columns || Number.parseInt(env.COLUMNS!) || DEFAULT_COLUMNS);
    this.hasColour = hasColour(!!output?.isTTY, env);
  }

  paint(style: Style | undefined, text: string): string {
    return this.hasColour && style && text ? styleText(style, text, { validateStream: false }) : text;
  }

  /**
   * Wraps a paragraph, whose runs each have a style, and makes its control characters inert.
   * The first line starts with `lead`, and the others with as many spaces.
   */
  wrap(lead: string, ...runs: (string | [Style, string])[]): string[] {
    const indent = stringWidth(lead);
    const width = this.columns - indent;
    const lines: string[] = [];
    let [line, used] = [lead, 0];
    for (const run of runs) {
      const [style, text] = typeof run === 'string' ? [undefined, run] : run;
      let pending = '';
      for (const [, spaces = '', word = ''] of plain(text, Infinity).matchAll(/( *)([^ ]+)/g)) {
        for (const [index, piece] of piecesOf(word, width).entries()) {
          const gap = index > 0 || used === 0 ? '' : spaces || ' ';
          const size = stringWidth(piece);
          if (used > 0 && used + gap.length + size > width) {
            lines.push(line + this.paint(style, pending));
            [line, pending, used] = [' '.repeat(indent), piece, size];
          } else [pending, used] = [pending + gap + piece, used + gap.length + size];
        }
      }
      line += this.paint(style, pending);
    }
    return [...lines, line];
  }
}
