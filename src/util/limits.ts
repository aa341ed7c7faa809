/** The size and depth past which a file is refused, so that no generated file can stall a run. */

export const LARGEST_FILE = 2 * 1024 * 1024;
export const DEEPEST_NESTING = 500;

export class TooLarge extends Error {
  static size(): TooLarge {
    return new TooLarge(`it is larger than the limit of ${LARGEST_FILE / 1024 / 1024} MB`);
  }

  static nesting(): TooLarge {
    return new TooLarge(`its code nests deeper than the limit of ${DEEPEST_NESTING} levels`);
  }
}
