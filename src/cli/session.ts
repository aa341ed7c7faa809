/** What one run of the command works with, whether it lints or maps. */
import type { ESLint } from 'eslint';
import { holdStill } from '../project/freshness';
import { supplyFrom } from '../project/summaries';
import { CacheFolder } from './cache/folder';
import { ResultCache } from './cache/results';
import { SummaryCache } from './cache/summaries';
import { loadConfig } from './config';
import { writeFile } from './files';
import { Headroom } from './headroom';
import { FileLinter, type Outcome } from './linter';
import type { Options } from './options';
import { type Output, Progress } from './progress';
import { Supply } from './supply';
import { findFiles, projectOf, type Target } from './targets';
import { Terminal } from './terminal';

/** The parts of `process` that the command uses. */
export interface Host {
  stdout: Output;
  stderr: Output;
  env: NodeJS.ProcessEnv;
}

export const EXIT = { clean: 0, findings: 1, couldNotRun: 2 };

export class Session {
  readonly terminal: Terminal;
  /** Whether any call was recognised as a hook call. */
  sawHooks = false;
  /** The generated scripts that were left out. */
  readonly generated = new Set<string>();

  private constructor(
    readonly options: Options,
    readonly host: Host,
    readonly linter: FileLinter,
    readonly targets: readonly Target[],
  ) {
    this.terminal = new Terminal(options.outputFile ? undefined : host.stdout, host.env);
  }

  static async open(options: Options, host: Host): Promise<Session> {
    const files = findFiles(options);
    const linter = new FileLinter(options, await loadConfig(options));
    holdStill();
    return new Session(options, host, linter, await linter.select(files));
  }

  async lint(targets = this.targets): Promise<ESLint.LintResult[]> {
    const results: ESLint.LintResult[] = [];
    const { cacheLocation, fix } = this.options;
    const folder = cacheLocation === undefined ? undefined : new CacheFolder(cacheLocation);
    // A run that fixes changes the files under its own feet.
    const cache = folder && !fix ? new ResultCache(folder) : undefined;
    const summaries = folder && new SummaryCache(folder);
    const supply = new Supply(new Set(targets.map(({ file }) => file)), summaries);
    const headroom = new Headroom();
    supplyFrom(supply);
    const progress = new Progress(this.host.stderr, targets.length);
    try {
      for (const [done, target] of targets.entries()) {
        progress.update(done);
        const lint = (): Promise<Outcome> => {
          supply.readAhead(projectOf(target));
          return this.linter.lint(target);
        };
        const { result, sawHooks } = await (cache ? cache.outcomeOf(target, lint) : lint());
        if (headroom.isUsedUp()) await supply.release(projectOf(target));
        this.sawHooks ||= sawHooks;
        if (result) results.push(result);
        else this.generated.add(target.file);
      }
    } finally {
      progress.clear();
      supply.stop();
      supplyFrom();
    }
    cache?.save();
    summaries?.save();
    return results;
  }

  /** Writes the run's output, to `--output-file` if there is one. */
  print(text: string): void {
    const { outputFile } = this.options;
    const output = text && `${text}\n`;
    if (outputFile) writeFile(outputFile, output);
    else if (output) this.host.stdout.write(output);
  }

  /** Says something beside the output. */
  note(text: string): void {
    this.host.stderr.write(`hookwise: ${text}\n`);
  }
}
