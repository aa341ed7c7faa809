/** Gives parameters and variables the types that JSDoc comments declare. */
import type { TSESTree } from '@typescript-eslint/utils';
import { constant, entry } from '../../ir/expressions';
import type { Expr, Fn } from '../../ir/nodes';
import { cached } from '../../util/collections';
import { isSourceError, parseTypeScript } from './parse';
import { importOf } from './patterns';
import type { Reader } from './reader';
import { applyExpectedType, readType } from './types';

interface Tag {
  tag: string;
  type?: Expr;
  name: string;
}

const TAG = /@(param|type|satisfies|typedef|property)\s+(?=\{)/g;
const NAME = /^\s*\[?([\w$.]*)/;
const IMPORT = /@import\s+\{([^}]*)\}\s*from\s*['"]([^'"]+)/g;
/** What may stand between a comment and the function or declaration that it is about. */
const SAME_STATEMENT = /^[^;{}/]*$/;
const PLAIN_COMMENT = /\/\*(?!\*)[^]*?\*\/|\/\/.*/g;

function closingBrace(text: string, from: number): number {
  for (let at = from, depth = 0; at < text.length; at++) {
    if (text[at] === '{') depth++;
    else if (text[at] === '}' && --depth === 0) return at;
  }
  return text.length;
}

/** JSDoc's types are TypeScript's, so its parser reads them. */
function parseType(reader: Reader, text: string): Expr | undefined {
  if (!/\b(?!Object\b)[A-Z]|\btypeof\b/.test(text)) return undefined;
  try {
    const [alias] = parseTypeScript(`type T = ${text.replace(/^[?!]|=$/g, '')}`).body;
    return alias?.type === 'TSTypeAliasDeclaration' ? readType(reader, alias.typeAnnotation) : undefined;
  } catch (error) {
    if (isSourceError(error)) return undefined;
    throw error;
  }
}

function tagsOf(reader: Reader, text: string): Tag[] {
  return Array.from(text.matchAll(TAG), ({ 0: opening, 1: tag, index }) => {
    const start = index + opening.length;
    const end = closingBrace(text, start);
    return {
      tag: tag!,
      type: parseType(reader, text.slice(start + 1, end)),
      name: NAME.exec(text.slice(end + 1))![1]!,
    };
  });
}

function objectType(reader: Reader, fields: Tag[]): Expr {
  const entries = fields.flatMap(({ name, type }) =>
    type ? entry(constant(name.split('.').at(-1)), type) : [],
  );
  return reader.build.collection(entries);
}

function typeParameters(reader: Reader, fn: Fn, tags: Tag[]): void {
  const all = tags.filter(({ tag }) => tag === 'param');
  const whole = all.filter(({ name }) => !name.includes('.'));
  fn.parameters.forEach(({ variable }, position) => {
    // A destructured parameter has no name, and goes by its place.
    const own = variable.name ? whole.find(({ name }) => name === variable.name) : whole[position];
    const fields = own ? all.filter(({ name }) => name.startsWith(`${own.name}.`)) : [];
    variable.type ??= fields.length > 0 ? objectType(reader, fields) : own?.type;
  });
}

export function applyJsDoc(reader: Reader, comments: readonly TSESTree.Comment[]): void {
  const { build } = reader;
  const { text: source, functions } = build.file;
  const docs = comments
    .filter(({ type, value }) => type === 'Block' && value.startsWith('*'))
    .map(({ value, range }) => ({ end: range[1], text: value.replace(/^\s*\*/gm, ' ') }));
  const declare = (name: string, type: Expr): void =>
    build.record(
      cached(reader.typeNames, name, () => build.variable(name)),
      type,
    );
  // A type may be used above the comment that defines it.
  for (const { text } of docs) {
    for (const [, name] of text.matchAll(/@typedef\s+\{[^@]*\}\s*([\w$]+)/g))
      reader.typeNames.set(name!, build.variable(name!));
    for (const [, list, from] of text.matchAll(IMPORT)) {
      for (const [, name, alias] of list!.matchAll(/([\w$]+)(?:\s+as\s+([\w$]+))?/g))
        declare(alias ?? name!, importOf(reader, from!, name));
    }
  }
  for (const { text, end } of docs) {
    const tags = tagsOf(reader, text);
    const next = <T extends { start: number }>(candidates: T[]): T | undefined => {
      const [first] = candidates.filter(({ start }) => start >= end).sort((a, b) => a.start - b.start);
      return first && SAME_STATEMENT.test(source.slice(end, first.start).replace(PLAIN_COMMENT, ''))
        ? first
        : undefined;
    };
    const named = tags.find(({ tag }) => tag === 'typedef');
    if (named) {
      declare(
        named.name,
        named.type ??
          objectType(
            reader,
            tags.filter(({ tag }) => tag === 'property'),
          ),
      );
      build.define(named.name, reader.typeNames.get(named.name)!);
    }
    const fn = tags.length > 0 ? next(functions.slice(1)) : undefined;
    if (fn) typeParameters(reader, fn, tags);
    const type = tags.find(({ tag }) => tag === 'type' || tag === 'satisfies')?.type;
    const declared = type && next(reader.declarations);
    if (declared?.target?.kind === 'variable') declared.target.type ??= type;
    if (type && (declared ?? fn)) applyExpectedType(declared?.value ?? fn!, type);
  }
}
