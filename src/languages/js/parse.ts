/** Parses a JavaScript or TypeScript file that ESLint has not handed to us. */
import type * as Parser from '@typescript-eslint/parser';
import type { Unit } from '../../model/program';
import { readJs } from './read';

export const JS_EXTENSIONS = ['js', 'jsx', 'mjs', 'cjs', 'ts', 'tsx', 'mts', 'cts'];

let loaded: typeof Parser | undefined;

/** typescript-eslint's parser, loaded on first use because it brings TypeScript with it. */
export function typescriptParser(): typeof Parser {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return (loaded ??= require('@typescript-eslint/parser') as typeof Parser);
}

export function parseJs(path: string, text: string): Unit {
  const { ast, scopeManager } = typescriptParser().parseForESLint(text, {
    filePath: path,
    sourceType: 'module',
    ecmaFeatures: { jsx: true },
    jsDocParsingMode: 'none',
    lib: [],
    tsconfigRootDir: process.cwd(),
  });
  return readJs(path, text, ast, scopeManager);
}
