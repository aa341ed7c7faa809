/** Finds where code names a function, a class or a file without calling it, and so may run it at any time. */
import type { Block, Call, Expr, FileIR, Fn, Span } from '../../ir/nodes';
import { append, memoize } from '../../util/collections';

export interface Mention {
  /** The string or the name, whole. */
  text: string;
  fn: Fn;
  /** The innermost argument or entry that holds it. */
  span?: Span;
  /** The call that it is written in the arguments of. */
  call?: Call;
  /** What stands before it in `array( $object, 'name' )` or `$object->name(...)`. */
  holder?: Expr;
  /** It is the class in `array( 'Name', 'method' )`. */
  isHolder?: boolean;
}

type Place = Omit<Mention, 'text'>;

class Scanner {
  readonly found = new Map<string, Mention[]>();
  private readonly seen = new Set<object>();

  constructor(private readonly file: FileIR) {}

  private note(text: string, place: Place): void {
    const key = text.slice(text.search(/[^\\/:]*$/)).toLowerCase();
    if (key) append(this.found, key, { ...place, text });
  }

  expression(expr: Expr, place: Place): void {
    const { fn, call, span } = place;
    const isScript = this.file.language === 'js';
    switch (expr.kind) {
      case 'literal':
        if (!isScript && typeof expr.value === 'string') this.note(expr.value, place);
        return;
      case 'variable':
      case 'name':
        if (isScript) this.note(expr.name, place);
        return;
      case 'member':
        if (isScript && expr.key.kind === 'literal')
          this.note(String(expr.key.value), { ...place, holder: expr.object });
        return;
      case 'wrapper': {
        const { target } = expr;
        if (isScript) return this.expression(target, place);
        if (target.kind === 'name') return this.note(target.name, place);
        if (target.kind !== 'member' || target.key.kind !== 'literal') return this.expression(target, place);
        return this.note(String(target.key.value).replace('()', ''), { ...place, holder: target.object });
      }
      case 'operation':
        if (this.seen.has(expr) || ['==', '===', '<'].includes(expr.operator)) return;
        this.seen.add(expr);
        return expr.operands.forEach((operand) => this.expression(operand, { fn, call, span }));
      case 'collection': {
        if (this.seen.has(expr)) return;
        this.seen.add(expr);
        const [first, second, third] = expr.entries;
        const isPair = !isScript && second && !third && !first!.key && !second.key;
        for (const entry of expr.entries) {
          // `array( 'boot', 20 )` is a method and its priority, and `array( 'Menus', 'Widgets' )` a list.
          const isHolder =
            isPair &&
            entry === first &&
            second.value.kind === 'literal' &&
            /^[a-z_]/.test(`${second.value.value}`);
          const holder =
            isPair && entry === second && first!.value.kind !== 'literal' ? first!.value : undefined;
          this.expression(entry.value, { fn, call, span: entry, holder, isHolder });
        }
      }
    }
  }

  block({ steps }: Block, fn: Fn): void {
    for (const step of steps) {
      // Cases that fall through share their steps.
      if (this.seen.has(step)) continue;
      this.seen.add(step);
      if (step.kind === 'call') {
        for (const arg of step.args) this.expression(arg.value, { fn, call: step, span: arg });
      } else if ('value' in step && step.value) this.expression(step.value, { fn });
      else if (step.kind === 'if') [step.then, step.otherwise].forEach((each) => this.block(each, fn));
      else if ('body' in step) this.block(step.body, fn);
      if (step.kind === 'try') [...step.handlers, step.finalizer].forEach((each) => this.block(each, fn));
    }
  }
}

/** By the lower-case last part of the name or path. In PHP these are strings, and in JavaScript references. */
export const mentionsIn = memoize((file: FileIR): ReadonlyMap<string, Mention[]> => {
  const scanner = new Scanner(file);
  for (const fn of file.functions) scanner.block(fn.body, fn);
  const members = file.classes.flatMap((each) => [...each.members.values()]);
  for (const value of members.flatMap(({ values }) => values)) {
    if (value.kind === 'collection') scanner.expression(value, { fn: file.main });
  }
  return scanner.found;
});
