/** Reads functions and classes. */
import {
  type Class,
  definitionKey,
  type Expr,
  type Fn,
  type Member,
  methodKey,
  type Parameter,
  propertyKey,
  UNKNOWN,
} from '../../ir/nodes';
import { constant, member } from '../../ir/builder';
import type { Locals, Reader } from './reader';
import { type ClassNode, type FunctionNode, type Node, spanOf } from './syntax';

function readType(reader: Reader, node: Node | null | undefined): Expr | undefined {
  return node?.kind === 'name' ? reader.name('class', node) : undefined;
}

function visibilityOf(word: string | null | undefined): Member['visibility'] {
  return word === 'private' || word === 'protected' ? word : undefined;
}

function readParameters(reader: Reader, node: FunctionNode): Parameter[] {
  return node.arguments.map(({ name, value, type, byref, variadic, flags }) => {
    const variable = Object.assign(reader.declare(name?.name ?? ''), { type: readType(reader, type) });
    variable.values = [UNKNOWN];
    const isPromoted = flags > 0;
    if (isPromoted)
      reader.assign(member(reader.variable('this'), propertyKey('php', variable.name)), variable);
    return {
      variable,
      spelling: variadic ? undefined : `$${variable.name}`,
      optional: Boolean(value) || variadic,
      rest: variadic,
      byReference: byref,
      fallback: value ? reader.expression(value) : undefined,
    };
  });
}

export function readFunction(reader: Reader, node: FunctionNode): Fn {
  const { build, locals: outer, functionName: outerName } = reader;
  const span = spanOf(node);
  const keyword = /^(?:static\s+)?\w*/.exec(build.file.text.slice(span.start, span.start + 30))?.[0] ?? '';
  const head = node.name ? spanOf(node.name) : { start: span.start, end: span.start + keyword.length };
  const locals: Locals = { names: new Map(), outer: node.kind === 'arrowfunc' ? outer : undefined };
  for (const used of node.uses ?? []) {
    if (typeof used.name === 'string') locals.names.set(used.name, reader.expression(used));
  }
  const name =
    node.kind === 'function' ? reader.qualify(node.name?.name || '') : node.name?.name || undefined;
  Object.assign(reader, { locals, functionName: name ?? '{closure}' });
  const made = build.function(span, head, (fn) => {
    Object.assign(fn, { name, opaque: !node.body || reader.hasGap(span) });
    fn.parameters = readParameters(reader, node);
    if (node.kind !== 'arrowfunc') reader.statement(node.body);
    else if (node.body) build.exit('return', spanOf(node.body), reader.expression(node.body));
  });
  Object.assign(reader, { locals: outer, functionName: outerName });
  if (node.kind === 'function' && name) build.define(definitionKey('function', name), made);
  return made;
}

function readMember(reader: Reader, owner: Class, node: Node): void {
  const declare = (key: string, declared: Member): void => reader.build.member(owner.members, key, declared);
  switch (node.kind) {
    case 'method':
      return declare(methodKey('php', node.name?.name || ''), {
        values: [Object.assign(readFunction(reader, node), { owner })],
        fixed: true,
        visibility: visibilityOf(node.visibility),
        static: node.isStatic,
      });
    case 'classconstant':
      for (const { name, value } of node.constants) {
        declare(name.name, { values: [reader.expression(value)], fixed: true });
      }
      return;
    case 'propertystatement':
      for (const { name, value, type, hooks } of node.properties) {
        declare(propertyKey('php', name.name), {
          values: [hooks?.length ? UNKNOWN : value ? reader.expression(value) : constant(null)],
          fixed: false,
          type: readType(reader, type),
          visibility: visibilityOf(node.visibility),
        });
      }
      return;
    case 'traituse':
      owner.traits.push(...node.traits.map((trait) => reader.name('class', trait)));
      // An adaptation renames a method, picks between two, or changes who may call it.
      for (const { method, as } of node.adaptations ?? []) {
        const key = methodKey('php', as?.name ?? String(typeof method === 'string' ? method : method.name));
        if (!owner.members.has(key)) declare(key, { values: [UNKNOWN], fixed: true });
      }
      return;
    default:
  }
}

export function readClass(reader: Reader, node: ClassNode): Class {
  const { build, class: outer } = reader;
  const span = spanOf(node);
  const model = build.class(
    node.name ? reader.qualify(node.name.name) : `class@${build.file.path}:${span.start}`,
  );
  model.open = node.isAbstract || node.kind !== 'class';
  model.unread = reader.hasGap(span);
  if (node.extends && !Array.isArray(node.extends)) model.parent = reader.name('class', node.extends);
  build.define(definitionKey('class', model.name), model);
  reader.class = { model, isTrait: node.kind === 'trait' };
  for (const each of node.body ?? []) if (each) readMember(reader, model, each);
  reader.class = outer;
  return model;
}
