/** Reads the one class that a declared type, or a type in a doc comment, names. */
import type { Expr } from '../../ir/nodes';
import { readClassReference } from './calls';
import type { Reader } from './reader';
import { type Node, spanOf } from './syntax';

/** What a function returns in place of its object when it fails. */
const FAILURE = /^\\?WP_Error$/i;

export function readType(reader: Reader, node: Node | null | undefined): Expr | undefined {
  switch (node?.kind) {
    case 'name':
    case 'selfreference':
    case 'staticreference':
      return readClassReference(reader, node);
    case 'uniontype': {
      const [only, other] = node.types.filter(
        (type) => type.kind !== 'typereference' && !(type.kind === 'name' && FAILURE.test(type.name)),
      );
      return other ? undefined : readType(reader, only);
    }
    default:
      return undefined;
  }
}

const TAG = /@(param|return|var)[ \t]+([^\s$&*]+)(?:[ \t]+&?(\$\w+))?/g;
const NO_CLASS =
  /^(?:null|false|true|bool(?:ean)?|void|int(?:eger)?|float|string|array|mixed|object|callable|iterable|stdClass)$/i;
const CLASS_NAME = /^\\?[A-Za-z_][\w\\]*$/;

function readDocType(reader: Reader, text: string): Expr | undefined {
  const names = text.replace(/^\?/, '').split('|');
  const [name = '', other] = names.filter((each) => !NO_CLASS.test(each) && !FAILURE.test(each));
  if (other || !CLASS_NAME.test(name)) return undefined;
  if (name === 'self' || name === 'static') return readType(reader, { kind: `${name}reference` });
  const resolution = name.startsWith('\\') ? 'fqn' : name.includes('\\') ? 'qn' : 'uqn';
  return readType(reader, { kind: 'name', name, resolution });
}

/** By `$parameter`, `return` or `var`. */
export type DocTypes = ReadonlyMap<string, Expr>;

const NO_TYPES: DocTypes = new Map();

/** The classes that the doc comment before a declaration names. */
export function readDocTypes(reader: Reader, declaration: Node): DocTypes {
  const doc = reader.docs.get(spanOf(declaration).start);
  let types: Map<string, Expr> | undefined;
  for (const [, tag, text, variable] of doc
    ? reader.build.file.text.slice(doc.start, doc.end).matchAll(TAG)
    : []) {
    const [key, type] = [tag === 'param' ? variable : tag, readDocType(reader, text!)];
    if (key && type) (types ??= new Map()).set(key, type);
  }
  return types ?? NO_TYPES;
}
