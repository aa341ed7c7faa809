/** ESLint with our presets and the user's config on top, for one file at a time. */
import fs from 'node:fs';
import { ESLint, type Linter, type Rule } from 'eslint';
import { scriptParser } from '../languages/js/parse';
import { plugin } from '../plugin';
import { hashOf } from '../project/dependencies';
import { isInside } from '../project/disk';
import { type Decoded, decode } from '../project/encoding';
import { Project } from '../project/project';
import { isExcluded, isIncluded, readSettings } from '../project/settings';
import { isGenerated } from '../project/generated';
import { languageOf } from '../project/walker';
import { defineRule, REFUSAL } from '../rules/support/define-rule';
import { cached } from '../util/collections';
import { MAX_BYSTANDER_CHARS, MAX_FILE_BYTES, TooLarge } from '../util/limits';
import { withFlags } from './config';
import { UsageError } from './errors';
import type { Options } from './options';
import { resultWith, WARNING } from './results';
import { type Configured, type FoundFile, projectOf, type Target } from './targets';

function fileWarning(message: string): Linter.LintMessage {
  return { ruleId: null, severity: WARNING, line: 1, column: 1, message };
}

function refusal({ message }: TooLarge): string {
  return REFUSAL.replace('{{reason}}', message);
}

/** Keeps what is ours to say. A file that is past our limits is no fault of its code, so that is a warning. */
function ours(message: Linter.LintMessage): Linter.LintMessage[] {
  if (message.messageId === 'refused') return [{ ...message, ruleId: null, severity: WARNING }];
  if (message.fatal && message.message.includes(TooLarge.nesting().message))
    return [fileWarning(refusal(TooLarge.nesting()))];
  const isOurs = message.ruleId
    ? message.ruleId.startsWith('hookwise/')
    : /^Parsing error|hookwise\//.test(message.message);
  return isOurs ? [message] : [];
}

/** A file's text, or a sentence that says why there is none. */
export function readSource(file: string): Decoded | string {
  try {
    return fs.statSync(file).size > MAX_FILE_BYTES ? refusal(TooLarge.size()) : decode(fs.readFileSync(file));
  } catch (error) {
    return `Hookwise could not read this file (${(error as NodeJS.ErrnoException).code}).`;
  }
}

export interface Outcome {
  /** Missing for a generated script, which is left out. */
  result?: ESLint.LintResult;
  /** Some call in the file was recognised as a hook call. */
  sawHooks: boolean;
}

export class FileLinter {
  private sawHooks = false;
  private readonly watch = defineRule({
    name: 'watch',
    meta: {
      type: 'problem',
      docs: { description: 'Notices hook calls', recommended: 'warn', strict: 'warn' },
      schema: [],
      messages: {},
    },
    check: ({ calls }) => {
      this.sawHooks ||= calls.length > 0;
      return [];
    },
  });
  private readonly engines = new Map<string, ESLint>();
  private readonly configs = new Map<Linter.Config, Configured>();

  constructor(
    private readonly options: Options,
    private readonly config: Linter.Config[],
  ) {}

  engine(root: string): ESLint {
    return cached(this.engines, root, () => this.makeEngine(root));
  }

  private makeEngine(root: string): ESLint {
    const { cwd, strict } = this.options;
    const level = strict ? 'strict' : 'recommended';
    return new ESLint({
      // A config's patterns start here, and ESLint lints nothing outside it.
      cwd: isInside(cwd, root) ? cwd : root,
      overrideConfigFile: true,
      ruleFilter: ({ ruleId }) => ruleId.startsWith('hookwise'),
      overrideConfig: [
        {
          plugins: { 'hookwise-command': { rules: { watch: this.watch as unknown as Rule.RuleModule } } },
          rules: { 'hookwise-command/watch': 1 },
          linterOptions: { reportUnusedDisableDirectives: 'off' },
        },
        { ignores: ['!**/node_modules/', '!.git/'] },
        { ...plugin.configs[level], languageOptions: { parser: scriptParser } },
        plugin.configs[`${level}-php`],
        ...withFlags(this.config, this.options, root),
      ],
    });
  }

  /** Nothing for a file that the config ignores. */
  private async configOf({ file, root }: FoundFile): Promise<Configured | undefined> {
    let config: Linter.Config | undefined;
    try {
      config = (await this.engine(root).calculateConfigForFile(file)) as Linter.Config | undefined;
    } catch (error) {
      // ESLint checks levels, options and patterns only now.
      throw this.options.config
        ? UsageError.because(`Cannot use the config ${this.options.config}`, error)
        : error;
    }
    const read = ({ settings, rules }: Linter.Config): Configured => ({
      settings: readSettings(settings?.hookwise, root),
      rules: hashOf(JSON.stringify(rules)),
    });
    return config && cached(this.configs, config, () => read(config));
  }

  /** Leaves out the files that are ignored, excluded or only there to be read. */
  async select(files: readonly FoundFile[]): Promise<Target[]> {
    const targets: Target[] = [];
    for (const found of files) {
      const config = await this.configOf(found);
      const isLeftOut =
        !config || isIncluded(config.settings, found.file) || isExcluded(config.settings, found.file);
      if (!isLeftOut) targets.push({ ...found, ...config });
    }
    return targets;
  }

  async lint(target: Target): Promise<Outcome> {
    const { file: filePath, isNamed } = target;
    // The project has read the file already, unless it does not list it.
    const project = projectOf(target);
    const text = project.textOf(filePath);
    if (!isNamed && isGenerated(filePath, text ?? '')) return { sawHooks: false };
    const source = text !== undefined && text.length <= MAX_FILE_BYTES ? { text } : readSource(filePath);
    if (typeof source === 'string')
      return { result: resultWith({ filePath }, [fileWarning(source)]), sawHooks: false };
    this.sawHooks = false;
    const isBystander =
      !isNamed && source.text.length > MAX_BYSTANDER_CHARS && !project.concerns(filePath, source.text);
    const result = isBystander ? resultWith({ filePath }, []) : await this.lintText(target, source.text);
    return { result, sawHooks: this.sawHooks };
  }

  async lintText({ file: filePath, root }: Target, text: string): Promise<ESLint.LintResult> {
    try {
      const [result] = (await this.engine(root).lintText(text, { filePath })) as [ESLint.LintResult];
      return resultWith(result, result.messages.flatMap(ours));
    } catch (error) {
      // ESLint's own walk over a tree has no limit but the stack's.
      if (!(error instanceof RangeError)) throw error;
      return resultWith({ filePath }, [fileWarning(refusal(TooLarge.nesting()))]);
    }
  }

  /** Brings the projects that may hold a file up to date, after it was written. */
  reread({ file }: Target): void {
    const projects = [...this.configs.values()]
      .map(({ settings }) => settings)
      .filter(({ root, include }) => [root, ...include].some((folder) => isInside(folder, file)))
      .map((settings) => Project.of(settings, languageOf(file)!));
    for (const project of new Set(projects)) project.analyse();
  }
}
