import type { Analysis } from '../checks/analysis';
import { dispatchedArguments, type HookCall } from '../hooks/hook-calls';

import { requiredArguments } from '../ir/nodes';
import { numberOf, stringOf } from '../evaluation/values';
import { defineRule } from './support/define-rule';
import { count } from './support/wording';

function requiredBy(analysis: Analysis, { callback, dialect }: HookCall): number {
  const { target, name, holder } = callback ?? {};
  if (target?.fn && !target.carries) return requiredArguments(target.fn);
  const isCoreFunction = dialect.language === 'php' && name !== undefined && !holder;
  return (isCoreFunction && analysis.platform.function(name.toLowerCase())?.required) || 0;
}

/** The most arguments that the hook is ever fired with, when every dispatch of it is known. */
function mostOffered(analysis: Analysis, add: HookCall): { amount: number; by?: HookCall } | undefined {
  const [name, other] = add.hooks.map(stringOf);
  if (!add.dialect.countsArguments || name === undefined || other) return undefined;
  const core = analysis.platform.hook(name);
  const dispatches = analysis.hooks.sharingHook('dispatch', add);
  const amounts = dispatches.map((each) => dispatchedArguments(analysis.evaluator, each)?.length ?? Infinity);
  // `do_action` with no arguments passes an empty string.
  return core || dispatches.length > 0
    ? {
        amount: Math.max(1, core ? (core.args ?? Infinity) : 0, ...amounts),
        by: core ? undefined : dispatches[0],
      }
    : undefined;
}

export default defineRule({
  name: 'valid-accepted-args',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a callback that requires more arguments than it is given',
      recommended: 'error',
      strict: 'error',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      tooFewAccepted:
        '{{callback}} requires {{required}}{{defined}}, but this add accepts {{given}}, so {{outcome}}. Accept {{amount}}.',
      tooFewOffered:
        '{{callback}} requires {{required}}{{defined}}, but {{hook}} is fired with {{given}} ({{place}}), so {{outcome}}. Drop the other parameters, or give them defaults.',
      accept: 'Accept {{required}}.',
    },
  },
  *check(file) {
    const { analysis, writer } = file;
    for (const add of file.adds) {
      const accepted = numberOf(add.acceptedArgs);
      const required = accepted === undefined ? 0 : requiredBy(analysis, add);
      const offered = required > 1 ? mostOffered(analysis, add) : undefined;
      const isOffered = !offered || offered.amount >= required;
      if (accepted === undefined || accepted < 0 || (required <= accepted && isOffered)) continue;
      const fn = add.callback?.target?.fn;
      const amount = String(required);
      const edits = add.dialect.handles
        ? writer.setOption?.(add, 'acceptedArgs', amount)
        : writer.setArgument(add, 'acceptedArgs', amount);
      yield {
        at: add.call,
        messageId: isOffered ? 'tooFewAccepted' : 'tooFewOffered',
        data: {
          amount,
          callback: file.describe.callback(add).replace(/^the/, 'The'),
          required: count(required, 'argument'),
          defined: fn && !add.callback?.fresh ? ` (${file.describe.place(fn.head, fn.file)})` : '',
          given: String(isOffered ? accepted : offered.amount),
          hook: file.describe.hook(add),
          place: isOffered ? '' : file.describe.origin({ add: offered.by }),
          outcome: add.dialect.countsArguments ? 'calling it is a fatal error' : 'the rest are `undefined`',
        },
        suggest: [
          { messageId: 'accept', data: { required: count(required, 'argument') }, edits: isOffered && edits },
        ],
      };
    }
  },
});
