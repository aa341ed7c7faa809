// Runs one case on two builds in alternating batches, and prints the median ratio of their CPU times.
// Usage: node pair.mjs CASE BUILD OTHER_BUILD
import assert from 'node:assert/strict';
import process from 'node:process';
import { pathToFileURL } from 'node:url';

const WARM_UP_BATCHES = 10;
const BATCHES = 31;

const [name, ...builds] = process.argv.slice(2);
const batches = [];
for (const build of builds) {
  // Each build gets a copy of the workload's code, so that neither sees the other's type feedback.
  const { createBatch } = await import(`./workloads.mjs?${batches.length}`);
  batches.push(createBatch(name, await import(pathToFileURL(build))));
}

async function time(batch) {
  const start = process.cpuUsage();
  const total = await batch();
  const { user, system } = process.cpuUsage(start);
  return { total, spent: user + system };
}

const ratios = [];
for (let i = -WARM_UP_BATCHES; i < BATCHES; i++) {
  const [first, second] = [await time(batches[0]), await time(batches[1])];
  assert.equal(first.total, second.total);
  if (i >= 0) ratios.push(first.spent / second.spent);
}
process.stdout.write(JSON.stringify(ratios.sort((a, b) => a - b)[BATCHES >> 1]));
