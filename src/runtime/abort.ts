import type { Signal } from './types.js';

type Action = () => void;

const watchers = /* @__PURE__ */ new WeakMap<Signal, Set<Action>>();

function listener(this: Signal): void {
  for (const action of watchers.get(this)!) action();
}

/**
 * Calls `action` when the signal aborts, and returns the function that cancels this.
 * A signal gets one listener however many callbacks share it: Node warns of a leak at eleven.
 */
export const onAbort = (signal: Signal, action: Action): Action => {
  const actions = watchers.get(signal) ?? new Set();
  if (!actions.size) signal.addEventListener('abort', listener);
  watchers.set(signal, actions.add(action));
  return () => {
    actions.delete(action);
    if (!actions.size) signal.removeEventListener('abort', listener);
  };
};
