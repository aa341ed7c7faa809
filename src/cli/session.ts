/** What one run of the command works with, whether it lints or maps. */
import type { ESLint } from 'eslint';
import { holdStill } from '../project/freshness';
import { languageOf } from '../project/walker';
import { lintBatch, type Outcomes } from './batch';
import { loadConfig } from './config';
import { writeFile } from './files';
import { FileLinter } from './linter';
import type { Options } from './options';
import { type Output, Progress } from './progress';
import { ScriptThread } from './script-thread';
import { findFiles, type Target } from './targets';
import { Terminal } from './terminal';

/** The parts of `process` that the command uses. */
export interface Host {
  stdout: Output;
  stderr: Output;
  env: NodeJS.ProcessEnv;
}

export const EXIT = { clean: 0, findings: 1, couldNotRun: 2 };

const FULL_HEAP =
  "Node's heap is nearly full, which can make this run very slow. Give it more, as with NODE_OPTIONS=--max-old-space-size=4096, or check one plugin at a time.";

export class Session {
  readonly terminal: Terminal;
  /** Whether any call was recognised as a hook call. */
  sawHooks = false;
  /** The generated scripts that were left out. */
  readonly generated = new Set<string>();
  private wasCramped = false;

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
    const { linter, options } = this;
    const progress = new Progress(this.host.stderr, targets.length);
    const onFullHeap = (): void => {
      progress.clear();
      if (!this.wasCramped) this.note(FULL_HEAP);
      this.wasCramped = true;
    };
    const lintHere = (files: readonly Target[]): Promise<Outcomes> =>
      lintBatch(linter, files, options, { onFile: () => progress.advance(), onFullHeap });
    const thread = ScriptThread.start(options, targets);
    let outcomes: Outcomes;
    try {
      outcomes = await lintHere(thread ? targets.filter(({ file }) => languageOf(file) === 'php') : targets);
      for (const entry of (await thread?.outcomes) ?? []) outcomes.set(...entry);
      const left = targets.filter(({ file }) => !outcomes.has(file));
      for (const entry of left.length > 0 ? await lintHere(left) : []) outcomes.set(...entry);
    } finally {
      progress.clear();
      await thread?.stop();
    }
    return targets.flatMap(({ file }) => {
      const { result, sawHooks } = outcomes.get(file)!;
      this.sawHooks ||= sawHooks;
      if (!result) this.generated.add(file);
      return result ?? [];
    });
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
