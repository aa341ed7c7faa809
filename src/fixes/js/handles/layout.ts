/** Puts statements in and takes code out, in the style of the file. */
import type { TSESTree } from '@typescript-eslint/utils';
import { type Edit, insertAt, type Writer } from '../../writer';
import type { Node } from '../../../languages/js/reader';
import { indexFrom, type Tree } from '../tree';

/** Comments that are about the whole file, and must stay at its top. */
const FILE_WIDE = /^#!|^\/\/\/|@(?:ts-(?:no)?check|jsx|flow|file|license)|Copyright|SPDX|eslint-disable(?!-)/;

export interface Commented {
  code: string;
  comments?: string[];
}

export class Layout {
  /** What ends a statement. */
  private readonly semicolon: string;

  constructor(
    private readonly writer: Writer,
    private readonly tree: Tree,
  ) {
    let balance = 0;
    tree.walk(tree.code.ast, ({ type, range }) => {
      if (/^(?:Expression|Return)Statement$|^ImportDeclaration$/.test(type))
        balance += writer.text[range[1] - 1] === ';' ? 1 : -1;
    });
    this.semicolon = balance < 0 ? '' : ';';
  }

  /** A node's first line, counting the comments that belong to it. */
  private top(node: Node): Node | TSESTree.Comment {
    // The decorators of an exported class can stand before its statement.
    const declaration = 'declaration' in node ? node.declaration : undefined;
    const decorator = declaration && 'decorators' in declaration ? declaration.decorators[0] : undefined;
    let top: Node | TSESTree.Comment = decorator && decorator.range[0] < node.range[0] ? decorator : node;
    for (const comment of this.tree.code.getCommentsBefore(top).toReversed()) {
      const isAttached: boolean =
        comment.loc.end.line >= top.loc.start.line - 1 &&
        this.writer.indentAt(comment.range[0]) !== undefined;
      if (!isAttached || FILE_WIDE.test(this.tree.code.getText(comment))) break;
      top = comment;
    }
    return top;
  }

  /** A declaration under its comments, for the place where another statement starts. */
  commented({ code, comments = [] }: Commented, offset: number): string {
    const separator = this.writer.separatorAt(offset);
    if (separator !== ' ') return [...comments, code].join(separator);
    // Within a line, the compiler takes a `@type` only from just before the name.
    const type = comments.find((comment) => comment.startsWith('/**'));
    return type ? code.replace(/^(?:let |const )?/, (keyword) => `${keyword}${type} `) : code;
  }

  /** Puts statements or fields before a node and its comments. */
  before(node: Node, statements: Commented[]): Edit {
    const { writer, tree } = this;
    const top = this.top(node);
    const separator = writer.separatorAt(top.range[0]);
    const isInline = separator === ' ';
    const wouldJoin = isInline || !/[\w#@]/.test(writer.text[node.range[0]]!);
    const previous = tree.code.getTokenBefore(top, { includeComments: true });
    const hasGap = !previous || previous.loc.end.line < top.loc.start.line - 1;
    const isApart =
      node.type === 'MethodDefinition' ||
      (hasGap && node.type.endsWith('Declaration') && node.type !== 'ImportDeclaration');
    const code = statements
      .map((each) => this.commented(each, top.range[0]) + (wouldJoin ? ';' : this.semicolon))
      .join(separator);
    return insertAt(top.range[0], code + (isApart && !isInline ? writer.newline : '') + separator);
  }

  /** Takes out a stretch of code but for its comments, and its line too if nothing else is on it. */
  cut(start: number, end: number): Edit {
    const { writer, tree } = this;
    const all = tree.code.getAllComments();
    const comments = all.slice(indexFrom(all, start), indexFrom(all, end));
    const indent = writer.indentAt(start);
    const [after, lineEnd, blankLine = ''] = /^[ \t]*(\r?\n(\r?\n)?)?/.exec(
      writer.text.slice(end, end + 200),
    )!;
    if (comments.length > 0 || indent === undefined || !lineEnd) {
      const kept = comments.map(
        (each) => tree.code.getText(each) + (each.type === 'Line' ? writer.newline + (indent ?? '') : ' '),
      );
      if (lineEnd && kept.length === 0)
        return { start: start - Number(writer.text[start - 1] === ' '), end, text: '' };
      return { start, end: lineEnd ? end : end + after.length, text: kept.join('') };
    }
    const lineStart = start - indent.length;
    const isAfterGap =
      lineStart === 0 || /(?:\n|\{)\r?\n$/.test(writer.text.slice(Math.max(0, lineStart - 3), lineStart));
    return { start: lineStart, end: end + after.length - (isAfterGap ? 0 : blankLine.length), text: '' };
  }
}
