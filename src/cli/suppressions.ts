/** ESLint's bulk suppressions: a count of known errors for each file and rule. Other plugins' entries only pass through. */
import fs from 'node:fs';
import path from 'node:path';
import type { ESLint, Linter } from 'eslint';
import { statOf } from '../project/disk';
import { isRecord } from './config';
import { UsageError } from './errors';
import { relativePath, writeFile } from './files';
import { ERROR, resultWith } from './results';

export const SUPPRESSIONS_FILE = 'eslint-suppressions.json';

type Counts = Record<string, { count: number }>;

function isOurs(rule: string): boolean {
  return rule.startsWith('hookwise/');
}

function errorsOf({ messages }: ESLint.LintResult, rule: string): number {
  return messages.filter(({ ruleId, severity }) => ruleId === rule && severity === ERROR).length;
}

function parse(text: string): Record<string, Counts> {
  const files: unknown = JSON.parse(text);
  const isCounts = (counts: unknown): boolean =>
    isRecord(counts) &&
    Object.entries(counts).every(
      ([rule, entry]) => !isOurs(rule) || (isRecord(entry) && Number.isInteger(entry.count)),
    );
  if (isRecord(files) && Object.values(files).every(isCounts)) return files as Record<string, Counts>;
  throw new Error('it must hold { "file": { "rule": { "count": 1 } } }');
}

/** Sorted and indented as ESLint does it, so that running both tools in turn changes no line. */
function serialize(files: Record<string, Counts>): string {
  const sorted = (_: string, value: unknown): unknown =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return Object.keys(files).length > 0 ? JSON.stringify(files, sorted, 2) : '{\n}';
}

export class Suppressions {
  private readonly file: string;
  private readonly files: Record<string, Counts>;

  constructor(private readonly cwd: string) {
    this.file = path.join(cwd, SUPPRESSIONS_FILE);
    try {
      this.files = statOf(this.file) ? parse(fs.readFileSync(this.file, 'utf8')) : {};
    } catch (error) {
      throw UsageError.because(`Cannot read ${SUPPRESSIONS_FILE}`, error);
    }
  }

  private countsOf(file: string): Counts {
    return this.files[relativePath(this.cwd, file)] ?? {};
  }

  /** Our entries for a file, each with the errors that it has now. */
  private compare(result: ESLint.LintResult): { rule: string; allowed: number; found: number }[] {
    return Object.entries(this.countsOf(result.filePath))
      .filter(([rule]) => isOurs(rule))
      .map(([rule, { count }]) => ({ rule, allowed: count, found: errorsOf(result, rule) }));
  }

  private set(file: string, rule: string, count: number): void {
    const name = relativePath(this.cwd, file);
    const counts = (this.files[name] ??= {});
    if (count > 0) counts[rule] = { count };
    else delete counts[rule];
    if (Object.keys(counts).length === 0) delete this.files[name];
  }

  lists(file: string, { ruleId }: Linter.LintMessage): boolean {
    return ruleId !== null && ruleId in this.countsOf(file);
  }

  suppressAll(results: readonly ESLint.LintResult[]): void {
    for (const result of results)
      for (const { ruleId, severity } of result.messages)
        if (ruleId && severity === ERROR) this.set(result.filePath, ruleId, errorsOf(result, ruleId));
    writeFile(this.file, serialize(this.files));
  }

  prune(results: readonly ESLint.LintResult[]): void {
    const gone = Object.keys(this.files)
      .map((name) => path.resolve(this.cwd, name))
      .flatMap((filePath) => (statOf(filePath) ? [] : resultWith({ filePath }, [])));
    for (const result of [...results, ...gone])
      for (const { rule, allowed, found } of this.compare(result))
        if (found < allowed) this.set(result.filePath, rule, found);
    writeFile(this.file, serialize(this.files));
  }

  /** How many of the recorded errors are gone. */
  unused(results: readonly ESLint.LintResult[]): number {
    return results
      .flatMap((result) => this.compare(result))
      .reduce((sum, { allowed, found }) => sum + Math.max(0, allowed - found), 0);
  }

  /** Hides a rule's reports in a file, unless there are more errors than were recorded. */
  apply(result: ESLint.LintResult): ESLint.LintResult {
    const rules = this.compare(result).filter(({ allowed, found }) => found > 0 && found <= allowed);
    const isHidden = ({ ruleId }: Linter.LintMessage): boolean => rules.some(({ rule }) => rule === ruleId);
    const hidden = result.messages
      .filter(isHidden)
      .map((message) => ({ ...message, suppressions: [{ kind: 'file', justification: '' }] }));
    return resultWith(
      { ...result, suppressedMessages: [...result.suppressedMessages, ...hidden] },
      result.messages.filter((message) => !isHidden(message)),
    );
  }
}
