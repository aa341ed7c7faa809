// The runtime's speed and size beside its targets. Every timing is the best of a few processes.
import { execFileSync } from 'node:child_process';
import console from 'node:console';
import { cpus } from 'node:os';
import { join } from 'node:path';
import process from 'node:process';
import { gzipSync } from 'node:zlib';
import { bundle } from './bundle.mjs';
import { contenders, HOOKWISE } from './contenders.mjs';

const REPEATS = 3;

/** Runs a script with each list of arguments in turn, so that a busy spell does not fall on one of them. */
function best(script, argumentLists) {
  const times = argumentLists.map(() => Infinity);
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    argumentLists.forEach((args, i) => {
      const output = execFileSync(process.execPath, [join(import.meta.dirname, script), ...args]);
      times[i] = Math.min(times[i], Number(output));
    });
  }
  return times;
}

const rounded = (number) => Number(number.toFixed(1));

function dispatchRow(scenario, target) {
  const names = Object.keys(contenders).filter((name) => scenario !== 'churn' || name !== 'tapable');
  const times = best(
    'dispatch.mjs',
    names.map((name) => [name, scenario]),
  );
  const ratio = times[names.indexOf('@wordpress/hooks')] / times[names.indexOf('hookwise')];
  const columns = Object.fromEntries(names.map((name, i) => [name, rounded(times[i])]));
  return { ...columns, 'times as fast': rounded(ratio), ...(target && { target, met: ratio >= target }) };
}

function scaleRow(prioritiesFor) {
  const [small, large] = best(
    'scale.mjs',
    [10_000, 100_000].map((count) => [count, prioritiesFor(count)]),
  );
  return {
    '10,000': rounded(small),
    '100,000': rounded(large),
    ratio: rounded(large / small),
    target: 'about 10',
  };
}

console.log(`Node ${process.version}, ${cpus()[0].model}\n\nNanoseconds a filter dispatch, 20 hooks in turn`);
console.table({
  '0 callbacks': dispatchRow('0'),
  '1 callback': dispatchRow('1', 6),
  '10 callbacks': dispatchRow('10', 2.5),
  'add, dispatch, remove': dispatchRow('churn', 2.5),
});

console.log('Milliseconds to add, dispatch and remove many callbacks on one hook');
console.table({ 'one priority': scaleRow(() => 1), 'a priority each, shuffled': scaleRow((count) => count) });

const size = gzipSync(bundle(HOOKWISE)).length;
const withScope = gzipSync(bundle(HOOKWISE.replace('createHooks', 'createHooks, createScope'))).length;
console.log(
  `createHooks, minified and gzipped: ${size} bytes (target: at most 3500); with createScope: ${withScope}`,
);
