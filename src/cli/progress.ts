/** One line of progress on a terminal, once a run has taken long enough to need it. */

export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

const QUIET_MS = 1000;
const REDRAW_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

export class Progress {
  private nextDraw = Date.now() + QUIET_MS;
  private done = 0;
  private isShown = false;

  constructor(
    private readonly output: Output,
    private readonly total: number,
  ) {}

  advance(): void {
    this.done++;
    if (!this.output.isTTY || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    this.isShown = true;
    this.output.write(`${CLEAR_LINE}Checked ${this.done} of ${this.total} files`);
  }

  clear(): void {
    if (this.isShown) this.output.write(CLEAR_LINE);
  }
}
