/** Pieces of the code that the map offers. */
import type { Language, Role } from '../../../dialects/dialect';
import { numberOf, type Value } from '../../../evaluation/values';
import { PhpWriter } from '../../../fixes/php/writer';
import type { HookCall } from '../../../hooks/hook-calls';
import type { Span } from '../../../ir/nodes';
import { plain } from '../../../rules/support/wording';

/** Code, with what must hold for it to work. */
export interface Spelling {
  code: string;
  provisos: string[];
  /** The parts that only the add's own surroundings can compute. */
  borrowed: string[];
}

export type Attempt = Spelling | { reason: string };

const php = new PhpWriter('');

/** A string that is safe to print: both languages read `\u{1b}` and `\n` as `plain` writes them. */
export function stringCode(language: Language, text: string): string {
  if (language === 'js') return `'${plain(text.replace(/['\\]/g, '\\$&'), Infinity)}'`;
  return plain(text, Infinity) === text
    ? php.string(text)
    : `"${plain(text.replace(/["$\\]/g, '\\$&'), Infinity)}"`;
}

export function numberCode(language: Language, value: Value | undefined): string | undefined {
  const number = numberOf(value);
  return number === undefined ? undefined : language === 'php' ? php.number(number) : String(number);
}

/** An argument as it is written, on one line. */
export function sourceOf({ call }: HookCall, slot: Span | undefined): string {
  return slot ? call.fn.file.text.slice(slot.start, slot.end).replace(/\s*[\r\n]\s*/g, ' ') : '…';
}

export function exactly(code: string): Spelling {
  return { code, provisos: [], borrowed: [] };
}

export function borrowed(code: string): Spelling {
  return { ...exactly(code), borrowed: [code] };
}

/** An argument as it is written, or a variable in its place where the text would not stand alone on one line. */
export function asWritten({ call, slots, dialect }: HookCall, role: Role): Spelling {
  const slot = slots[role];
  const text = slot && !slot.isPart ? call.fn.file.text.slice(slot.start, slot.end) : '';
  if (text && plain(text, Infinity) === text) return borrowed(text);
  const name = dialect.language === 'php' ? `$${role}` : role;
  return provided(exactly(name), `\`${name}\` stands for the add's ${role}.`);
}

/** What must hold for the code to work. */
export function noteOf(spelling: Spelling): string | undefined {
  const names = [...new Set(spelling.borrowed)].map((code) => `\`${code}\``);
  const scope = names.length > 0 ? [`${new Intl.ListFormat('en').format(names)} must be as at the add.`] : [];
  return [...scope, ...new Set(spelling.provisos)].join(' ') || undefined;
}

/** Writes code around other code, and gathers the provisos: spell`f( ${argument} )`. */
export function spell(texts: TemplateStringsArray, ...parts: (Spelling | string)[]): Spelling {
  const spellings = parts.map((part) => (typeof part === 'string' ? exactly(part) : part));
  return {
    code: texts.map((text, index) => text + (spellings[index]?.code ?? '')).join(''),
    provisos: spellings.flatMap(({ provisos }) => provisos),
    borrowed: spellings.flatMap((each) => each.borrowed),
  };
}

export function provided(spelling: Spelling, proviso: string): Spelling {
  return { ...spelling, provisos: [...spelling.provisos, proviso] };
}
