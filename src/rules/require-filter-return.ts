import { unawaitedFilter } from '../checks/callbacks/async-filters';
import { lostValue } from '../checks/callbacks/lost-values';
import type { Endings } from '../evaluation/returns';
import type { HookCall } from '../hooks/hook-calls';
import type { Fn } from '../ir/nodes';
import { checkOption, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code } from './support/wording';

const messages = {
  noReturn:
    'This function filters {{hook}} ({{place}}) but {{how}}, which wipes out the value for every later callback and for the caller. {{remedy}}',
  starvesNext:
    'This function filters {{hook}} ({{place}}) but {{how}}, so {{next}} ({{nextPlace}}), which runs later, is handed null. Return the value on every path, or fire the hook as an action.',
  promise:
    'This function filters {{hook}} ({{place}}) and returns a promise, but {{method}} ({{dispatch}}) does not wait, so {{receiver}} gets the promise in place of the value. {{remedy}}',
  returnIt: 'Return `{{name}}` where nothing is returned.',
  returnBlank: 'Return `{{name}}` where nothing is returned, to blank the value on purpose.',
};
type Found = Omit<Finding<keyof typeof messages>, 'at'>;

function howItEnds({ describe }: LintedFile, fn: Fn, { empty: [empty], givesValue }: Endings): string {
  if (empty)
    return `returns ${empty.value ? 'a call that gives ' : ''}nothing at ${describe.place(empty, fn.file)}`;
  return givesValue ? 'can reach its end without a return' : 'returns nothing';
}

function checkValue(file: LintedFile, add: HookCall, fn: Fn, all: boolean): Found | undefined {
  const lost = lostValue(file.analysis, add, fn);
  if (!lost || (lost.isTolerated && !all)) return undefined;
  const { endings, next } = lost;
  const { describe, writer } = file;
  const mayBeMeant = !next && (fn.prints || endings.empty.some(({ value }) => !value));
  const name = add.callback?.target?.carries ? undefined : fn.parameters[0]?.spelling;
  const blank = fn.prints ? "''" : 'null';
  return {
    messageId: next ? 'starvesNext' : 'noReturn',
    data: {
      how: howItEnds(file, fn, endings),
      remedy: mayBeMeant
        ? "Pass the value on, or if it is meant to be blanked, return `''` or `null` explicitly."
        : 'Return the value on every path.',
      next: next && describe.callback(next),
      nextPlace: next && describe.where(next.call),
    },
    suggest: [
      { messageId: 'returnIt', data: { name }, edits: name && writer.returnInstead(fn, endings, name) },
      {
        messageId: 'returnBlank',
        data: { name: blank },
        // Alone, it would be applied in bulk and hide the fault.
        edits: mayBeMeant && name && writer.returnInstead(fn, endings, blank),
      },
    ],
  };
}

function checkPromise({ analysis, describe }: LintedFile, add: HookCall, fn: Fn): Found | undefined {
  const unawaited = unawaitedFilter(analysis, add, fn);
  if (!unawaited) return undefined;
  const { dispatch, next } = unawaited;
  if ('label' in dispatch) {
    const data = { method: '`applyFilters`', dispatch: `in ${dispatch.label}`, receiver: 'its caller' };
    return { messageId: 'promise', data: { ...data, remedy: 'Return the value itself.' } };
  }
  const waiting = `${dispatch.method}Async`;
  return {
    messageId: 'promise',
    data: {
      method: code(dispatch.method),
      dispatch: describe.where(dispatch.call),
      receiver: next ? `${describe.callback(next)} (${describe.where(next.call)})` : 'its caller',
      remedy: `Return the value itself${waiting in dispatch.dialect.methods ? `, or dispatch with \`await ${waiting}\`` : ''}.`,
    },
  };
}

export default defineRule({
  name: 'require-filter-return',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require a filter callback to return a value on every path',
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    ...checkOption('With "all", also report where returning nothing is mostly harmless.'),
    messages,
  },
  *check(file, [{ check }]) {
    const reported = new Set<Fn>();
    for (const add of file.registrations) {
      const fn = add.callback?.target?.fn;
      if (!fn || reported.has(fn)) continue;
      const found = checkValue(file, add, fn, check === 'all') ?? checkPromise(file, add, fn);
      if (!found) continue;
      reported.add(fn);
      const data = { ...found.data, hook: file.describe.hook(add), place: file.describe.where(add.call) };
      yield { ...found, at: fn.head, data };
    }
  },
});
