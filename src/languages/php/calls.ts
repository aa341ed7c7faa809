/** Reads calls and member look-ups, and spells out the calls that PHP makes on the program's behalf. */
import { type Argument, definitionKey, type Expr, NONE, shortName, UNKNOWN } from '../../ir/nodes';
import { entry, member, operation } from '../../ir/expressions';
import { readClass } from './declarations';
import { ITERATES, neverReturns, PRINTS, WRITES } from './library';
import { literal, methodLiteral, propertyLiteral } from './literals';
import type { Reader } from './reader';
import { type CallNode, type Lookup, type Node, spanOf } from './syntax';

/** What stands before `::` or after `new`. */
export function readClassReference(reader: Reader, node: Node): Expr {
  const current = reader.class;
  const late = current?.late ?? UNKNOWN;
  switch (node.kind) {
    case 'name':
      return reader.name('class', node);
    case 'selfreference':
      return current && !current.isTrait ? current.model : late;
    case 'staticreference':
      return late;
    case 'parentreference':
      return current?.model.parent ?? UNKNOWN;
    case 'class':
      return readClass(reader, node);
    default:
      return reader.expression(node);
  }
}

export function readLookup(reader: Reader, node: Lookup, isCalled = false): Expr {
  const { kind, what, offset } = node;
  const isStatic = kind === 'staticlookup';
  const object = isStatic ? readClassReference(reader, what) : reader.expression(what);
  if (offset?.kind === 'identifier') {
    if (isCalled) return member(object, methodLiteral(offset.name));
    if (!isStatic) return reader.build.read(member(object, propertyLiteral(offset.name), spanOf(node)));
    if (offset.name.toLowerCase() !== 'class') return member(object, offset.name);
    if (object.kind === 'name' || object.kind === 'class') return literal(object.name);
    return object.kind === 'self' ? { ...object, static: true, missing: false } : UNKNOWN;
  }
  if (isStatic && !isCalled && offset?.kind === 'variable' && typeof offset.name === 'string') {
    return member(object, propertyLiteral(offset.name));
  }
  // `$object->$name`, in the form that the keys of methods and properties have.
  const name = reader.expression(offset);
  if (isCalled) return member(object, operation('method', name));
  return reader.build.read(member(object, operation('concat', literal('$'), name), spanOf(node)));
}

function readCallee(reader: Reader, what: Node): { callee: Expr; name?: string } {
  switch (what.kind) {
    case 'name': {
      const callee = reader.name('function', what);
      return { callee, name: shortName(callee.name) };
    }
    case 'propertylookup':
    case 'nullsafepropertylookup':
    case 'staticlookup':
      return {
        callee: readLookup(reader, what, true),
        name: what.offset?.kind === 'identifier' ? what.offset.name : undefined,
      };
    default:
      return { callee: reader.expression(what) };
  }
}

function readArgument(reader: Reader, node: Node): Argument {
  const inner = node.kind === 'namedargument' ? node.value : node.kind === 'variadic' ? node.what : node;
  const { start, end } = spanOf(inner ?? node);
  const name = node.kind === 'namedargument' ? node.name : undefined;
  const value = reader.expression(inner);
  return inner === node
    ? { start, end, value }
    : { start, end, value, name, spread: node.kind === 'variadic' };
}

function readArguments(reader: Reader, { arguments: nodes }: CallNode): Argument[] {
  return nodes.length === 0 ? NONE : nodes.filter(Boolean).map((node) => readArgument(reader, node));
}

/** The arguments that `call_user_func_array` passes: each by itself where the list is written out. */
function unpacked(list: Argument): Argument[] {
  const entries = list.value.kind === 'collection' ? list.value.entries : undefined;
  if (!entries || entries.some(({ key }) => key)) return [{ ...list, spread: true }];
  return entries.map(({ start, end, value, spread }) => ({ start, end, value, spread }));
}

export function readCall(reader: Reader, node: CallNode): Expr {
  const { build } = reader;
  if (!node.what) return UNKNOWN;
  const span = spanOf(node);
  if (node.kind === 'new') {
    const made = readClassReference(reader, node.what);
    const name = made.kind === 'name' ? shortName(made.name) : undefined;
    return Object.assign(build.call(span, made, readArguments(reader, node), name), { constructs: true });
  }

  const { callee, name } = readCallee(reader, node.what);
  if (node.arguments.at(0)?.kind === 'variadicplaceholder') return build.wrapper(callee);
  const args = readArguments(reader, node);
  const first = args.at(0);
  const second = args.at(1);
  const library = callee.kind === 'name' ? (name?.toLowerCase() ?? '') : '';
  if (library === 'get_called_class' || (library === 'get_class' && !first)) {
    return reader.class?.late ?? UNKNOWN;
  }
  if (first && library.startsWith('call_user_func')) {
    const rest = library.endsWith('_array') ? unpacked(second ?? { ...span, value: UNKNOWN }) : args.slice(1);
    const text = first.value.kind === 'literal' ? String(first.value.value) : '';
    const named = /^\w+$/.test(text) ? reader.globalName('function', text) : undefined;
    return build.call(span, named ?? first.value, rest, named?.name);
  }
  if (first && name?.toLowerCase() === 'fromcallable') return build.wrapper(first.value);

  if (library === 'compact' && args.every(({ value }) => value.kind === 'literal')) {
    const variableOf = ({ value }: Argument): Expr =>
      reader.expression({ kind: 'variable', name: value.kind === 'literal' ? String(value.value) : '' });
    return build.collection(args.map((arg) => entry(arg.value, variableOf(arg), arg)));
  }
  if (library === 'extract') reader.extract();

  const places = ITERATES.get(library);
  if (places && first && second) build.callForEach(span, args[places[0]]!.value, args[places[1]]!.value);
  const call = build.call(span, callee, args, name, spanOf(node.what).end);
  const written = WRITES.has(library) ? args[WRITES.get(library)!] : undefined;
  if (written) reader.assign(written.value, UNKNOWN);
  if (library === 'define' && second && first?.value.kind === 'literal') {
    build.define(definitionKey('constant', String(first.value.value)), second.value);
  }
  if (PRINTS.test(library)) build.fn.prints = true;
  if (neverReturns(callee, name?.toLowerCase() ?? '', args)) build.exit('throw', span);
  return call;
}
