/** Tells a script that a bundler or minifier wrote from one that a person did. */
import { MAX_AVERAGE_LINE_CHARS, MIN_GENERATED_CHARS } from '../util/limits';

/** A bundler's helpers come first. */
const PREAMBLE_CHARS = 4000;

const NOT_CODE = /'[^'\n]*'|"[^"\n]*"|`[^`]*`|\/\*[^]*?\*\/|(?<!\S)\/\/.*|\s+/g;
/** What webpack, esbuild, Rollup and Browserify start a bundle with. */
const PREAMBLE =
  /^\/\*{6}\/ |^\s*var (?:__defProp = Object\.defineProperty|__create = Object\.create|__getOwnPropNames = Object\.|commonjsGlobal = typeof)|^[^\n]{0,200}\.webpackChunk|^[^\n]{0,1000}"Cannot find module '"/m;

function isMinified(text: string): boolean {
  let lines = 1;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) lines++;
  const isDense = (length: number): boolean => length / lines > MAX_AVERAGE_LINE_CHARS;
  // A long string, such as an image, or a long comment does not make the code around it minified.
  return isDense(text.length) && isDense(text.replace(NOT_CODE, '').length);
}

export function isGenerated(file: string, text: string): boolean {
  if (!/\.[cm]?js$/i.test(file) || text.length < MIN_GENERATED_CHARS) return false;
  return PREAMBLE.test(text.slice(0, PREAMBLE_CHARS)) || isMinified(text);
}
