/** The size and depth past which a file is refused, so that no generated file can stall a run. */

export const MAX_FILE_BYTES = 2 * 1024 * 1024;
/** A file up to this size is at least searched for words. A larger one may hold anything. */
export const MAX_PRESCANNED_BYTES = 64 * 1024 * 1024;
export const MAX_NESTING_DEPTH = 500;

export class TooLarge extends Error {
  static size(): TooLarge {
    return new TooLarge(`it is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`);
  }

  static nesting(): TooLarge {
    return new TooLarge(`its code nests deeper than the limit of ${MAX_NESTING_DEPTH} levels`);
  }
}
