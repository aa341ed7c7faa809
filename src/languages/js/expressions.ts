/** Reads expressions. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Expr, UNKNOWN, type Variable } from '../../ir/nodes';
import { binary, constant, entry, member, operation } from '../../ir/expressions';
import { readCall } from './calls';
import { inferFunctionName, readClass, readFunction } from './functions';
import { assignTo, importOf, readKey } from './patterns';
import { type Node, type Reader, spanOf } from './reader';
import { readType } from './types';

const GLOBAL_CONSTANTS = new Map([
  ['undefined', constant(undefined)],
  ['Infinity', constant(Infinity)],
  ['NaN', constant(NaN)],
  ['arguments', UNKNOWN],
]);
const NOT_CHILDREN = new Set(['parent', 'loc', 'range', 'typeAnnotation', 'typeArguments', 'closingElement']);

function readObject(reader: Reader, node: TSESTree.ObjectExpression): Expr {
  // An object whose methods say `this` needs a name, by which they can refer to it.
  let holder: Variable | undefined;
  const { fn } = reader.build;
  const self = (): Expr => (holder ??= reader.build.variable('this', fn));
  const object = reader.build.collection(
    node.properties.map((property) => {
      if (property.type === 'SpreadElement')
        return entry(undefined, reader.expression(property.argument), spanOf(property), undefined, true);
      const key = readKey(reader, property.key, property.computed);
      const value =
        property.value.type === 'FunctionExpression' && !property.value.id
          ? readFunction(reader, property.value, self, property.key)
          : reader.expression(property.value);
      const held = property.kind === 'init' ? inferFunctionName(value, key) : UNKNOWN;
      return entry(key, held, spanOf(property.value), spanOf(property.key));
    }),
  );
  holder?.values.push(object);
  return holder ?? object;
}

function readUnary(reader: Reader, node: TSESTree.UnaryExpression): Expr {
  const operand = reader.expression(node.argument);
  switch (node.operator) {
    case '!':
      return operation('!', operand);
    case '-':
      return operation('-', constant(0), operand);
    case 'void':
      reader.build.drop(operand);
      if (operand.kind === 'call') operand.voided = true;
      return constant(undefined);
    case 'delete':
      reader.build.assign(operand, constant(undefined));
      return UNKNOWN;
    default:
      return operation('other', constant(node.operator), operand);
  }
}

function readAssignment(reader: Reader, { operator, left, right }: TSESTree.AssignmentExpression): Expr {
  if (operator === '=') {
    const name = left.type === 'MemberExpression' ? left.property : left;
    return assignTo(reader, left, inferFunctionName(reader.expression(right), name));
  }
  const target = reader.expression(left);
  const inner = operator.slice(0, -1);
  if (inner !== '&&' && inner !== '||' && inner !== '??') {
    return reader.build.assign(target, binary(inner, target, reader.expression(right)));
  }
  reader.build.logical(inner, target, () => reader.build.assign(target, reader.expression(right)));
  return target;
}

/** Reads whatever a node of another kind holds, for the calls and functions inside it. */
function readChildren(reader: Reader, node: Node): void {
  for (const [key, value] of Object.entries(node)) {
    if (typeof value !== 'object' || NOT_CHILDREN.has(key)) continue;
    for (const child of (Array.isArray(value) ? value : [value]) as (Node | null)[]) {
      if (typeof child?.type === 'string') reader.expression(child);
    }
  }
}

export function readExpression(reader: Reader, node: Node): Expr {
  const { build } = reader;
  switch (node.type) {
    case 'Identifier': {
      const found = reader.lookUp(node);
      return (found.kind === 'name' && GLOBAL_CONSTANTS.get(found.name)) || found;
    }
    case 'Literal':
      return 'regex' in node || 'bigint' in node
        ? operation('other', constant(node.raw))
        : constant(node.value);
    case 'TemplateLiteral':
      return operation(
        'concat',
        ...node.quasis.flatMap(({ value }, index) => {
          const inserted = node.expressions[index];
          return inserted ? [constant(value.cooked), reader.expression(inserted)] : [constant(value.cooked)];
        }),
      );
    case 'ThisExpression':
      return reader.self();
    case 'Super':
      return reader.base ? member(reader.base, 'prototype') : UNKNOWN;
    case 'MemberExpression':
      return member(
        reader.expression(node.object),
        readKey(reader, node.property, node.computed),
        spanOf(node),
      );
    case 'CallExpression':
    case 'NewExpression':
      return readCall(reader, node);
    case 'ImportExpression':
      return node.source.type === 'Literal' ? importOf(reader, String(node.source.value)) : UNKNOWN;
    case 'TSAsExpression':
    case 'TSSatisfiesExpression': {
      const value = reader.expression(node.expression);
      reader.expect(value, readType(reader, node.typeAnnotation));
      return value;
    }
    case 'ChainExpression':
    case 'TSNonNullExpression':
    case 'TSTypeAssertion':
    case 'TSInstantiationExpression':
    case 'JSXExpressionContainer':
      return reader.expression(node.expression);
    case 'AwaitExpression': {
      const awaited = reader.expression(node.argument);
      build.step({ kind: 'await', value: awaited });
      return awaited;
    }
    case 'ArrowFunctionExpression':
    case 'FunctionExpression': {
      const fn = readFunction(reader, node);
      const named = node.id && reader.lookUp(node.id);
      if (named?.kind !== 'variable' || named.reads === 0) return fn;
      named.values.push(fn);
      // The expression itself is one more use of the name.
      named.reads++;
      return named;
    }
    case 'ClassExpression':
      return readClass(reader, node);
    case 'ObjectExpression':
      return readObject(reader, node);
    case 'ArrayExpression':
      return build.collection(
        node.elements.map((element) => {
          const spread = element?.type === 'SpreadElement';
          const value = reader.expression(spread ? element.argument : element);
          return entry(undefined, value, spanOf(element ?? node), undefined, spread);
        }),
      );
    case 'UnaryExpression':
      return readUnary(reader, node);
    case 'UpdateExpression': {
      const target = reader.expression(node.argument);
      return build.assign(target, binary(node.operator[0]!, target, constant(1)));
    }
    case 'BinaryExpression':
      return binary(node.operator, reader.expression(node.left), reader.expression(node.right));
    case 'LogicalExpression':
      return build.logical(node.operator, reader.expression(node.left), () => reader.expression(node.right));
    case 'ConditionalExpression':
      return build.conditional(
        reader.expression(node.test),
        () => reader.expression(node.consequent),
        () => reader.expression(node.alternate),
      );
    case 'AssignmentExpression':
      return readAssignment(reader, node);
    case 'SequenceExpression': {
      const values = node.expressions.map((each) => reader.expression(each));
      for (const value of values.slice(0, -1)) build.drop(value);
      return values.at(-1) ?? UNKNOWN;
    }
    case 'JSXElement':
      for (const attribute of node.openingElement.attributes) {
        reader.expression(attribute.type === 'JSXAttribute' ? attribute.value : attribute.argument);
      }
    // falls through
    case 'JSXFragment':
      for (const child of node.children) if (child.type !== 'JSXText') reader.expression(child);
      return operation('markup');
    default:
      readChildren(reader, node);
      return UNKNOWN;
  }
}
