/** The keys under which a file may matter to others. A key too many costs one parse; a key too few hides a fact. */
import { shortName } from '../../ir/nodes';

export const KEY = {
  /** It spells out this hook in such a call; with no hook, it computes a name or passes the method on. */
  calls: (operation: 'add' | 'dispatch', hook?: string): string =>
    hook === undefined ? operation : `${operation} ${hook}`,
  adds: 'adds',
  /** It may add, and others import it by this name. */
  adder: (name: string): string => `adder ${name}`,
  /** It may add a callback that goes by this name, or comes from a file of this name. */
  mentions: (word: string): string => `mentions ${word.toLowerCase()}`,
  /** It exports under another name what this key mentions. It then also has that key, a space, and the new name. */
  renames: (mention: string): string => `renames ${mention}`,
  /** It may export a hook method under this name. */
  alias: (name: string): string => `alias ${name}`,
  declares: (name: string): string => `declares ${shortName(name).toLowerCase()}`,
  function: (name: string): string => `function ${name.toLowerCase()}`,
  extends: (name: string): string => `extends ${shortName(name).toLowerCase()}`,
};

/** What one language's text gives away without being parsed. */
export interface Skimmer {
  /** Its own keys. `adds` holds the text from each add method's name onwards, less any spelled-out hook. */
  keys(file: string, text: string, adds: string[]): string[];
  /** For a file that names no hook method, the keys of the files that could still give it a report. */
  involving(file: string, text: string): Iterable<string>;
  /** The names by which another file may refer to a function of this one, besides the function's own. */
  otherNames?(file: string, exported: string[]): string[];
}

export const WORDS = /[\w$\u0080-\uffff]+/g;

/** What each match of these patterns captures. */
export function captures(text: string, ...patterns: RegExp[]): string[] {
  return patterns.flatMap((pattern) =>
    Array.from(text.matchAll(pattern), (match) => match[1] ?? match[2] ?? match[3] ?? ''),
  );
}

/** The part of some arguments that comes before any function's body. */
export function beforeBody(code: string): string {
  return code.slice(0, code.search(/;|=>|\bfunction\b|$/));
}
