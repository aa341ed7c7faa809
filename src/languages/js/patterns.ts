/** Reads what is assigned to: names, members and destructuring patterns. */
import { type Expr, WHOLE_MODULE } from '../../ir/nodes';
import { constant, member, operation } from '../../ir/expressions';
import type { Node, Reader } from './reader';
import { readType } from './types';

export function readKey(reader: Reader, key: Node, computed: boolean): Expr {
  if (key.type === 'PrivateIdentifier') return constant(`#${key.name}`);
  return !computed && key.type === 'Identifier' ? constant(key.name) : reader.expression(key);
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
        reader.expect(value, target.type);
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
