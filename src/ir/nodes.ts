/**
 * A source file with its syntax taken out: what each language hands to the analysis.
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
  /** Its operand, but a string is read as a number. */
  | 'number'
  /** The key of the PHP method that its operand names. */
  | 'method'
  /** A type that has the members of all its operands. */
  | 'intersection'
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
  | MemberAccess
  | { kind: 'import'; file: FileIR; source: string; name: string }
  /** The running method's object, or in a static method its class. */
  | {
      kind: 'self';
      owner: Class;
      static: boolean;
      /** It is `$this` in a static method. */ missing?: boolean;
    }
  /** `__FILE__` or `__DIR__`. */
  | { kind: 'location'; file: FileIR; of: 'file' | 'folder' }
  /** A new function that calls `target`, such as `f.bind(x)` or `f(...)`. */
  | { kind: 'wrapper'; id: number; file: FileIR; target: Expr; self?: Expr; carries: boolean }
  | Collection
  | Name
  | Variable
  | Fn
  | Class
  | Call;

/** `a.b`, `$a->b`, `A::b` or `$a['b']`. The span is empty where the source does not spell it out. */
export interface MemberAccess extends Span {
  kind: 'member';
  object: Expr;
  key: Expr;
}

/** One entry of an array or object. The span is its value's. */
export interface Entry extends Span {
  key?: Expr;
  keySpan?: Span;
  value: Expr;
  spread?: boolean;
}

export interface Collection {
  kind: 'collection';
  id: number;
  /** The function that it is written in. */
  fn: Fn;
  entries: Entry[];
  /** Its entries cannot change, as in an enum. */
  fixed?: boolean;
}

/** The kinds of name that a whole project shares. */
export type SymbolKind = 'global' | 'function' | 'class' | 'constant';

export interface Name {
  kind: 'name';
  /** Where it is written, which decides between several definitions. */
  file: FileIR;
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
  /** The steps that give it those values. A parameter's first value has none, and nor has a write by reference. */
  assignments?: Assignment[];
  /** Its place among its owner's parameters. */
  position?: number;
  /** What is assigned to its members, by key; `ANY_KEY` where the key is computed. */
  fields?: Map<string, Expr[]>;
  type?: Expr;
  reads: number;
  /** It keeps its value from one call of its owner to the next. */
  lasting?: boolean;
}

export const ANY_KEY = '*';

/** The key under which a function, or a function's type, has the type of one of its parameters. */
export function parameterKey(position: number): string {
  return `(${position})`;
}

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
  /** In PHP, the properties and offsets that it reads, each of which may run `__get` or `offsetGet`. */
  reads: MemberAccess[];
  returns: Exit[];
  /** Calling it does not run `body` as written: it is abstract, a generator, or jumps about. */
  opaque?: boolean;
  /** The class or registry that its declaration or its doc comment says it returns. */
  returnType?: Expr;
  /** It is declared to return `never`. */
  neverReturns?: boolean;
  /** It is declared to return `void`. */
  returnsVoid?: boolean;
  async?: boolean;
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
  abstract?: boolean;
}

export interface Class {
  kind: 'class';
  id: number;
  file: FileIR;
  name: string;
  parent?: Expr;
  traits: Expr[];
  /** What it implements, or as an interface extends. */
  interfaces: Expr[];
  form: 'class' | 'interface' | 'trait' | 'enum';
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
  /** It is dropped on purpose, after `void`. */
  voided?: boolean;
  /** It is PHP's `include` or `require`, and its one argument is the path. */
  includes?: boolean;
  fn: Fn;
  block: Block;
  index: number;
}

export interface Exit extends Span {
  kind: 'exit';
  how: 'return' | 'throw' | 'break' | 'continue';
  value?: Expr;
  block: Block;
  index: number;
}

/** A place in a function: just before the step at `index`. */
export interface Point {
  block: Block;
  index: number;
}

/** The span is the value's, where the reader knows it. */
export interface Assignment extends Point, Span {
  kind: 'assign';
  target: Expr;
  value: Expr;
  fn: Fn;
}

export type Step =
  | Call
  | Exit
  | Assignment
  | { kind: 'if'; test: Expr; then: Block; otherwise: Block }
  | { kind: 'loop'; test: Expr; item?: Variable; key?: Variable; body: Block; runsOnce?: boolean }
  /** A block that `break` leaves. */
  | { kind: 'switch'; body: Block }
  | { kind: 'try'; body: Block; handlers: Block[]; finalizer: Block }
  /** What follows runs later, from another call stack. */
  | { kind: 'await'; value: Expr };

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
  /** The modules that it takes something from. */
  imports: string[];
  /** The modules that run before its own code, in order. */
  loads: string[];
  /** The modules whose exports it passes on. */
  reexports: string[];
  /** Its top-level names are its own, not globals. */
  isModule: boolean;
  /** The PHP namespaces that it declares, and the full names that it imports with `use`. */
  namespaces: string[];
  uses: string[];
  /** The fields of its plugin header, such as `plugin name`, by their lower-case names. */
  header?: ReadonlyMap<string, string>;
  /** The members that it assigns on objects other than `this`, by key. */
  foreignWrites: Map<string, Assignment[]>;
  /** The parser lost its way in it, so that parts of it may be missing. */
  isPartial?: boolean;
}

/** The export that stands for a whole module. */
export const WHOLE_MODULE = '*';

export const UNKNOWN: Expr = { kind: 'unknown' };

/** The empty list of every node that has one. Frozen, it would slow down each loop that meets it. */
export const NONE: never[] = [];

export function definitionKey(space: SymbolKind, name: string): string {
  return `${space}:${space === 'function' || space === 'class' ? name.toLowerCase() : name}`;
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
