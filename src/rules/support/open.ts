/** Gets the IR of the file that ESLint is linting, in whichever language it is. */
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
import { parsePhpOnce } from '../../project/summaries';
import { mentionsHooks } from '../../project/prescan/hook-calls';
import { isExcluded, isIncluded, listedPath, readSettings, type Settings } from '../../project/settings';

export type Context = Readonly<TSESLint.RuleContext<string, readonly unknown[]>>;

export interface Opened {
  analysis: Analysis;
  ir: FileIR;
  writer: Writer;
  /** ESLint could not decode the file, so that writing its text back would change other bytes. */
  isLossy: boolean;
}

/** The parsers whose trees give the same IR as the one that reads a file from disk. */
const EQUIVALENT_PARSER = /^(?:espree|hookwise\/scripts|typescript-eslint\/parser)$/;

const settingsByConfig = new WeakMap<object, Map<string, Settings>>();

function settingsOf({ settings, cwd, filename }: Context): Settings {
  const byCwd = cached(settingsByConfig, settings, () => new Map<string, Settings>());
  return cached(byCwd, cwd, () => readSettings(settings.hookwise, cwd, path.resolve(cwd, filename)));
}

function isLossy(file: string, text: string): boolean {
  return text.includes('\uFFFD') && attempt(() => decode(fs.readFileSync(file)).encoding) === 'latin1';
}

/** Returns why the file is refused, or nothing if there is nothing to check. */
export function open(context: Context): Opened | string | undefined {
  const settings = settingsOf(context);
  const file = listedPath(settings, path.resolve(context.cwd, context.filename));
  if (isIncluded(settings, file) || isExcluded(settings, file)) return undefined;
  const code: unknown = context.sourceCode;
  const { text } = context.sourceCode;

  if (code instanceof PhpSourceCode) {
    const { file: parsed, refusal } = code;
    if (!parsed) return refusal;
    const read = (): FileIR => (parsed.path === file ? parsed : parsePhpOnce(file, text).file!);
    const opened = Project.of(settings, 'php').open(file, text, read, true);
    return { ...opened, writer: new PhpWriter(text), isLossy: isLossy(file, text) };
  }

  const script = code as SourceCode;
  const { ast, scopeManager } = script;
  if (!scopeManager) return undefined;
  const parser = context.languageOptions.parser as { name?: string; meta?: { name?: string } } | undefined;
  const canShare = EQUIVALENT_PARSER.test(parser?.meta?.name ?? parser?.name ?? '');
  try {
    if (text.length > MAX_FILE_BYTES) throw TooLarge.size();
    const read = (): FileIR => readJs(file, text, ast, scopeManager);
    const opened = Project.of(settings, 'js').open(file, text, read, canShare);
    return { ...opened, writer: new JsWriter(script, file), isLossy: isLossy(file, text) };
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return mentionsHooks(text, 'js') ? error.message : undefined;
  }
}
