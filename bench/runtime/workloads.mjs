// The cases on which two builds of the runtime are compared. `rounds` makes a batch last some milliseconds.
export const CASES = {
  'applyFilters, 0 callbacks': { method: 'applyFilters', count: 0, rounds: 20_000 },
  'applyFilters, 1 callback': { method: 'applyFilters', count: 1, rounds: 10_000 },
  'applyFilters, 10 callbacks': { method: 'applyFilters', count: 10, rounds: 2000 },
  'applyFilters, 10, with onError': { method: 'applyFilters', count: 10, rounds: 2000, onError() {} },
  'doAction, 10 callbacks': { method: 'doAction', count: 10, rounds: 2000 },
  'collect, 10 callbacks': { method: 'collect', count: 10, rounds: 2000 },
  'applyFiltersAsync, 10 callbacks': { method: 'applyFiltersAsync', count: 10, rounds: 200 },
  'add, dispatch, remove': { method: 'applyFilters', count: 0, rounds: 1500, churn: true },
};

/** A function that dispatches 20 hooks in turn, many times, and returns a checksum. */
export function createBatch(name, { createHooks }) {
  const { method, count, rounds, churn, onError } = CASES[name];
  const hooks = createHooks({ onError });
  const dispatch = hooks[method];
  const add = method.startsWith('applyFilters') ? hooks.addFilter : hooks.addAction;
  // As in dispatch.mjs: interned names, and ten different functions that cannot be inlined into one loop.
  const names = Object.keys(Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`plugin.hook_${i}`])));
  const pool = Array.from(
    { length: 10 },
    (_, i) => new Function('value', 'id', `return value + id; // ${i}`),
  );
  names.forEach((hook, i) => {
    for (let j = 0; j < count; j++) add(hook, pool[(i + j) % pool.length]);
  });

  function round() {
    let total = 0;
    for (let i = 0; i < names.length; i++) {
      const handle = churn ? add(names[i], pool[i % pool.length]) : undefined;
      const result = dispatch(names[i], 1, 2);
      total += typeof result === 'number' ? result : (result?.length ?? 0);
      handle?.remove();
    }
    return total;
  }

  async function roundAsync() {
    let total = 0;
    for (const hook of names) total += await dispatch(hook, 1, 2);
    return total;
  }

  const isAsync = method.endsWith('Async');
  return async () => {
    let total = 0;
    for (let i = 0; i < rounds; i++) total += isAsync ? await roundAsync() : round();
    return total;
  };
}
