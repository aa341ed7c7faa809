/** Turns a parsed JavaScript or TypeScript file into the model. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { HOOK_METHODS } from '../../dialects';
import type { Expr, FileIR } from '../../ir/nodes';
import { UNKNOWN } from '../../ir/nodes';
import { readExpression } from './expressions';
import { applyJsDoc } from './jsdoc';
import { isTypeScript, type Node, Reader } from './reader';
import { readStatement } from './statements';
import { applyExpectedType } from './types';

class FileReader extends Reader {
  private readonly readExpression = (node: Node): Expr => readExpression(this, node);
  private readonly readStatement = (node: Node): void => readStatement(this, node);

  expression(node: Node | null | undefined): Expr {
    return node ? this.build.nested(this.readExpression, node) : UNKNOWN;
  }

  statement(node: Node | null | undefined): void {
    if (node) this.build.nested(this.readStatement, node);
  }
}

/** Whether a hook method is called on something that is neither imported nor a global. Only there do types matter. */
function mayBeHandedRegistry({ functions }: FileIR): boolean {
  const isLocal = (expr: Expr): boolean =>
    expr.kind === 'member'
      ? isLocal(expr.object)
      : expr.kind === 'self' || (expr.kind === 'variable' && expr.values[0]?.kind !== 'import');
  return functions.some(({ calls }) =>
    calls.some(({ name = '', callee }) => HOOK_METHODS.has(name) && isLocal(callee)),
  );
}

export function readJs(
  path: string,
  text: string,
  program: TSESTree.Program,
  scopes: TSESLint.Scope.ScopeManager,
): FileIR {
  const reader = new FileReader(path, text, scopes);
  for (const node of program.body) reader.statement(node);
  const { file } = reader.build;
  const definesTypes = program.comments?.some(
    ({ value }) => value.includes('@typedef') && value.includes('Hooks'),
  );
  if (definesTypes || mayBeHandedRegistry(file)) {
    reader.enterJsDoc();
    if (!isTypeScript(path)) applyJsDoc(reader, program.comments ?? []);
    for (const { value, type } of reader.expected) applyExpectedType(value, type);
  }
  return file;
}
