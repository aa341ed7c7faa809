/** Reads functions and classes. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Class, type Expr, type Fn, type Parameter, UNKNOWN } from '../../ir/nodes';
import { constant, member } from '../../ir/expressions';
import { assignTo, readKey } from './patterns';
import { type Node, type Reader, spanOf } from './reader';
import { readType, readTypeParameters } from './types';

type FunctionNode =
  | TSESTree.FunctionDeclaration
  | TSESTree.FunctionExpression
  | TSESTree.ArrowFunctionExpression
  | TSESTree.TSEmptyBodyFunctionExpression;

function readParameter(reader: Reader, node: TSESTree.Parameter, position: number): Parameter {
  const { build } = reader;
  const declared = node.type === 'TSParameterProperty' ? node.parameter : node;
  const rest = declared.type === 'RestElement';
  const hasDefault = declared.type === 'AssignmentPattern';
  const pattern = rest ? declared.argument : hasDefault ? declared.left : declared;
  const named = pattern.type === 'Identifier' ? reader.lookUp(pattern) : undefined;
  const variable = named?.kind === 'variable' ? named : build.variable('');
  reader.build.record(variable, UNKNOWN);
  variable.position = position;
  if ('typeAnnotation' in pattern) variable.type = readType(reader, pattern.typeAnnotation);
  const fallback = hasDefault ? reader.expression(declared.right) : undefined;
  if (!named) assignTo(reader, pattern, variable);
  if (node.type === 'TSParameterProperty') build.assign(member(reader.self(), variable.name), variable);
  const optional = rest || hasDefault || ('optional' in pattern && pattern.optional === true);
  return { variable, spelling: named && !rest ? variable.name : undefined, optional, rest, fallback };
}

/** Reads a function. `self` is what `this` means in it, unless it is an arrow. */
export function readFunction(reader: Reader, node: FunctionNode, self?: () => Expr, key?: Node): Fn {
  const { build } = reader;
  const name = key ?? node.id;
  const head = name ? spanOf(name) : { start: node.range[0], end: (node.body ?? node).range[0] };
  while (head.end > head.start && /\s/.test(build.file.text[head.end - 1]!)) head.end--;
  const read = (fn: Fn): void => {
    reader.entered(node, fn);
    fn.name = name?.type === 'Identifier' ? name.name : undefined;
    readTypeParameters(reader, node.typeParameters);
    fn.async = node.async;
    fn.returnType = readType(reader, node.returnType);
    fn.returnsVoid = node.returnType?.typeAnnotation.type === 'TSVoidKeyword';
    fn.neverReturns = node.returnType?.typeAnnotation.type === 'TSNeverKeyword';
    fn.opaque = node.generator || !node.body;
    fn.parameters = node.params
      .filter((parameter) => parameter.type !== 'Identifier' || parameter.name !== 'this')
      .map((parameter, position) => readParameter(reader, parameter, position));
    if (node.body?.type === 'BlockStatement') reader.statement(node.body);
    else if (node.body) build.exit('return', spanOf(node.body), reader.expression(node.body));
    for (const { value } of fn.returns) if (value) reader.expect(value, fn.returnType);
  };
  const isArrow = node.type === 'ArrowFunctionExpression';
  return reader.withSelf(isArrow ? reader.self : (self ?? (() => reader.looseThis)), () =>
    build.function(spanOf(node), head, read),
  );
}

/** Gives an anonymous function or class the name of what it is assigned to. */
export function inferFunctionName(value: Expr, name: Node | Expr): Expr {
  const text =
    'name' in name ? name.name : 'kind' in name && name.kind === 'literal' ? name.value : undefined;
  if ((value.kind === 'function' || value.kind === 'class') && typeof text === 'string') value.name ||= text;
  return value;
}

function readMember(reader: Reader, owner: Class, node: TSESTree.ClassElement): void {
  const { build } = reader;
  if (node.type === 'TSIndexSignature') return;
  const isStatic = node.type === 'StaticBlock' || node.static;
  const self = (): Expr => ({ kind: 'self', owner, static: isStatic });
  const onCreation = (read: () => void): Fn =>
    reader.withSelf(self, () => build.function(spanOf(node), spanOf(node), read));
  if (node.type === 'StaticBlock') {
    return void onCreation(() => node.body.forEach((each) => reader.statement(each)));
  }

  const key = readKey(reader, node.key, node.computed);
  const table = isStatic ? owner.statics : owner.members;
  const name = key.kind === 'literal' ? String(key.value) : '';
  if (node.type === 'MethodDefinition' || node.type === 'TSAbstractMethodDefinition') {
    const fn = Object.assign(readFunction(reader, node.value, self, node.key), { owner, name });
    const isAccessor = node.kind === 'get' || node.kind === 'set';
    if (node.value.body) build.member(table, name, { values: [isAccessor ? UNKNOWN : fn], fixed: true });
    return;
  }
  let value = constant(undefined);
  if (node.value) onCreation(() => (value = inferFunctionName(reader.expression(node.value), key)));
  if (value.kind === 'function') value.owner = owner;
  const fixed = node.readonly === true && value.kind === 'literal' && node.value !== null;
  build.member(table, name, { values: [value], fixed, type: readType(reader, node.typeAnnotation) });
}

export function readClass(reader: Reader, node: TSESTree.ClassDeclaration | TSESTree.ClassExpression): Class {
  const made = reader.build.class(node.id?.name ?? '');
  readTypeParameters(reader, node.typeParameters);
  const outerBase = reader.base;
  reader.base = made.parent = node.superClass ? reader.expression(node.superClass) : undefined;
  if (node.id) reader.build.record(reader.lookUp(node.id), made);
  for (const element of node.body.body) readMember(reader, made, element);
  reader.base = outerBase;
  return made;
}
