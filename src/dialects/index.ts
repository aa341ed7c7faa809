import { acf, elementor, gravityforms } from './cousins';
import type { Dialect, Operation, Signature } from './dialect';
import { hookwise } from './hookwise';
import { wordpressJs, wordpressPhp } from './wordpress';

export const DIALECTS: readonly Dialect[] = [
  hookwise,
  wordpressJs,
  wordpressPhp,
  acf,
  elementor,
  gravityforms,
];

export function methodOf(dialect: Dialect, name: string): Signature | undefined {
  return Object.hasOwn(dialect.methods, name) ? dialect.methods[name] : undefined;
}

/** The names under which any API offers one of these operations. */
export function methodNames(...operations: Operation[]): Set<string> {
  return new Set(
    DIALECTS.flatMap((dialect) => Object.entries(dialect.methods))
      .filter(([, method]) => operations.includes(method.operation))
      .map(([name]) => name),
  );
}

/** Every method that acts on a hook or asks about one. */
export const HOOK_METHODS: ReadonlySet<string> = methodNames(
  'add',
  'remove',
  'clear',
  'dispatch',
  'has',
  'count',
  'doing',
  'current',
  'deprecate',
);
