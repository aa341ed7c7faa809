/** The second thread: parses the files of its job in order, but for those that the first thread has got to. */
import { type MessagePort, workerData } from 'node:worker_threads';
import { pack } from '../../ir/packing';
import { parsePhp } from '../../languages/php/parse';
import { TooLarge } from '../../util/limits';

export interface Job {
  /** Shared by both threads. Whichever starts on a file sets its entry. */
  taken: Int8Array;
  port: MessagePort;
  files: [path: string, text: string][];
}

export type Parsed = [path: string, packed: Uint8Array];

const { taken, port, files } = workerData as Job;

for (const [number, [path, text]] of files.entries()) {
  if (Atomics.exchange(taken, number, 1)) continue;
  try {
    port.postMessage([path, pack(parsePhp(path, text), [path, text])] satisfies Parsed);
  } catch (error) {
    // The first thread will meet the same limit, and report it.
    if (!(error instanceof TooLarge)) throw error;
  }
}
