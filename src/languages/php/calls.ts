/** Reads calls and member look-ups, and spells out the calls that PHP makes on the program's behalf. */
import {
  type Argument,
  definitionKey,
  type Expr,
  methodKey,
  propertyKey,
  shortName,
  UNKNOWN,
} from '../../ir/nodes';
import { constant, member, operation, wrapper } from '../../ir/builder';
import { readClass } from './declarations';
import type { Reader } from './reader';
import { type CallNode, type Lookup, type Node, spanOf } from './syntax';

/** Functions that call a callback for each item at once: the places of the callback and of the items. */
const ITERATES = new Map<string, [number, number]>([
  ['array_map', [0, 1]],
  ['array_walk', [1, 0]],
  ['array_filter', [1, 0]],
]);
/** Functions that write to an argument, and its place. */
const WRITES = new Map([
  ...['array_push', 'array_pop', 'array_shift', 'array_unshift', 'array_splice'].map(
    (name) => [name, 0] as const,
  ),
  ...['preg_match', 'preg_match_all'].map((name) => [name, 2] as const),
  ['parse_str', 1],
]);
const NEVER_RETURNS = /^wp_(?:die|send_json(?:_success|_error)?|nonce_ays)$/;
const PRINTS = /^(?:v?printf|_e|_ex|esc_(?:html|attr)_e|the_\w+|get_template_part)$/;

/** What stands before `::` or after `new`. */
export function readClassReference(reader: Reader, node: Node): Expr {
  const current = reader.class;
  const late: Expr = current ? { kind: 'self', owner: current.model, static: true } : UNKNOWN;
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

export function readLookup(reader: Reader, { kind, what, offset }: Lookup, isCalled = false): Expr {
  const isStatic = kind === 'staticlookup';
  const object = isStatic ? readClassReference(reader, what) : reader.expression(what);
  if (offset?.kind === 'identifier') {
    if (isCalled) return member(object, methodKey('php', offset.name));
    if (!isStatic) return member(object, propertyKey('php', offset.name));
    if (offset.name.toLowerCase() !== 'class') return member(object, offset.name);
    if (object.kind === 'name' || object.kind === 'class') return constant(object.name);
    return object.kind === 'self' ? { ...object, static: true } : UNKNOWN;
  }
  if (isStatic && !isCalled && offset?.kind === 'variable' && typeof offset.name === 'string') {
    return member(object, propertyKey('php', offset.name));
  }
  return member(object, operation('other', reader.expression(offset)));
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
  return { start, end, value: reader.expression(inner), name, spread: node.kind === 'variadic' };
}

export function readCall(reader: Reader, node: CallNode): Expr {
  const { build } = reader;
  if (!node.what) return UNKNOWN;
  const span = spanOf(node);
  const readArguments = (): Argument[] =>
    node.arguments.filter(Boolean).map((arg) => readArgument(reader, arg));
  if (node.kind === 'new') {
    const made = readClassReference(reader, node.what);
    const name = made.kind === 'name' ? shortName(made.name) : undefined;
    return Object.assign(build.call(span, made, readArguments(), name), { constructs: true });
  }

  const { callee, name } = readCallee(reader, node.what);
  if (node.arguments.at(0)?.kind === 'variadicplaceholder') return wrapper(callee);
  const args = readArguments();
  const first = args.at(0);
  const second = args.at(1);
  const library = callee.kind === 'name' ? (name?.toLowerCase() ?? '') : '';
  if (library === 'get_called_class' || (library === 'get_class' && !first)) {
    return reader.class ? { kind: 'self', owner: reader.class.model, static: true } : UNKNOWN;
  }
  if (first && library.startsWith('call_user_func')) {
    const rest = library.endsWith('_array') ? [{ ...span, value: UNKNOWN, spread: true }] : args.slice(1);
    return build.call(span, first.value, rest);
  }
  if (first && name?.toLowerCase() === 'fromcallable') return wrapper(first.value);

  const places = ITERATES.get(library);
  if (places && first && second) build.callForEach(span, args[places[0]]!.value, args[places[1]]!.value);
  const call = build.call(span, callee, args, name, spanOf(node.what).end);
  const written = WRITES.has(library) ? args[WRITES.get(library)!] : undefined;
  if (written) reader.assign(written.value, UNKNOWN);
  if (library === 'define' && second && first?.value.kind === 'literal') {
    build.define(definitionKey('constant', String(first.value.value)), second.value);
  }
  if (PRINTS.test(library)) build.fn.prints = true;
  if (NEVER_RETURNS.test(library)) build.exit('throw', span);
  return call;
}
