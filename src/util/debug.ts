/** What `DEBUG=hookwise:*` prints. */
import createDebug from 'debug';

const skipped = createDebug('hookwise:skipped');
const limits = createDebug('hookwise:limits');
const cache = createDebug('hookwise:cache');
const threads = createDebug('hookwise:threads');

export function noteSecondThread(news: string): void {
  threads('the second thread %s', news);
}

export function noteCacheMiss(work: 'linting' | 'parsing', path: string): void {
  cache('%s %s', work, path);
}

export function noteSkipped(path: string, reason: string): void {
  skipped('%s: %s', path, reason);
}

/** Says that the analysis stopped short at one of the limits in `limits.ts`, by its name there. */
export function noteLimit(name: string, where = ''): void {
  limits('%s reached %s', name, where);
}
