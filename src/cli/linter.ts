/** ESLint with our presets and no config file, for one file at a time. */
import fs from 'node:fs';
import { ESLint, type Linter, type Rule } from 'eslint';
import { PARSER_OPTIONS, typescriptParser } from '../languages/js/parse';
import { MAX_FILE_BYTES, TooLarge } from '../util/limits';
import { cached } from '../util/collections';
import { plugin } from '../plugin';
import { type Decoded, decode, encode } from '../project/encoding';

import { Project } from '../project/project';
import { languageOf, looksMinified } from '../project/walker';
import { defineRule, REFUSAL } from '../rules/support/define-rule';
import type { Options } from './options';
import type { Target } from './targets';

/** ESLint makes ten passes of fixes, and each pass may fix just one of several nested pairs. */
const MAX_FIX_ROUNDS = 100;
/** A file that has nothing to do with hooks is parsed only for its syntax errors, which is worth it while it is small. */
const LARGEST_BYSTANDER = 4096;

function resultWith(
  result: Partial<ESLint.LintResult> & { filePath: string },
  messages: Linter.LintMessage[],
): ESLint.LintResult {
  const count = (severity: number, test: (message: Linter.LintMessage) => unknown = () => true): number =>
    messages.filter((message) => message.severity === severity && test(message)).length;
  return {
    suppressedMessages: [],
    usedDeprecatedRules: [],
    ...result,
    messages,
    errorCount: count(2),
    warningCount: count(1),
    fatalErrorCount: count(2, ({ fatal }) => fatal),
    fixableErrorCount: count(2, ({ fix }) => fix),
    fixableWarningCount: count(1, ({ fix }) => fix),
  };
}

function refusal(reason: string): Linter.LintMessage {
  return { ruleId: null, severity: 1, line: 1, column: 1, message: REFUSAL.replace('{{reason}}', reason) };
}

/** Keeps what is ours to say. A file that is past our limits is no fault of its code, so that is a warning. */
function ours(message: Linter.LintMessage): Linter.LintMessage[] {
  if (message.messageId === 'refused') return [{ ...message, ruleId: null, severity: 1 }];
  if (message.fatal && message.message.includes('Maximum call stack'))
    return [refusal(TooLarge.nesting().message)];
  const isOurs = message.ruleId
    ? message.ruleId.startsWith('hookwise/')
    : /^Parsing error|hookwise\//.test(message.message);
  return isOurs ? [message] : [];
}

export class FileLinter {
  /** Whether any call was recognised as a hook call. */
  sawHooks = false;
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
  private readonly fixed = new Map<string, Decoded>();

  constructor(
    private readonly options: Options,
    private readonly include: string[],
  ) {}

  engine(root: string): ESLint {
    return cached(this.engines, root, () => this.makeEngine(root));
  }

  private makeEngine(root: string): ESLint {
    const level = this.options.strict ? 'strict' : 'recommended';
    const scripts = plugin.configs[level];
    const parser = {
      meta: { name: 'typescript-eslint/parser' },
      parseForESLint: (text: string, options: Record<string, unknown>) =>
        typescriptParser().parseForESLint(text, options),
    };
    const parserOptions = { ...PARSER_OPTIONS, tsconfigRootDir: root };
    return new ESLint({
      cwd: root,
      fix: this.options.fix,
      overrideConfigFile: true,
      ruleFilter: ({ ruleId }) => ruleId.startsWith('hookwise'),
      overrideConfig: [
        {
          plugins: { 'hookwise-command': { rules: { watch: this.watch as unknown as Rule.RuleModule } } },
          rules: { 'hookwise-command/watch': 1 },
        },
        { ignores: ['!**/node_modules/', '!.git/'] },
        {
          linterOptions: { reportUnusedDisableDirectives: 'off' },
          settings: { hookwise: { include: this.include } },
        },
        { ...scripts, languageOptions: { parser: parser as Linter.Parser, parserOptions } },
        plugin.configs[`${level}-php`],
      ],
    });
  }

  async lint({ file: filePath, root, isNamed }: Target): Promise<ESLint.LintResult | undefined> {
    let decoded: Decoded;
    try {
      if (fs.statSync(filePath).size > MAX_FILE_BYTES)
        return resultWith({ filePath }, [refusal(TooLarge.size().message)]);
      decoded = decode(fs.readFileSync(filePath));
    } catch (error) {
      const message = `Hookwise could not read this file (${(error as NodeJS.ErrnoException).code}).`;
      return resultWith({ filePath }, [{ ...refusal(''), message }]);
    }
    if (!isNamed && looksMinified(filePath, decoded.text)) return undefined;
    if (!isNamed && decoded.text.length > LARGEST_BYSTANDER) {
      const project = Project.of(
        { root, include: this.include, registries: new Map() },
        languageOf(filePath)!,
      );
      if (!project.concerns(filePath, decoded.text)) return resultWith({ filePath }, []);
    }

    try {
      const result = await this.lintUntilFixed(root, filePath, decoded.text);
      if (result.output !== undefined) this.fixed.set(filePath, { ...decoded, text: result.output });
      return resultWith(result, result.messages.flatMap(ours));
    } catch (error) {
      // ESLint's own walk over a tree has no limit but the stack's.
      if (!(error instanceof RangeError)) throw error;
      return resultWith({ filePath }, [refusal(TooLarge.nesting().message)]);
    }
  }

  private async lintUntilFixed(root: string, filePath: string, text: string): Promise<ESLint.LintResult> {
    let output: string | undefined;
    for (let round = 1; ; round++) {
      const [result] = (await this.engine(root).lintText(output ?? text, { filePath })) as [
        ESLint.LintResult,
      ];
      const hasMore = result.output !== undefined && result.messages.some(({ fix }) => fix);
      output = result.output ?? output;
      if (!hasMore || round === MAX_FIX_ROUNDS) return output === undefined ? result : { ...result, output };
    }
  }

  /** Writes the fixes, each in its file's own encoding. They wait until now so that no report depends on the order. */
  writeFixes(): void {
    for (const [file, decoded] of this.fixed) fs.writeFileSync(file, encode(decoded));
  }
}
