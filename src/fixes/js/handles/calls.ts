/** Rewrites the calls themselves: the add to keep its handle, and each removal to call `remove()` on it. */
import { type Edit, insertAt, replace, type Writer } from '../../writer';
import { type Node, spanOf } from '../../../languages/js/reader';
import {
  ancestors,
  type CallNode,
  indexFrom,
  isFunction,
  isInside,
  isOptional,
  keyName,
  type Tree,
  whole,
} from '../tree';
import type { Place, Sites } from './places';

/** The places where an expression needs no parentheses, whatever its operator. */
const TAKES_ANY_EXPRESSION =
  /^(?:ReturnStatement|VariableDeclarator|ArrowFunctionExpression|Property|ArrayExpression|AssignmentExpression|TemplateLiteral)$/;

const HAS_EFFECT = /^(?:Assignment|Update|Await|Yield|TaggedTemplate|Import)Expression$/;

/** Whether nothing takes an expression's result. */
export function isDropped(node: Node): boolean {
  const parent = node.parent!;
  switch (parent.type) {
    case 'UnaryExpression':
      return parent.operator === 'void';
    case 'LogicalExpression':
      return parent.right === node && isDropped(parent);
    case 'ConditionalExpression':
      return parent.test !== node && isDropped(parent);
    case 'ChainExpression':
      return isDropped(parent);
    default:
      return parent.type === 'ExpressionStatement';
  }
}

/** Whether a comment expects a type error in a call, which would go away with its arguments. */
function expectsError({ code }: Tree, call: CallNode): boolean {
  const comments = code.getAllComments();
  const lineAbove = code.getIndexFromLoc({ line: Math.max(1, call.loc.start.line - 1), column: 0 });
  return comments
    .slice(indexFrom(comments, lineAbove), indexFrom(comments, call.range[1]))
    .some(({ value }) => value.includes('@ts-expect-error'));
}

function isOnlyTested(node: Node): boolean {
  const parent = node.parent!;
  if (parent.type === 'UnaryExpression') return parent.operator === '!';
  return 'test' in parent && parent.test === node && parent.type !== 'SwitchCase';
}

/** Where there are no semicolons, a `(` put before such a node would join it to the line above. */
function startsStatement(node: Node): boolean {
  return [...ancestors(node)].some(
    ({ type, range }) => type === 'ExpressionStatement' && range[0] === node.range[0],
  );
}

/** Whether evaluating a call's arguments assigns or pauses. */
function hasEffect(tree: Tree, call: CallNode): boolean {
  let found = false;
  tree.walk(call, (node) => {
    found ||= HAS_EFFECT.test(node.type);
    return !isFunction(node);
  });
  return found;
}

/** Whether the calls can be rewritten where they stand. */
export function canRewrite(tree: Tree, { add, removals }: Sites, place: Place): boolean {
  const isStatement = whole(add).parent!.type === 'ExpressionStatement';
  const canKeep =
    place.kind === 'map' ? isDropped(add) || isArrowBody(tree, add) : isStatement || !startsStatement(add);
  const canGo = (removal: CallNode): boolean =>
    (isDropped(removal) || !isOptional(removal)) && !expectsError(tree, removal) && !hasEffect(tree, removal);
  return canKeep && !(isOptional(add) && whole(add) === add) && removals.every(canGo);
}

/** The parts of the removals that a rewrite takes out: all but the keys of a map. */
export function droppedCode({ removals }: Sites, place: Place): Node[] {
  return removals.flatMap((call, index) => {
    const key = place.kind === 'map' ? place.kept[index + 1] : undefined;
    return key ? [call.callee, ...call.arguments].filter((part) => !isInside(part, key)) : call;
  });
}

/** The `hooks` of a constructor's `hooks.addAction(…)`, if `this.hooks` has that parameter by then. */
export function parameterProperty(tree: Tree, add: CallNode, name: string): Node | undefined {
  const receiver = add.callee.type === 'MemberExpression' ? add.callee.object : undefined;
  if (receiver?.type !== 'Identifier' || receiver.name !== name) return undefined;
  const { defs: [definition] = [], references = [] } = tree.binding(receiver, name) ?? {};
  if (definition?.type !== 'Parameter' || definition.node !== tree.functionOf(add)) return undefined;
  const isStoredEarlier = references.some(
    ({ identifier: { parent } }) =>
      parent.type === 'AssignmentExpression' &&
      keyName(parent.left) === name &&
      parent.range[1] <= add.range[0],
  );
  const isProperty = [...ancestors(definition.name)].some(({ type }) => type === 'TSParameterProperty');
  return isProperty || isStoredEarlier ? receiver : undefined;
}

/** Whether an add is the whole body of an arrow function, in which a block can take its place. */
function isArrowBody(tree: Tree, add: CallNode): boolean {
  return (
    tree.code.getTokenBefore(add)?.value === '=>' &&
    add.parent.type === 'ArrowFunctionExpression' &&
    !tree.isNameTaken(add, 'handle')
  );
}

/** The code that goes before the add, and after it. */
function keeping(add: CallNode, place: Place, reference: string): [string, string] {
  if (place.kind === 'const') return ['', ''];
  if (place.kind !== 'map')
    return whole(add).parent?.type === 'ExpressionStatement'
      ? [`${reference} = `, '']
      : [`(${reference} = `, ')'];
  const set = `${reference}.set(${place.keys[0]}, `;
  return isDropped(add) ? [set, ')'] : ['{ const handle = ', `; ${set}handle); return handle; }`];
}

function remove(writer: Writer, tree: Tree, call: CallNode, handle: string, mayBeUnset: boolean): Edit {
  const { code } = tree;
  const parent = whole(call).parent!;
  const comments = code.getCommentsInside(call);
  const isAlone = parent.type === 'ExpressionStatement' && writer.indentAt(call.range[0]) !== undefined;
  const newLine = writer.newline + /^[ \t]*/.exec(code.lines[call.loc.start.line - 1]!)![0];
  const kept = comments
    .map((each) => code.getText(each) + (isAlone || each.type === 'Line' ? newLine : ''))
    .join('');
  const method = `${handle}${mayBeUnset ? '?.' : '.'}remove`;
  const removed = isAlone ? `${kept}${method}()` : `${method}(${kept})`;
  if (!mayBeUnset || isDropped(call) || isOnlyTested(call)) return replace(spanOf(call), removed);
  const isArgument = parent.type === 'CallExpression' && parent.callee !== call;
  if (isArgument || TAKES_ANY_EXPRESSION.test(parent.type))
    return replace(spanOf(call), `${removed} ?? false`);
  return replace(spanOf(call), startsStatement(call) ? `Boolean(${removed})` : `(${removed} ?? false)`);
}

/** `reference` is the variable, field or map that holds the handle. */
export function rewriteCalls(
  writer: Writer,
  tree: Tree,
  sites: Sites,
  place: Place,
  reference: string,
): Edit[] {
  const handleAt = (index: number): string =>
    place.kind === 'map' ? `${reference}.get(${place.keys[index + 1]})` : reference;
  const mayBeUnset = place.kind !== 'const' || isOptional(sites.add);
  const [before, after] = keeping(sites.add, place, reference);
  const [start, end] = whole(sites.add).range;
  return [
    insertAt(start, before),
    insertAt(end, after),
    ...sites.removals.map((call, index) => remove(writer, tree, call, handleAt(index), mayBeUnset)),
  ];
}
