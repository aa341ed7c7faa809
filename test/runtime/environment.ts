import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export const ROOT = join(__dirname, '../..');
export const FIXTURES = join(__dirname, 'fixtures');

export function findOnPath(program: string): string | undefined {
  return process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));
}

/** Writes past the reporter, which would only count the skipped tests. */
export function announceSkip(what: string, need: string): void {
  process.stderr.write(`SKIPPED ${what}: it needs ${need}.\n`);
}
