/** The little that questions about a whole project need of each file. It holds no node, so the IR can go. */
import { methodOf } from '../dialects';
import { wordpressPhp } from '../dialects/wordpress';
import { memoize } from '../util/collections';
import { type Argument, type Call, definitionKey, type FileIR, type Fn } from './nodes';

/** A call of one of WordPress's PHP functions that spells out its hook. */
export interface SpelledCall {
  method: string;
  hook: string;
  /** The name of the function that it gives as a callback. */
  callback?: string;
  start: number;
}

export interface Outline {
  path: string;
  hookCalls: SpelledCall[];
  /** The full names of the PHP functions that it defines, and the global names of those that it calls. */
  defines: string[];
  calls: string[];
  runsComputedNames: boolean;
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

export const outlineOf = memoize((file: FileIR): Outline => {
  const called = new Set<string>();
  const hookCalls: SpelledCall[] = [];
  let runsComputedNames = false;
  for (const { calls } of file.functions) {
    for (const call of calls) {
      const { callee, args, start } = call;
      runsComputedNames ||= hasComputedName(call);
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
    runsComputedNames,
  };
});
