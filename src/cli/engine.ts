/** Tunes V8 for one short run that spreads its time over a thousand functions, which saves a quarter on Node 20. */
import v8 from 'node:v8';

/** A later one may not know the flags, and would say so on every run. */
const LAST_TRIED_V8 = 13;

const FLAGS = [
  // Inlining all but the smallest functions keeps a core busy and wins nothing back. This is the budget and not
  // `--max-inlined-bytecode-size`, which crashes a compiler that is running when it changes.
  '--max-inlined-bytecode-size-cumulative=0',
  // Each time V8 changes its mind about how long a place's objects live, it throws optimised code away.
  '--no-allocation-site-pretenuring',
];

export function tuneEngine(): void {
  if (Number.parseInt(process.versions.v8) <= LAST_TRIED_V8) v8.setFlagsFromString(FLAGS.join(' '));
}
