import type { Signal } from './types.js';

interface Watch {
  actions: Set<() => void>;
  listener: () => void;
}

const watches = /* @__PURE__ */ new WeakMap<Signal, Watch>();

/**
 * Calls `action` when the signal aborts, and returns the function that cancels this.
 * A signal gets one listener however many callbacks share it: Node warns of a leak at eleven.
 */
export function onAbort(signal: Signal, action: () => void): () => void {
  const { actions, listener } = watches.get(signal) ?? watch(signal);
  actions.add(action);
  return () => {
    actions.delete(action);
    if (actions.size > 0) return;
    watches.delete(signal);
    signal.removeEventListener('abort', listener);
  };
}

function watch(signal: Signal): Watch {
  const actions = new Set<() => void>();
  const created = { actions, listener: () => actions.forEach((action) => action()) };
  signal.addEventListener('abort', created.listener);
  watches.set(signal, created);
  return created;
}
