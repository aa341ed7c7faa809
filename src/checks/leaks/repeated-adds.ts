/** Finds the adds that one run of a function makes, and that a second run would make again. */
import { type FunctionValue, unknown } from '../../evaluation/values';
import { type HookCall, isScoped } from '../../hooks/hook-calls';
import { type Call, contains, type Fn } from '../../ir/nodes';
import { guardOf } from '../../tracing/guards';
import { since, type State, undoes } from '../../tracing/trace-state';
import { Tracer } from '../../tracing/tracer';
import type { Analysis } from '../analysis';
import { defectOf } from '../malformed-calls';
import { changesBy } from './changes';
import { MAX_COMPONENT_STEPS } from '../../util/limits';

export const REACT_HOOK = /^use[A-Z]/;

export interface RepeatedAdd {
  add: HookCall;
  /** The call in the function that is the add, or leads to it. */
  site: Call;
  owner: Fn;
}

export function trace(
  analysis: Analysis,
  target: FunctionValue,
  onAdd?: (add: HookCall, state: State, chain: Call[]) => void,
): State | undefined {
  const tracer = new Tracer(
    analysis,
    {
      hookCall: (call, { state, chain }) =>
        void (call.operation === 'add' && onAdd?.(call, { ...state }, [...chain])),
      coreCall: () => {},
    },
    MAX_COMPONENT_STEPS,
  );
  const args = target.fn?.parameters.map((_, index) => unknown(`parameter ${index}`));
  return tracer.run(target, args, { store: new Map(), paused: false });
}

export function repeatedAdds(analysis: Analysis, fn: Fn): RepeatedAdd[] {
  const { evaluator } = analysis;
  // A custom hook is a component's code, and is judged where it is written.
  const isCustomHook = ({ name = '' }: Call): boolean => REACT_HOOK.test(name);
  const adds = (call: Call): boolean =>
    !isCustomHook(call) && changesBy(analysis, call).some(({ operation }) => operation === 'add');
  const seen: { add: HookCall; state: State; chain: Call[] }[] = [];
  const end =
    fn.calls.some(adds) &&
    trace(analysis, evaluator.evaluate(fn) as FunctionValue, (add, state, chain) =>
      seen.push({ add, state, chain }),
    );
  if (!end) return [];
  return seen.flatMap(({ add, state, chain }) => {
    const { madeBy } = add.registry;
    const isLocal = madeBy !== undefined && madeBy.fn.parent !== undefined && !madeBy.fn.owner;
    if (isLocal || add.registry.scoped || isScoped(add) || add.keyed || add.signal || defectOf(analysis, add))
      return [];
    if (chain.slice(0, -1).some(isCustomHook)) return [];
    if (since(end.events).some((event) => undoes(evaluator, event, add))) return [];
    if (guardOf(analysis, { ...end, conditions: state.conditions })) return [];
    const site = chain.findLast((call) => call.fn.file === fn.file && contains(fn, call)) ?? add.call;
    return [{ add, site, owner: fn }];
  });
}
