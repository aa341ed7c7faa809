/** `hookwise/php`, the ESLint language. */
import type { File, FileError, Language, OkParseResult, ParseResult } from '@eslint/core';
import type { Span } from '../../ir/nodes';
import { MAX_FILE_BYTES, TooLarge } from '../../util/limits';
import { Lines } from '../../ir/lines';
import type { ParsedPhp } from './parse';
import { type PhpNode, PhpSourceCode } from './source-code';

type PhpLanguage = Language<{
  LangOptions: Record<string, unknown>;
  Code: PhpSourceCode;
  RootNode: PhpNode;
  Node: PhpNode;
}>;

function failure(text: string, message: string, span: Span): ParseResult<PhpNode> {
  const { start, end } = new Lines(text).locate(span);
  const error: FileError = {
    message,
    line: start.line,
    column: start.column + 1,
    endLine: end.line,
    endColumn: end.column + 1,
  };
  return { ok: false, errors: [error] };
}

function parsed(code: PhpSourceCode): ParseResult<PhpNode> {
  return { ok: true, ast: code.ast, code };
}

/** `parse` is handed in so that a file which the project has already parsed is not parsed again. */
export function phpLanguage(parse: (path: string, text: string) => ParsedPhp): PhpLanguage {
  return {
    fileType: 'text',
    lineStart: 1,
    columnStart: 0,
    nodeTypeKey: 'type',
    // It has no options, and those of a JavaScript config with no `files` do no harm.
    defaultLanguageOptions: { parserOptions: {}, globals: {} },
    validateLanguageOptions(): void {},

    parse({ path, body }: File): ParseResult<PhpNode> {
      const text = body as string;
      // Assemblers, Pascal and web servers have `.inc` files too. Whatever is wrong with one is not ours to say.
      const isForeign = /\.inc$/i.test(path) && !/<\0?\?\0?p\0?h\0?p/i.test(text);
      const unread = (refusal?: string): ParseResult<PhpNode> =>
        parsed(new PhpSourceCode(text, undefined, [], refusal));
      if (!isForeign && /^\uFFFD{0,2}(?:\0[^\0]){2}|^\uFFFD{0,2}(?:[^\0]\0){2}/.test(text)) {
        const message = 'This file is UTF-16, which neither ESLint nor PHP can read. Save it as UTF-8.';
        return failure(text, message, { start: 0, end: 0 });
      }
      try {
        if (text.length > MAX_FILE_BYTES) throw TooLarge.size();
        const { file, error, directives } = parse(path, text);
        if (error) return isForeign ? unread() : failure(text, error.message, error);
        return parsed(new PhpSourceCode(text, file, directives));
      } catch (error) {
        if (!(error instanceof TooLarge)) throw error;
        return unread(isForeign ? undefined : error.message);
      }
    },

    createSourceCode: (_file: File, result: OkParseResult<PhpNode>): PhpSourceCode =>
      result.code as PhpSourceCode,
  };
}
