/**
 * One node for each short literal and each member's name, in all files. They are a third of the IR's nodes, and the
 * same few thousand recur. Nothing tells two literals of one value apart.
 */
import { constant } from '../../ir/expressions';
import type { Expr, Primitive } from '../../ir/nodes';
import { methodKey, propertyKey } from '../member-keys';

/** A table that has grown to this size starts again, so that it cannot grow for as long as an editor is open. */
const MAX_SHARED = 1 << 16;
/** A longer string is a slice of its file's text, which the table would keep alive. */
const MAX_SHARED_LENGTH = 12;

function sharing<Key>(valueOf: (key: Key) => Primitive): (key: Key) => Expr {
  const nodes = new Map<Key, Expr>();
  return (key) => {
    let node = nodes.get(key);
    if (node) return node;
    if (nodes.size === MAX_SHARED) nodes.clear();
    nodes.set(key, (node = constant(valueOf(key))));
    return node;
  };
}

const shared = sharing((value: Primitive) => value);

export function literal(value: Primitive): Expr {
  return typeof value === 'string' && value.length > MAX_SHARED_LENGTH ? constant(value) : shared(value);
}

export const methodLiteral = sharing((name: string) => methodKey('php', name));
export const propertyLiteral = sharing((name: string) => propertyKey('php', name));
