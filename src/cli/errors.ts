/** Tells the faults that the user can mend from our own. */
import { plain } from '../rules/support/wording';

/** A bad flag, path or config, or a file that cannot be written. Any other error is a bug of ours. */
export class UsageError extends Error {
  /** Ends the message with what the system, or the user's own code, threw. */
  static because(problem: string, cause: unknown): UsageError {
    const reason = cause instanceof Error ? cause.message : String(cause);
    return new UsageError(`${problem}: ${reason.trim().replace(/\s*\n\s*/g, ' ')}`, { cause });
  }
}

export function describeError(error: unknown, version: string): string {
  if (error instanceof UsageError) return plain(error.message, Infinity);
  const trace = (error instanceof Error && error.stack) || String(error);
  const lines = trace.split('\n').map((line) => plain(line, Infinity));
  return `this is a bug in Hookwise ${version}, not in your code. Please report it with this trace:\n${lines.join('\n')}`;
}
