// Traces which hooks an ordinary call of a function fires, and would fire again if called from their callbacks.
import { guardOf } from '../../dist/tracing/guards.js';
import { dispatchedArguments } from '../../dist/hooks/hook-calls.js';
import { Tracer } from '../../dist/tracing/tracer.js';
import { partsOf, stringOf, unknown } from '../../dist/evaluation/values.js';

const STEPS = 3000;
/** Further down, a hook is more likely an accident of the way there than part of what the function does. */
const DEEPEST = 3;
const MAX_DISPATCH_ARGUMENTS = 5;

/** A call under no `if` of its own function. Tests that only leave early are weighed by `guardOf`. */
function isOrdinary(call) {
  return call.block === call.fn.body;
}

export function tracedFirings(analysis, fn) {
  const { evaluator } = analysis;
  const parameters = fn.parameters.map((_, index) => unknown(`parameter ${index}`));
  const placeOf = (value) => {
    const index = parameters.findIndex(({ id }) => id === value.id);
    return index < 0 ? null : String(index);
  };
  const found = new Map();
  const listener = {
    coreCall() {},
    hookCall(call, { state, chain, scope }) {
      if (call.operation !== 'dispatch' || chain.length > DEEPEST || !chain.every(isOrdinary)) return;
      const parts = partsOf(call.hooks[0]).map(
        (part) => stringOf(part) ?? (placeOf(part) && `{${placeOf(part)}}`),
      );
      const hook = parts.join('');
      if (parts.includes(null) || !/[a-z]/.test(hook) || guardOf(analysis, state, { fired: call.hooks }))
        return;
      const args = (dispatchedArguments(evaluator, call, scope) ?? [])
        .slice(0, MAX_DISPATCH_ARGUMENTS)
        .map(placeOf);
      args.length = args.findLastIndex((arg) => arg !== null) + 1;
      // A hook that is fired twice in one call may pass other things the second time.
      found.set(hook, { hook, args: args.length > 0 && !found.has(hook) ? args : undefined });
    },
  };
  new Tracer(analysis, listener, STEPS).run(evaluator.evaluate(fn), parameters, {
    store: new Map(),
    paused: false,
  });
  return [...found.values()];
}
