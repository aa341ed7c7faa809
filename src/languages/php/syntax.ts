/** php-parser's tree as it really is: the types that the package ships leave out much of it. */
import type { Span } from '../../ir/nodes';

type Of<K extends string, Fields = unknown> = { kind: K; loc?: Location } & Fields;
type Maybe = Node | null | undefined;

interface Location {
  start: { offset: number };
  end: { offset: number };
}

export type Identifier = Of<'identifier', { name: string }>;
export type NameNode = Of<'name', { name: string; resolution: 'uqn' | 'qn' | 'fqn' | 'rn' }>;
export type VariableNode = Of<'variable', { name: string | Node; byref?: boolean }>;
export type Entry = Of<'entry', { key: Maybe; value: Node; unpack?: boolean }>;
export type CallNode = Of<'call' | 'new', { what: Node; arguments: Node[] }>;
export type Lookup = Of<
  'propertylookup' | 'nullsafepropertylookup' | 'staticlookup',
  { what: Node; offset: Node }
>;
export type UseGroup = Of<
  'usegroup',
  {
    name: string | null;
    type: string | null;
    items: { name: string; alias: Identifier | null; type: string | null }[];
  }
>;

export type FunctionNode = Of<
  'function' | 'method' | 'closure' | 'arrowfunc',
  {
    /** The parser lets a method go without a name. */
    name?: Of<'identifier', { name: string | false }>;
    arguments: Of<
      'parameter',
      { name: Identifier | null; value: Maybe; type: Maybe; byref: boolean; variadic: boolean; flags: number }
    >[];
    uses?: VariableNode[];
    /** The return type. */
    type?: Maybe;
    isAbstract?: boolean;
    body: Maybe;
    visibility?: string | null;
    isStatic?: boolean;
  }
>;

export type ClassNode = Of<
  'class' | 'interface' | 'trait' | 'enum',
  {
    name: Identifier | null;
    extends?: NameNode | NameNode[] | null;
    implements?: NameNode[] | null;
    body: Node[] | null;
    isAbstract?: boolean;
  }
>;

export type Node =
  | Identifier
  | NameNode
  | VariableNode
  | Entry
  | CallNode
  | Lookup
  | UseGroup
  | FunctionNode
  | ClassNode
  | Of<'program' | 'block' | 'declare', { children: Maybe[] }>
  | Of<'namespace', { name: string | string[]; children: Maybe[] }>
  | Of<'expressionstatement' | 'encapsedpart' | 'empty' | 'print', { expression: Node }>
  | Of<'exit', { expression: Maybe }>
  | Of<'string' | 'nowdoc' | 'number' | 'magic' | 'inline', { value: string }>
  | Of<'boolean', { value: boolean }>
  | Of<'encapsed', { value: Node[]; type: string }>
  | Of<
      'nullkeyword' | 'selfreference' | 'staticreference' | 'parentreference' | 'variadicplaceholder' | 'goto'
    >
  | Of<'typereference', { name: string }>
  | Of<'uniontype', { types: Node[] }>
  | Of<'enumcase', { name: Identifier; value: Maybe }>
  | Of<'array' | 'list', { items: Maybe[] }>
  | Of<'offsetlookup', { what: Node; offset: Maybe | false }>
  | Of<'namedargument', { name: string; value: Node }>
  | Of<'variadic' | 'throw', { what: Node }>
  | Of<'assign', { left: Node; right: Node; operator: string }>
  | Of<'assignref', { left: Node; right: Node }>
  | Of<'bin', { type: string; left: Node; right: Node; parenthesizedExpression?: boolean }>
  | Of<'unary' | 'pre' | 'post', { type: string; what: Node }>
  | Of<'cast', { type: string; expr: Node }>
  | Of<'silent', { expr: Node }>
  | Of<'retif', { test: Node; trueExpr: Maybe; falseExpr: Node }>
  | Of<'match', { cond: Node; arms: { conds: Node[] | null; body: Node }[] }>
  | Of<'isset' | 'unset', { variables: Node[] }>
  | Of<'yield' | 'yieldfrom', { value: Maybe }>
  | Of<'include', { target: Node }>
  | Of<'echo', { expressions: Node[] }>
  | Of<'return', { expr: Maybe }>
  | Of<'break' | 'continue', { level: Maybe }>
  | Of<'if', { test: Node; body: Maybe; alternate: Maybe }>
  | Of<'while' | 'do', { test: Node; body: Maybe }>
  | Of<'for', { init: Node[]; test: Node[]; increment: Node[]; body: Maybe }>
  | Of<'foreach', { source: Node; key: Maybe; value: Node; body: Maybe }>
  | Of<'switch', { test: Node; body: { children: { test: Maybe; body: Maybe }[] } }>
  | Of<'try', { body: Maybe; catches: { variable: Maybe; body: Maybe }[]; always: Maybe }>
  | Of<'static', { variables: Node[] }>
  | Of<'staticvariable', { variable: VariableNode; defaultValue: Maybe }>
  | Of<'global', { items: Node[] }>
  | Of<'constantstatement' | 'classconstant', { constants: { name: Identifier; value: Node }[] }>
  | Of<
      'propertystatement',
      {
        properties: { name: Identifier; value: Maybe; type: Maybe; hooks?: unknown[] | null }[];
        visibility: string | null;
        isStatic: boolean;
      }
    >
  | Of<
      'traituse',
      {
        traits: NameNode[];
        adaptations: { method: Identifier | string; as?: Identifier | null; visibility?: string }[] | null;
      }
    >;

export function spanOf({ loc }: { loc?: Location }): Span {
  return { start: loc?.start.offset ?? 0, end: loc?.end.offset ?? 0 };
}
