/** Finds the calls that are one slip away from a hook API's function, such as `apply_filter()`. */
import { DIALECTS, methodOf } from '../dialects';
import type { Dialect } from '../dialects/dialect';
import { wordpressPhp } from '../dialects/wordpress';
import { holderOf, isText, stringOf } from '../evaluation/values';
import type { Call, FileIR } from '../ir/nodes';
import { callsIn } from '../ir/summary';
import { cached, memoize, pick } from '../util/collections';
import { isSlipOf } from '../util/spelling';
import type { Analysis } from './analysis';
import { existenceTests } from './callbacks/existence-tests';
import { hasFunction } from './lookups';

export interface MisspeltCall {
  call: Call;
  written: string;
  meant: string;
}

/** `do_filter` and `apply_action` take one word from each dispatcher. */
const MIXED_UP = /^(?:do_?filters?|apply_?actions?)$/i;

const JS_DIALECTS = DIALECTS.filter(({ modules }) => modules);

function plain(name: string): string {
  return name.replaceAll('_', '').toLowerCase();
}

/** The methods that take a hook, by their letters alone. */
const hookMethods = memoize(
  ({ methods }: Dialect) =>
    new Map(
      Object.keys(methods).flatMap((name) =>
        methods[name]!.roles.includes('hook') ? [[plain(name), name]] : [],
      ),
    ),
);

function nearestIn(dialect: Dialect, written: string): string | undefined {
  const wanted = MIXED_UP.test(written)
    ? /filter/i.test(written)
      ? 'applyfilters'
      : 'doaction'
    : plain(written);
  const methods = hookMethods(dialect);
  return methods.get(wanted) ?? [...methods.values()].find((name) => isSlipOf(written, name));
}

const meanings = memoize<Dialect, Map<string, string | null>>(() => new Map());

function meantIn(dialect: Dialect, written: string): string | undefined {
  return cached(meanings(dialect), written, () => nearestIn(dialect, written) ?? null) ?? undefined;
}

function checkPhp(analysis: Analysis, call: Call): MisspeltCall | undefined {
  const { callee, args } = call;
  if (callee.kind !== 'name' || callee.space !== 'function' || !args[0]) return undefined;
  const written = (callee.fallback ?? callee.name).toLowerCase();
  const meant = methodOf(wordpressPhp, written) ? undefined : meantIn(wordpressPhp, written);
  if (!meant || !isText(analysis.evaluator.known(args[0].value))) return undefined;
  const exists = hasFunction(analysis, written) || hasFunction(analysis, callee.name);
  return exists || existenceTests(analysis, { call }, written).length > 0
    ? undefined
    : { call, written, meant };
}

/** Only a package's API is known whole. A plugin's global, such as `acf`, has many other methods. */
function checkJs({ evaluator, project }: Analysis, call: Call): MisspeltCall | undefined {
  if (
    !call.name ||
    !JS_DIALECTS.some((dialect) => meantIn(dialect, call.name!)) ||
    project.registries.size > 0
  )
    return undefined;
  const callee = evaluator.known(call.callee);
  const registry = holderOf(callee);
  if (callee.kind !== 'unknown' || registry?.kind !== 'registry' || !registry.dialect.modules)
    return undefined;
  const written = stringOf(callee.operands[1]) ?? '';
  const meant = meantIn(registry.dialect, written);
  return meant === undefined ? undefined : { call, written, meant };
}

export function misspeltCalls(analysis: Analysis, file: FileIR): MisspeltCall[] {
  const check = file.language === 'php' ? checkPhp : checkJs;
  return pick(callsIn(file), (call) => check(analysis, call));
}
