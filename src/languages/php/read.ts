/** Turns a parsed PHP file into the model. */
import { type Expr, type Span, type FileIR, UNKNOWN } from '../../ir/nodes';
import { readExpression } from './expressions';
import { Reader } from './reader';
import { readStatement } from './statements';
import type { Node } from './syntax';

const HEADER_FIELD = /^[ \t/*#@]*([A-Z][\w ]{2,30}):[ \t]*(\S.*?)\s*(?:\*\/|$)/gim;

/** The fields of the comment by which WordPress knows a plugin's main file. */
function readHeader(text: string, opening: readonly Span[]): FileIR['header'] {
  const comment = opening
    .map(({ start, end }) => text.slice(start, end))
    .find((each) => /plugin name:/i.test(each));
  const header = new Map(
    Array.from(comment?.matchAll(HEADER_FIELD) ?? [], ([, name, value]) => [name!.toLowerCase(), value!]),
  );
  return header.has('plugin name') ? header : undefined;
}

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
  docs: ReadonlyMap<number, Span>,
  /** The comments that may hold a plugin's or a theme's headers. */
  opening: readonly Span[],
): FileIR {
  const reader = new FileReader(path, text, gaps, docs);
  reader.statement(program);
  const { file } = reader.build;
  file.isPartial = gaps.length > 0;
  file.header = readHeader(text, opening);
  // A call that the parser only half understood must not be judged by its arguments.
  for (const { calls } of gaps.length > 0 ? file.functions : []) {
    for (const call of calls)
      if (reader.hasGap(call)) call.args = [{ ...call, value: UNKNOWN, spread: true }];
  }
  return file;
}
