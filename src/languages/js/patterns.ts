/** Reads what is assigned to: names, members and destructuring patterns, and their type annotations. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Expr, UNKNOWN, WHOLE_MODULE } from '../../ir/nodes';
import { constant, entry, member, operation } from '../../ir/builder';
import type { Node, Reader } from './reader';

const TRANSPARENT_TYPES = new Set(['ReturnType', 'Readonly', 'NonNullable', 'Pick', 'Omit']);

export function readKey(reader: Reader, key: Node, computed: boolean): Expr {
  if (key.type === 'PrivateIdentifier') return constant(`#${key.name}`);
  return !computed && key.type === 'Identifier' ? constant(key.name) : reader.expression(key);
}

/** The parts of a type that can say "this is a registry" or "this is of that class". */
export function readType(reader: Reader, node: Node | undefined): Expr | undefined {
  switch (node?.type) {
    case 'TSTypeAnnotation':
      return readType(reader, node.typeAnnotation);
    case 'Identifier':
      return reader.lookUp(node);
    case 'TSQualifiedName':
      return member(readType(reader, node.left) ?? UNKNOWN, node.right.name);
    case 'TSTypeQuery':
      return readType(reader, node.exprName);
    case 'TSTypeReference': {
      const { typeName, typeArguments } = node;
      const isTransparent = typeName.type === 'Identifier' && TRANSPARENT_TYPES.has(typeName.name);
      return readType(reader, isTransparent ? typeArguments?.params[0] : typeName);
    }
    case 'TSImportType': {
      if (!node.source || node.qualifier?.type !== 'Identifier') return undefined;
      return member(importOf(reader, node.source.value), node.qualifier.name);
    }
    case 'TSUnionType': {
      const [only, other] = node.types.filter(({ type }) => !/^TS(?:Null|Undefined)Keyword$/.test(type));
      return other ? undefined : readType(reader, only);
    }
    case 'TSTypeLiteral':
    case 'TSInterfaceBody':
      return readFields(reader, node.type === 'TSTypeLiteral' ? node.members : node.body);
    default:
      return undefined;
  }
}

function readFields(reader: Reader, members: TSESTree.TypeElement[]): Expr {
  return reader.build.collection(
    members.flatMap((field) => {
      if (field.type !== 'TSPropertySignature' || field.computed) return [];
      const value = readType(reader, field.typeAnnotation);
      return value ? [entry(readKey(reader, field.key, false), value)] : [];
    }),
  );
}

export function importOf(reader: Reader, source: string, name = WHOLE_MODULE): Expr {
  const { imports } = reader.build.file;
  if (!imports.includes(source)) imports.push(source);
  return { kind: 'import', file: reader.build.file, source, name };
}

/** The name under which a CommonJS assignment exports its value, if it does. */
function commonJsExport(target: Expr): string | undefined {
  if (target.kind !== 'member' || target.key.kind !== 'literal') return undefined;
  const { object, key } = target;
  const global = object.kind === 'name' ? object.name : undefined;
  if (global === 'module' && key.value === 'exports') return WHOLE_MODULE;
  return global === 'exports' || commonJsExport(object) === WHOLE_MODULE ? String(key.value) : undefined;
}

/** Assigns a value to a pattern. Returns the expression that stands for the whole assignment. */
export function assignTo(reader: Reader, pattern: Node, value: Expr): Expr {
  const { build } = reader;
  switch (pattern.type) {
    case 'ObjectPattern':
      for (const property of pattern.properties) {
        if (property.type === 'RestElement') assignTo(reader, property.argument, operation('other', value));
        else
          assignTo(reader, property.value, member(value, readKey(reader, property.key, property.computed)));
      }
      return value;
    case 'ArrayPattern':
      pattern.elements.forEach((element, index) => {
        if (element?.type === 'RestElement') assignTo(reader, element.argument, operation('other', value));
        else if (element) assignTo(reader, element, member(value, constant(index)));
      });
      return value;
    case 'AssignmentPattern':
      return assignTo(reader, pattern.left, operation('??', value, reader.expression(pattern.right)));
    default: {
      const target = reader.expression(pattern);
      if (target.kind === 'variable' && pattern.type === 'Identifier') {
        target.type ??= readType(reader, pattern.typeAnnotation);
      }
      const name = commonJsExport(target);
      // Compilers write `exports.x = void 0` ahead of the real value.
      if (name && !(value.kind === 'literal' && value.value === undefined) && !commonJsExport(value)) {
        build.define(name, value);
        build.file.isModule = true;
      }
      return build.assign(target, value);
    }
  }
}
