import type { Signal } from './types.js';

type Action = () => void;

const watches = /* @__PURE__ */ new WeakMap<Signal, [actions: Set<Action>, listener: Action]>();

/**
 * Calls `action` when the signal aborts, and returns the function that cancels this.
 * A signal gets one listener however many callbacks share it: Node warns of a leak at eleven.
 */
export const onAbort = (signal: Signal, action: Action): Action => {
  const [actions, listener] = watch(signal);
  if (!actions.size) signal.addEventListener('abort', listener);
  actions.add(action);
  return () => {
    actions.delete(action);
    if (!actions.size) signal.removeEventListener('abort', listener);
  };
};

const watch = (signal: Signal): [Set<Action>, Action] => {
  const actions = new Set<Action>();
  if (!watches.has(signal)) watches.set(signal, [actions, () => actions.forEach((action) => action())]);
  return watches.get(signal)!;
};
