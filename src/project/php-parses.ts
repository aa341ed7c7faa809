/**
 * Parses a PHP text once, whether ESLint or the project asks first. ESLint parses before any rule runs,
 * so it cannot be told which project the file belongs to.
 */
import { type ParsedPhp, parsePhp } from '../languages/php/parse';

/** A parse lives as long as a project holds it. */
const parses = new Map<string, WeakRef<ParsedPhp>>();
const holders = new WeakMap<object, ParsedPhp>();

export function parsePhpOnce(path: string, text: string): ParsedPhp {
  const earlier = parses.get(path)?.deref();
  if (earlier?.file?.text === text) return earlier;
  const parsed = parsePhp(path, text);
  if (parsed.file) holders.set(parsed.file, parsed);
  parses.set(path, new WeakRef(parsed));
  return parsed;
}
