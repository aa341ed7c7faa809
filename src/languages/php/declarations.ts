/** Reads functions and classes. */
import {
  type Class,
  definitionKey,
  type Fn,
  type Member,
  NONE,
  type Parameter,
  UNKNOWN,
} from '../../ir/nodes';
import { methodKey, propertyKey } from '../member-keys';
import { entry, member } from '../../ir/expressions';
import { literal } from './literals';
import type { Locals, Reader } from './reader';
import { type DocTypes, readDocTypes, readType } from './types';
import { type ClassNode, type FunctionNode, type Node, spanOf } from './syntax';

/** What PHP gives every enum. */
const ENUM_METHODS = ['cases', 'from', 'tryFrom'];

function visibilityOf(word: string | null | undefined): Member['visibility'] {
  return word === 'private' || word === 'protected' ? word : undefined;
}

function readParameters(reader: Reader, node: FunctionNode, doc: DocTypes): Parameter[] {
  if (node.arguments.length === 0) return NONE;
  return node.arguments.map(({ name, value, type, byref, variadic, flags }, position) => {
    const variable = Object.assign(reader.declare(name?.name ?? ''), {
      type: readType(reader, type) ?? doc.get(`$${name?.name}`),
      position,
    });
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
  const { build, locals: outer, functionName: outerName, isStatic: outerIsStatic } = reader;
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
  // Any other closure may be bound to an object later.
  reader.isStatic = Boolean(node.isStatic);
  const made = build.function(span, head, (fn) => {
    Object.assign(fn, { name, opaque: !node.body || reader.hasGap(span) });
    const doc = readDocTypes(reader, node);
    fn.returnType = readType(reader, node.type) ?? doc.get('return');
    const keyword = node.type?.kind === 'typereference' ? node.type.name.toLowerCase() : undefined;
    fn.neverReturns = keyword === 'never';
    fn.returnsVoid = keyword === 'void';
    fn.parameters = readParameters(reader, node, doc);
    if (node.kind !== 'arrowfunc') reader.statement(node.body);
    else if (node.body) build.exit('return', spanOf(node.body), reader.expression(node.body));
  });
  Object.assign(reader, { locals: outer, functionName: outerName, isStatic: outerIsStatic });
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
        abstract: !node.body,
      });
    case 'classconstant':
      for (const { name, value } of node.constants) {
        declare(name.name, { values: [reader.expression(value)], fixed: true });
      }
      return;
    case 'enumcase': {
      const fields = [
        entry(literal('$name'), literal(node.name.name)),
        entry(literal('$value'), reader.expression(node.value)),
      ];
      return declare(node.name.name, { values: [reader.build.collection(fields, true)], fixed: true });
    }
    case 'propertystatement':
      for (const { name, value, type, hooks } of node.properties) {
        declare(propertyKey('php', name.name), {
          values: [hooks?.length ? UNKNOWN : value ? reader.expression(value) : literal(null)],
          fixed: false,
          type: readType(reader, type) ?? readDocTypes(reader, node).get('var'),
          visibility: visibilityOf(node.visibility),
          static: node.isStatic,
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
    node.kind,
  );
  model.open = node.isAbstract || node.kind === 'interface' || node.kind === 'trait';
  const interfaces = Array.isArray(node.extends) ? node.extends : (node.implements ?? []);
  model.interfaces = interfaces.map((name) => reader.name('class', name));
  for (const name of node.kind === 'enum' ? ENUM_METHODS : []) {
    build.member(model.members, methodKey('php', name), { values: [UNKNOWN], fixed: true, static: true });
  }
  model.unread = reader.hasGap(span);
  // A node of its own tells `parent::` from the parent's name.
  if (node.extends && !Array.isArray(node.extends)) model.parent = { ...reader.name('class', node.extends) };
  build.define(definitionKey('class', model.name), model);
  reader.class = {
    model,
    isTrait: node.kind === 'trait',
    object: { kind: 'self', owner: model, static: false, missing: false },
    late: { kind: 'self', owner: model, static: true },
  };
  for (const each of node.body ?? []) if (each) readMember(reader, model, each);
  reader.class = outer;
  return model;
}
