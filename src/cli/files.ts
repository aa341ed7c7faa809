/** Writes the files that the user asked for. */
import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from './errors';

export function writeFile(file: string, content: string | Buffer): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
  } catch (error) {
    throw UsageError.because(`Cannot write ${file}`, error);
  }
}

/** A path with `/` between its parts on every system. */
export function relativePath(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, '/');
}
