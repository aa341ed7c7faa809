/** File-system questions that get an answer, never an exception. */
import fs from 'node:fs';
import path from 'node:path';

/** A change this soon after the last can leave a file's times as they were. */
const CLOCK_TICK_MS = 50;

/** What a call to the file system gives, or nothing if the system refuses it. */
export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).code) throw error;
    return undefined;
  }
}

export function statOf(file: string): fs.Stats | undefined {
  return attempt(() => fs.statSync(file, { throwIfNoEntry: false }));
}

/** Equal stamps mean that nothing changed in between. `NaN`, which equals nothing, means it is too soon to tell. */
export function stampOf(stats: fs.Stats | undefined): number {
  if (!stats) return 0;
  if (Math.abs(Date.now() - stats.ctimeMs) < CLOCK_TICK_MS) return NaN;
  return stats.ctimeMs + stats.size / 1024 + (stats.ino % 1024);
}

export function isInside(folder: string, file: string): boolean {
  return file === folder || file.startsWith(folder.endsWith(path.sep) ? folder : folder + path.sep);
}
