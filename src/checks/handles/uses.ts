/** What the project's code does with values: where it passes them on, and which members it writes. */
import { isConstant } from '../../evaluation/variables';
import type { ProjectView } from '../../evaluation/project-view';
import {
  type Block,
  type Call,
  type Expr,
  type FileIR,
  type Fn,
  type Step,
  UNKNOWN,
  type Variable,
} from '../../ir/nodes';
import { cached, memoize } from '../../util/collections';
import { stepsOf } from '../../ir/control-flow';

/** The functions that write members into their first argument, as `Object.assign` and `_.merge` do. */
const WRITES_INTO = /^(?:assign|extend|merge|defaults|mixin|definePropert|deleteProperty|setPrototypeOf)/;
const COMPARES = new Set(['!', '===', '==', '<']);

/** A value that is stored, returned or given to a call, so that it may turn up under any other name. */
export interface Pass {
  value: Expr;
  /** The call that takes it, or the variable that is only a second name for it. */
  to?: Call | Variable;
}

export interface Write {
  object: Expr;
  /** Missing where any member may be written. */
  key?: string;
  value: Expr;
  fn: Fn;
  block: Block;
}

export function keyOf(expr: Expr | undefined): string | undefined {
  return expr?.kind === 'literal' ? String(expr.value) : undefined;
}

/** An expression without the constants that only rename it. */
export const unaliased = memoize((expr: Expr): Expr => {
  const seen = new Set<Expr>();
  while (expr.kind === 'variable' && isConstant(expr) && !seen.has(expr)) {
    seen.add(expr);
    const value = expr.values[0]!;
    if (!['variable', 'member', 'import', 'name', 'self'].includes(value.kind)) break;
    expr = value;
  }
  return expr;
});

/** The name under which a function or a member was declared, whatever it is called here. */
export function nameOf(expr: Expr): string | undefined {
  const original = unaliased(expr);
  if (original.kind === 'member') return keyOf(original.key);
  return original.kind === 'variable' || original.kind === 'name' || original.kind === 'import'
    ? original.name
    : undefined;
}

export function isConstructor(fn: Fn): boolean {
  return fn.owner !== undefined && fn.name === 'constructor';
}

/** The body of the innermost loop around a block. */
export function loopAround(start: Block): Block | undefined {
  for (let block = start; block.parent; block = block.parent) {
    if (block.parent.steps[block.index]?.kind === 'loop') return block;
  }
  return undefined;
}

export class FileUses {
  readonly calls: Call[];
  readonly passes: Pass[] = [];
  readonly writes: Write[] = [];
  /** The entries of object literals. A getter's value is unknown, and a spread has no key. */
  readonly entries: { key?: string; value: Expr }[] = [];
  /** The variables that a loop declares anew on each turn, with its body. */
  readonly loops = new Map<Variable, Block>();
  private readonly seen = new Set<Expr>();

  constructor(readonly file: FileIR) {
    this.calls = file.functions.flatMap(({ calls }) => calls);
    for (const fn of file.functions) {
      for (const { fallback } of fn.parameters) this.pass(fallback);
      for (const [step, block] of stepsOf(fn)) this.note(step, fn, block);
    }
    for (const { members, statics } of file.classes) {
      for (const { values } of [...members.values(), ...statics.values()])
        for (const value of values) this.pass(value);
    }
    for (const [name, values] of file.definitions) {
      // An export keeps a value's name, unless it is `export default f` or `export { f as g }`.
      for (const value of values) if (value.kind !== 'variable' || value.name !== name) this.pass(value);
    }
  }

  private note(step: Step, fn: Fn, block: Block): void {
    if (step.kind === 'exit') this.pass(step.value);
    else if (step.kind === 'call') this.noteCall(step);
    else if (step.kind === 'assign') {
      const { target, value } = step;
      const loop = loopAround(block);
      if (target.kind === 'variable' && loop) this.loops.set(target, loop);
      if (target.kind === 'member')
        this.writes.push({ object: target.object, key: keyOf(target.key), value, fn, block });
      if (target.kind === 'name') this.writes.push({ object: UNKNOWN, key: target.name, value, fn, block });
      this.pass(value, target.kind === 'variable' && isConstant(target) ? target : undefined);
    }
  }

  private noteCall(call: Call): void {
    const { fn, block, name = '', callee } = call;
    const [object, ...sources] = call.args.map(({ value }) => value);
    for (const { value } of call.args) this.pass(value, call);
    const isReflected = name === 'set' && callee.kind === 'member' && nameOf(callee.object) === 'Reflect';
    // `autoBind(this)` and `makeObservable(this)` rework the object that is being made.
    const isReworked = object?.kind === 'self' && isConstructor(fn) && callee.kind !== 'member';
    if (!object || !(WRITES_INTO.test(name) || isReflected || isReworked)) return;
    const keys = sources.flatMap((source) =>
      source.kind === 'collection' && name === 'assign'
        ? source.entries.map(({ key }) => keyOf(key))
        : [undefined],
    );
    for (const key of new Set(isReworked ? [undefined] : keys))
      this.writes.push({ object, key, value: UNKNOWN, fn, block });
  }

  private pass(value: Expr | undefined, to?: Pass['to']): void {
    if (!value || value.kind === 'literal') return;
    this.passes.push({ value, to });
    if (this.seen.has(value)) return;
    this.seen.add(value);
    if (value.kind === 'operation' && !COMPARES.has(value.operator)) {
      for (const operand of value.operands) this.pass(operand);
    } else if (value.kind === 'collection') {
      for (const entry of value.entries) {
        if (entry.key || entry.spread) this.entries.push({ key: keyOf(entry.key), value: entry.value });
        this.pass(entry.value);
      }
    } else if (value.kind === 'variable' && value.name === 'this') this.pass(value.values[0]);
  }
}

export const usesIn = memoize((file: FileIR) => new FileUses(file));

/** Finds the files in which something of the linted file's can be used. */
export class ProjectUses {
  private readonly found = new Map<string, FileUses[]>();

  constructor(
    private readonly project: ProjectView,
    readonly file: FileIR,
  ) {}

  /** The linted file, and each other that may have one of these words. */
  mentioning(...words: (string | undefined)[]): FileUses[] {
    return cached(this.found, words.join(), () => {
      const others = words.flatMap((word) => (word ? this.project.mentioning(word) : []));
      return [...new Set([this.file, ...others])].map(usesIn);
    });
  }
}
