/** Reads statements. */
import { definitionKey, UNKNOWN } from '../../ir/nodes';
import { operation } from '../../ir/expressions';
import { readClass, readFunction } from './declarations';
import { assignTo } from './expressions';
import { literal } from './literals';
import type { Reader } from './reader';
import { type Node, spanOf } from './syntax';

function readForeach(reader: Reader, node: Node & { kind: 'foreach' }): void {
  const { build } = reader;
  const items = reader.expression(node.source);
  const item = build.variable('item');
  const key = node.key ? build.variable('key') : undefined;
  build.loop({ test: items, item, key }, () => {
    build.assign(item, operation('element', items));
    if (key) assignTo(reader, node.key, build.assign(key, operation('other', items, item)));
    assignTo(reader, node.value, item);
    if (node.value?.kind === 'variable' && node.value.byref) build.record(items, UNKNOWN);
    reader.statement(node.body);
  });
}

function readStatic(reader: Reader, node: Node): void {
  const [declared, initial] = node.kind === 'staticvariable' ? [node.variable, node.defaultValue] : [node];
  if (declared?.kind !== 'variable' || typeof declared.name !== 'string') return;
  const variable = Object.assign(reader.declare(declared.name), { lasting: true });
  variable.values.push(initial ? reader.expression(initial) : literal(null));
}

export function readStatement(reader: Reader, node: Node): void {
  const { build } = reader;
  const run = (each: Node): void => {
    const value = reader.expression(each);
    // `list( $a, $b ) = f()` has the call's value, and uses it.
    if (each.kind !== 'assign') build.drop(value);
  };
  switch (node.kind) {
    case 'expressionstatement':
      return run(node.expression);
    case 'namespace':
      reader.enterNamespace(String(node.name ?? ''));
    // falls through
    case 'program':
    case 'block':
    case 'declare':
      return node.children?.forEach((child) => reader.statement(child));
    case 'usegroup':
      return reader.use(node);
    case 'function':
      return void readFunction(reader, node);
    case 'class':
    case 'interface':
    case 'trait':
    case 'enum':
      return void readClass(reader, node);
    case 'constantstatement':
      for (const { name, value } of node.constants) {
        build.define(definitionKey('constant', reader.qualify(name.name)), reader.expression(value));
      }
      return;
    case 'static':
      return node.variables.forEach((each) => readStatic(reader, each));
    case 'global':
      for (const item of reader.locals === reader.fileLocals ? [] : node.items) {
        if (item?.kind !== 'variable' || typeof item.name !== 'string') continue;
        reader.locals.names.set(item.name, reader.globalName('global', item.name));
      }
      return;
    case 'unset':
      return node.variables.forEach((each) => assignTo(reader, each, literal(null)));
    case 'echo':
      node.expressions.forEach((each) => reader.expression(each));
    // falls through
    case 'inline':
      build.fn.prints = true;
      return;
    case 'return':
      return build.exit('return', spanOf(node), node.expr ? reader.expression(node.expr) : undefined);
    case 'goto':
      build.fn.opaque = true;
      return;
    case 'break':
    case 'continue':
      return build.exit(node.kind, spanOf(node));
    case 'if':
      return build.if(
        reader.expression(node.test),
        () => reader.statement(node.body),
        () => reader.statement(node.alternate),
      );
    case 'while':
    case 'do':
      return build.loop({ test: reader.expression(node.test), runsOnce: node.kind === 'do' }, () =>
        reader.statement(node.body),
      );
    case 'for':
      node.init.forEach(run);
      return build.loop(
        { test: node.test.map((each) => reader.expression(each)).at(-1) ?? literal(true) },
        () => {
          reader.statement(node.body);
          node.increment.forEach(run);
        },
      );
    case 'foreach':
      return readForeach(reader, node);
    case 'switch':
      return build.switch(
        reader.expression(node.test),
        (node.body?.children ?? []).map(({ test, body }) => ({
          label: test ? reader.expression(test) : undefined,
          read: () => reader.statement(body),
        })),
      );
    case 'try':
      return build.try(
        () => reader.statement(node.body),
        node.catches.map(({ variable, body }) => (): void => {
          if (variable) assignTo(reader, variable, UNKNOWN);
          reader.statement(body);
        }),
        () => reader.statement(node.always),
      );
    default:
      return run(node);
  }
}
