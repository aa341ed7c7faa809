import { kindMatters, kindMismatchOf } from '../checks/hook-names/kinds';
import { type Listener, listenersAmong } from '../checks/hook-names/listeners';
import { dispatchesCallback, usesActionResult, usesAddResult } from '../checks/hook-names/results';
import { defectOf } from '../checks/malformed-calls';
import { twinName } from '../dialects/dialect';
import { renameMethod } from '../fixes/hook-names';
import type { HookCall } from '../hooks/hook-calls';
import { checkOption, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, quoted } from './support/wording';

const messages = {
  neverRuns:
    'This callback never runs: {{hook}} is {{kind}} ({{place}}), and {{method}} adds to the {{mine}}s, which are kept apart. Use {{other}}.',
  neverFinds:
    '{{method}} looks among the {{mine}}s, and {{hook}} is {{kind}} ({{place}}), so it never finds it. Use {{other}}.',
  spelling:
    '{{hook}} is {{kind}} ({{place}}). {{method}} works on it, but misleads the reader. Use {{other}}.',
  actionResult:
    'This uses the result of {{method}}, which never gives what the callbacks of {{hook}} return. To get a value from them, use {{other}}; to get what they print, buffer the output.',
  addResult:
    '{{method}} adds a callback and filters nothing, so its result is not the value of {{hook}}. Use {{other}}.',
  dispatchForAdd:
    '{{method}} fires {{hook}} with this callback for an argument, and adds nothing. Use {{other}}.',
  useInstead: 'Use {{other}}.',
};
type Found = Finding<keyof typeof messages>;

function withRemedy(file: LintedFile, call: HookCall, found: Found, other: string, isSafe: boolean): Found {
  return {
    ...found,
    data: { hook: file.describe.hook(call), method: code(call.method), other: code(other), ...found.data },
    suggest: [
      {
        messageId: 'useInstead',
        data: { other: code(other) },
        edits: isSafe && renameMethod(file.writer, call, other),
      },
    ],
  };
}

function checkStore(file: LintedFile, listener: Listener, all: boolean): Found | undefined {
  const { analysis, describe } = file;
  const { call, name } = listener;
  const matters = kindMatters(call);
  const mismatch = matters || all ? kindMismatchOf(analysis, listener) : undefined;
  if (!mismatch) return undefined;
  const { store, by } = mismatch;
  const isAdd = call.operation === 'add';
  const fn = call.callback?.target?.fn;
  const endings = fn && analysis.returns.of(fn);
  const losesValue = isAdd && store === 'filter' && endings && (endings.runsOff || endings.empty.length > 0);
  // That is the greater fault, and `require-filter-return` reports it.
  if (!matters && losesValue) return undefined;
  const data = {
    hook: quoted(name),
    kind: store === 'action' ? 'an action' : 'a filter',
    mine: call.store,
    place: typeof by === 'string' ? `fired by ${by}` : describe.where(by),
  };
  const messageId = !matters ? 'spelling' : isAdd ? 'neverRuns' : 'neverFinds';
  const other = twinName(call.method);
  const isSameShape = call.dialect.methods[other]?.roles.length === call.signature.roles.length;
  const fits = !matters || !isAdd || store === 'action' || (endings !== undefined && !losesValue);
  const found: Found = { at: call.call, messageId, data };
  if (call.slots.store)
    return { ...found, data: { ...data, method: code(call.method), other: quoted(store) } };
  return withRemedy(file, call, found, other, isSameShape && fits && call.hooks.length === 1);
}

function checkUse(file: LintedFile, call: HookCall): Found | undefined {
  const { analysis } = file;
  const at = call.call;
  const applyFilters = call.dialect.language === 'php' ? 'apply_filters' : 'applyFilters';
  // Only an edit of the name is offered, so the call must already have the other's arguments.
  if (usesActionResult(analysis, call)) {
    const other = call.method.replace(/^do_?action/i, applyFilters);
    return withRemedy(file, call, { at, messageId: 'actionResult' }, other, false);
  }
  if (usesAddResult(analysis, call))
    return withRemedy(file, call, { at, messageId: 'addResult' }, applyFilters, call.store === 'filter');
  return dispatchesCallback(analysis, call)
    ? withRemedy(file, call, { at, messageId: 'dispatchForAdd' }, `add_${call.store}`, true)
    : undefined;
}

export default defineRule({
  name: 'no-hook-kind-mismatch',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow treating an action as a filter, or a filter as an action',
      recommended: 'warn',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    ...checkOption('With "all", also report the PHP spellings that do no harm.'),
    messages,
  },
  *check(file, [{ check }]) {
    const reported = new Set<HookCall>();
    for (const call of file.calls) {
      const found = defectOf(file.analysis, call) ? undefined : checkUse(file, call);
      if (!found) continue;
      reported.add(call);
      yield found;
    }
    for (const listener of listenersAmong(file.analysis, file.calls)) {
      const { call } = listener;
      // A wrapper often adds everything with `add_filter`, and its user has no other method to choose.
      if (reported.has(call) || (call.via && !kindMatters(call))) continue;
      const found = checkStore(file, listener, check === 'all');
      if (found) yield found;
    }
  },
});
