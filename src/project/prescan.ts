/**
 * Notes the words of a file's text for the index. It cannot tell code from comments and strings, so wherever a
 * comment may stand in the way, it notes every use that is possible.
 */
import { methodNames } from '../dialects';
import type { Language } from '../dialects/dialect';
import { isWordCharacter, type Note, TRAIT, USE, wordsOf } from './word-index';

const lowerCase = (names: Set<string>): Set<string> => new Set([...names].map((name) => name.toLowerCase()));
const ADDS = lowerCase(methodNames('add'));
const DISPATCHES = lowerCase(methodNames('dispatch'));

const METHOD_NAMES = [...methodNames('add', 'remove', 'clear', 'dispatch', 'deprecate')].join('|');
/** A hook method, or in PHP the start of a name that is put together, as in `"add_$type"`. */
const METHOD = new RegExp(String.raw`\b(?:${METHOD_NAMES})\b|\b(?:add|remove)_(?=['"{$])`, 'gi');
const SPELLED_HOOK = /\s*(?:\?\.)?\(\s*(?:'([^'\\]*)'|"([^"\\$]*)")\s*[,)]/y;
/** A callback that is a closure, or whose name is written in the call itself. */
const SPELLED_CALLBACK =
  /\s*(?:(?:static\s+)?(?:function|fn)\b|(?:(?:array\s*\(|\[)\s*[\w$:'\\>-]+\s*,\s*)?'[\w\\:]+'\s*[,)\]])/iy;
/** The `()` of a comment's `add_filter()`. */
const NO_ARGUMENTS = /\(\)/y;
/** The rest of an import list that takes a method under its own name. */
const IMPORTED = /\s*(?:,[\w$\s,]*)?\}\s*from\b/y;
/** Those whose first argument is not the hook's name. */
const HOOK_COMES_LATER = /^(?:addhook|removehook|register_\w+|add_shortcode)$/;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export function mentionsHooks(text: string): boolean {
  return text.search(METHOD) >= 0;
}

function noteHookCalls(text: string, language: Language, note: Note): void {
  for (const { 0: name, index } of text.matchAll(METHOD)) {
    const [method, end] = [name.toLowerCase(), index + name.length];
    const isPartial = method.endsWith('_');
    if (isPartial && language === 'js') continue;
    note(TRAIT.hookCalls, USE.any);
    if (matchAt(NO_ARGUMENTS, text, end) || matchAt(IMPORTED, text, end)) continue;
    const use = ADDS.has(method) || isPartial ? USE.add : DISPATCHES.has(method) ? USE.dispatch : USE.any;
    const spelled = HOOK_COMES_LATER.test(method) ? null : matchAt(SPELLED_HOOK, text, end);
    note(spelled ? (spelled[1] ?? spelled[2]!) : TRAIT.computed, use);
    if (use === USE.add) note(TRAIT.adds, USE.any);
    const isSpelled =
      spelled &&
      (language === 'js' || use === USE.dispatch || matchAt(SPELLED_CALLBACK, text, end + spelled[0].length));
    if (!isSpelled) note(TRAIT.wrappers, USE.any);
  }
}

const NEXT_TO_A_COMMENT = USE.called | USE.named | USE.assigned;

/** What the character after a PHP word says of it. */
function useBefore(text: string, end: number): number {
  const first = text[end];
  if (first === "'" || first === '"') return USE.named | USE.called;
  let at = end;
  while (text.charCodeAt(at) <= 32) at++;
  switch (text[at]) {
    case '(': {
      do at++;
      while (text.charCodeAt(at) <= 32);
      return text[at] === '.' || text[at] === '/' || text[at] === '#' ? USE.called | USE.named : USE.called;
    }
    case '/':
    case '#':
      return NEXT_TO_A_COMMENT;
    case '=':
      return text[at + 1] === '=' || text[at + 1] === '>' ? 0 : USE.assigned;
    default:
      return text[at + 1] === '=' || (text[at] === text[at + 1] && '+-?'.includes(text[at] ?? ''))
        ? USE.assigned
        : 0;
  }
}

function noteWords(text: string, language: Language, note: Note): void {
  // JavaScript has too many ways to write each use, so there every word counts for all.
  const always = language === 'js' ? NEXT_TO_A_COMMENT | USE.any | USE.declared : USE.any;
  for (let at = 0; at < text.length; at++) {
    if (!isWordCharacter(text.charCodeAt(at))) continue;
    const start = at;
    while (isWordCharacter(text.charCodeAt(at))) at++;
    note(text, language === 'js' ? always : always | useBefore(text, at), start, at);
  }
}

const COMMENT = String.raw`/\*[^]*?\*/|(?://|#)[^\r\n]*`;
const GAP = String.raw`(?:\s+|${COMMENT})*`;
const NAME = String.raw`[\w\\\u0080-\uffff]`;
const METHOD_MODIFIER = /(?<=\b(?:public|protected|private|static)[ \t]+)/y;

/** Each looks ahead only, so that a keyword in a comment cannot swallow the code after it. */
const PHP_DECLARATIONS: [pattern: RegExp, use: number][] = [
  [
    new RegExp(String.raw`\b(?:function|class|interface|trait|enum)\b(?=${GAP}&?${GAP}(${NAME}*))`, 'gi'),
    USE.declared,
  ],
  [new RegExp(String.raw`\bdefine\b(?=${GAP}\(?${GAP}['"]?(${NAME}*))`, 'gi'), USE.declared],
  [new RegExp(String.raw`\$GLOBALS(?=${GAP}\[?${GAP}['"]?(\w*))`, 'g'), USE.assigned],
  [new RegExp(String.raw`\bnew\b(?=${GAP}(${NAME}*))`, 'gi'), USE.called | USE.named],
  // An imported name may go by another from there on.
  [
    new RegExp(
      String.raw`\b(?:extends|implements|use)\b(?=((?:${NAME}+|[\s,]+|(?<=\\\s*)\{|${COMMENT})*))`,
      'gi',
    ),
    USE.extended | USE.called,
  ],
];

function noteDeclarations(text: string, note: Note): void {
  for (const [pattern, use] of PHP_DECLARATIONS) {
    for (const { 0: keyword, 1: names, index } of text.matchAll(pattern)) {
      if (!names) continue;
      for (const word of wordsOf(names)) note(word, use);
      if (keyword.toLowerCase() === 'function' && !matchAt(METHOD_MODIFIER, text, index))
        note(TRAIT.functions, USE.any);
    }
  }
}

export function prescan(text: string, language: Language, note: Note): void {
  noteWords(text, language, note);
  noteHookCalls(text, language, note);
  if (language === 'php') noteDeclarations(text, note);
}
