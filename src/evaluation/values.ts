/** What an expression is known to be. Two values with one `id` are the same value. */
import type { Dialect, Signature } from '../dialects/dialect';
import type { Call, Class, Fn, Operator, Primitive, FileIR, Variable } from '../ir/nodes';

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
  /** Its dotted name, when it comes from outside the project. */
  path?: string;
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
}

export interface FunctionValue {
  kind: 'function';
  id: string;
  fn?: Fn;
  scope?: Scope;
  self?: Value;
  /** It passes arguments of its own, so `fn`'s parameters are not the caller's. */
  carries?: boolean;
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
}

export interface Registry {
  kind: 'registry';
  id: string;
  dialect: Dialect;
  /** Where it is made. Missing for one that is handed in, which may be any. */
  origin?: string;
  /** The call that makes it. */
  madeBy?: Call;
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
  bindings: Map<Variable | Call, Value>;
  /** When the run is being traced: the variable or member with this id as it is now. */
  read?: (id: string) => Value | undefined;
}

const MAX_ID_CHARS = 300;
let freshCount = 0;

export function literal(value: Primitive): Literal {
  return { kind: 'literal', id: typeof value === 'string' ? `"${value}"` : String(value), value };
}

export function unknown(id: string, likely?: () => Value | undefined): Unknown {
  return { kind: 'unknown', id, operands: [], likely };
}

/** A value that is like no other. */
export function freshUnknown(): Unknown {
  return unknown(`?${++freshCount}`);
}

export function derived(from: NonNullable<Unknown['from']>, operands: readonly Value[]): Unknown {
  const id = `${from}(${operands.map((operand) => operand.id).join()})`;
  return { kind: 'unknown', id: id.length > MAX_ID_CHARS ? freshUnknown().id : id, from, operands };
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

/** The object that a function was taken from, as in `seen.has` or `const stop = handle.remove`. */
export function holderOf(callee: Value | undefined): Value | undefined {
  return callee?.kind === 'unknown' && callee.from === 'member' ? callee.operands[0] : undefined;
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
