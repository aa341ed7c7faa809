// Prints the milliseconds it takes to add, dispatch and remove COUNT callbacks on one hook.
// Usage: node scale.mjs COUNT PRIORITIES
import assert from 'node:assert/strict';
import process from 'node:process';
import { createHooks } from 'eslint-plugin-hookwise/runtime';
import { measure } from 'mitata';

const [count, priorities] = process.argv.slice(2).map(Number);
const callbacks = Array.from({ length: count }, () => (value) => value + 1);

function round() {
  const hooks = createHooks();
  const handles = callbacks.map((callback, i) => hooks.addFilter('hook', callback, (i * 7919) % priorities));
  assert.equal(hooks.applyFilters('hook', 0), count);
  for (const handle of handles) handle.remove();
  assert.equal(hooks.hasFilter('hook'), false);
}

// The mean, not the median, so that the short rounds pay their share of garbage collection.
const { avg } = await measure(round, { min_cpu_time: 500e6, min_samples: 6, gc: false });
process.stdout.write(JSON.stringify(avg / 1e6));
