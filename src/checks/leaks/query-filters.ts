/** Finds a callback that is added for one query, and then changes every later one. */
import { isTestFile } from '../../evaluation/file-roles';
import { stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import type { Expr, Fn } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { removalsOf } from '../removals/uses';
import { sourcesOf, workBetween } from '../removals/walk';
import { stepsOf } from '../../ir/control-flow';
import { changesBy } from './changes';

/** The hooks by which a callback changes whichever `WP_Query` is running. */
const SHAPES_QUERIES =
  /^(?:pre_get_posts|parse_query|posts_(?:where|join|orderby|groupby|fields|distinct|clauses|search)|post_limits)$/;
const SETS_UP = /^__construct$|init|set_?up|hook|register|load|boot|filters$|actions$/i;

/** Whether a test can tell one query from another. `isset( $query->query['paged'] )` before a default does not. */
function tellsQueriesApart(test: Expr): boolean {
  const asksIfSet =
    test.kind === 'operation' &&
    test.operator === '===' &&
    test.operands.some((each) => each.kind === 'literal' && each.value === null);
  if (asksIfSet) return false;
  const isLogical = test.kind === 'operation' && ['!', '&&', '||'].includes(test.operator);
  return isLogical ? test.operands.some(tellsQueriesApart) : test.kind !== 'literal';
}

/** Whether a callback does the same to every query: it tests nothing, and leaves no test to a helper. */
function changesEveryQuery(fn: Fn): boolean {
  const query = fn.parameters.at(-1)?.variable;
  const steps = [...stepsOf(fn).keys()];
  const leavesEarly = steps.some((step) => step.kind === 'exit' && step.block.parent);
  return (
    !leavesEarly &&
    steps.every((step) => step.kind !== 'loop' && (step.kind !== 'if' || !tellsQueriesApart(step.test))) &&
    fn.calls.every(({ args }) => !args.some(({ value }) => sourcesOf([value]).has(query!)))
  );
}

export function isLeftOnQueries(analysis: Analysis, add: HookCall): boolean {
  const { call, callback, hooks } = add;
  const { fn } = call;
  const hook = stringOf(hooks[0]) ?? '';
  const target = SHAPES_QUERIES.test(hook) && callback?.target?.fn;
  if (!target || !fn.name || SETS_UP.test(fn.name) || !changesEveryQuery(target)) return false;
  // A function that only adds, or that runs on a hook, may mean its add for the whole request.
  return (
    workBetween(analysis, fn, call.end, fn.end).some((each) => changesBy(analysis, each).length === 0) &&
    !analysis.hooks.registrationsIn(fn.file).some((each) => each.callback?.target?.fn === fn) &&
    !isTestFile(analysis.project, fn.file) &&
    !analysis.project.mayHide(hook) &&
    !analysis.hooks
      .callsOf(fn)
      .some((each) => each.operation === 'remove' && each.hooks[0]?.id === hooks[0]?.id) &&
    removalsOf(analysis, add).length === 0
  );
}
