import path from 'node:path';
import { beforeBody, captures, KEY, type Skimmer, WORDS } from './keys';
import { methodsIn } from './methods';

const STRING = /(['"]).*?\1/g;
/** A function's name: declared, assigned, or as a method. */
const DEFINED =
  /\b(?:function|class)\s+([\w$]+)|\b(\w+)\s*[=:]\s*(?:async\b|function\b|\(|\w+\s*=>)|\b(\w+)\s*\([^()]*\)\s*[{:]/g;
const EXPORTED =
  /\bexport\s+(?:const|let|var)\s+([\w$]+)|\bexports?\s*=?\s*\{([^}]{0,4000})|\bexports\.([\w$]+)/g;
/** The names that an import or a `require` takes. */
const LISTED = /\{([\w$\s,:]*)\}\s*(?:from\b|=\s*(?:await|require)\b)/g;
const CALLED_MEMBER = /\.([\w$]+)\(/g;
const MEMBERS_AND_WORDS = /\.?[\w$\u0080-\uffff]+/g;
const PARENT = /\bextends\s+(?:[\w$]+\.)*([\w$]+)/g;
const IMPORTED_PATH = /\b(?:from|import|require)\s*\(?\s*['"]([^'"\n]+)/g;
const DECLARATION =
  /\b(?:import\s[^;'"]{0,4000}|(?:const|let|var)\s[^;=]{0,1000}=[^;\n'"]{0,200})(?:['"]([^'"\n]*))?/g;
/** The `a` of `a as b` or `a: b`, or a lone name. */
const ORIGINAL_NAME = /([\w$]+)(?:\s+as\s+[\w$]+|\s*:\s*[\w$]+)?[\s}]*$/;
const RENAMED_TO = /^(?:\s+as\s+|\s*:\s*)([\w$]+)/;
const ASSIGNED_TO = /([\w$]+)[ \t]*[=:]\s*[\w$.?]*$/;
const REEXPORT = /\bexport\s*\{([^}]{0,20000})\}\s*from\s*['"]([^'"\n]+)/g;
const RENAME = /\b([\w$]+)\s+as\s+([\w$]+)/g;
const NEARBY = 100;

/** The name by which others import a file: its own, or for an index file its folder's. */
function stemOf(file: string): string {
  return path.basename(moduleOf(file));
}

/** A path without what an import may leave out. */
function moduleOf(file: string): string {
  return file.replace(/(?:[\\/]index)?(?:\.[cm]?[jt]sx?)?$/, '');
}

function aliasesIn(text: string): string[] {
  if (!/\bexports?\b/.test(text)) return [];
  return [...methodsIn(text)].flatMap(({ start, end }) => {
    const after = text.slice(end, end + NEARBY);
    if (/^\s*(?:\?\.)?[(<]/.test(after)) return [];
    return (
      (RENAMED_TO.exec(after) ?? ASSIGNED_TO.exec(text.slice(Math.max(0, start - NEARBY), start)))?.[1] ?? []
    );
  });
}

/** The keys for `export { a as b } from './file'`, where `a` may be `default`. */
function renamesIn(text: string): string[] {
  return [...text.matchAll(REEXPORT)].flatMap(([, list = '', source = '']) =>
    [...list.matchAll(RENAME)].flatMap(([, from = '', to = '']) => {
      const key = KEY.renames(KEY.mentions(from === 'default' ? stemOf(source) : from));
      return [key, `${key} ${to}`];
    }),
  );
}

/** What in these adds can name a function of another file: imported names, their files, and members. */
function foreignNames(text: string, adds: string[]): string[] {
  const words = new Set(
    adds.flatMap((args) => beforeBody(args).replace(STRING, '').match(MEMBERS_AND_WORDS) ?? []),
  );
  // Where the add itself goes by another name, any import may be its callback.
  const takesAll = adds.includes('');
  const foreign: string[] = [];
  // Going upwards, `const f = g` is met before the import of `g`.
  for (const [declaration, source] of [...text.matchAll(DECLARATION)].reverse()) {
    const [bound = '', ...value] = declaration.split(/\bfrom\b|=(?!>)/);
    const used = bound
      .split(',')
      .filter((entry) => takesAll || entry.match(WORDS)?.some((word) => words.has(word)));
    if (used.length === 0) continue;
    const isImport = source !== undefined && /\b(?:import|require)\b/.test(declaration);
    if (isImport) foreign.push(stemOf(source));
    else for (const word of beforeBody(value.join('=')).match(MEMBERS_AND_WORDS) ?? []) words.add(word);
    if (isImport || bound.includes('{'))
      foreign.push(...used.flatMap((entry) => ORIGINAL_NAME.exec(entry)?.[1] ?? []));
  }
  return [
    ...foreign,
    ...[...words].flatMap((word) => (word.startsWith('.') && word !== '.bind' ? word.slice(1) : [])),
  ];
}

export const js: Skimmer = {
  keys: (file, text, adds) => [
    ...captures(text, PARENT).map(KEY.extends),
    ...aliasesIn(text).map(KEY.alias),
    ...renamesIn(text),
    ...(adds.length > 0 ? [moduleOf(file), stemOf(file)].map(KEY.adder) : []),
    ...(adds.length > 0 ? foreignNames(text, adds).map(KEY.mentions) : []),
  ],

  *involving(file, text) {
    yield KEY.mentions(stemOf(file));
    for (const source of captures(text, IMPORTED_PATH)) {
      yield KEY.adder(source.startsWith('.') ? moduleOf(path.resolve(file, '..', source)) : stemOf(source));
    }
    const listed = captures(text, LISTED).flatMap((list) => list.match(WORDS) ?? []);
    yield* new Set(
      [
        ...captures(text, DEFINED),
        ...captures(text, EXPORTED).flatMap((list) => list.match(WORDS) ?? []),
      ].map(KEY.mentions),
    );
    yield* new Set([...listed, ...captures(text, CALLED_MEMBER)].map(KEY.alias));
  },

  otherNames: (file, exported) => [stemOf(file), ...exported.filter((name) => name !== 'default')],
};
