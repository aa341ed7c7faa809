/** Makes the summaries of a PHP text, or takes them from a supplier that has them. */
import type { Language } from '../dialects/dialect';
import type { Outline } from '../ir/outline';
import { type ParsedPhp, parsePhp } from '../languages/php/parse';
import { prescan } from './prescan';
import type { Words } from './prescan/words';

export interface Supplier {
  words(path: string, text: string): Words;
  parse(path: string, text: string): ParsedPhp;
  /** Nothing unless it can be had without a parse. */
  outline?(path: string, text: string): Outline | undefined;
}

const FROM_TEXT: Supplier = { words: (_path, text) => prescan(text, 'php'), parse: parsePhp };

let supplier = FROM_TEXT;

/** For the command, which has a cache. ESLint gives no way to hand one to a language or a rule. */
export function supplyFrom(another = FROM_TEXT): void {
  supplier = another;
}

export function wordsIn(path: string, text: string, language: Language): Words {
  return language === 'php' ? supplier.words(path, text) : prescan(text, language);
}

export function suppliedOutline(path: string, text: string): Outline | undefined {
  return supplier.outline?.(path, text);
}

/** For a parse that is not to be kept: a weak reference would hold it until the running job ends. */
export function parsePhpInPassing(path: string, text: string): ParsedPhp {
  return supplier.parse(path, text);
}

/** A parse lives as long as a project holds it. */
const parses = new Map<string, WeakRef<ParsedPhp>>();
const holders = new WeakMap<object, ParsedPhp>();

/**
 * Parses a text once, whether ESLint or the project asks first. ESLint parses before any rule runs, so it cannot be
 * told which project the file belongs to.
 */
export function parsePhpOnce(path: string, text: string): ParsedPhp {
  const earlier = parses.get(path)?.deref();
  if (earlier?.file?.text === text) return earlier;
  const parsed = supplier.parse(path, text);
  if (parsed.file) holders.set(parsed.file, parsed);
  parses.set(path, new WeakRef(parsed));
  return parsed;
}
