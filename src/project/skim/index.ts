/** Skims a file's text for the keys under which it may matter to others, so that only such files are parsed. */
import type { Language } from '../../dialects/dialect';
import { shortName, type FileIR } from '../../ir/nodes';
import { js } from './js';
import { KEY, type Skimmer } from './keys';
import { ADDS, DISPATCHES, methodsIn } from './methods';
import { php } from './php';

const SKIMMERS: Record<Language, Skimmer> = { js, php };

const CALL = /^\s*(?:\?\.)?[(<]/;
const SPELLED_HOOK = /^\s*(?:\?\.)?\(\s*(?:'([^'\\]*)'|"([^"\\$]*)")\s*[,)]/;
/** The rest of an import list that takes a method under its own name, or the `()` of a comment's `add_filter()`. */
const NOT_A_USE = /^(?:\s*\(\s*\)|\s*(?:,[\w$\s,]*)?\}\s*(?:from\b|=[^=]))/;
const LONGEST_CALL = 600;

export function skim(file: string, text: string, language: Language): Set<string> {
  const keys: string[] = [];
  const adds: string[] = [];
  for (const { method, end } of methodsIn(text)) {
    const lower = method.toLowerCase();
    const operation = ADDS.has(lower) ? 'add' : DISPATCHES.has(lower) ? 'dispatch' : undefined;
    const rest = text.slice(end, end + LONGEST_CALL);
    if (!operation || NOT_A_USE.test(rest)) continue;
    // `gform.addHook` takes the store first.
    const spelled = lower === 'addhook' ? null : SPELLED_HOOK.exec(rest);
    keys.push(KEY.calls(operation, spelled?.[1] ?? spelled?.[2]));
    if (operation === 'add') adds.push(CALL.test(rest) ? rest.slice(spelled?.[0].length) : '');
  }
  if (adds.length > 0) keys.push(KEY.adds);
  return new Set(keys.concat(SKIMMERS[language].keys(file, text, adds)));
}

export function involvingKeys(file: string, text: string, language: Language): Iterable<string> {
  return SKIMMERS[language].involving(file, text);
}

/** The keys of the files that may add one of this file's functions. */
export function mentionKeys({ path, language, functions, classes, definitions }: FileIR): Set<string> {
  if (definitions.size === 0 || functions.length === 1) return new Set();
  const names = [...functions, ...classes].flatMap(({ name }) => (name ? shortName(name) : []));
  const others = SKIMMERS[language].otherNames?.(path, [...definitions.keys()]) ?? [];
  return new Set([...names, ...others].map(KEY.mentions));
}

/** Some keys, and those that stand for the same functions once other files have exported them under new names. */
export function withRenames(
  keys: Iterable<string>,
  sourcesWith: (key: string) => Iterable<{ keys: Set<string> }>,
): Set<string> {
  const all = new Set(keys);
  for (const key of all) {
    const prefix = `${KEY.renames(key)} `;
    for (const source of sourcesWith(KEY.renames(key))) {
      for (const each of source.keys)
        if (each.startsWith(prefix)) all.add(KEY.mentions(each.slice(prefix.length)));
    }
  }
  return all;
}
