/** Names a handle after its hook, and also after its callback or class where two would share that name. */
import type { HookCall } from '../../../hooks/hook-calls';
import { partsOf, stringOf } from '../../../evaluation/values';
import { isFunction, isInside, lastName, type Tree, unwrap } from '../tree';
import type { Node } from '../../../languages/js/reader';
import type { Place, Sites } from './places';
import { MAX_NAME_WORDS } from '../../../util/limits';

export interface Unnamed extends Sites {
  added: HookCall;
  place: Place;
}

function wordsOf(text = ''): string[] {
  const words = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}[\p{L}\d]*|(?<=\p{L}.*)\d+/gu) ?? [];
  return words.map((word) => word.toLowerCase());
}

function camelCase(words: string[]): string {
  return words.map((word, index) => (index === 0 ? word : word[0]!.toUpperCase() + word.slice(1))).join('');
}

/** The name of `f`, `this.f`, `f.bind(this)` or what `() => this.f()` calls. */
function callbackName(expression: Node): string | undefined {
  const node = unwrap(expression);
  if (isFunction(node)) return node.id?.name ?? callbackName(node.body);
  if (node.type !== 'CallExpression') return lastName(node);
  const callee = unwrap(node.callee);
  return lastName(callee.type === 'MemberExpression' && lastName(callee) === 'bind' ? callee.object : callee);
}

/** The names to try, the shortest first. */
function candidates({ add, added, place }: Unnamed): string[] {
  const text = partsOf(added.slots.hook!.known)
    .flatMap((part) => stringOf(part) ?? [])
    .join(' ');
  // In 'shop/cart/updated' and 'shop.cart.updated', the end says the most.
  const hook = wordsOf(text).slice(-MAX_NAME_WORDS);
  const callback = wordsOf(callbackName(add.arguments[1]!)).slice(-MAX_NAME_WORDS);
  const both = [
    ...hook,
    ...callback.filter((word) => !hook.includes(word) && !['on', 'handle'].includes(word)),
  ];
  const last = place.kind === 'map' ? 'handles' : 'handle';
  const { fn } = added.call;
  const owner = wordsOf((fn.owner ?? fn.parent?.owner)?.name).slice(-MAX_NAME_WORDS);
  // A bare `handle` is clear beside its add, and not at the top of a file.
  const isNear = place.kind === 'const' || place.kind === 'field';
  return [
    hook.length > 0 || isNear ? hook : [...owner, ...callback],
    both,
    [...owner, ...hook],
    [...both, added.store ?? ''],
  ].map((words) => camelCase([...words, last]).replace(/^\d+(.)/, (_, first: string) => first.toLowerCase()));
}

export function nameHandles(tree: Tree, handles: Unnamed[]): string[] {
  const regionOf = ({ place }: Unnamed): Node => place.before.parent!;
  const meet = (a: Unnamed, b: Unnamed): boolean =>
    isInside(regionOf(a), regionOf(b)) || isInside(regionOf(b), regionOf(a));
  const wanted = new Map(handles.map((each) => [each, candidates(each)]));
  const given = new Map<Unnamed, string>();
  for (const handle of handles) {
    const neighbours = handles.filter((other) => other !== handle && meet(handle, other));
    const isFree = (name: string): boolean =>
      !tree.isNameTaken(regionOf(handle), name) && !neighbours.some((other) => given.get(other) === name);
    const names = wanted.get(handle)!;
    const isOwn = (name: string, index: number): boolean =>
      neighbours.every((other) => wanted.get(other)![index] !== name) &&
      !names.slice(0, index).includes(name);
    let name =
      (handle.place.kind === 'const' && handle.place.name) ||
      names.find((each, index) => isFree(each) && isOwn(each, index));
    for (let count = 1; !name; count++) name = [count === 1 ? names[1]! : names[1]! + count].find(isFree);
    given.set(handle, name);
  }
  return [...given.values()];
}
