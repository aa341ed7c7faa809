/** Names a handle after its callback, or after its hook if the callback has no name. */
import { cached } from '../../../util/collections';
import type { Writer } from '../../writer';
import type { Node } from '../../../languages/js/reader';
import { ancestors, calleeName, type CallNode, isFunction, lastName, unwrap } from '../tree';
import type { Place } from './placement';

const MAX_NAME_WORDS = 3;

function callbackName(expression: Node): string | undefined {
  const node = unwrap(expression);
  if (isFunction(node)) return node.id?.name;
  const callee =
    node.type === 'CallExpression' && calleeName(node) === 'bind' ? unwrap(node.callee) : undefined;
  return lastName(callee?.type === 'MemberExpression' ? callee.object : node);
}

function camelCase(words: string[]): string {
  const recased = words.map((word, index) => {
    const [first = '', ...rest] = word === word.toUpperCase() ? word.toLowerCase() : word;
    return (index === 0 ? first.toLowerCase() : first.toUpperCase()) + rest.join('');
  });
  return recased.join('');
}

/** The outermost function that a handle is declared in, or a field's class. Nothing for the top level. */
export function regionOf(place: Place): Node | undefined {
  if (place.kind === 'map') return undefined;
  const at = place.kind === 'field' ? place.owner : place.kind === 'let' ? place.holder : place.statement;
  return [...ancestors(at)].findLast(isFunction) ?? (place.kind === 'field' ? at : undefined);
}

/** Two regions can use one name. Ask for the top level's names first, since every region must avoid them. */
export class Names {
  private readonly regions = new Map<Node | undefined, { taken: Set<string>; counts: Map<string, number> }>();

  constructor(private readonly writer: Writer) {}

  for(add: CallNode, hook: string | undefined, place: Place): string {
    if (place.kind === 'const' && place.name) return place.name;
    const words = (callbackName(add.arguments[1]!) ?? hook ?? '').match(/\p{L}[\p{L}\d]*/gu) ?? [];
    const wanted = camelCase([...words.slice(-MAX_NAME_WORDS), place.kind === 'map' ? 'handles' : 'handle']);
    const top = this.regions.get(undefined);
    const { taken, counts } = cached(this.regions, regionOf(place), () => ({
      taken: new Set<string>(),
      counts: new Map<string, number>(),
    }));
    let count = counts.get(wanted) ?? top?.counts.get(wanted) ?? 0;
    let name: string;
    do name = ++count === 1 ? wanted : wanted + count;
    while (taken.has(name) || top?.taken.has(name) || !this.isFree(name));
    counts.set(wanted, count);
    taken.add(name);
    return name;
  }

  private isFree(name: string): boolean {
    return this.writer.freeName(name) === name;
  }
}
