/** What the characters around a PHP word say of its use. */
import { TRAIT, USE, type WordList } from './words';

const NEXT_TO_A_COMMENT = USE.called | USE.named | USE.assigned;

/** The first character from here on that is no white space. */
function nextAt(text: string, at: number): number {
  while (at < text.length && text.charCodeAt(at) <= 32) at++;
  return at;
}

function usesByWhatFollows(text: string, end: number): number {
  const at = nextAt(text, end);
  if (at === text.length) return 0;
  switch (text[at]) {
    case "'":
    case '"':
      return at === end ? USE.named | USE.called : 0;
    case '(': {
      const first = text[nextAt(text, at + 1)];
      return first === '.' || first === '/' || first === '#' ? USE.called | USE.named : USE.called;
    }
    case '/':
    case '#':
      return NEXT_TO_A_COMMENT;
    case '=':
      return text[at + 1] === '=' || text[at + 1] === '>' ? 0 : USE.assigned;
    case '+':
    case '-':
    case '?':
    case '*':
    case '<':
    case '>':
      return text[at + 1] === '=' || text[at + 1] === text[at] ? USE.assigned : 0;
    case '.':
    case '%':
    case '&':
    case '|':
    case '^':
      return text[at + 1] === '=' ? USE.assigned : 0;
    default:
      return 0;
  }
}

/** The strings that name no function of another file: a hook's name, a method of `$this`, and an array's key. */
const NAMES_NO_STRANGER = new RegExp(
  [
    String.raw`(?<=(?:\$this[ \t]*,|(?<![\w>:$])(?:add_action|add_filter|do_action|apply_filters)\()[ \t]*')\w+'`,
    String.raw`(?<=[\w\]]\[ ?')\w+' ?\]`,
    String.raw`\w+'[ \t]*=>`,
  ].join('|'),
  'y',
);

export function phpUsesOf(text: string, start: number, end: number): number {
  let uses = usesByWhatFollows(text, end);
  if (uses === 0 || start === 0) return uses | USE.any;
  const before = text[start - 1];
  NAMES_NO_STRANGER.lastIndex = start;
  if (before === "'" && NAMES_NO_STRANGER.test(text)) return USE.any;
  if (before === ' ' && text.endsWith('function ', start)) return USE.any;
  if (before === '>' || before === ':' || (before === '$' && text[start - 2] === ':')) {
    if (uses & USE.called) uses |= USE.calledAsMember;
    if (uses & USE.assigned && !text.endsWith('$this->', start)) uses |= USE.assignedFromOutside;
  }
  return uses | USE.any;
}

const COMMENT = String.raw`/\*[^]*?\*/|(?://|#)[^\r\n]*`;
const GAP = String.raw`(?:\s+|${COMMENT})*`;
const NAME = String.raw`[\w\\\u0080-\uffff]`;
/** A word that is not the namespace of the next. */
const LAST_PART = /[\w\u0080-\uffff]+(?![\w\\\u0080-\uffff])/g;
const METHOD_MODIFIER = /(?<=\b(?:public|protected|private|static)[ \t]+)/y;

/** Each looks ahead only, so that a keyword in a comment cannot swallow the code after it. */
const AFTER_A_KEYWORD: [pattern: RegExp, uses: number][] = [
  [
    new RegExp(String.raw`\b(?:function|class|interface|trait|enum)\b(?=${GAP}&?${GAP}(${NAME}*))`, 'gi'),
    USE.declared,
  ],
  [new RegExp(String.raw`\bdefine\b(?=${GAP}\(?${GAP}['"]?(${NAME}*))`, 'gi'), USE.declared],
  [new RegExp(String.raw`\$GLOBALS(?=${GAP}\[?${GAP}['"]?(\w*))`, 'g'), USE.assigned],
  [new RegExp(String.raw`\bnew\b(?=${GAP}(${NAME}*))`, 'gi'), USE.called | USE.named],
  // use Kit { run as protected start; }
  [
    new RegExp(String.raw`\bas\b(?=${GAP}(?:(?:public|protected|private)\b${GAP})?(${NAME}*))`, 'gi'),
    USE.declared,
  ],
  [new RegExp(String.raw`\bextends\b(?=${GAP}(${NAME}*))`, 'gi'), USE.extended],
  [
    new RegExp(String.raw`(?:->|::)(?=[\s/#])(?=${GAP}\$?(${NAME}*))`, 'g'),
    USE.calledAsMember | USE.assignedFromOutside,
  ],
];

const IMPORT = new RegExp(String.raw`\buse\b(?=((?:${NAME}+|[\s,]+|(?<=\\\s*)\{|${COMMENT})*))`, 'gi');

function declaredAs(keyword: string, text: string, at: number): number {
  if (keyword === 'trait') return USE.declaredAsClass | USE.declaredAsTrait;
  if (keyword === 'class' || keyword === 'interface' || keyword === 'enum') return USE.declaredAsClass;
  METHOD_MODIFIER.lastIndex = at;
  return keyword === 'function' && !METHOD_MODIFIER.test(text) ? USE.declaredAsFunction : 0;
}

export function noteDeclarations(text: string, list: WordList): void {
  const noteAll = (names: string, uses: number): void => {
    for (const word of names.match(LAST_PART) ?? []) list.note(word, uses);
  };
  for (const [pattern, uses] of AFTER_A_KEYWORD) {
    for (const { 0: spelled, 1: name, index } of text.matchAll(pattern)) {
      if (!name) continue;
      const more = declaredAs(spelled.toLowerCase(), text, index);
      noteAll(name, uses | more);
      if (more === USE.declaredAsFunction) list.note(TRAIT.functions, USE.any);
    }
  }
  for (const { 0: keyword, 1: names = '', index } of text.matchAll(IMPORT)) {
    if (/[;{?]/.test(text[index + keyword.length + names.length] ?? '')) noteAll(names, USE.used);
    // A name that is imported as another may be called or extended without being written again.
    if (/\bas\b/i.test(names)) noteAll(names, USE.extended | USE.called);
  }
  if (/plugin name:/i.test(text)) list.note(TRAIT.header, USE.any);
}
