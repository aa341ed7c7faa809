/** Tells whether a call is kept for some versions of the code that fires its hook. */
import { callersOf, targetOf } from '../../evaluation/callers';
import { stringOf } from '../../evaluation/values';
import type { Call, Expr } from '../../ir/nodes';
import { type Condition, conditionsOn } from '../../tracing/timing/steps';
import type { Analysis } from '../analysis';
import { nameOf } from '../removals/walk';
import { MAX_VERSION_TEST_DEPTH } from '../../util/limits';

const NAMES_A_VERSION = /version|(?:^|_)ver$/i;
const NAMES_PHP = /^(?:is_)?php_?version/i;
const EXISTENCE_TESTS = new Set(['function_exists', 'class_exists', 'method_exists', 'is_callable']);

/** `! function_exists( 'newer_api' )` finds an old version. `! function_exists( 'own_function' )` only guards a declaration. */
function testsForeignSymbol({ evaluator, project }: Analysis, { name = '', args: [first] }: Call): boolean {
  if (!first || !EXISTENCE_TESTS.has(name.toLowerCase())) return false;
  const symbol = stringOf(evaluator.known(first.value))?.replace(/^\\/, '') ?? '';
  return (['function', 'class'] as const).every((space) => project.definitions(space, symbol).length === 0);
}

function isVersionTest(
  analysis: Analysis,
  condition: Condition,
  depth: number,
  seen = new Set<Expr>(),
): boolean {
  const { test, holds } = condition;
  if (seen.has(test)) return false;
  seen.add(test);
  const within = (inner: Expr, innerDepth = depth): boolean =>
    isVersionTest(analysis, { test: inner, holds }, innerDepth, seen);
  if (test.kind === 'operation') {
    return test.operator === '!'
      ? isVersionTest(analysis, { test: test.operands[0]!, holds: !holds }, depth, seen)
      : test.operands.some((operand) => within(operand));
  }
  const parts = test.kind === 'call' ? [test, ...test.args.map(({ value }) => value)] : [test];
  if (parts.some((part) => NAMES_PHP.test(nameOf(part)))) return false;
  if (parts.some((part) => NAMES_A_VERSION.test(nameOf(part)))) return true;
  if (test.kind === 'variable') return test.values.some((value) => within(value));
  if (test.kind !== 'call') return false;
  if (test.name === 'get_bloginfo' || (!holds && testsForeignSymbol(analysis, test))) return true;
  const helper = depth > 0 ? targetOf(analysis.evaluator, test)?.fn : undefined;
  return helper?.returns.some(({ value }) => value && within(value, depth - 1)) ?? false;
}

/** Whether a call, or every call of its function, stands behind a test of some version. */
export function isBehindVersionTest(analysis: Analysis, call: Call, depth = MAX_VERSION_TEST_DEPTH): boolean {
  if (conditionsOn(call).some((each) => isVersionTest(analysis, each, MAX_VERSION_TEST_DEPTH))) return true;
  const callers = depth > 0 ? callersOf(analysis.evaluator, call.fn) : [];
  return callers.length > 0 && callers.every((caller) => isBehindVersionTest(analysis, caller, depth - 1));
}
