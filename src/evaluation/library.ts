/** The functions of PHP, JavaScript and React whose result is their argument, or follows from it. */
import path from 'node:path';
import type { Call } from '../ir/nodes';
import { returned } from './call-results';
import { mergeInto } from './collections';
import type { Evaluator } from './evaluator';
import { operate } from './operators';
import { type CollectionValue, itemsOf, listOf, literal, numberOf, stringOf, type Value } from './values';

export const TYPE_TESTS = new Map([
  ['is_string', 'string'],
  ['is_int', 'number'],
  ['is_array', 'array'],
  ['is_object', 'object'],
]);

function typeOf(value: Value): string | undefined {
  if (value.kind === 'literal') return value.value === null ? 'null' : typeof value.value;
  if (value.kind === 'collection') return value.sealed ? 'array' : undefined;
  return value.kind === 'function' ? 'object' : undefined;
}

function size(value: Value, isRecursive: boolean): number | undefined {
  const items = value.kind === 'collection' && value.sealed ? itemsOf(value) : undefined;
  const inner = (item: Value): number => (isRecursive && size(item, true)) || 0;
  return items?.reduce((sum, item) => sum + 1 + inner(item), 0);
}

/** PHP's questions about a value that is wholly known, by which a wrapper tells the forms of its arguments apart. */
export function typeTest(name: string, [first, second]: Value[]): Value | undefined {
  const type = first && typeOf(first);
  if (!type) return undefined;
  if (TYPE_TESTS.has(name)) return literal(type === TYPE_TESTS.get(name));
  const amount = name === 'count' ? size(first, second !== undefined) : undefined;
  return amount === undefined ? undefined : literal(amount);
}

function merged(id: string, sources: Value[]): Value | undefined {
  const target: CollectionValue = { kind: 'collection', id, entries: new Map() };
  let index = 0;
  for (const source of sources) {
    if (source.kind !== 'collection' || source.rest) return undefined;
    mergeInto(target, source, () => `${index++}`);
    target.shared ||= source.shared;
  }
  return target;
}

function phpResult(evaluator: Evaluator, name: string, id: string, args: Value[]): Value | undefined {
  const resolved = (): Value[] => args.map((arg) => evaluator.resolve(arg));
  const text = (change: (given: string) => string): Value | undefined => {
    const given = args.length === 1 ? stringOf(resolved()[0]) : undefined;
    return given === undefined ? undefined : literal(change(given));
  };
  switch (name) {
    // These keep the keys, and every value that is worth knowing.
    case 'array_filter':
    case 'wp_slash':
    case 'wp_unslash':
      return args.length === 1 && resolved()[0]?.kind === 'collection' ? args[0] : undefined;
    case 'array_slice': {
      const [list, from, length] = resolved();
      const items = list?.kind === 'collection' && list.sealed ? itemsOf(list) : undefined;
      const [start, amount] = [numberOf(from), length ? numberOf(length) : Infinity];
      return items && start !== undefined && amount !== undefined
        ? listOf(items.slice(start).slice(0, amount))
        : undefined;
    }
    case 'array_merge':
      return merged(id, resolved());
    case 'wp_parse_args':
      return merged(id, resolved().reverse());
    case 'get_class': {
      const [held] = resolved();
      return held?.kind === 'instance' ? { ...held, kind: 'class', id: `class of ${held.id}` } : undefined;
    }
    case 'sprintf': {
      const pieces = stringOf(resolved()[0])?.split(/%[sd]/);
      if (pieces?.length !== args.length || pieces.some((piece) => piece.includes('%'))) return undefined;
      return operate(
        'concat',
        pieces.flatMap((piece, index) => (index > 0 ? [args[index]!, literal(piece)] : [literal(piece)])),
      );
    }
    case 'dirname':
      return text(path.dirname);
    case 'plugin_dir_path':
      return text((file) => `${path.dirname(file)}/`);
    case 'trailingslashit':
      return text((folder) => folder.replace(/[\\/]*$/, '/'));
    case 'untrailingslashit':
      return text((folder) => folder.replace(/[\\/]*$/, ''));
    default:
      return undefined;
  }
}

export function libraryResult(
  evaluator: Evaluator,
  call: Call,
  callee: Value,
  id: string,
  args: Value[],
): Value | undefined {
  const [first] = args;
  if (!first) return undefined;
  if (call.fn.file.language === 'php') {
    return call.callee.kind === 'name'
      ? phpResult(evaluator, call.name?.toLowerCase() ?? '', id, args)
      : undefined;
  }
  if (callee.kind === 'function') return undefined;
  if (call.name === 'freeze' || call.name === 'useCallback') return first;
  return call.name === 'useMemo' ? returned(evaluator, evaluator.resolve(first), id, []) : undefined;
}
