import { beforeBody, captures, KEY, type Skimmer, WORDS } from './keys';

const NAME = String.raw`([\w\u0080-\uffff]+)`;
const FUNCTION = new RegExp(String.raw`\bfunction\s+&?\s*${NAME}\s*\(`, 'gi');
const CLASS = new RegExp(
  String.raw`\b(?:class|interface|trait|enum)\s+${NAME}\s*(?:[{:/#]|extends\b|implements\b)`,
  'gi',
);
/** Constants made by `define`, and the globals that may hold an object. */
const VALUE =
  /\bdefine\s*\(\s*['"](?:\w+\\+)*(\w+)|\$(?:GLOBALS\[\s*['"](\w+)['"]\s*\]\s*=[^=]|(\w+)\s*=\s*(?:new\b|[\w\\]+::))/gi;
const CONSTANTS = /\bconst\s([^;]{0,20000})/gi;
const PARENTS = /\bextends\s+([\w\\]+)|\buse\s+([\w\\,\s]+)[;{]/gi;
/** A callback that is a closure, or whose name is written in the add itself. */
const PLAIN_CALLBACK =
  /^\s*(?:(?:static\s+)?(?:function|fn)\b|(?:(?:array\s*\(|\[)[^,;]{1,80},\s*)?'[\w\\:]+'\s*[,)\]])/i;
/** Whatever may name a callback: the last word of a string, `f(...)`, or a class that may be invokable. */
const ANY_CALLBACK = new RegExp(
  String.raw`\b${NAME}(?:['"]|\s*\(\s*\.\.\.\s*\))|\bnew\s+(?:\\?\w+\\)*\\?${NAME}`,
  'g',
);

export const php: Skimmer = {
  keys(_file, text, adds) {
    const functions = captures(text, FUNCTION);
    const constants = captures(text, CONSTANTS).flatMap((list) => list.match(/\b\w+(?=\s*=(?!>))/g) ?? []);
    const mentioned = adds.every((args) => PLAIN_CALLBACK.test(args)) ? [] : captures(text, ANY_CALLBACK);
    return [
      ...functions.map(KEY.function),
      ...[...functions, ...constants, ...captures(text, CLASS, VALUE)].map(KEY.declares),
      ...captures(text, PARENTS).flatMap((list) =>
        list.split(/,|\sas\s/i).map((name) => KEY.extends(name.trim())),
      ),
      ...[...mentioned, ...adds.flatMap((args) => beforeBody(args).match(WORDS) ?? [])].map(KEY.mentions),
    ];
  },

  involving: (_file, text) => captures(text, FUNCTION, CLASS).map(KEY.mentions),
};
