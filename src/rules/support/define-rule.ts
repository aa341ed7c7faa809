/** Makes an ESLint rule from a function that judges the linted file. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TSESLint } from '@typescript-eslint/utils';
import { type NamedCreateRuleMeta, RuleCreator } from '@typescript-eslint/utils/eslint-utils';
import type { Language } from '../../dialects/dialect';
import type { Edit } from '../../fixes/writer';
import { linesOf } from '../../ir/lines';
import type { Span } from '../../ir/nodes';
import { ROOT } from '../../languages/php/source-code';
import { cached } from '../../util/collections';
import { LintedFile } from './linted-file';
import { type Context, open } from './open';

interface Message<Id> {
  messageId: Id;
  data?: Record<string, string | undefined>;
}

export interface Finding<Id> extends Message<Id> {
  at: Span;
  fix?: Edit[];
  /** Those that have no edits are left out. */
  suggest?: (Message<Id> & { edits: Edit[] | undefined | false | '' })[];
}

type Severity = 'warn' | 'error';

/** Where a rule belongs. */
export interface Docs<Options extends readonly unknown[] = readonly unknown[]> {
  recommended: Severity;
  strict: Severity | [Severity, Options[0]];
  /** The languages whose presets switch it on. By default, all. */
  languages?: Language[];
}

interface Definition<Options extends readonly unknown[], Id extends string> {
  name: string;
  meta: NamedCreateRuleMeta<Id, Docs<NoInfer<Options>>, Options>;
  check(file: LintedFile, options: Readonly<NoInfer<Options>>): Iterable<Finding<NoInfer<Id>>>;
}

export type HookwiseRule<
  Options extends readonly unknown[] = readonly unknown[],
  Id extends string = string,
> = TSESLint.RuleModule<Id | 'refused', Options, Docs>;

export const REFUSAL = 'Hookwise did not check this file: {{reason}}. If it is generated, ignore it.';

export type CheckOptions = [{ check?: 'default' | 'all' }];

/** The `meta` of a rule that takes `check`. */
export function checkOption(
  description: string,
): Pick<NamedCreateRuleMeta<never, Docs, CheckOptions>, 'schema' | 'defaultOptions'> {
  return {
    schema: [
      {
        type: 'object',
        properties: { check: { description, type: 'string', enum: ['default', 'all'] } },
        additionalProperties: false,
      },
    ],
    defaultOptions: [{ check: 'default' }],
  };
}

const createRule = RuleCreator<Docs>(
  (name) => pathToFileURL(path.join(__dirname, '../../../docs/rules', `${name}.md`)).href,
);

/** What all of our rules share while one file is linted. */
interface Shared {
  enabled: Set<string>;
  opened: ReturnType<typeof open>;
  file?: LintedFile;
}

/** ESLint creates all of a file's rules before it runs any. The first to run takes the entry out again. */
const sharedBySource = new WeakMap<object, Shared>();

function fixer(edits: Edit[]): () => TSESLint.RuleFix[] {
  return () => edits.map(({ start, end, text }) => ({ range: [start, end], text }));
}

export function defineRule<Id extends string, Options extends readonly unknown[] = []>({
  name,
  meta,
  check,
}: Definition<Options, Id>): HookwiseRule<Options, Id> {
  return createRule<Options, Id | 'refused'>({
    name,
    meta: { ...meta, messages: { ...meta.messages, refused: REFUSAL } },
    create(context, options) {
      const { sourceCode } = context;
      const shared = cached(sharedBySource, sourceCode, (): Shared => ({
        enabled: new Set(),
        opened: open(context as Context),
      }));
      shared.enabled.add(name);
      // Any listener at all makes ESLint match every node of the file against it.
      if (!shared.opened) return {};

      const run = (): void => {
        sharedBySource.delete(sourceCode);
        const source = shared.opened;
        if (typeof source === 'string') {
          context.report({ loc: { line: 1, column: 0 }, messageId: 'refused', data: { reason: source } });
          shared.opened = undefined;
        }
        if (typeof source !== 'object') return;
        const file = (shared.file ??= new LintedFile(source, shared.enabled));

        const locate = (offset: number): { line: number; column: number } =>
          file.ir.language === 'js' ? sourceCode.getLocFromIndex(offset) : linesOf(file.ir).position(offset);
        for (const { at, fix, suggest = [], ...message } of check(file, options)) {
          context.report({
            ...message,
            loc: { start: locate(at.start), end: locate(at.end) },
            fix: fix && !source.isLossy && file.canTake(fix) ? fixer(fix) : undefined,
            suggest: suggest.flatMap(({ edits, ...each }) =>
              edits && file.canTake(edits) ? [{ ...each, fix: fixer(edits) }] : [],
            ),
          });
        }
      };
      return { 'Program:exit': run, [ROOT]: run };
    },
  });
}
