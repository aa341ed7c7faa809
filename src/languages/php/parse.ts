/** Parses a PHP file into the model, and tells a real syntax error from valid PHP that the parser does not know. */
import type { Span, Unit } from '../../ir/nodes';
import { canDefer } from './deferral';
import { type Attempt, attempt, type Stumble } from './engine';
import { readPhp } from './read';
import type { Node } from './syntax';

export interface ParsedPhp {
  /** As much of the file as could be read. */
  unit?: Unit;
  error?: Stumble;
  directives: Span[];
}

function bestAttempt(text: string): Attempt {
  const quick = canDefer(text) ? attempt(text, { defers: true }) : undefined;
  const whole = quick?.stumbles.length === 0 ? quick : attempt(text);
  if (whole.stumbles.length === 0 || !whole.sawShortTag) return whole;
  // A `<?` in the page's own text is no tag where `short_open_tag` is off.
  const without = attempt(text, { shortTags: false });
  return without.stumbles.length === 0 ? without : whole;
}

/** Reads a tree that the parser patched together after an error, in which any node may lack any part. */
function salvage(path: string, text: string, tree: Node, gaps: Span[]): Unit | undefined {
  try {
    return readPhp(path, text, tree, gaps);
  } catch (error) {
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

export function parsePhp(path: string, text: string): ParsedPhp {
  const { tree, stumbles, directives } = bestAttempt(text);
  const [first] = stumbles;
  return {
    unit: tree && (first ? salvage(path, text, tree, stumbles) : readPhp(path, text, tree, [])),
    error: first?.certain ? first : undefined,
    directives: [...directives.values()],
  };
}
