/**
 * A source file with its syntax taken out: what each language hands to the model.
 * Calls and assignments are steps, in running order; expressions only say what a value is made of.
 */
import type { Language } from '../dialects/dialect';

export interface Span {
  start: number;
  end: number;
}

export type Primitive = string | number | boolean | null | undefined;

export type Operator =
  | '!'
  | '&&'
  | '||'
  | '??'
  | '?:'
  | '==='
  | '=='
  | '<'
  | '+'
  | '-'
  | '*'
  | 'concat'
  /** Some element of a collection, as a loop's variable holds it. */
  | 'element'
  /** A piece of user interface, such as JSX. */
  | 'markup'
  /** Anything else that is computed from the operands alone. */
  | 'other';

export type Expr =
  | { kind: 'literal'; value: Primitive }
  | { kind: 'unknown' }
  | { kind: 'operation'; operator: Operator; operands: Expr[] }
  | { kind: 'member'; object: Expr; key: Expr }
  | { kind: 'import'; file: FileIR; source: string; name: string }
  /** The running method's object, or in a static method its class. */
  | { kind: 'self'; owner: Class; static: boolean }
  /** A new function that calls `target`, such as `f.bind(x)` or `f(...)`. */
  | { kind: 'wrapper'; id: number; target: Expr; self?: Expr; carries: boolean }
  | Collection
  | Name
  | Variable
  | Fn
  | Class
  | Call;

export interface Collection {
  kind: 'collection';
  id: number;
  entries: { key?: Expr; value: Expr; spread?: boolean }[];
  /** Its entries cannot change, as in an enum. */
  fixed?: boolean;
}

/** The kinds of name that a whole project shares. */
export type SymbolKind = 'global' | 'function' | 'class' | 'constant';

export interface Name {
  kind: 'name';
  language: Language;
  space: SymbolKind;
  name: string;
  /** What the name means when nothing defines it. */
  fallback?: string;
}

export interface Variable {
  kind: 'variable';
  id: number;
  name: string;
  owner: Fn;
  /** Everything that is ever assigned to it. */
  values: Expr[];
  /** What is assigned to its members, by key; `ANY_KEY` where the key is computed. */
  fields?: Map<string, Expr[]>;
  type?: Expr;
  reads: number;
  /** It keeps its value from one call of its owner to the next. */
  lasting?: boolean;
}

export const ANY_KEY = '*';

export interface Parameter {
  variable: Variable;
  /** How the function's body writes it; missing for a pattern. */
  spelling?: string;
  optional: boolean;
  rest: boolean;
  byReference?: boolean;
  fallback?: Expr;
}

export interface Fn extends Span {
  kind: 'function';
  id: number;
  file: FileIR;
  name?: string;
  /** The part to underline when the function itself is at fault. */
  head: Span;
  parent?: Fn;
  owner?: Class;
  parameters: Parameter[];
  body: Block;
  calls: Call[];
  returns: Exit[];
  /** Calling it does not run `body` as written: it is abstract, a generator, or jumps about. */
  opaque?: boolean;
  /** It writes to the page. */
  prints?: boolean;
}

export interface Member {
  values: Expr[];
  type?: Expr;
  /** It is declared once and never assigned: a method or a constant. */
  fixed: boolean;
  visibility?: 'private' | 'protected';
  static?: boolean;
}

export interface Class {
  kind: 'class';
  id: number;
  file: FileIR;
  name: string;
  parent?: Expr;
  traits: Expr[];
  members: Map<string, Member>;
  /** In PHP this is `members` itself. */
  statics: Map<string, Member>;
  /** Code that cannot be seen may give it more members: it is abstract, an interface or a trait. */
  open?: boolean;
  /** The parser lost its way inside it. */
  unread?: boolean;
}

export interface Argument extends Span {
  value: Expr;
  name?: string;
  spread?: boolean;
}

export interface Call extends Span {
  kind: 'call';
  id: number;
  callee: Expr;
  args: Argument[];
  /** The last word of the callee, and where it ends. */
  name?: string;
  nameEnd: number;
  constructs?: boolean;
  /** Nothing takes its result. */
  dropped?: boolean;
  fn: Fn;
  block: Block;
  index: number;
}

export interface Exit extends Span {
  kind: 'exit';
  how: 'return' | 'throw' | 'break' | 'continue';
  value?: Expr;
  block: Block;
}

export type Step =
  | Call
  | Exit
  | { kind: 'assign'; target: Expr; value: Expr }
  | { kind: 'if'; test: Expr; then: Block; otherwise: Block }
  | { kind: 'loop'; test: Expr; item?: Variable; body: Block; runsOnce?: boolean }
  /** A block that `break` leaves. */
  | { kind: 'switch'; body: Block }
  | { kind: 'try'; body: Block; handlers: Block[]; finalizer: Block }
  /** What follows runs later, from another call stack. */
  | { kind: 'await' };

export interface Block {
  steps: Step[];
  /** The block that holds this one's step, and the step's index there. */
  parent?: Block;
  index: number;
}

export interface FileIR {
  path: string;
  language: Language;
  text: string;
  /** The code outside every function. */
  main: Fn;
  functions: Fn[];
  classes: Class[];
  /** What it gives to other files, under `definitionKey` or an export's name. */
  definitions: Map<string, Expr[]>;
  /** The modules whose exports it passes on. */
  reexports: string[];
  /** Its top-level names are its own, not globals. */
  isModule: boolean;
}

/** The export that stands for a whole module. */
export const WHOLE_MODULE = '*';

export const UNKNOWN: Expr = { kind: 'unknown' };

export function definitionKey(space: SymbolKind, name: string): string {
  return `${space}:${space === 'function' || space === 'class' ? name.toLowerCase() : name}`;
}

/** PHP keeps methods apart from properties and constants, and ignores their case. */
export function methodKey(language: Language, name: string): string {
  return language === 'php' ? `${name.toLowerCase()}()` : name;
}

export function propertyKey(language: Language, name: string): string {
  return language === 'php' ? `$${name}` : name;
}

export function constructorKey(language: Language): string {
  return methodKey(language, language === 'php' ? '__construct' : 'constructor');
}

/** A qualified name's last part: `c` of `A\B::c`. */
export function shortName(name: string): string {
  return name.slice(Math.max(name.lastIndexOf('\\'), name.lastIndexOf(':')) + 1);
}

export function requiredArguments({ parameters }: Fn): number {
  return parameters.findLastIndex(({ optional }) => !optional) + 1;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
