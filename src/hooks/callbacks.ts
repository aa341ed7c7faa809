/** What a callback argument refers to, and whether two of them are the same to the hook system. */
import type { Dialect } from '../dialects/dialect';
import type { Evaluator } from '../evaluation/evaluator';
import { type Expr, type Fn, shortName, type FileIR } from '../ir/nodes';
import { type FunctionValue, stringOf, type Typed, type Value } from '../evaluation/values';

export type MatchResult = 'same' | 'maybe' | 'different';

export interface Callback {
  value: Value;
  /** The function or method name, where the callback is given by name. */
  name?: string;
  /** The class or object before that name. */
  holder?: Value;
  /** The function that runs. */
  target?: FunctionValue;
  /** For a name, each definition that it may mean. With several that differ, there is no `target`. */
  candidates?: Fn[];
  /** It is made on the spot, so that no other expression can be identical to it. */
  fresh: boolean;
}

export function typedOf(value: Value | undefined): Typed | undefined {
  return value?.kind === 'class' || value?.kind === 'instance' ? value : undefined;
}

function functionOf(value: Value): FunctionValue | undefined {
  return value.kind === 'function' && value.fn ? value : undefined;
}

/** A callback that is given by name. Finding its function may mean reading another file, so that waits. */
class Named implements Callback {
  private found?: FunctionValue | null;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly from: FileIR | undefined,
    readonly value: Value,
    readonly fresh: boolean,
    readonly name: string,
    readonly holder?: Value,
  ) {}

  get target(): FunctionValue | undefined {
    if (this.found === undefined)
      this.found = this.evaluator.globals.functionOf(this.value, this.from) ?? null;
    return this.found ?? undefined;
  }

  get candidates(): Fn[] {
    const { evaluator, holder, name, from, target } = this;
    return holder ? (target?.fn ? [target.fn] : []) : evaluator.globals.functions(name, from);
  }
}

/** Reads a PHP callable: `'f'`, `'K::m'`, `[$object, 'm']`, `['K', 'm']` or an object with `__invoke`. */
export function callable(evaluator: Evaluator, value: Value, fresh = false, from?: FileIR): Callback {
  const parts = evaluator.globals.callableParts(value, from);
  if (parts) return new Named(evaluator, from, value, fresh, parts.name, parts.holder);
  const target = evaluator.globals.functionOf(value, from);
  return { value, fresh, target: target && functionOf(target) };
}

function isFresh(evaluator: Evaluator, expr: Expr, depth = 0): boolean {
  if (depth > 4) return false;
  switch (expr.kind) {
    case 'function':
    case 'wrapper':
      return true;
    case 'collection':
      return expr.entries.length === 2 && isFresh(evaluator, expr.entries[0]!.value, depth + 1);
    case 'call': {
      if (expr.constructs) return true;
      const callee = evaluator.known(expr.callee);
      if (callee.kind === 'api') return callee.signature.operation === 'carry';
      const returns = functionOf(callee)?.fn?.returns ?? [];
      return (
        returns.length > 0 && returns.every(({ value }) => value && isFresh(evaluator, value, depth + 1))
      );
    }
    default:
      return false;
  }
}

export function readCallback(
  evaluator: Evaluator,
  dialect: Dialect,
  { value: expr, known: value }: { value: Expr; known: Value },
  file: FileIR,
): Callback {
  const fresh = isFresh(evaluator, expr);
  if (dialect.strings === 'callable') return callable(evaluator, value, fresh, file);
  const name = stringOf(value);
  const isGlobal = (fn: Fn): boolean => fn.name === name && fn.parent === file.main && !file.isModule;
  const global = name && dialect.strings === 'window' ? file.functions.find(isGlobal) : undefined;
  return { value, name, target: functionOf(global ? evaluator.evaluate(global) : value), fresh };
}

/** Whether a callback is fresh although it has a name: a local that is made for this one use. */
export function isFreshLocal(evaluator: Evaluator, expr: Expr): boolean {
  if (expr.kind !== 'variable' || expr.reads > 1 || expr.lasting || expr.fields) return false;
  const [only, other] = expr.values;
  if (expr.owner === expr.owner.file.main || !only || other || !isFresh(evaluator, only)) return false;
  // `add_filter( 'a', $mark = function () {} )` passes it on without a read.
  return (
    expr.owner.calls.filter(({ args }) => args.some(({ value }) => value === expr || value === only)).length <
    2
  );
}

function related(evaluator: Evaluator, a: Typed, b: Typed): MatchResult {
  if (a.name.toLowerCase() === b.name.toLowerCase()) return 'same';
  if (!a.class || !b.class) return 'maybe';
  const { classes } = evaluator;
  if (classes.inherits(a.class, b.class) || classes.inherits(b.class, a.class)) return 'same';
  return a.class.open || b.class.open ? 'maybe' : 'different';
}

function compareHolders(evaluator: Evaluator, a: Value, b: Value): MatchResult {
  const [x, y] = [typedOf(a), typedOf(b)];
  if (!x || !y) return a.id === b.id ? 'same' : 'maybe';
  if (x.kind !== y.kind) return 'different';
  // Objects of one class are taken for one object: nearly every class that hooks itself has a single one.
  if (x.kind === 'instance') {
    const areTwo = !x.orSubclass && !y.orSubclass && !sameMaker(x, y);
    return areTwo && related(evaluator, x, y) === 'same' ? 'maybe' : related(evaluator, x, y);
  }
  if (x.name === y.name) return 'same';
  return (x.orSubclass || y.orSubclass) && related(evaluator, x, y) !== 'different' ? 'maybe' : 'different';
}

export function isOpaque(callback: Callback): boolean {
  const { kind } = callback.value;
  return callback.name === undefined && (kind === 'unknown' || kind === 'choice' || kind === 'collection');
}

/** Whether `a`, given to a removal, is the `b` that was added. */
export function compareCallbacks(evaluator: Evaluator, a: Callback, b: Callback): MatchResult {
  // An object made on the spot still knows itself as `$this`; a function made on the spot has no such name.
  if (a.fresh || (b.fresh && b.value.kind === 'function')) return 'different';
  if (a.name !== undefined && b.name !== undefined) {
    if (a.name !== b.name || !a.holder !== !b.holder) return 'different';
    return a.holder && b.holder ? compareHolders(evaluator, a.holder, b.holder) : 'same';
  }
  if (a.value.id === b.value.id) return 'same';
  if (isOpaque(a) || isOpaque(b)) return 'maybe';
  return a.target && a.target.fn === b.target?.fn && !a.target.carries && sameMaker(a.value, b.value)
    ? 'maybe'
    : 'different';
}

/** Whether one expression makes both, in runs that may or may not be the same run. */
function sameMaker(a: Value, b: Value): boolean {
  return 'madeBy' in a && 'madeBy' in b && a.madeBy !== undefined ? a.madeBy === b.madeBy : a.id === b.id;
}

/** A key that is equal for callbacks which are the same, or differ only in spelling. */
export function callbackKey(callback: Callback): string {
  if (callback.name !== undefined) return shortName(callback.name.trim()).toLowerCase();
  return callback.target ? `f${callback.target.fn?.id}` : callback.value.id;
}
