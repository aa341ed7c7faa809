/** Turns a parsed PHP file into the model. */
import { type Expr, type Span, type FileIR, UNKNOWN } from '../../ir/nodes';
import { readExpression } from './expressions';
import { Reader } from './reader';
import { readStatement } from './statements';
import type { Node } from './syntax';

class FileReader extends Reader {
  private readonly readExpression = (node: Node): Expr => readExpression(this, node);
  private readonly readStatement = (node: Node): void => readStatement(this, node);

  expression(node: Node | null | undefined | false): Expr {
    return node ? this.build.nested(this.readExpression, node) : UNKNOWN;
  }

  statement(node: Node | null | undefined): void {
    if (node) this.build.nested(this.readStatement, node);
  }
}

export function readPhp(
  path: string,
  text: string,
  program: Node,
  gaps: readonly Span[],
  /** Each doc comment, by the start of the node that follows it. */
  _docs: ReadonlyMap<number, Span>,
  /** The comments that may hold a plugin's or a theme's headers. */
  _opening: readonly Span[],
): FileIR {
  const reader = new FileReader(path, text, gaps);
  reader.statement(program);
  const { file } = reader.build;
  // A call that the parser only half understood must not be judged by its arguments.
  for (const { calls } of gaps.length > 0 ? file.functions : []) {
    for (const call of calls)
      if (reader.hasGap(call)) call.args = [{ ...call, value: UNKNOWN, spread: true }];
  }
  return file;
}
