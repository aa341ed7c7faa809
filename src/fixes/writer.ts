/** What a rule may ask a language to write. A method returns nothing where the change cannot be made safely. */
import { DEFAULT_PRIORITY, type Role } from '../dialects/dialect';
import type { HookCall } from '../hooks/hook-calls';
import { type Argument, type Block, type Call, contains, type Exit, type Fn, type Span } from '../ir/nodes';
import type { Endings } from '../evaluation/returns';
import type { Value } from '../evaluation/values';

export interface Edit extends Span {
  text: string;
}

export interface Pair {
  add: HookCall;
  removal: HookCall;
}

export function insertAt(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}

export function replace({ start, end }: Span, text: string): Edit {
  return { start, end, text };
}

function isWithin(block: Block | undefined, outer: Block): boolean {
  while (block && block !== outer) block = block.parent;
  return block === outer;
}

export abstract class Writer {
  readonly newline: string;

  constructor(readonly text: string) {
    this.newline = /\r?\n/.exec(text)?.[0] ?? '\n';
  }

  abstract string(value: string): string;
  abstract number(value: number): string;
  /** The statement that keeps some code in a new variable, and the name of that variable. */
  protected abstract declare(name: string, code: string): { statement: string; reference: string };

  /** A callback that makes this call later. */
  protected abstract defer(call: Call): string | undefined;

  /** Makes an effect that has no clean-up return one that removes this add. */
  cleanUp?(add: HookCall, effect: Fn): Edit[] | undefined;
  /** A reference to the function of this name, if one is in scope there. */
  reference?(name: string, at: Span): string | undefined;
  /** Sets an option of an add on our runtime. */
  setOption?(add: HookCall, name: string, code: string): Edit[] | undefined;
  /** An array callback for a method. */
  methodCallback?(method: Fn, from: Fn): string | undefined;
  /** An array callback for a static method of `self`, `static` or `parent`. */
  relativeCallback?(word: string, method: string, from: Fn): string | undefined;

  source({ start, end }: Span): string {
    return this.text.slice(start, end);
  }

  literal(value: Value | undefined): string | undefined {
    if (value?.kind !== 'literal') return undefined;
    if (typeof value.value === 'number') return this.number(value.value);
    return typeof value.value === 'string' ? this.string(value.value) : undefined;
  }

  /** The white space before an offset, if nothing else is before it on its line. */
  indentAt(offset: number): string | undefined {
    let start = offset;
    while (this.text[start - 1] === ' ' || this.text[start - 1] === '\t') start--;
    return start === 0 || this.text[start - 1] === '\n' ? this.text.slice(start, offset) : undefined;
  }

  /** What goes after a new statement that is put where another one starts. */
  separatorAt(offset: number): string {
    const indent = this.indentAt(offset);
    return indent === undefined ? ' ' : this.newline + indent;
  }

  /** A name that the file does not use yet. */
  freeName(wanted: string, taken: ReadonlySet<string> = new Set()): string {
    this.words ??= new Set(this.text.match(/[\w\u0080-\uffff]+/g));
    let name = wanted;
    for (let count = 2; this.words.has(name) || taken.has(name); count++) name = wanted + count;
    return name;
  }
  private words?: Set<string>;

  /** Sets an argument. In a wrapper's call, only one that is written there can be set. */
  setArgument(
    { call, via, slots, signature, spread }: HookCall,
    role: Role,
    code: string,
  ): Edit[] | undefined {
    const [slot, last, place] = [slots[role], call.args.at(-1), signature.roles.indexOf(role)];
    if (slot?.isPiece) return undefined;
    if (slot) return call.args.some((arg) => contains(arg, slot)) ? [replace(slot, code)] : undefined;
    if (via || !last || spread || place < 0) return undefined;
    // An argument's span leaves out any parentheses around it.
    const closers = /^(?:\s*\))+(?=\s*,?\s*\)$)/.exec(this.text.slice(last.end, call.end))?.[0] ?? '';
    const at = last.end + closers.length;
    if (last.name) return [insertAt(at, `, ${signature.names?.[place]}: ${code}`)];
    const skipped = signature.roles.slice(call.args.length, place);
    if (skipped.some((each) => each !== 'priority')) return undefined;
    return [insertAt(at, [...skipped.map(() => `, ${DEFAULT_PRIORITY}`), `, ${code}`].join(''))];
  }

  /** Moves a callback that is made on the spot into a variable, for the add and the removal to share. */
  shareCallback({ add, removal }: Pair): Edit[] | undefined {
    const [made, copy] = [add.slots.callback, removal.slots.callback];
    const { call } = add;
    const canSee = isWithin(removal.call.block, call.block) && call.end <= removal.call.start;
    if (!made || !copy || !call.dropped || !canSee) return undefined;
    const { statement, reference } = this.declare(this.freeName('callback'), this.source(made));
    return [
      insertAt(call.start, statement + this.separatorAt(call.start)),
      replace(made, reference),
      replace(copy, reference),
    ];
  }

  /** Some code as it would be after these edits, which lie inside it. */
  preview(span: Span, edits: Edit[]): string {
    let { text } = this;
    let { end } = span;
    for (const edit of edits.toSorted((a, b) => b.start - a.start)) {
      text = text.slice(0, edit.start) + edit.text + text.slice(edit.end);
      end += edit.text.length - (edit.end - edit.start);
    }
    return text.slice(span.start, end);
  }

  /** Mends a name in the last string of some code that holds it, alone or on one side of `::`. */
  renameInString(span: Span, from: string, to: string): Edit | undefined {
    const partsOf = (text = ''): string[] => (text === from ? [text] : text.split('::'));
    const strings = [...this.source(span).matchAll(/(['"])((?:(?!\1)[^$])*)\1/g)];
    const found = strings.findLast(([, , text]) => partsOf(text).includes(from));
    if (!found) return undefined;
    const start = span.start + found.index;
    const mended = partsOf(found[2]).map((part) => (part === from ? to : part));
    return { start, end: start + found[0].length, text: this.string(mended.join('::')) };
  }

  passUncalled(callback: Argument): Edit[] | undefined {
    const { value } = callback;
    const code = value.kind === 'call' && value.start === callback.start ? this.defer(value) : undefined;
    return code === undefined ? undefined : [replace(callback, code)];
  }

  /** Repeats a call before a return whose value cannot depend on it. */
  repeatBefore(call: Call, exit: Exit): Edit[] | undefined {
    const isInert = !exit.value || exit.value.kind === 'literal' || exit.value.kind === 'variable';
    const isDeclaredLater = call.args.some(
      ({ value }) =>
        value.kind === 'variable' &&
        value.owner === call.fn &&
        !this.text.slice(call.fn.start, exit.start).includes(value.name),
    );
    if (!isInert || isDeclaredLater) return undefined;
    const statement = `${this.source(call)};`;
    if (/[;{}]\s*$/.test(this.text.slice(Math.max(0, exit.start - 200), exit.start))) {
      return [insertAt(exit.start, statement + this.separatorAt(exit.start))];
    }
    return this.source(exit).endsWith(';')
      ? [insertAt(exit.start, `{ ${statement} `), insertAt(exit.end, ' }')]
      : undefined;
  }

  /** Adds a statement at the end of a function's block. */
  protected appendTo(fn: Fn, statement: string): Edit | undefined {
    const brace = fn.end - 1;
    if (this.text[brace] !== '}') return undefined;
    const indent = this.indentAt(brace);
    if (indent === undefined) {
      const isClosed = /[;{}]\s*$|<\?php\s+$/.test(this.text.slice(fn.start, brace));
      return insertAt(brace, `${isClosed ? '' : '; '}${statement} `);
    }
    const inner = /\{[^\n]*\n(?:[ \t]*\r?\n)*([ \t]+)/.exec(this.source(fn))?.[1] ?? `${indent}\t`;
    return insertAt(brace - indent.length, inner + statement + this.newline);
  }

  /** Makes each path that returns nothing return this code. */
  returnInstead(fn: Fn, { empty, runsOff }: Endings, code: string): Edit[] | undefined {
    if (fn.returnsVoid || empty.some((exit) => exit.value)) return undefined;
    const edits = empty.map((exit) => insertAt(exit.start + 'return'.length, ` ${code}`));
    const last = runsOff ? this.appendTo(fn, `return ${code};`) : undefined;
    return last ? [...edits, last] : runsOff ? undefined : edits;
  }
}
