/** Reads statements and declarations. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Expr, UNKNOWN, WHOLE_MODULE } from '../../ir/nodes';
import { constant, entry, member, operation } from '../../ir/expressions';
import { lendFirstArgument } from './calls';
import { inferFunctionName, readClass, readFunction } from './functions';
import { assignTo, importOf, readKey } from './patterns';
import { isTypeScript, type Node, type Reader, spanOf } from './reader';
import { readType } from './types';

function nameOf(node: TSESTree.Identifier | TSESTree.StringLiteral): string {
  return node.type === 'Identifier' ? node.name : node.value;
}

function declaredNames(node: Node | null): TSESTree.Identifier[] {
  switch (node?.type) {
    case 'Identifier':
      return [node];
    case 'VariableDeclaration':
      return node.declarations.flatMap(({ id }) => declaredNames(id));
    case 'ObjectPattern':
      return node.properties.flatMap((each) => declaredNames(each.type === 'Property' ? each.value : each));
    case 'ArrayPattern':
      return node.elements.flatMap(declaredNames);
    case 'AssignmentPattern':
      return declaredNames(node.left);
    case 'RestElement':
      return declaredNames(node.argument);
    case 'TSDeclareFunction':
      return [];
    default:
      return node && 'id' in node && node.id?.type === 'Identifier' ? [node.id] : [];
  }
}

function readEnum(reader: Reader, node: TSESTree.TSEnumDeclaration): Expr {
  let next = constant(0);
  // Parsers older than typescript-eslint 8 have no `body`.
  const entries = (node.body ?? node).members.map(({ id, initializer }) => {
    const value = initializer ? reader.expression(initializer) : next;
    next = operation('+', value, constant(1));
    return entry(readKey(reader, id, false), value);
  });
  return reader.build.collection(entries, true);
}

/** Reads `import` and `export` in all their forms. Returns false for any other statement. */
function readModuleItem(reader: Reader, node: Node): boolean {
  const { build } = reader;
  const { source, importKind, exportKind } = node as Partial<
    TSESTree.ImportDeclaration & { exportKind: string }
  >;
  if (source && importKind !== 'type' && exportKind !== 'type') build.file.loads.push(source.value);
  switch (node.type) {
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        const name = each.type === 'ImportSpecifier' ? nameOf(each.imported) : 'default';
        const imported = each.type === 'ImportNamespaceSpecifier' ? WHOLE_MODULE : name;
        build.record(reader.lookUp(each.local), importOf(reader, node.source.value, imported));
      }
      return true;
    case 'TSImportEqualsDeclaration': {
      const from = node.moduleReference;
      const isModule = from.type === 'TSExternalModuleReference';
      const value = isModule ? importOf(reader, from.expression.value) : readType(reader, from);
      build.record(reader.lookUp(node.id), value ?? UNKNOWN);
      return true;
    }
    case 'ExportNamedDeclaration':
      reader.statement(node.declaration);
      for (const id of declaredNames(node.declaration)) {
        if (!build.file.definitions.has(id.name)) build.define(id.name, reader.lookUp(id));
      }
      for (const { local, exported } of node.specifiers) {
        const value = node.source
          ? importOf(reader, node.source.value, nameOf(local))
          : reader.expression(local);
        build.define(nameOf(exported), value);
      }
      return true;
    case 'ExportDefaultDeclaration': {
      const { declaration } = node;
      const [id] = declaration.type.endsWith('Declaration') ? declaredNames(declaration) : [];
      if (id) reader.statement(declaration);
      if (id) build.define('default', reader.lookUp(id));
      else if (declaration.type === 'FunctionDeclaration')
        build.define('default', readFunction(reader, declaration));
      else if (declaration.type === 'ClassDeclaration')
        build.define('default', readClass(reader, declaration));
      else if (declaration.type !== 'TSDeclareFunction') {
        const value = reader.expression(declaration);
        reader.declarations.push({ start: node.range[0], value });
        build.define('default', value);
      }
      return true;
    }
    case 'ExportAllDeclaration':
      if (node.exported) build.define(nameOf(node.exported), importOf(reader, node.source.value));
      else build.file.reexports.push(node.source.value);
      return true;
    case 'TSExportAssignment':
      build.define(WHOLE_MODULE, reader.expression(node.expression));
      return true;
    default:
      return false;
  }
}

function readEachLoop(reader: Reader, node: TSESTree.ForOfStatement | TSESTree.ForInStatement): void {
  const { build } = reader;
  const items = reader.expression(node.right);
  const source = node.type === 'ForOfStatement' ? items : member(items, UNKNOWN);
  const item = build.variable('item');
  const pattern = node.left.type === 'VariableDeclaration' ? node.left.declarations[0].id : node.left;
  if (node.type === 'ForOfStatement' && node.await) build.step({ kind: 'await', value: items });
  build.loop({ test: items, item }, () => {
    build.assign(item, operation('element', source));
    assignTo(reader, pattern, item);
    reader.statement(node.body);
  });
}

function readTry(reader: Reader, { block, handler, finalizer }: TSESTree.TryStatement): void {
  const readHandler = (): void => {
    if (handler?.param) assignTo(reader, handler.param, UNKNOWN);
    reader.statement(handler?.body);
  };
  reader.build.try(
    () => reader.statement(block),
    handler ? [readHandler] : [],
    () => reader.statement(finalizer),
  );
}

export function readStatement(reader: Reader, node: Node): void {
  const { build } = reader;
  const run = (each: Node | null): void => build.drop(reader.expression(each));
  switch (node.type) {
    case 'ExpressionStatement': {
      const value = reader.expression(node.expression);
      lendFirstArgument(reader, value);
      // `const { a } = f()` written as an assignment has the call's value, and uses it.
      return node.expression.type === 'AssignmentExpression' ? undefined : build.drop(value);
    }
    case 'BlockStatement':
    case 'TSModuleBlock':
      return node.body.forEach((each) => reader.statement(each));
    case 'VariableDeclaration':
      for (const { id, init } of node.declare ? [] : node.declarations) {
        const value = init ? inferFunctionName(reader.expression(init), id) : constant(undefined);
        reader.declarations.push({ start: node.range[0], target: assignTo(reader, id, value), value });
      }
      return;
    case 'FunctionDeclaration':
      return node.id ? build.record(reader.lookUp(node.id), readFunction(reader, node)) : undefined;
    case 'ClassDeclaration':
      return void readClass(reader, node);
    case 'TSEnumDeclaration':
      return build.record(reader.lookUp(node.id), readEnum(reader, node));
    case 'TSTypeAliasDeclaration':
    case 'TSInterfaceDeclaration': {
      const [name, type] = [
        reader.lookUp(node.id),
        readType(reader, 'body' in node ? node : node.typeAnnotation),
      ];
      // A value may share the name, as in `const Hook = {…}; type Hook = …`.
      if (type && name.kind === 'variable' && name.values.length === 0) name.values.push(type);
      return;
    }
    case 'TSModuleDeclaration':
      return node.declare ? undefined : reader.statement(node.body);
    case 'ReturnStatement':
      return build.exit('return', spanOf(node), node.argument ? reader.expression(node.argument) : undefined);
    case 'ThrowStatement':
      return build.exit('throw', spanOf(node), reader.expression(node.argument));
    case 'BreakStatement':
    case 'ContinueStatement':
      if (node.label) build.fn.opaque = true;
      return build.exit(node.type === 'BreakStatement' ? 'break' : 'continue', spanOf(node));
    case 'IfStatement':
      return build.if(
        reader.expression(node.test),
        () => reader.statement(node.consequent),
        () => reader.statement(node.alternate),
      );
    case 'ForStatement':
      if (node.init?.type === 'VariableDeclaration') reader.statement(node.init);
      else run(node.init);
      return build.loop({ test: node.test ? reader.expression(node.test) : constant(true) }, () => {
        reader.statement(node.body);
        run(node.update);
      });
    case 'WhileStatement':
    case 'DoWhileStatement':
      return build.loop(
        { test: reader.expression(node.test), runsOnce: node.type === 'DoWhileStatement' },
        () => reader.statement(node.body),
      );
    case 'ForOfStatement':
    case 'ForInStatement':
      return readEachLoop(reader, node);
    case 'SwitchStatement':
      return build.switch(
        reader.expression(node.discriminant),
        node.cases.map(({ test, consequent }) => ({
          label: test ? reader.expression(test) : undefined,
          read: () => consequent.forEach((each) => reader.statement(each)),
        })),
        // TypeScript's compiler can tell that the cases cover a union, which we cannot.
        isTypeScript(build.file.path) && node.range[1] >= lastCodeOffset(reader),
      );
    case 'TryStatement':
      return readTry(reader, node);
    case 'LabeledStatement':
    case 'WithStatement':
      return reader.statement(node.body);
    default:
      if (readModuleItem(reader, node)) build.file.isModule = true;
  }
}

/** Where the last statement of the function being read ends. */
function lastCodeOffset({ build }: Reader): number {
  let offset = build.fn.end - 1;
  while (/\s/.test(build.file.text[offset - 1] ?? '')) offset--;
  return offset;
}
