/** What an expression is known to be. Two values with one `id` are the same value; an id says nothing else. */
import type { Dialect, Signature } from '../dialects/dialect';
import type {
  Call,
  Class,
  Entry,
  Expr,
  FileIR,
  Fn,
  Operator,
  Point,
  Primitive,
  Step,
  Variable,
} from '../ir/nodes';
import { digest } from '../util/digest';

export interface Literal {
  kind: 'literal';
  id: string;
  value: Primitive;
}

export interface Unknown {
  kind: 'unknown';
  id: string;
  /** How it was computed, and from what. */
  from?: Operator | 'member' | 'call';
  operands: readonly Value[];
  call?: Call;
  /** What it is, when it is not computed from other values. */
  source?:
    /** Nothing is known of it, and it equals no other value. */
    | 'fresh'
    | 'variable'
    /** A PHP global, constant or function, or in JavaScript anything from outside the project. */
    | 'global'
    | 'constant'
    | 'function'
    | 'external';
  variable?: Variable;
  /** Its name, dotted in JavaScript, when it comes from outside the project. */
  path?: string;
  /** The name of a PHP global. */
  global?: string;
  /** The package that it is imported from. */
  package?: string;
  /** What it holds whenever it is set. Good for finding a callback or a name, never for deciding a test. */
  likely?: () => Value | undefined;
}

export interface CollectionValue {
  kind: 'collection';
  id: string;
  entries: Map<string, () => Value>;
  /** Where the keys that `entries` lacks come from. */
  rest?: Value;
  /** It outlives a call, so code elsewhere may change it. */
  shared?: boolean;
  /** It is known to be just as written, so that a key which it lacks reads as null. */
  sealed?: boolean;
  /** Where it is written, with the entry that gives each key. */
  written?: { fn: Fn; entries: Map<string, Entry> };
}

export interface FunctionValue {
  kind: 'function';
  id: string;
  fn?: Fn;
  scope?: Scope;
  self?: Value;
  /** It passes arguments of its own, so `fn`'s parameters are not the caller's. */
  carries?: boolean;
  /** The expression that makes a new one each time that it runs. */
  madeBy?: Expr;
}

/** A class, or an object of one. `class` is missing when the project does not define it. */
export interface Typed {
  kind: 'class' | 'instance';
  id: string;
  name: string;
  class?: Class;
  /** It may be a subclass. */
  orSubclass?: boolean;
  /** Only a type annotation says so, and the object may be anybody's. */
  annotated?: boolean;
  /** The `new` that makes it. */
  madeBy?: Call;
}

export interface Registry {
  kind: 'registry';
  id: string;
  dialect: Dialect;
  /** Where it is made. Missing for one that is handed in, which may be any. */
  origin?: string;
  /** The call that makes it. */
  madeBy?: Call;
  /** For a parameter's registry, its file and its name there. */
  handedAs?: string;
  /** It is reached through a scope, which removes all that is added through it. */
  scoped?: boolean;
}

export type Value =
  | Literal
  | Unknown
  | CollectionValue
  | FunctionValue
  | Typed
  | Registry
  | { kind: 'api'; id: string; registry: Registry; name: string; signature: Signature }
  | { kind: 'handle'; id: string; add: Call }
  | { kind: 'module'; id: string; file: FileIR }
  /** One of several, such as each name of a list in turn. */
  | { kind: 'choice'; id: string; options: Value[] };

/** One run of a function, or with no `fn`, the object whose field is being read. */
export interface Scope {
  id: string;
  fn?: Fn;
  parent?: Scope;
  self?: Value;
  bindings: Map<Variable | Step, Value>;
  /** The values that the parameters start with, for those that are assigned again. */
  arguments?: Map<Variable, Value>;
  /** The point that the expression stands at, which tells the assignments that reach it. */
  at?: Point;
  /** When the run is being traced: the variable or member with this id as it is now. */
  read?: (id: string) => Value | undefined;
}

let freshCount = 0;

export function literal(value: Primitive): Literal {
  return { kind: 'literal', id: typeof value === 'string' ? `"${value}"` : String(value), value };
}

export const UNSET = literal(undefined);

export function unknown(id: string, likely?: () => Value | undefined): Unknown {
  return { kind: 'unknown', id, operands: [], likely };
}

/** A value that is like no other. */
export function freshUnknown(): Unknown {
  return { kind: 'unknown', id: `?${++freshCount}`, operands: [], source: 'fresh' };
}

export function derived(from: NonNullable<Unknown['from']>, operands: readonly Value[]): Unknown {
  let id = `${from}(`;
  for (const operand of operands) id += `${operand.id},`;
  return { kind: 'unknown', id: digest(`${id})`), from, operands, call: undefined, likely: undefined };
}

/** A derived value with a guess at it. These are the commonest values, and a spread would give them many layouts. */
export function withGuess({ id, from, operands }: Unknown, likely: Unknown['likely'], call?: Call): Unknown {
  return { kind: 'unknown', id, from, operands, call, likely };
}

export function choice(values: Value[]): Value {
  const options = [...new Map(values.flatMap(optionsOf).map((value) => [value.id, value])).values()];
  if (options.length === 1) return options[0]!;
  return options.length === 0
    ? freshUnknown()
    : { kind: 'choice', id: derived('other', options).id, options };
}

export function optionsOf(value: Value): Value[] {
  return value.kind === 'choice' ? value.options : [value];
}

export function stringOf(value: Value | undefined): string | undefined {
  return value?.kind === 'literal' && typeof value.value === 'string' ? value.value : undefined;
}

/** A number, or a string that spells one. */
export function numberOf(value: Value | undefined): number | undefined {
  if (value?.kind !== 'literal') return undefined;
  const raw = value.value;
  const number = typeof raw === 'string' && raw.trim() ? Number(raw) : raw;
  return typeof number === 'number' && !Number.isNaN(number) ? number : undefined;
}

export function isNullish(value: Value): boolean {
  return value.kind === 'literal' && (value.value === null || value.value === undefined);
}

/** Whether a value is a string, even if not all of it is known. */
export function isText(value: Value | undefined): boolean {
  return stringOf(value) !== undefined || (value?.kind === 'unknown' && value.from === 'concat');
}

/** A list's items, when all of them are known. */
export function itemsOf(value: Value): Value[] | undefined {
  if (value.kind !== 'collection' || value.rest) return undefined;
  return [...value.entries.values()].map((entry) => entry());
}

export function listOf(items: readonly Value[]): CollectionValue {
  const entries = new Map(Array.from(items, (item = literal(null), index) => [String(index), () => item]));
  return { kind: 'collection', id: derived('other', [...items].filter(Boolean)).id, entries, sealed: true };
}

/** The object that a function was taken from, as in `seen.has` or `const stop = handle.remove`. */
export function holderOf(callee: Value | undefined): Value | undefined {
  return callee?.kind === 'unknown' && callee.from === 'member' ? callee.operands[0] : undefined;
}

/** The value that a chain of members starts from: `$a` of `$a['b']->c`. */
export function rootOf(value: Value): Value {
  const holder = holderOf(value);
  return holder ? rootOf(holder) : value;
}

/** The pieces of a string, known and unknown. */
export function partsOf(value: Value): readonly Value[] {
  return value.kind === 'unknown' && value.from === 'concat' ? value.operands : [value];
}

/** Computes once. A value that turns out to need itself gets `cyclic` instead. */
export function lazy<T>(compute: () => T, cyclic: () => T): () => T {
  let get = (): T => {
    get = cyclic;
    const value = compute();
    get = () => value;
    return value;
  };
  return () => get();
}
