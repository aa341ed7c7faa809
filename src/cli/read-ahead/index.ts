/**
 * Parses PHP on the second core while the first lints. The first never waits: a file that is not ready when it is
 * needed is left to the caller.
 */
import os from 'node:os';
import { join } from 'node:path';
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { noteSecondThread } from '../../util/debug';
import { MIN_READ_AHEAD_CHARS } from '../../util/limits';
import type { Job, Parsed } from './worker';

/** A little less than the first thread has, so that the second parses no file that is too deep for the first. */
const STACK_MB = 1;

export class ReadAhead {
  private readonly numbers: Map<string, number>;
  private readonly taken: Int8Array;
  private readonly ready = new Map<string, Uint8Array>();
  private readonly port: MessagePort;
  private readonly worker: Worker;
  private used = 0;

  private constructor(private readonly files: Job['files']) {
    const { port1, port2 } = new MessageChannel();
    this.port = port1;
    this.numbers = new Map(files.map(([path], number) => [path, number]));
    this.taken = new Int8Array(new SharedArrayBuffer(files.length));
    this.worker = new Worker(join(__dirname, 'worker.js'), {
      workerData: { taken: this.taken, port: port2, files } satisfies Job,
      transferList: [port2],
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    // What it has not parsed, the first thread will, and so meets any fault of the parser's by itself.
    this.worker.on('error', ({ message }) => noteSecondThread(`failed: ${message}`));
  }

  /** Nothing where a second thread would not pay. */
  static start(files: Job['files']): ReadAhead | undefined {
    const chars = files.reduce((sum, [, text]) => sum + text.length, 0);
    return chars >= MIN_READ_AHEAD_CHARS && os.availableParallelism() > 1 ? new ReadAhead(files) : undefined;
  }

  /** A file's packed parse, if it is ready. It is given out once, and will not be made after this. */
  take(path: string, text: string): Uint8Array | undefined {
    const number = this.numbers.get(path);
    if (number === undefined || this.files[number]![1] !== text) return undefined;
    Atomics.store(this.taken, number, 1);
    while (!this.ready.has(path)) {
      const received = receiveMessageOnPort(this.port);
      if (!received) return undefined;
      this.ready.set(...(received.message as Parsed));
    }
    const packed = this.ready.get(path);
    this.ready.delete(path);
    this.used++;
    return packed;
  }

  stop(): void {
    noteSecondThread(`parsed ${this.used} files in time`);
    this.port.close();
    void this.worker.terminate();
  }
}
