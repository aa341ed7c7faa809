/** `--fix` and `--fix-suggestions`. Every edit is made on the very text, and project, that it was reported for. */
import type { ESLint, Linter, Rule } from 'eslint';
import { type Decoded, decode, encode } from '../project/encoding';
import { writeFile } from './files';
import { type FileLinter, readSource } from './linter';
import type { Options } from './options';
import { ERROR } from './results';
import type { Suppressions } from './suppressions';
import type { Target } from './targets';
import { MAX_EXTRA_FIX_PASSES } from '../util/limits';

/** Applies the edits that do not touch an earlier one. */
function applyEdits(text: string, edits: Rule.Fix[]): string {
  let [output, done] = ['', -1];
  for (const { range, text: replacement } of edits.toSorted((a, b) => a.range[0] - b.range[0])) {
    if (range[0] <= done) continue;
    output += text.slice(Math.max(done, 0), range[0]) + replacement;
    done = range[1];
  }
  return output + text.slice(Math.max(done, 0));
}

/** A name from a UTF-8 file may hold characters that a Latin-1 file cannot. */
function canEncode(source: Decoded): boolean {
  return decode(encode(source)).text === source.text;
}

export class Fixer {
  /** The new text of each file that was changed. */
  readonly outputs = new Map<string, string>();

  constructor(
    private readonly options: Options,
    private readonly linter: FileLinter,
    private readonly suppressions: Suppressions,
  ) {}

  /** What each flag can mend. As in ESLint, warnings are left alone under `--quiet`, and so are suppressed rules. */
  editsOf({ filePath, messages }: ESLint.LintResult): { fixes: Rule.Fix[]; suggestions: Rule.Fix[] } {
    const isWanted = (message: Linter.LintMessage): boolean =>
      (message.severity === ERROR || !this.options.quiet) && !this.suppressions.lists(filePath, message);
    const wanted = messages.filter(isWanted);
    return {
      fixes: wanted.flatMap(({ fix }) => fix ?? []),
      suggestions: wanted.flatMap(({ fix, suggestions = [] }) =>
        !fix && suggestions.length === 1 ? suggestions[0]!.fix : [],
      ),
    };
  }

  /** Fixes are made to go together. A suggestion is not, so each gets a pass of its own. */
  private stepsOf(result: ESLint.LintResult): Rule.Fix[][] {
    const { fixes, suggestions } = this.editsOf(result);
    const singles = this.options.fixSuggestions ? suggestions.map((edit) => [edit]) : [];
    return fixes.length > 0 ? [fixes, ...singles] : singles;
  }

  /** Returns whether any file changed, which makes `results` out of date. */
  async fix(targets: readonly Target[], results: readonly ESLint.LintResult[]): Promise<boolean> {
    const fixable = new Set(results.flatMap((each) => (this.stepsOf(each).length > 0 ? each.filePath : [])));
    let hasChanged = false;
    for (const target of targets)
      if (fixable.has(target.file) && (await this.fixFile(target))) hasChanged = true;
    return hasChanged;
  }

  private async fixFile(target: Target): Promise<boolean> {
    const source = readSource(target.file);
    if (typeof source === 'string') return false;
    let { text } = source;
    let result = await this.linter.lintText(target, text);
    const tried = new Set([text]);
    const advance = async (): Promise<boolean> => {
      for (const edits of this.stepsOf(result)) {
        const edited = applyEdits(text, edits);
        if (tried.has(edited) || !canEncode({ ...source, text: edited })) continue;
        tried.add(edited);
        const next = await this.linter.lintText(target, edited);
        if (next.fatalErrorCount > 0) continue;
        [text, result] = [edited, next];
        return true;
      }
      return false;
    };
    let passes = result.messages.length + MAX_EXTRA_FIX_PASSES;
    while (passes > 0 && (await advance())) passes--;
    if (text === source.text) return false;

    writeFile(target.file, encode({ ...source, text }));
    this.outputs.set(target.file, text);
    this.linter.reread(target);
    return true;
  }
}
