import { lostArgument } from '../checks/callbacks/lost-arguments';
import { missingArguments } from '../checks/callbacks/missing-arguments';
import { shortDispatch } from '../checks/callbacks/short-dispatches';
import { surplusArguments } from '../checks/callbacks/surplus-arguments';
import type { HookCall } from '../hooks/hook-calls';
import { checkOption, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, count } from './support/wording';

const messages = {
  tooFewAccepted:
    '{{callback}} requires {{required}}{{defined}}, but this add accepts {{given}}, so {{outcome}}. Accept {{amount}}.',
  tooFewOffered:
    '{{callback}} requires {{required}}{{defined}}, but {{hook}} is fired with {{given}} ({{place}}), so {{outcome}}. Drop the other parameters, or give them defaults.',
  tooMany:
    "{{callback}} is PHP's own and takes {{most}}, but {{hook}} gives it {{given}}, so calling it is a fatal error. Accept {{amount}}.",
  lost: '{{hook}} is scheduled with a value for {{parameter}} ({{place}}), but this add accepts too few arguments for it to arrive, so the default is used. Accept {{amount}}.',
  shortOfPlatform:
    '{{source}} always fires {{hook}} with {{expected}}, but this passes {{given}}, so a callback that requires them all is a fatal error here. Pass the same arguments.',
  passesNothing:
    "{{source}} always fires {{hook}} with an argument, but this passes none, so its callbacks get `''` in its place. Pass the same argument.",
  shortOfCallback:
    'This fires {{hook}} with {{given}}, but {{callback}} ({{place}}) requires {{expected}}, so calling it is a fatal error. Pass the other arguments, or give their parameters defaults.',
  accept: 'Accept {{required}}.',
};
type Found = Omit<Finding<keyof typeof messages>, 'at'>;

function accept({ writer }: LintedFile, add: HookCall, amount: number): Found['suggest'] {
  const edits = add.dialect.handles
    ? writer.setOption?.(add, 'acceptedArgs', String(amount))
    : writer.setArgument(add, 'acceptedArgs', String(amount));
  return [{ messageId: 'accept', data: { required: count(amount, 'argument') }, edits }];
}

function checkMissing(file: LintedFile, add: HookCall): Found | undefined {
  const missing = missingArguments(file.analysis, add);
  if (!missing) return undefined;
  const { kind, required, given, by } = missing;
  const fn = add.callback?.target?.fn;
  return {
    messageId: kind,
    data: {
      amount: String(required),
      callback: file.describe.callback(add).replace(/^the/, 'The'),
      required: count(required, 'argument'),
      defined: fn && !add.callback?.fresh ? ` (${file.describe.place(fn.head, fn.file)})` : '',
      given: String(given),
      place: by && ('label' in by ? `by ${by.label}` : file.describe.where(by)),
      outcome: add.dialect.countsArguments ? 'calling it is a fatal error' : 'the rest are `undefined`',
    },
    suggest: kind === 'tooFewAccepted' ? accept(file, add, required) : [],
  };
}

function checkSurplus(file: LintedFile, add: HookCall): Found | undefined {
  const surplus = surplusArguments(file.analysis, add);
  if (!surplus) return undefined;
  const { most, given } = surplus;
  return {
    messageId: 'tooMany',
    data: {
      callback: file.describe.callback(add),
      most: most === 0 ? 'no arguments' : `at most ${count(most, 'argument')}`,
      given: String(given),
      amount: String(most),
    },
    suggest: accept(file, add, most),
  };
}

function checkLost(file: LintedFile, add: HookCall): Found | undefined {
  const lost = lostArgument(file.analysis, add);
  if (!lost) return undefined;
  const { parameter, wanted, by } = lost;
  return {
    messageId: 'lost',
    data: {
      parameter: code(`$${parameter.variable.name}`),
      place: file.describe.where(by),
      amount: String(wanted),
    },
    suggest: accept(file, add, wanted),
  };
}

function checkDispatch(
  { analysis, describe }: LintedFile,
  dispatch: HookCall,
  all: boolean,
): Found | undefined {
  const short = shortDispatch(analysis, dispatch);
  if (!short || (short.isMinor && !all)) return undefined;
  const { given, expected, source, add } = short;
  return add
    ? {
        messageId: 'shortOfCallback',
        data: {
          given: count(given, 'argument'),
          expected: String(expected),
          callback: describe.callback(add),
          place: describe.where(add.call),
        },
      }
    : {
        messageId: given === 0 && expected === 1 ? 'passesNothing' : 'shortOfPlatform',
        data: { given: String(given), expected: count(expected, 'argument'), source: source?.label },
      };
}

export default defineRule({
  name: 'valid-accepted-args',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require that a callback is given the number of arguments that it takes',
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    ...checkOption('With "all", also report a dispatch that leaves out what few callbacks require.'),
    messages,
  },
  *check(file, [{ check }]) {
    for (const call of [...file.adds, ...file.calls.filter(({ operation }) => operation === 'dispatch')]) {
      const found =
        call.operation === 'add'
          ? (checkMissing(file, call) ?? checkSurplus(file, call) ?? checkLost(file, call))
          : checkDispatch(file, call, check === 'all');
      if (found) yield { ...found, at: call.call, data: { ...found.data, hook: file.describe.hook(call) } };
    }
  },
});
