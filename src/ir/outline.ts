/** The little that questions about a whole project need of each file. It holds no node, so the IR can go. */
import { methodOf } from '../dialects';
import { wordpressPhp } from '../dialects/wordpress';
import { memoize, pick } from '../util/collections';
import { type Argument, type Call, type Class, definitionKey, type FileIR, type Fn } from './nodes';

/** A call of one of WordPress's PHP functions that spells out its hook. */
export interface SpelledCall {
  method: string;
  hook: string;
  /** The name of the function that it gives as a callback. */
  callback?: string;
  start: number;
}

/** Its names are full ones, in lower case. */
export interface ClassOutline {
  name: string;
  /** Its parent and its traits. */
  bases: string[];
  /** The keys of its members; missing where a trait may bring any. */
  keys?: string[];
}

export interface Outline {
  path: string;
  hookCalls: SpelledCall[];
  /** The full names of the PHP functions that it defines, and the global names of those that it calls. */
  defines: string[];
  calls: string[];
  /** The full names after its `new`s, in lower case. */
  constructs: string[];
  runsComputedNames: boolean;
  includes: boolean;
  /** The keys of its `definitions`. */
  definitions: string[];
  classes: ClassOutline[];
}

/** `$run()`, `new $class()` or `$object->$method()`. */
export function hasComputedName({ name, callee }: Call): boolean {
  return name === undefined && !['literal', 'function', 'class', 'self', 'unknown'].includes(callee.kind);
}

/** Its PHP functions, without methods and closures. */
export function functionsIn({ functions, definitions }: FileIR): Fn[] {
  return functions.filter(
    (fn) => !fn.owner && definitions.get(definitionKey('function', fn.name ?? ''))?.includes(fn),
  );
}

function textOf(arg: Argument | undefined): string | undefined {
  return arg?.value.kind === 'literal' && typeof arg.value.value === 'string' && !arg.name
    ? arg.value.value
    : undefined;
}

function outlineOfClass({ name, parent, traits, members }: Class): ClassOutline {
  return {
    name: name.toLowerCase(),
    bases: pick([parent, ...traits], (base) => (base?.kind === 'name' ? base.name.toLowerCase() : undefined)),
    keys: traits.length > 0 ? undefined : [...members.keys()],
  };
}

export const outlineOf = memoize((file: FileIR): Outline => {
  const called = new Set<string>();
  const constructed = new Set<string>();
  const hookCalls: SpelledCall[] = [];
  let runsComputedNames = false;
  let includes = false;
  for (const { calls } of file.functions) {
    for (const call of calls) {
      const { callee, args, start } = call;
      runsComputedNames ||= hasComputedName(call);
      includes ||= call.includes === true;
      if (call.constructs && callee.kind === 'name') constructed.add(callee.name.toLowerCase());
      if (callee.kind !== 'name' || callee.space !== 'function') continue;
      const name = callee.fallback ?? callee.name;
      called.add(name);
      const [method, hook] = [name.toLowerCase(), textOf(args[0])];
      if (hook !== undefined && methodOf(wordpressPhp, method)?.roles[0] === 'hook')
        hookCalls.push({ method, hook, callback: textOf(args[1]), start });
    }
  }
  return {
    path: file.path,
    hookCalls,
    defines: functionsIn(file).map(({ name }) => name!),
    calls: [...called],
    constructs: [...constructed],
    runsComputedNames,
    includes,
    definitions: [...file.definitions.keys()],
    classes: file.classes.map(outlineOfClass),
  };
});
