/** Judges a place where a callback is run again. */
import { literal, stringOf, type Value } from '../../evaluation/values';
import { stepsOf } from '../../ir/control-flow';
import { type Call, contains, type Step } from '../../ir/nodes';
import { constructorKey } from '../../languages/member-keys';
import { endersOf } from '../../platforms/dispatches';
import type { Passed } from '../../platforms/invocations';
import { Changes } from '../../tracing/changes';
import { guardOf } from '../../tracing/guards';
import { since } from '../../tracing/trace-state';
import { unfollowedOf } from '../../tracing/unfollowed';
import { MAX_CONDITION_DEPTH } from '../../util/limits';
import type { Analysis } from '../analysis';
import { isTemporary } from '../temporary-adds';
import type { Loop } from './loop';
import { armedBy, isUnhooked, stopsItself } from './registrations';
import type { Arrival, Subject } from './search';

/** Whether a test asks if some object's field is set. */
function readsField(test: Value, depth = 0): boolean {
  if (test.kind !== 'unknown' || depth > MAX_CONDITION_DEPTH) return false;
  const isLogic = test.from === '!' || test.from === '===' || test.from === '==';
  return test.from === 'member' || (isLogic && test.operands.some((each) => readsField(each, depth + 1)));
}

/** The key of the field of its own object that a step assigns. */
function fieldSetBy(step: Step | undefined): unknown {
  const target = step?.kind === 'assign' ? step.target : undefined;
  const isOwn = target?.kind === 'member' && target.object.kind === 'self';
  return isOwn && target.key.kind === 'literal' ? target.key.value : undefined;
}

/** `if ( ! $this->theme ) { $this->theme = wp_get_theme(); }`, in a class whose constructor fills that field. */
function fillsPresetField({ block, index, fn }: Call): boolean {
  const field = block.parent && fieldSetBy(block.steps[index + 1]);
  const constructor = fn.owner?.members.get(constructorKey(fn.file.language))?.values[0];
  if (!field || constructor?.kind !== 'function') return false;
  return [...stepsOf(constructor).keys()].some(
    (step) => fieldSetBy(step) === field && step.kind === 'assign' && step.value.kind !== 'literal',
  );
}

/** Whether a chain reads a property by a name that is written out, which PHP does not hand to `__get` twice. */
function rereadIn(chain: readonly Call[]): Call | undefined {
  return chain.find(
    ({ name, callee, args }) =>
      (name === '__get' || name === '__isset') &&
      args.length === 0 &&
      callee.kind === 'member' &&
      callee.key.kind === 'literal',
  );
}

/** The loop that an arrival makes, unless a flag, an unhook or the registry stops it. */
export function loopAt(
  analysis: Analysis,
  { add, hook, parameters }: Subject,
  arrival: Arrival,
  trustsHelpers: boolean,
): Loop | undefined {
  const { state, chain, links, assumed } = arrival;
  if (stopsItself(add, state.paused)) return undefined;
  if (arrival.how !== 'readds' && links.some((link) => isUnhooked(analysis, link.add, link.hook, state)))
    return undefined;
  const ender = endersOf(stringOf(hook) ?? '');
  if (ender && new Changes(analysis, state).hasCalled(ender)) return undefined;
  const callback = add.callback!.target!.fn!;
  const omitted = (index: number): Passed => {
    const fallback = callback.parameters[index]?.fallback;
    return { value: fallback ? analysis.evaluator.evaluate(fallback) : literal(undefined) };
  };
  const args = new Map(parameters.map(({ id }, index) => [id, arrival.passed(index) ?? omitted(index)]));
  const nested = {
    args,
    assumed,
    trustsHelpers,
    fired: links.map((link) => link.hook),
    armed: armedBy(add),
    templates: new Set(chain.flatMap(({ fn }) => (fn === fn.file.main ? fn : []))),
  };
  let guard = guardOf(analysis, state, nested);
  // Reading the callbacks of every hook on the way is left for the few loops that stand without them.
  if (!guard && !trustsHelpers && state.conditions) {
    const running = links.map((link) => link.add.callback!.target!.fn!);
    guard = guardOf(analysis, unfollowedOf(analysis).afterListeners(state, running), nested);
  }
  if (guard === 'state' || guard === 'contradiction') return undefined;
  const leaves = chain.findIndex((call) => call.fn.file !== callback.file || !contains(callback, call));
  const crosses = chain.findIndex((call) => call === links[1]?.firedBy) + 1;
  const inside = Math.min(leaves < 0 ? chain.length : leaves, crosses || chain.length) - 1;
  const reread = rereadIn(chain);
  // A callback that is on for one piece of work meets what was cached before it: `if ( empty( $app->dir ) ) …`.
  const mayBeCached =
    (isTemporary(analysis, add, 'function') || chain.some(fillsPresetField)) &&
    since(state.conditions).some((test) => readsField(test));
  return {
    add,
    hook,
    site: chain[inside]!,
    chain: chain.slice(inside),
    through: new Map(links.flatMap((link) => (link.firedBy ? [[link.firedBy, link.hook]] : []))),
    how: reread?.name === '__get' ? 'rereads' : arrival.how,
    paused: state.paused,
    conditional: Boolean(arrival.settles) || mayBeCached || guard !== undefined || reread?.name === '__isset',
  };
}
