/** Parses a JavaScript or TypeScript file that ESLint has not handed to us. */
import { createRequire } from 'node:module';
import type * as Parser from '@typescript-eslint/parser';
import type { FileIR } from '../../ir/nodes';
import { readJs } from './read';

export const JS_EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'];

/** JSX on, and neither JSDoc nor TypeScript's built-in globals, which the model does not use. */
export const PARSER_OPTIONS = {
  ecmaFeatures: { jsx: true },
  jsDocParsingMode: 'none',
  lib: [],
} satisfies Parser.ParserOptions;

let loaded: typeof Parser | undefined;

/**
 * typescript-eslint's parser, loaded on first use because it brings TypeScript with it.
 *
 * In a project on TypeScript 7, npm puts our TypeScript 6 beside the parser but leaves the parser's helper
 * `ts-api-utils` beside the project's own, which it cannot load. So ours stands in for that one while it loads.
 */
export function typescriptParser(): typeof Parser {
  if (loaded) return loaded;
  const beside = (from: NodeJS.Require, name: string): NodeJS.Require => createRequire(from.resolve(name));
  const here = createRequire(__filename);
  const estree = beside(beside(here, '@typescript-eslint/parser'), '@typescript-eslint/typescript-estree');
  const theirs = beside(estree, 'ts-api-utils').resolve('typescript');
  estree('typescript');
  const before = here.cache[theirs];
  here.cache[theirs] = here.cache[estree.resolve('typescript')];
  try {
    return (loaded = here('@typescript-eslint/parser') as typeof Parser);
  } finally {
    if (before) here.cache[theirs] = before;
    else delete here.cache[theirs];
  }
}

export function parseJs(path: string, text: string): FileIR {
  const { ast, scopeManager } = typescriptParser().parseForESLint(text, {
    filePath: path,
    sourceType: 'module',
    ...PARSER_OPTIONS,
    tsconfigRootDir: process.cwd(),
  });
  return readJs(path, text, ast, scopeManager);
}
