/** The second thread: lints the files that it is given as the first would, and sends their outcomes back. */
import { parentPort, workerData } from 'node:worker_threads';
import { holdStill } from '../../project/freshness';
import { lintBatch } from '../batch';
import { loadConfig } from '../config';
import { FileLinter } from '../linter';
import type { Options } from '../options';
import type { FoundFile } from '../targets';

export interface Job {
  options: Options;
  files: FoundFile[];
}

async function run({ options, files }: Job): Promise<void> {
  const linter = new FileLinter(options, await loadConfig(options));
  holdStill();
  parentPort!.postMessage(await lintBatch(linter, await linter.select(files), options));
}

// As in `bin.ts`.
process.removeAllListeners('warning');
void run(workerData as Job);
