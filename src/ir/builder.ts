/** Assembles a `FileIR` step by step, for every language's reader. */
import type { Language } from '../dialects/dialect';
import { append } from '../util/collections';
import {
  ANY_KEY,
  type Argument,
  type Block,
  type Call,
  type Class,
  type Collection,
  type Assignment,
  type Entry,
  type Exit,
  type Expr,
  type Fn,
  type Member,
  type MemberAccess,
  NONE,
  type Span,
  type Step,
  type FileIR,
  UNKNOWN,
  type Variable,
} from './nodes';
import { areOpposite } from './equality';
import { nextId } from './ids';
import { constant, NOWHERE, operation } from './expressions';
import { MAX_FAILED_TESTS, MAX_FALL_THROUGH_CASES, MAX_NESTING_DEPTH, TooLarge } from '../util/limits';

/** An array that has been pushed to keeps room for 16 more, which over a project is a third of the IR. */
function trimmed<T>(list: T[]): T[] {
  return list.length === 0 ? NONE : list.slice();
}

/** Most variables are assigned a few times, so their lists too are kept without spare room. */
function extended<T>(list: T[], item: T): T[] {
  if (list.length < 8) return list.concat([item]);
  list.push(item);
  return list;
}

export class Builder {
  readonly file: FileIR;
  fn: Fn;
  private block: Block;
  private depth = 0;
  /** The tests that failed on the way here, with nothing done since. */
  private failed: readonly Expr[] = [];

  constructor(path: string, language: Language, text: string) {
    this.file = {
      path,
      language,
      text,
      functions: [],
      classes: [],
      definitions: new Map(),
      foreignWrites: new Map(),
      namespaces: [],
      uses: [],
      imports: [],
      loads: [],
      reexports: [],
      isModule: false,
    } as Omit<FileIR, 'main'> as FileIR;
    this.fn = this.file.main = this.newFunction({ start: 0, end: text.length }, NOWHERE);
    this.block = this.fn.body;
  }

  /** Reads one level deeper into the source. */
  nested<N, T>(read: (node: N) => T, node: N): T {
    if (++this.depth > MAX_NESTING_DEPTH) throw TooLarge.nesting();
    const result = read(node);
    this.depth--;
    return result;
  }

  private newFunction({ start, end }: Span, head: Span): Fn {
    const fn: Fn = {
      kind: 'function',
      id: nextId(),
      file: this.file,
      start,
      end,
      head,
      parent: this.fn,
      parameters: NONE,
      name: undefined,
      owner: undefined,
      opaque: false,
      prints: false,
      returnType: undefined,
      neverReturns: false,
      returnsVoid: false,
      async: false,
      reads: [],
      body: { steps: [], parent: undefined, index: 0 },
      calls: [],
      returns: [],
    };
    this.file.functions.push(fn);
    return fn;
  }

  function(span: Span, head: Span, read: (fn: Fn) => void): Fn {
    const fn = this.newFunction(span, head);
    const outer = [this.fn, this.block, this.failed] as const;
    [this.fn, this.block, this.failed] = [fn, fn.body, []];
    read(fn);
    [this.fn, this.block, this.failed] = outer;
    [fn.body.steps, fn.calls, fn.returns] = [trimmed(fn.body.steps), trimmed(fn.calls), trimmed(fn.returns)];
    fn.reads = trimmed(fn.reads);
    return fn;
  }

  wrapper(target: Expr, self?: Expr, carries = false): Expr {
    return { kind: 'wrapper', id: nextId(), file: this.file, target, self, carries };
  }

  collection(entries: Entry[], fixed = false): Collection {
    return { kind: 'collection', id: nextId(), fn: this.fn, entries, fixed };
  }

  class(name: string, form: Class['form'] = 'class'): Class {
    const members = new Map<string, Member>();
    const statics = this.file.language === 'php' ? members : new Map<string, Member>();
    const made: Class = {
      kind: 'class',
      id: nextId(),
      file: this.file,
      name,
      form,
      traits: [],
      interfaces: [],
      members,
      statics,
    };
    this.file.classes.push(made);
    return made;
  }

  /** Declares a member, or adds one more value to it. */
  member(table: Map<string, Member>, key: string, declared: Member): void {
    const earlier = table.get(key);
    if (!earlier) return void table.set(key, declared);
    earlier.values = declared.values.reduce(extended, earlier.values);
    earlier.fixed = false;
    earlier.type ??= declared.type;
    earlier.visibility ??= declared.visibility;
    earlier.static ??= declared.static;
  }

  variable(name: string, owner = this.fn): Variable {
    return {
      kind: 'variable',
      id: nextId(),
      name,
      owner,
      values: [],
      assignments: undefined,
      position: undefined,
      fields: undefined,
      type: undefined,
      reads: 0,
    };
  }

  define(key: string, value: Expr): void {
    append(this.file.definitions, key, value);
  }

  step(step: Step): void {
    if (step.kind !== 'call' && this.failed.length > 0) this.failed = [];
    this.block.steps.push(step);
  }

  call(span: Span, callee: Expr, args: Argument[], name?: string, nameEnd = span.start): Call {
    const { fn, block } = this;
    const call: Call = {
      kind: 'call',
      id: nextId(),
      start: span.start,
      end: span.end,
      callee,
      args,
      name,
      nameEnd,
      constructs: false,
      dropped: false,
      fn,
      block,
      index: block.steps.length,
    };
    fn.calls.push(call);
    this.step(call);
    return call;
  }

  /** A call that the source makes only through a library function, such as `forEach` or `array_map`. */
  callForEach(span: Span, callee: Expr, items: Expr): void {
    const item = this.variable('item');
    this.loop({ test: items, item }, () => {
      this.assign(item, operation('element', items));
      const rest = { ...span, value: UNKNOWN };
      this.call(span, callee, [{ ...span, value: item }, rest, rest, rest]);
    });
  }

  read(access: MemberAccess): Expr {
    this.fn.reads.push(access);
    return access;
  }

  /** Notes a result that nothing takes. */
  drop(expr: Expr): void {
    if (this.failed.length > 0) this.failed = [];
    if (expr.kind === 'call') expr.dropped = true;
    if (expr.kind !== 'operation' || !['&&', '||', '??', '?:'].includes(expr.operator)) return;
    for (const operand of expr.operands.slice(1)) this.drop(operand);
  }

  assign(target: Expr, value: Expr, { start, end } = NOWHERE): Expr {
    const { fn, block } = this;
    const step: Assignment = {
      kind: 'assign',
      target,
      value,
      start,
      end,
      fn,
      block,
      index: block.steps.length,
    };
    this.step(step);
    if (fn.reads.at(-1) === target) fn.reads.pop();
    if (target.kind === 'variable') target.assignments = extended(target.assignments ?? NONE, step);
    else if (target.kind === 'member' && target.object.kind !== 'self' && target.key.kind === 'literal') {
      append(this.file.foreignWrites, String(target.key.value), step);
    }
    this.record(target, value);
    return target;
  }

  /** Notes a value that a variable or member can have, without a step that gives it. */
  record(target: Expr, value: Expr): void {
    if (target.kind === 'variable') target.values = extended(target.values, value);
    if (target.kind !== 'member') return;
    const { object } = target;
    const key = target.key.kind === 'literal' ? String(target.key.value) : ANY_KEY;
    const owner = object.kind === 'self' ? object.owner : object.kind === 'class' ? object : undefined;
    if (owner) {
      const table = object.kind === 'self' && !object.static ? owner.members : owner.statics;
      this.member(table, key, { values: [value], fixed: false });
    } else if (object.kind === 'variable') append((object.fields ??= new Map()), key, value);
    else if (object.kind === 'member') this.record(object, UNKNOWN);
  }

  exit(how: Exit['how'], { start, end }: Span, value?: Expr): void {
    const exit: Exit = {
      kind: 'exit',
      how,
      start,
      end,
      value,
      block: this.block,
      index: this.block.steps.length,
    };
    if (how === 'return') this.fn.returns.push(exit);
    this.step(exit);
  }

  private inside(read: () => void, failed: readonly Expr[] = []): Block {
    const parent = this.block;
    const block: Block = (this.block = { steps: [], parent, index: parent.steps.length });
    this.failed = failed;
    read();
    block.steps = trimmed(block.steps);
    this.block = parent;
    return block;
  }

  if(test: Expr, readThen: () => void, readOtherwise: () => void = () => {}): void {
    const failed = [test, ...this.failed.slice(0, MAX_FAILED_TESTS)];
    // if ( is_page() ) { … } elseif ( ! is_page() ) { … }
    if (this.failed.some((earlier) => areOpposite(earlier, test))) test = constant(true);
    const then = this.inside(readThen);
    const otherwise = this.inside(readOtherwise, failed);
    if (then.steps.length + otherwise.steps.length > 0) this.step({ kind: 'if', test, then, otherwise });
    this.failed = then.steps.at(-1)?.kind === 'exit' && otherwise.steps.length === 0 ? failed : [];
  }

  logical(operator: '&&' | '||' | '??', left: Expr, readRight: () => Expr): Expr {
    const reached = { '&&': left, '||': operation('!', left), '??': operation('==', left, constant(null)) };
    let right = UNKNOWN;
    const { failed } = this;
    this.failed = [];
    this.if(reached[operator], () => (right = readRight()));
    this.failed = failed;
    return operation(operator, left, right);
  }

  conditional(test: Expr, readThen: () => Expr, readOtherwise: () => Expr): Expr {
    let [then, otherwise] = [UNKNOWN, UNKNOWN];
    this.if(
      test,
      () => (then = readThen()),
      () => (otherwise = readOtherwise()),
    );
    return operation('?:', test, then, otherwise);
  }

  loop(head: { test: Expr; item?: Variable; key?: Variable; runsOnce?: boolean }, read: () => void): void {
    const { test, item, key, runsOnce } = head;
    this.step({ kind: 'loop', test, item, key, runsOnce, body: this.inside(read) });
  }

  try(readBody: () => void, readHandlers: (() => void)[], readFinalizer: () => void): void {
    const body = this.inside(readBody);
    const handlers = readHandlers.map((read) => this.inside(read));
    this.step({ kind: 'try', body, handlers, finalizer: this.inside(readFinalizer) });
  }

  /** A `switch`, as one `if` after another. A case with no `label` is the default. */
  switch(subject: Expr, cases: { label?: Expr; read: () => void }[], exhaustive = false): void {
    const body = this.inside(() => {
      const { steps } = this.block;
      const arms = cases.map(({ read }) => this.inside(read));
      const hasDefault = cases.some(({ label }) => !label);
      const order = [...cases.keys()].sort((a, b) => Number(!cases[a]!.label) - Number(!cases[b]!.label));
      let next: Step[] = [];
      let reach = 0;
      for (const arm of arms.toReversed()) {
        const isEmpty = arm.steps.length === 0;
        if (arm.steps.at(-1)?.kind === 'exit') reach = 0;
        else if (next.length > 0 && (isEmpty || ++reach <= MAX_FALL_THROUGH_CASES)) {
          arm.steps = isEmpty ? next : [...arm.steps, ...next];
        } else {
          const index = arm.steps.length;
          arm.steps = [...arm.steps, { kind: 'exit', how: 'break', ...NOWHERE, block: arm, index }];
        }
        next = arm.steps;
      }
      for (const index of order) {
        const { label } = cases[index]!;
        const then = Object.assign(arms[index]!, { index: steps.length });
        const test = label ? operation('==', subject, label) : constant(true);
        steps.push({ kind: 'if', test, then, otherwise: this.inside(() => {}) });
      }
      if (exhaustive && !hasDefault) this.exit('throw', NOWHERE);
    });
    this.step({ kind: 'switch', body });
  }
}
