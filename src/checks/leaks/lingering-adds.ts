/** Finds a callback that is added for one query, mail or upload, and then changes every later one. */
import { isTestFile } from '../../evaluation/file-roles';
import { numberOf, stringOf } from '../../evaluation/values';
import type { HookCall } from '../../hooks/hook-calls';
import { canFollow, stepsOf } from '../../ir/control-flow';
import type { Call, Expr, Fn } from '../../ir/nodes';
import { endsRequest } from '../../tracing/timing/steps';
import type { Analysis } from '../analysis';
import { removalsOf } from '../removals/uses';
import { sourcesOf, workBetween } from '../removals/walk';
import { changesBy, fires } from './changes';

export type Job = 'query' | 'mail' | 'upload';

/** The hooks by which a callback changes whichever job of a kind is being done. */
const SHAPES: [Job, RegExp][] = [
  [
    'query',
    /^(?:pre_get_posts|parse_query|posts_(?:where|join|orderby|groupby|fields|distinct|clauses|search)|post_limits)$/,
  ],
  ['mail', /^wp_mail_(?:content_type|from|from_name)$/],
  ['upload', /^upload_dir$/],
];
const SETS_UP = /^__construct$|init|set_?up|hook|register|load|boot|filters$|actions$/i;

/** Whether a test can tell one job from another. `isset( $query->query['paged'] )` before a default does not. */
function tellsJobsApart(test: Expr): boolean {
  const asksIfSet =
    test.kind === 'operation' &&
    test.operator === '===' &&
    test.operands.some((each) => each.kind === 'literal' && each.value === null);
  if (asksIfSet) return false;
  const isLogical = test.kind === 'operation' && ['!', '&&', '||'].includes(test.operator);
  return isLogical ? test.operands.some(tellsJobsApart) : test.kind !== 'literal';
}

/** Whether a callback does the same to every job: it tests nothing, and leaves no test to a helper. */
function changesEveryJob(fn: Fn): boolean {
  const subject = fn.parameters.at(-1)?.variable;
  const steps = [...stepsOf(fn).keys()];
  const leavesEarly = steps.some((step) => step.kind === 'exit' && step.block.parent);
  return (
    !leavesEarly &&
    steps.every((step) => step.kind !== 'loop' && (step.kind !== 'if' || !tellsJobsApart(step.test))) &&
    fn.calls.every(({ args }) => !args.some(({ value }) => sourcesOf([value]).has(subject!)))
  );
}

/** Whether a later call of an add's function is the job that the add is for. */
function isJobOf(analysis: Analysis, add: HookCall, job: Job, call: Call): boolean {
  // Much code runs a query out of sight, but a mail or an upload must be seen.
  if (job === 'query') return changesBy(analysis, call).length === 0;
  return canFollow(add.call, call) && fires(analysis, call, add) && !endsRequest(call);
}

/** The kind of job that an add goes on changing, once its own is done. */
export function lingersOn(analysis: Analysis, add: HookCall): Job | undefined {
  const { call, callback, hooks, acceptedArgs } = add;
  const { fn } = call;
  const hook = stringOf(hooks[0]) ?? '';
  const [job] = SHAPES.find(([, pattern]) => pattern.test(hook)) ?? [];
  if (!job || !fn.name || SETS_UP.test(fn.name)) return undefined;
  const target = callback?.target?.fn;
  // A function that only adds, or that runs on a hook, may mean its add for the whole request.
  const lingers =
    (numberOf(acceptedArgs) === 0 || (target !== undefined && changesEveryJob(target))) &&
    workBetween(analysis, fn, call.end, fn.end).some((each) => isJobOf(analysis, add, job, each)) &&
    !analysis.hooks.registrationsIn(fn.file).some((each) => each.callback?.target?.fn === fn) &&
    !isTestFile(analysis.project, fn.file) &&
    !analysis.project.mayHide(hook) &&
    !analysis.hooks
      .callsOf(fn)
      .some((each) => each.operation === 'remove' && each.hooks[0]?.id === hooks[0]?.id) &&
    removalsOf(analysis, add).length === 0;
  return lingers ? job : undefined;
}
