/** Makes an ESLint rule from a function that judges the model. */
import type { Rule } from 'eslint';
import { ROOT } from '../../languages/php/source-code';
import type { Edit } from '../../fixes/writer';

import type { Span } from '../../ir/nodes';
import { linesOf, LintedFile } from './linted-file';
import { open } from './open';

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

interface Definition<Id extends string> {
  name: string;
  meta: Omit<Rule.RuleMetaData, 'messages'> & { messages: Record<Id, string> };
  /** `all` is the option `check: "all"`. */
  check(file: LintedFile, options: { all: boolean }): Iterable<Finding<NoInfer<Id>>>;
}

/** What all of our rules share while one file is linted. */
interface Shared {
  filename: string;
  text: string;
  enabled: Set<string>;
  opened: ReturnType<typeof open>;
  file?: LintedFile;
}

export const REFUSAL = 'Hookwise did not check this file: {{reason}}. If it is generated, ignore it.';

/** The `meta` of a rule that takes `check`. */
export function checkOption(description: string): Pick<Rule.RuleMetaData, 'schema' | 'defaultOptions'> {
  const check = { description, enum: ['default', 'all'] };
  return {
    schema: [{ type: 'object', properties: { check }, additionalProperties: false }],
    defaultOptions: [{ check: 'default' }],
  };
}

/**
 * ESLint creates all of a file's rules before it runs any, and lints one file at a time, so one slot will do.
 * A `WeakMap` would make every file's tree outlive the young heap.
 */
let starting: Shared | undefined;

function sharedFor(context: Rule.RuleContext, name: string): Shared {
  const {
    filename,
    sourceCode: { text },
  } = context;
  if (starting?.filename !== filename || starting.text !== text || starting.enabled.has(name)) {
    starting = { filename, text, enabled: new Set(), opened: open(context) };
  }
  starting.enabled.add(name);
  return starting;
}

function fixer(edits: Edit[]): () => Rule.Fix[] {
  return () => edits.map(({ start, end, text }) => ({ range: [start, end], text }));
}

export function defineRule<Id extends string>({ name, meta, check }: Definition<Id>): Rule.RuleModule {
  return {
    meta: { ...meta, messages: { ...meta.messages, refused: REFUSAL } },
    create(context) {
      const { sourceCode } = context;
      const shared = sharedFor(context, name);
      // Any listener at all makes ESLint match every node of the file against it.
      if (!shared.opened) return {};

      const run = (): void => {
        starting = undefined;
        const source = shared.opened;
        if (typeof source === 'string') {
          context.report({ loc: { line: 1, column: 0 }, messageId: 'refused', data: { reason: source } });
          shared.opened = undefined;
        }
        if (typeof source !== 'object') return;
        const file = (shared.file ??= new LintedFile(source, shared.enabled));

        const locate = (offset: number): { line: number; column: number } =>
          file.ir.language === 'js' ? sourceCode.getLocFromIndex(offset) : linesOf(file.ir).position(offset);
        const all = (context.options[0] as { check?: string } | undefined)?.check === 'all';
        for (const { at, fix, suggest = [], ...message } of check(file, { all })) {
          context.report({
            ...message,
            loc: { start: locate(at.start), end: locate(at.end) },
            fix: fix && !source.isLossy ? fixer(fix) : undefined,
            suggest: suggest.flatMap(({ edits, ...each }) => (edits ? [{ ...each, fix: fixer(edits) }] : [])),
          });
        }
      };
      return { 'Program:exit': run, [ROOT]: run };
    },
  };
}
