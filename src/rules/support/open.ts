/** Gets the model of the file that ESLint is linting, in whichever language it is. */
import fs from 'node:fs';
import path from 'node:path';
import type { TSESLint } from '@typescript-eslint/utils';
import type { SourceCode } from '../../fixes/js/tree';
import { readJs } from '../../languages/js/read';
import { JsWriter } from '../../fixes/js/writer';
import { MAX_FILE_BYTES, TooLarge } from '../../util/limits';
import { PhpSourceCode } from '../../languages/php/source-code';
import { PhpWriter } from '../../fixes/php/writer';
import type { Writer } from '../../fixes/writer';
import type { Analysis } from '../../checks/analysis';
import { cached } from '../../util/collections';
import type { FileIR } from '../../ir/nodes';
import { attempt } from '../../project/disk';
import { decode } from '../../project/encoding';
import { Project } from '../../project/project';
import { readSettings, type Settings } from '../../project/settings';
import { mentionsHooks } from '../../project/skim/methods';
import { isIncluded } from '../../project/snapshot';

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

export interface Opened {
  analysis: Analysis;
  unit: FileIR;
  writer: Writer;
  /** ESLint could not decode the file, so that writing its text back would change other bytes. */
  isLossy: boolean;
}

/** The parsers whose trees give the same model as the one that reads a file from disk. */
const EQUIVALENT_PARSER = /^(?:espree|typescript-eslint\/parser)$/;

const settingsByConfig = new WeakMap<object, Map<string, Settings>>();

function settingsOf({ settings, cwd }: Context): Settings {
  const byCwd = cached(settingsByConfig, settings, () => new Map<string, Settings>());
  return cached(byCwd, cwd, () => readSettings(settings.hookwise, cwd));
}

function isLossy(file: string, text: string): boolean {
  return text.includes('\uFFFD') && attempt(() => decode(fs.readFileSync(file)).encoding) === 'latin1';
}

/** Returns why the file is refused, or nothing if there is nothing to check. */
export function open(context: Context): Opened | string | undefined {
  const settings = settingsOf(context);
  const file = path.resolve(context.cwd, context.filename);
  const code: unknown = context.sourceCode;
  const { text } = context.sourceCode;
  if (isIncluded(settings, file)) return undefined;
  const opened = (
    { analysis, unit }: { analysis: Analysis; unit?: FileIR },
    writer: Writer,
  ): Opened | undefined => unit && { analysis, unit, writer, isLossy: isLossy(file, text) };

  if (code instanceof PhpSourceCode) {
    const { file: unit, refusal } = code;
    if (!unit) return refusal;
    const project = Project.of(settings, 'php');
    if (!project.concerns(file, text)) return undefined;
    unit.path = file;
    return opened(
      project.open(file, text, () => unit, true),
      new PhpWriter(text),
    );
  }

  const script = code as SourceCode;
  const { ast, scopeManager } = script;
  if (!scopeManager) return undefined;
  const parser = context.languageOptions.parser as { name?: string; meta?: { name?: string } } | undefined;
  const canShare = EQUIVALENT_PARSER.test(parser?.meta?.name ?? parser?.name ?? '');
  try {
    if (text.length > MAX_FILE_BYTES) throw TooLarge.size();
    const project = Project.of(settings, 'js');
    if (!project.concerns(file, text)) return undefined;
    const read = (): FileIR => readJs(file, text, ast, scopeManager);
    return opened(project.open(file, text, read, canShare), new JsWriter(script, file));
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return mentionsHooks(text) ? error.message : undefined;
  }
}
