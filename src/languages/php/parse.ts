/** Parses a PHP file into the model, and tells a real syntax error from valid PHP that the parser does not know. */
import type { Span, FileIR } from '../../ir/nodes';
import { type ParseResult, attempt, type ParseError } from './engine';
import { readPhp } from './read';

export interface ParsedPhp {
  /** As much of the file as could be read. */
  file?: FileIR;
  error?: ParseError;
  directives: Span[];
}

function bestParse(text: string): ParseResult {
  const whole = attempt(text);
  if (whole.errors.length === 0 || !whole.sawShortTag) return whole;
  // A `<?` in the page's own text is no tag where `short_open_tag` is off.
  const without = attempt(text, { shortTags: false });
  return without.errors.length === 0 ? without : whole;
}

export function parsePhp(path: string, text: string): ParsedPhp {
  const { tree, errors, directives, docs, opening } = bestParse(text);
  const [first] = errors;
  return {
    file: tree && readPhp(path, text, tree, errors, docs, [...opening.values()]),
    error: first?.certain ? first : undefined,
    directives: [...directives.values()],
  };
}
