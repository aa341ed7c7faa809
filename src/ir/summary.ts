/** The look-up tables of one file. They depend on it alone, so they outlast the edits of others. */
import { gather, indexBy, memoize } from '../util/collections';
import { MAX_SCANNED_CALLS } from '../util/limits';
import type { Call, Expr, FileIR } from './nodes';

export const callsIn = memoize((file: FileIR): Call[] => gather(file.functions, ({ calls }) => calls));

const callsByName = memoize((file: FileIR): ReadonlyMap<string, Call[]> =>
  indexBy(callsIn(file), ({ name }) => (name ? [name.toLowerCase()] : [])),
);

/** The calls whose callee ends in this word, whatever its case. */
export function callsNamedIn(file: FileIR, name: string): Call[] {
  const [calls, lower] = [callsIn(file), name.toLowerCase()];
  if (calls.length > MAX_SCANNED_CALLS) return callsByName(file).get(lower) ?? [];
  return calls.filter((call) => call.name?.length === name.length && call.name.toLowerCase() === lower);
}

export const callsByFirstString = memoize((file: FileIR): ReadonlyMap<string, Call[]> =>
  indexBy(callsIn(file), ({ args: [first] }) =>
    first?.value.kind === 'literal' ? [String(first.value.value)] : [],
  ),
);

/** The import or member that an export passes on. */
function originOf(expr: Expr, seen = new Set<Expr>()): { name: string; source?: string } | undefined {
  if (seen.has(expr)) return undefined;
  seen.add(expr);
  if (expr.kind === 'import') return expr;
  if (expr.kind === 'member')
    return expr.key.kind === 'literal' ? { name: String(expr.key.value) } : undefined;
  const inner = expr.kind === 'wrapper' ? expr.target : expr.kind === 'variable' ? expr.values[0] : undefined;
  return inner && originOf(inner, seen);
}

/** What a module exports under another name than it came by: `export { addFilter as on }`. */
export const renamedExports = memoize((file: FileIR): { from: string; to: string; source?: string }[] =>
  [...file.definitions].flatMap(([to, [value]]) => {
    const origin = value && originOf(value);
    return origin && origin.name !== to ? [{ from: origin.name, to, source: origin.source }] : [];
  }),
);
