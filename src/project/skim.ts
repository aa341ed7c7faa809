/**
 * Skims a file's text for the keys under which it may matter to others, so that only such files are parsed.
 * A key too many costs one parse; a key too few hides a fact.
 */
import path from 'node:path';
import { methodNames } from '../dialects';
import type { Language } from '../dialects/dialect';
import { shortName, type Unit } from '../model/program';

export const KEY = {
  /** It spells out this hook in such a call; with no hook, it computes a name or passes the method on. */
  calls: (operation: 'add' | 'dispatch', hook?: string): string =>
    hook === undefined ? operation : `${operation} ${hook}`,
  adds: 'adds',
  declares: (name: string): string => `declares ${shortName(name).toLowerCase()}`,
  function: (name: string): string => `function ${name.toLowerCase()}`,
  extends: (name: string): string => `extends ${shortName(name).toLowerCase()}`,
  /** It may add a callback that goes by this name, or comes from a file of this name. */
  mentions: (word: string): string => `mentions ${word.toLowerCase()}`,
  alias: (name: string): string => `alias ${name}`,
};

const ADDS = new Set([...methodNames('add')].map((name) => name.toLowerCase()));
const DISPATCHES = new Set([...methodNames('dispatch')].map((name) => name.toLowerCase()));
const METHODS = [...methodNames('add', 'remove', 'clear', 'dispatch')].join('|');
const METHOD = new RegExp(String.raw`\b(?:${METHODS})\b`, 'gi');
const ANY_METHOD = new RegExp(METHOD.source, 'i');
const RENAMED_TO = /(?:\s+as\s+|\s*:\s*)([\w$]+)/y;
const ASSIGNED_TO = /([\w$]+)\s*[=:]\s*[\w$.?]*$/;
const LONGEST_ASSIGNMENT = 100;
const SPELLED_HOOK = /\s*(?:\?\.)?\(\s*(?:'([^'\\]*)'|"([^"\\$]*)")\s*[,)]/y;
/** The rest of an import list that takes a method under its own name, or the `()` of a comment's `add_filter()`. */
const NOT_A_CALL = /\s*\(\s*\)|\s*(?:,[\w$\s,]{0,400})?\}\s*(?:from\b|=[^=])/y;
const WORDS = /[\w$\u0080-\uffff]+/g;
const CALLBACK_ENDS = /;|=>|\bfunction\b|$/;
const LONGEST_CALL = 600;

const PHP_DECLARATION =
  /\b(?:(function)\s+&?\s*|(?:class|interface|trait|enum)\s+|define\s*\(\s*['"](?:\w+\\+)*|GLOBALS\[\s*['"](?=\w+['"]\s*\]\s*=[^=]))([\w\u0080-\uffff]+)|\$(\w+)\s*=\s*(?:new\b|[\w\\]+::)/gi;
const PHP_CONSTANTS = /\bconst\s[^;]{0,2000}/gi;
const PHP_TRAITS = /\buse\s+([\w\\,\s]+)[;{]/gi;
const PHP_NAMED = /([\w\u0080-\uffff]+)(?:['"]|\s*\(\s*\.\.\.\s*\))/g;
const EXTENDS = /\bextends\s+(?:[\w$]+\.)*([\w$\\]+)/gi;
const JS_DECLARATION =
  /\b(?:import\s[^;'"]{0,4000}|(?:const|let|var)\s[^;=]{0,1000}=[^;\n'"]{0,200})(?:['"]([^'"\n]*))?/g;

export function mentionsHooks(text: string): boolean {
  return ANY_METHOD.test(text);
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The name by which others import a file: its own, or for an index file its folder's. */
function stemOf(file: string): string {
  const { name, dir } = path.parse(file);
  return name === 'index' ? path.basename(dir) : name;
}

/** Adds the keys of a file's adds and dispatches. Returns the words that its adds' arguments hold. */
function skimCalls(text: string, keys: Set<string>): Set<string> {
  const words = new Set<string>();
  for (const { 0: method, index } of text.matchAll(METHOD)) {
    const lower = method.toLowerCase();
    const operation = ADDS.has(lower) ? 'add' : DISPATCHES.has(lower) ? 'dispatch' : undefined;
    const end = index + method.length;
    const rest = text.slice(end, end + LONGEST_CALL);
    const isCall = /^\s*(?:\?\.)?[(<]/.test(rest);
    const before = isCall ? '' : text.slice(Math.max(0, index - LONGEST_ASSIGNMENT), index);
    const alias = isCall ? undefined : (matchAt(RENAMED_TO, text, end) ?? ASSIGNED_TO.exec(before))?.[1];
    if (alias) keys.add(KEY.alias(alias));
    if (!operation || matchAt(NOT_A_CALL, text, end)) continue;
    // `gform.addHook` takes the store first.
    const spelled = lower === 'addhook' ? null : matchAt(SPELLED_HOOK, text, end);
    keys.add(KEY.calls(operation, spelled?.[1] ?? spelled?.[2]));
    if (operation !== 'add') continue;
    keys.add(KEY.adds);
    const source = isCall ? rest.slice(0, rest.search(CALLBACK_ENDS)) : '';
    if (!isCall) words.add('');
    for (const word of source.match(WORDS) ?? []) words.add(word);
  }
  return words;
}

function skimPhp(text: string, keys: Set<string>, words: Set<string>): void {
  for (const [, isFunction, name, global] of text.matchAll(PHP_DECLARATION)) {
    keys.add(KEY.declares(name ?? global ?? ''));
    if (isFunction && name) keys.add(KEY.function(name));
  }
  for (const [statement] of text.matchAll(PHP_CONSTANTS)) {
    for (const name of statement.match(/\w+(?=\s*=(?!>))/g) ?? []) keys.add(KEY.declares(name));
  }
  for (const [, list = ''] of text.matchAll(PHP_TRAITS)) {
    for (const name of list.split(/,|\s+as\s/i)) keys.add(KEY.extends(name.trim()));
  }
  if (keys.has(KEY.adds)) for (const [, name = ''] of text.matchAll(PHP_NAMED)) words.add(name);
}

function skimJs(text: string, words: Set<string>): void {
  if (words.size === 0) return;
  // Where the add itself goes by another name, any import may be its callback.
  const takesAll = words.has('');
  for (const [declaration, source] of [...text.matchAll(JS_DECLARATION)].reverse()) {
    const declared = declaration.match(WORDS) ?? [];
    if (!takesAll && !declared.slice(1).some((word) => word !== 'from' && words.has(word))) continue;
    for (const word of declared) words.add(word);
    if (source) words.add(stemOf(source));
  }
}

export function skim(text: string, language: Language): Set<string> {
  const keys = new Set<string>();
  const words = skimCalls(text, keys);
  if (language === 'php') skimPhp(text, keys, words);
  else skimJs(text, words);
  for (const word of words) keys.add(KEY.mentions(word));
  for (const [, name = ''] of text.matchAll(EXTENDS)) keys.add(KEY.extends(name));
  return keys;
}

/** The keys of the files that may add one of this file's functions. */
export function mentionKeys(unit: Unit): Set<string> {
  const isSealed = unit.language === 'js' && unit.definitions.size === 0;
  if (isSealed || unit.functions.length === 1) return new Set();
  const names = [...unit.functions, ...unit.classes].flatMap(({ name }) => (name ? shortName(name) : []));
  if (unit.language === 'js') names.push(stemOf(unit.path), ...unit.definitions.keys());
  return new Set(names.filter((name) => name !== 'default').map(KEY.mentions));
}
