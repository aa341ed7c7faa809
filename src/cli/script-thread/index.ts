/** Lints a project's scripts on the second core while the first lints its PHP. The two analyses share nothing. */
import os from 'node:os';
import path from 'node:path';
import { Worker } from 'node:worker_threads';
import { languageOf } from '../../project/walker';
import { noteSecondThread } from '../../util/debug';
import { MIN_FILES_PER_THREAD } from '../../util/limits';
import type { Outcomes } from '../batch';
import type { Options } from '../options';
import type { Target } from '../targets';
import type { Job } from './worker';

/** What the first thread has, so that the same files nest too deep on both. */
const STACK_MB = 1.15;

export class ScriptThread {
  /** Empty if it fails. The first thread then lints the scripts, and meets any fault in its usual way. */
  readonly outcomes: Promise<Outcomes>;
  private readonly worker: Worker;

  private constructor(options: Options, scripts: Target[]) {
    const files = scripts.map(({ file, root, isNamed }) => ({ file, root, isNamed }));
    const worker = (this.worker = new Worker(path.join(__dirname, 'worker.js'), {
      workerData: { options, files } satisfies Job,
      resourceLimits: { stackSizeMb: STACK_MB },
    }));
    noteSecondThread(`lints ${files.length} scripts`);
    this.outcomes = new Promise((resolve) => {
      worker.on('message', resolve);
      worker.on('error', ({ message }) => noteSecondThread(`failed: ${message}`));
      worker.on('exit', () => resolve(new Map()));
    });
  }

  /** Nothing where it would not pay, or where the first thread needs the scripts' analysis anyway. */
  static start(options: Options, targets: readonly Target[]): ScriptThread | undefined {
    if (options.fix || options.hook || options.map || os.availableParallelism() < 2) return undefined;
    const scripts = targets.filter(({ file }) => languageOf(file) === 'js');
    const fewest = Math.min(scripts.length, targets.length - scripts.length);
    return fewest < MIN_FILES_PER_THREAD ? undefined : new ScriptThread(options, scripts);
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }
}
