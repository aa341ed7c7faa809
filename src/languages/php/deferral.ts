/**
 * Leaves the bodies of functions unparsed until the analysis looks inside. Most functions of a large file
 * have nothing to do with hooks, and parsing is most of a run's time.
 */
import { methodNames } from '../../dialects';
import type { Span } from '../../ir/nodes';
import type { Lexer } from './lexer';
import type { Node } from './syntax';

/** The parts of php-parser's parser that are used here. */
export interface BodyParser {
  read_function(isClosure: boolean, ...rest: unknown[]): unknown;
  read_code_block(isTop: boolean): Node;
}

/** Below this size a file is parsed whole, which also finds every syntax error in it. */
const SMALLEST_FILE = 16 * 1024;
const HOOK_METHOD = [...methodNames('add', 'remove', 'clear', 'dispatch')]
  .filter((name) => name.includes('_'))
  .join('|');
const RENAMES_A_METHOD = new RegExp(String.raw`\buse\s+function\s[^;]*\b(?:${HOOK_METHOD})\s+as\s`, 'i');
const BRACES =
  /[{}]|'[^'\\]*(?:\\.[^'\\]*)*'|"[^"\\]*(?:\\.[^"\\]*)*"|\/\/[^\r\n]*|#(?!\[)[^\r\n]*|\/\*.*?\*\//gs;
/** What others must know of without calling the function, and what `BRACES` cannot count its way through. */
const NEEDED_NOW = new RegExp(
  String.raw`\b(?:${HOOK_METHOD}|define)\s*\(|\bfunction\s+&?\s*\w|\b(?:class|trait|interface|enum)\s+\w+\s*(?:\{|extends|implements)|` +
    String.raw`GLOBALS\[[^\]]*\]\s*=[^=]|eslint|\?>|<<<`,
  'i',
);

function closingBrace(text: string, from: number): number | undefined {
  let depth = 1;
  BRACES.lastIndex = from;
  for (let match; (match = BRACES.exec(text));) {
    if (match[0] === '{') depth++;
    else if (match[0] === '}' && --depth === 0) return match.index;
  }
  return undefined;
}

function assignsGlobal(body: string): boolean {
  const names = body.match(/\bglobal\s[^;]*/g)?.flatMap((list) => list.match(/\$\w+/g) ?? []) ?? [];
  return names.some((name) => new RegExp(`\\${name}\\s*=[^=]`).test(body));
}

export function canDefer(text: string): boolean {
  return text.length >= SMALLEST_FILE && !RENAMES_A_METHOD.test(text);
}

/** Makes the parser step over the bodies that can wait. `parse` reads one of them, braces and all. */
export function deferBodies(
  parser: BodyParser,
  lexer: Lexer,
  isOn: () => boolean,
  parse: (text: string, body: Span) => Node | undefined,
): void {
  const [readFunction, readBlock] = [parser.read_function.bind(parser), parser.read_code_block.bind(parser)];
  let isBodyNext = false;
  parser.read_function = (isClosure, ...rest): unknown => {
    isBodyNext = !isClosure;
    const node = readFunction(isClosure, ...rest);
    isBodyNext = false;
    return node;
  };
  parser.read_code_block = (isTop): Node => {
    const { _input: text, offset } = lexer;
    const close = isBodyNext && isOn() && lexer.tokens.length === 0 ? closingBrace(text, offset) : undefined;
    isBodyNext = false;
    const body = close === undefined ? '' : text.slice(offset, close);
    if (close === undefined || NEEDED_NOW.test(body) || assignsGlobal(body)) return readBlock(isTop);
    lexer.offset = close;
    return {
      kind: 'deferred',
      loc: readBlock(isTop).loc,
      parse: () => parse(text, { start: offset - 1, end: close + 1 }),
    };
  };
}
