// Times one contender on one case, in a process of its own, and prints nanoseconds a dispatch.
// Usage: node dispatch.mjs CONTENDER CALLBACKS|churn
import assert from 'node:assert/strict';
import process from 'node:process';
import { measure } from 'mitata';
import { contenders } from './contenders.mjs';

const [contender, scenario] = process.argv.slice(2);
const churn = scenario === 'churn';
const count = churn ? 1 : Number(scenario);
// Property keys are interned, as the string literals in real code are.
const names = Object.keys(Object.fromEntries(Array.from({ length: 20 }, (_, i) => [`plugin.hook_${i}`])));
const { add, remove, apply, renew } = await contenders[contender](names);

// Ten different functions, in a different order on each hook. Closures of one function would be inlined into
// the dispatch loop, as real callbacks are not.
const pool = Array.from({ length: 10 }, (_, i) => new Function('value', 'id', `return value + id; // ${i}`));
const callbacks = names.map((_, hook) =>
  Array.from({ length: count }, (_, i) => pool[(hook + i) % pool.length]),
);

function dispatchEach() {
  let total = 0;
  for (let i = 0; i < names.length; i++) total += apply(names[i], 1, 2);
  return total;
}

function churnEach() {
  let total = 0;
  for (let i = 0; i < names.length; i++) {
    const added = add(names[i], 'bench/callback', callbacks[i][0]);
    total += apply(names[i], 1, 2);
    remove(names[i], 'bench/callback', added);
  }
  return total;
}

if (!churn) {
  names.forEach((name, i) =>
    callbacks[i].forEach((callback, j) => add(name, `bench/callback${j}`, callback)),
  );
}
const run = churn ? churnEach : dispatchEach;
let total;
let rounds = 0;
function round() {
  if (++rounds % 256 === 0) renew?.();
  total = run();
}

while (rounds < 10_000) round();
const { p25 } = await measure(round, { min_cpu_time: 200e6, batch_samples: 64, gc: false });
assert.equal(total, names.length * (1 + 2 * count));
process.stdout.write(JSON.stringify(p25 / names.length));
