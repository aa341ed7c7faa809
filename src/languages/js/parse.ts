/** Parses a JavaScript or TypeScript file where no ESLint config says how. Plain JavaScript needs no TypeScript. */
import type * as Parser from '@typescript-eslint/parser';
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import type { FileIR } from '../../ir/nodes';
import { TooLarge } from '../../util/limits';
import { isStackOverflow } from '../stack-overflow';
import { readJs } from './read';
import { isTypeScript } from './reader';
import { typescriptParser } from './typescript';

export const JS_EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'];

/** JSX on, and neither JSDoc nor TypeScript's built-in globals, which the model does not use. */
const PARSER_OPTIONS = {
  ecmaFeatures: { jsx: true },
  jsDocParsingMode: 'none',
  lib: [],
} satisfies Parser.ParserOptions;

/** The newest syntax that eslint-scope tells apart from older. */
const SCOPE_VERSION = 2022;

interface Script {
  ast: TSESTree.Program;
  scopeManager: TSESLint.Scope.ScopeManager;
  visitorKeys: unknown;
}

/** The parts of espree and eslint-scope that are used here, in the types that our readers use. */
interface Espree {
  parse(text: string, options: object): TSESTree.Program;
  VisitorKeys: unknown;
}
interface EslintScope {
  analyze(ast: TSESTree.Program, options: object): TSESLint.Scope.ScopeManager;
}

/** A parser's refusal, with its place under the names that ESLint reads. */
class ScriptSyntaxError extends SyntaxError {
  readonly lineNumber?: number;
  readonly column?: number;

  constructor(cause: Error & { lineNumber?: number; column?: number }) {
    super(cause.message, { cause });
    [this.lineNumber, this.column] = [cause.lineNumber, cause.column];
  }
}

/** Whether an error from `parseJs` is the file's fault: bad syntax, or nesting past the limit. Any other is ours. */
export function isSourceError(error: unknown): error is Error {
  return error instanceof ScriptSyntaxError || error instanceof TooLarge;
}

function withEspree(text: string, sourceType: string, isForESLint: boolean): Script | undefined {
  /* eslint-disable @typescript-eslint/no-require-imports */
  const { parse, VisitorKeys: visitorKeys } = require('espree') as Espree;
  const { analyze } = require('eslint-scope') as EslintScope;
  /* eslint-enable @typescript-eslint/no-require-imports */
  try {
    const extras = { range: true, comment: true, loc: isForESLint, tokens: isForESLint };
    const ast = parse(text, { ecmaVersion: 'latest', sourceType, ecmaFeatures: { jsx: true }, ...extras });
    const options = { ecmaVersion: SCOPE_VERSION, sourceType, jsx: true, ignoreEval: true };
    return { ast, visitorKeys, scopeManager: analyze(ast, { ...options, childVisitorKeys: visitorKeys }) };
  } catch (error) {
    if (isStackOverflow(error)) throw TooLarge.nesting();
    if ((error as Error).name === 'SyntaxError') return undefined;
    throw error;
  }
}

function withTypeScript(path: string, text: string): Script {
  const parser = typescriptParser();
  const options = { filePath: path, sourceType: 'module', tsconfigRootDir: process.cwd() } as const;
  try {
    return parser.parseForESLint(text, { ...options, ...PARSER_OPTIONS });
  } catch (error) {
    // None of our code runs in there, and its conversion of a broken tree can fail in any way.
    throw isStackOverflow(error) ? TooLarge.nesting() : new ScriptSyntaxError(error as Error);
  }
}

/** As a module, then as an old script (`with`, `010`, `return` at the top), then as what only TypeScript knows. */
function parseScript(path: string, text: string, isForESLint: boolean): Script {
  const plain = isTypeScript(path)
    ? undefined
    : (withEspree(text, 'module', isForESLint) ?? withEspree(text, 'commonjs', isForESLint));
  return plain ?? withTypeScript(path, text);
}

/** For `languageOptions.parser`: reads each file as `parseJs` does. */
export const scriptParser = {
  meta: { name: 'hookwise/scripts' },
  parseForESLint: (text: string, { filePath }: { filePath: string }): Script =>
    parseScript(filePath, text, true),
};

/** A piece of TypeScript, such as a JSDoc comment's type. */
export function parseTypeScript(text: string): TSESTree.Program {
  return withTypeScript('type.ts', text).ast;
}

export function parseJs(path: string, text: string): FileIR {
  const { ast, scopeManager } = parseScript(path, text, false);
  return readJs(path, text, ast, scopeManager);
}
