/** Reads the parts of a type that can say "this is a registry" or "this is of that class". */
import type { TSESTree } from '@typescript-eslint/utils';
import { constant, entry, member, operation } from '../../ir/expressions';
import { type Expr, parameterKey, UNKNOWN } from '../../ir/nodes';
import { importOf, readKey } from './patterns';
import type { Node, Reader } from './reader';

const TRANSPARENT_TYPES = new Set([
  'ReturnType',
  'Readonly',
  'NonNullable',
  'Required',
  'Partial',
  'Pick',
  'Omit',
]);

function intersection(types: (Expr | undefined)[]): Expr {
  return operation('intersection', ...types.filter((type) => type !== undefined));
}

function readReference(
  reader: Reader,
  name: Node,
  typeArguments?: TSESTree.TSTypeParameterInstantiation,
): Expr | undefined {
  const isTransparent = name.type === 'Identifier' && TRANSPARENT_TYPES.has(name.name);
  return readType(reader, isTransparent ? typeArguments?.params[0] : name);
}

/** `Context['hooks']`, or `Parameters<typeof activate>[0]`. */
function readIndexed(
  reader: Reader,
  { objectType, indexType }: TSESTree.TSIndexedAccessType,
): Expr | undefined {
  const key =
    indexType.type === 'TSLiteralType' && indexType.literal.type === 'Literal'
      ? indexType.literal.value
      : null;
  if (typeof key === 'string') return member(readType(reader, objectType) ?? UNKNOWN, key);
  const { typeName, typeArguments } = objectType as TSESTree.TSTypeReference;
  if (typeof key !== 'number' || typeName?.type !== 'Identifier' || typeName.name !== 'Parameters')
    return undefined;
  return member(readType(reader, typeArguments?.params[0]) ?? UNKNOWN, parameterKey(key));
}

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
    case 'TSTypeReference':
      return readReference(reader, node.typeName, node.typeArguments);
    case 'TSImportType': {
      if (!node.source || node.qualifier?.type !== 'Identifier') return undefined;
      return member(importOf(reader, node.source.value), node.qualifier.name);
    }
    case 'TSUnionType': {
      const [only, other] = node.types.filter(({ type }) => !/^TS(?:Null|Undefined)Keyword$/.test(type));
      return other ? undefined : readType(reader, only);
    }
    case 'TSIntersectionType':
      return intersection(node.types.map((type) => readType(reader, type)));
    case 'TSIndexedAccessType':
      return readIndexed(reader, node);
    case 'TSTypeLiteral':
      return readFields(reader, node.members);
    case 'TSInterfaceDeclaration': {
      const parents = node.extends.map(({ expression, typeArguments }) =>
        readReference(reader, expression, typeArguments),
      );
      return intersection([...parents, readFields(reader, node.body.body)]);
    }
    case 'TSFunctionType':
    case 'TSMethodSignature':
      readTypeParameters(reader, node.typeParameters);
      return reader.build.collection(
        node.params.flatMap((parameter, position) => {
          const type = 'typeAnnotation' in parameter ? readType(reader, parameter.typeAnnotation) : undefined;
          return type ? entry(constant(parameterKey(position)), type) : [];
        }),
      );
    default:
      return undefined;
  }
}

function readFields(reader: Reader, members: TSESTree.TypeElement[]): Expr {
  return reader.build.collection(
    members.flatMap((field) => {
      if ((field.type !== 'TSPropertySignature' && field.type !== 'TSMethodSignature') || field.computed)
        return [];
      const type = readType(reader, field.type === 'TSMethodSignature' ? field : field.typeAnnotation);
      return type ? entry(readKey(reader, field.key, false), type) : [];
    }),
  );
}

/** Takes the `H` of `<H extends Hooks>` for what it extends. */
export function readTypeParameters(
  reader: Reader,
  node: TSESTree.TSTypeParameterDeclaration | undefined,
): void {
  for (const { name, constraint } of node?.params ?? []) {
    const type = readType(reader, constraint);
    if (type) reader.build.record(reader.lookUp(name), type);
  }
}

/** Gives the untyped parameters of a function, or of an object's functions, the types that its place expects. */
export function applyExpectedType(value: Expr, type: Expr): void {
  if (value.kind === 'function') {
    value.parameters.forEach(
      ({ variable }, position) => (variable.type ??= member(type, parameterKey(position))),
    );
  }
  // An object whose methods say `this` stands behind a variable of that name.
  const object = value.kind === 'variable' && value.name === 'this' ? value.values[0] : value;
  for (const { key, value: field } of object?.kind === 'collection' ? object.entries : []) {
    if (key && field.kind !== 'variable') applyExpectedType(field, member(type, key));
  }
}
