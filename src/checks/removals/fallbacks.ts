/** Tells a removal at a wrong priority from one that is there for another version, or in case a callback has moved. */
import type { HookCall } from '../../hooks/hook-calls';
import { comparePriorities, removes } from '../../hooks/matching';
import { canFollow } from '../../ir/control-flow';
import type { Expr } from '../../ir/nodes';
import type { Analysis } from '../analysis';
import { isPluggable, lastVersionAt, type Registration } from './mismatch';
import { sourcesOf, testedBefore, workBetween } from './walk';
import { MAX_SWEEP_STEPS } from '../../util/limits';

const VERSION = /version|(?:^|_)ver$/i;
const FEATURE_TEST = /^(?:(?:function|class|method)_exists|defined)$/;

function wordOf(expr: Expr): string {
  return String(expr.kind === 'literal' ? expr.value : 'name' in expr ? expr.name : '');
}

/** Whether a removal that misses the known adds is meant to, on the versions and sites that have them. */
export function isFallback(analysis: Analysis, removal: HookCall, known: Registration[]): boolean {
  const { evaluator, hooks, project } = analysis;
  const { call } = removal;
  const tested = testedBefore(call);
  const asks = (pattern: RegExp): boolean => tested.some((each) => pattern.test(wordOf(each)));
  const fn = removal.callback?.target?.fn;
  const isUpdatedApart =
    known.every(({ add }) => !add || project.isIncluded(add.call.fn.file)) ||
    (fn !== undefined && isPluggable(analysis, fn));
  if (isUpdatedApart && asks(VERSION)) return true;
  if (lastVersionAt(removal.priority, known) !== undefined && asks(FEATURE_TEST)) return true;

  const own = hooks.callsOf(call.fn);
  // `if ( 5 === has_action( … ) )`
  const comparesPriority = (expr: Expr): boolean =>
    expr.kind === 'operation' &&
    own.some(
      (each) => each.operation === 'has' && expr.operands.some((one) => sourcesOf([one]).has(each.call)),
    ) &&
    expr.operands.some((operand) => evaluator.known(operand).id === removal.priority?.id);
  if (tested.some(comparesPriority)) return true;

  return own.some((sibling) => {
    const hits =
      sibling.operation === 'remove' &&
      removes(evaluator, { ...sibling, priority: undefined }, removal) === 'same' &&
      known.some((each) => comparePriorities(sibling.priority, each.priority) !== 'different');
    if (!hits) return false;
    if (lastVersionAt(removal.priority, known) !== undefined) return true;
    const [first, last] = sibling.call.start < call.start ? [sibling.call, call] : [call, sibling.call];
    // On one path the two are a sweep, unless work lies between; on two, a test must tell versions apart.
    if (!canFollow(first, last)) return asks(VERSION) || asks(FEATURE_TEST);
    const isNear = first.block === last.block && last.index - first.index <= MAX_SWEEP_STEPS;
    return isNear || workBetween(analysis, call.fn, first.end, last.start).length === 0;
  });
}
