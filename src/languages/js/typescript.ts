/** Loads typescript-eslint's parser on first use, because it brings TypeScript with it. */
import { createRequire } from 'node:module';
import type * as Parser from '@typescript-eslint/parser';

const PARSER = '@typescript-eslint/parser';
const here = createRequire(__filename);
let loaded: typeof Parser | undefined;

/**
 * In a project on TypeScript 7, npm puts our TypeScript 6 beside the parser but leaves the parser's helper
 * `ts-api-utils` beside the project's own, which it cannot load. So ours stands in for that one while it loads.
 */
function loadWithOurTypeScript(): typeof Parser {
  const beside = (from: NodeJS.Require, name: string): NodeJS.Require => createRequire(from.resolve(name));
  const estree = beside(beside(here, PARSER), '@typescript-eslint/typescript-estree');
  const theirs = beside(estree, 'ts-api-utils').resolve('typescript');
  estree('typescript');
  const before = here.cache[theirs];
  here.cache[theirs] = here.cache[estree.resolve('typescript')];
  try {
    return here(PARSER) as typeof Parser;
  } finally {
    if (before) here.cache[theirs] = before;
    else delete here.cache[theirs];
  }
}

export function typescriptParser(): typeof Parser {
  try {
    return (loaded ??= here(PARSER) as typeof Parser);
  } catch {
    // Any other cause fails this load too, and is thrown from it.
    return (loaded = loadWithOurTypeScript());
  }
}
