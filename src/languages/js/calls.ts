/** Reads calls, and spells out the ones that the language makes on the program's behalf. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Argument, type Expr, parameterKey, UNKNOWN } from '../../ir/nodes';
import { member, operation } from '../../ir/expressions';
import { importOf } from './patterns';
import { type Reader, spanOf } from './reader';

/** The array methods that call their first argument at once, for each item. */
const ITERATES = new Set(['forEach', 'map', 'flatMap', 'filter', 'some', 'every', 'find', 'findIndex']);

function readArgument(reader: Reader, node: TSESTree.CallExpressionArgument): Argument {
  const spread = node.type === 'SpreadElement';
  const value = reader.expression(spread ? node.argument : node);
  return { start: node.range[0], end: node.range[1], value, spread };
}

/** Lets a function that is called where it stands know its arguments. */
function bindParameters(callee: Expr, args: (Expr | undefined)[]): void {
  if (callee.kind !== 'function') return;
  callee.parameters.forEach(({ variable, rest }, index) => {
    const value = args[index];
    if (value && !rest) variable.values[0] = value;
  });
}

function lastWord(callee: Expr): string | undefined {
  if (callee.kind === 'member') return callee.key.kind === 'literal' ? String(callee.key.value) : undefined;
  return callee.kind === 'name' || callee.kind === 'variable' ? callee.name : undefined;
}

function isRequire(callee: Expr): boolean {
  if (callee.kind === 'name') return callee.name === 'require';
  const [made] = callee.kind === 'variable' ? callee.values : [];
  return made?.kind === 'call' && made.name === 'createRequire';
}

/** A call that is made for its effect on an object, as `Object.assign(options, more)` is, may change any of its members. */
export function lendFirstArgument({ build }: Reader, statement: Expr): void {
  if (statement.kind !== 'call' || /^(?:freeze|log|debug)$/.test(statement.name ?? '')) return;
  const mayBeMutated = statement.args[0]?.value;
  const [object] = mayBeMutated?.kind === 'variable' ? mayBeMutated.values : [];
  const isPlainData =
    object?.kind === 'collection' &&
    !object.fixed &&
    object.entries.every(({ key, value }) => key && value.kind === 'literal');
  const isOwnObject = mayBeMutated?.kind === 'self' && statement.name === 'assign';
  if (mayBeMutated && (isPlainData || isOwnObject)) build.record(member(mayBeMutated, UNKNOWN), UNKNOWN);
}

export function readCall(reader: Reader, node: TSESTree.CallExpression | TSESTree.NewExpression): Expr {
  const { build } = reader;
  const span = spanOf(node);
  let callee = reader.expression(node.callee);
  let args = node.arguments.map((arg) => readArgument(reader, arg));
  let name = lastWord(callee);
  const first = args[0]?.spread ? undefined : args[0]?.value;

  args.forEach(({ value }, position) => {
    if (value.kind !== 'literal') reader.expect(value, member(callee, parameterKey(position)));
  });

  if (node.type === 'NewExpression') {
    if (callee.kind === 'name' && name === 'Promise' && first) build.call(span, first, []);
    return Object.assign(build.call(span, callee, args, name), { constructs: true });
  }
  if (first?.kind === 'literal' && isRequire(callee)) return importOf(reader, String(first.value));
  if (callee.kind === 'member' && name) {
    const { object } = callee;
    if (name === 'bind') return build.wrapper(object, first, args.length > 1);
    if (first && (ITERATES.has(name) || name === 'reduce')) {
      const item = operation('element', object);
      bindParameters(first, name === 'reduce' ? [undefined, item] : [item]);
      build.callForEach(span, first, name === 'reduce' ? operation('other', object) : object);
      return operation('other', object, ...args.map((arg) => arg.value));
    }
    if (name === 'call' || name === 'apply') {
      args = name === 'call' ? args.slice(1) : [{ ...span, value: UNKNOWN, spread: true }];
      callee = object;
      name = lastWord(object);
    }
  }
  if (!args.some((arg) => arg.spread)) {
    bindParameters(
      callee,
      args.map((arg) => arg.value),
    );
  }
  return build.call(span, callee, args, name, node.callee.range[1]);
}
