/** Notes what may be calls of a hook API: their hooks, and whether they may stand in a wrapper. */
import { DIALECTS, methodNames } from '../../dialects';
import type { Language, Operation } from '../../dialects/dialect';
import { headsOf } from '../../hooks/heads';
import { TRAIT, USE, type WordList } from './words';

const lowerCase = (...operations: Operation[]): Set<string> =>
  new Set([...methodNames(...operations)].map((name) => name.toLowerCase()));
const [ADDS, DISPATCHES, CLEARS] = [lowerCase('add'), lowerCase('dispatch'), lowerCase('clear')];
const ACTS = methodNames('add', 'remove', 'clear', 'dispatch', 'deprecate');

function methodsOf(language: Language): string {
  return DIALECTS.filter((dialect) => dialect.language === language)
    .flatMap(({ methods }) => Object.keys(methods))
    .filter((name) => ACTS.has(name))
    .join('|');
}

/** A hook method, or in PHP the start of a name that is put together, as in `"add_$type"`. */
const METHOD: Record<Language, RegExp> = {
  js: new RegExp(String.raw`\b(?:${methodsOf('js')})\b`, 'g'),
  php: new RegExp(String.raw`\b(?:${methodsOf('php')})\b|\b(?:add|remove)_(?=['"{$])`, 'gi'),
};
const SPELLED_HOOK = /\s*(?:\?\.)?\(\s*(?:'([^'\\]*)'|"([^"\\$]*)")\s*[,)]/y;
/** The `()` of a comment's `add_filter()`. */
const NO_ARGUMENTS = /\(\)/y;
/** The rest of an import list that takes a method under its own name. */
const IMPORTED = /\s*(?:,[\w$\s,]*)?\}\s*from\b/y;
/** Those whose first argument is not the hook's name. */
const HOOK_COMES_LATER = /^(?:addhook|removehook|register_\w+|add_shortcode)$/;

/** What must follow a method's name for it to be called, passed on or renamed, and not a word in a sentence. */
const IN_USE: Record<Language, RegExp> = {
  js: /(?! +(?!as\b|from\b|satisfies\b)[A-Za-z])/y,
  php: /['"]|\s*(?:[(/#]|as\b)/iy,
};
/** A first argument that only joins strings, variables and their members. */
const PLAIN_ARGUMENT =
  /\s*\(((?:'[^'\\]*'|"[^"\\]*"|[\w$\\\s]|\.(?!\.)|->|::|\(\)|\[\s*'\w*'\s*\]){1,400})[,)]/y;
const VARIABLE = /^\s*\$\w+\s*$/;
const OPENING_TEXT = /^\s*(?:'([^']*)|"([^"${]*))/;
/** A callback that is a closure, or whose name is written in the call itself. */
const SPELLED_CALLBACK =
  /\s*(?:(?:static\s+)?(?:function|fn)\b|(?:(?:array\s*\(|\[)\s*[\w$:'\\>-]+\s*,\s*|__(?:NAMESPACE|CLASS)__\s*\.\s*)?'[\w\\:]+'\s*[,)\]])/iy;
const MAY_SPREAD = /(?:[,(/]|^)\s*\.\.\./m;
const TAKES_A_LIST = /_(?:ref_array|deprecated)$/;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function mentionsHooks(text: string, language: Language): boolean {
  return text.search(METHOD[language]) >= 0;
}

/** Whether a PHP call may leave its callback, or as a dispatch its hook, to whoever calls the function around it. */
function mayWrap(text: string, method: string, end: number, maySpread: () => boolean): boolean {
  if (CLEARS.has(method)) return false;
  const first = matchAt(PLAIN_ARGUMENT, text, end);
  if (!first) return true;
  if (!DISPATCHES.has(method)) return !matchAt(SPELLED_CALLBACK, text, end + first[0].length);
  if (matchAt(SPELLED_HOOK, text, end)) return false;
  return VARIABLE.test(first[1]!) || TAKES_A_LIST.test(method) || maySpread();
}

export function noteHookCalls(text: string, language: Language, list: WordList): void {
  const isPhp = language === 'php';
  let wraps = false;
  let spreads: boolean | undefined;
  const maySpread = (): boolean => (spreads ??= MAY_SPREAD.test(text));
  for (const { 0: name, index } of text.matchAll(METHOD[language])) {
    const [method, end] = [name.toLowerCase(), index + name.length];
    const isPartial = method.endsWith('_');
    if (!isPartial && !matchAt(IN_USE[language], text, end)) continue;
    list.note(TRAIT.hookCalls, USE.any);
    if (matchAt(NO_ARGUMENTS, text, end) || matchAt(IMPORTED, text, end)) continue;
    const uses = ADDS.has(method) || isPartial ? USE.add : DISPATCHES.has(method) ? USE.dispatch : USE.any;
    if (uses === USE.add) list.note(TRAIT.adds, USE.any);

    const isHookFirst = !HOOK_COMES_LATER.test(method);
    const spelled = isHookFirst ? matchAt(SPELLED_HOOK, text, end) : null;
    if (spelled) list.note(spelled[1] ?? spelled[2]!, uses);
    else {
      const first = isPhp && isHookFirst ? matchAt(PLAIN_ARGUMENT, text, end) : null;
      const opening = first && OPENING_TEXT.exec(first[1]!);
      list.note(TRAIT.computed, uses);
      list.note(TRAIT.headed + headsOf(opening?.[1] ?? opening?.[2] ?? '').at(-1), uses);
    }
    wraps ||= isPhp ? mayWrap(text, method, end, maySpread) : !spelled;
  }
  if (wraps) list.note(TRAIT.wrappers, USE.any);
}
