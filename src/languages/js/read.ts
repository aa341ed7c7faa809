/** Turns a parsed JavaScript or TypeScript file into the model. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { Expr, FileIR } from '../../ir/nodes';
import { UNKNOWN } from '../../ir/nodes';
import { readExpression } from './expressions';
import { type Node, Reader } from './reader';
import { readStatement } from './statements';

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

export function readJs(
  path: string,
  text: string,
  program: TSESTree.Program,
  scopes: TSESLint.Scope.ScopeManager,
): FileIR {
  const reader = new FileReader(path, text, scopes);
  for (const node of program.body) reader.statement(node);
  return reader.build.file;
}
