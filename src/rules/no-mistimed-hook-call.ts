import { diagnoseRemoval } from '../checks/removals/diagnose';
import { type Addition, findEarliness } from '../checks/timing/early-removals';
import { findLateActivation, findLateness, type Lateness } from '../checks/timing/late-calls';
import { momentBefore, momentToRemove, nextSetupHook } from '../checks/timing/remedies';
import type { Verdict } from '../checks/timing/verdict';
import { stringOf, type Value } from '../evaluation/values';
import { deferTo } from '../fixes/php/timing';
import type { HookCall } from '../hooks/hook-calls';
import { isStage } from '../tracing/timing/schedule';
import { checkOption, type CheckOptions, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { describeMoment, describeTarget, describeWay } from './support/moments';
import { quoted } from './support/wording';

const messages = {
  lateAdd: 'This add comes too late: it {{when}}, and {{hook}} has fired by then{{fired}}. {{remedy}}',
  lateRemoval:
    'This removal comes too late: it {{when}}, and {{hook}} has fired by then{{fired}}. {{remedy}}',
  passedAdd:
    'This add comes too late: it {{when}}, when {{hook}} has reached priority {{reached}}, so a callback at priority {{priority}} does not run. {{remedy}}',
  passedRemoval:
    'This removal comes too late: it {{when}}, when {{hook}} has reached priority {{reached}}, so a callback at priority {{priority}} runs all the same. {{remedy}}',
  earlyRemoval:
    'This removes nothing: it {{when}}, and {{callback}} is added to {{hook}} later, {{added}}. {{remedy}}',
  lateActivation:
    'This activation callback is never registered in time: the call {{when}}, and WordPress loads a plugin that it is activating after that. Register it as the main file loads.',
  usePriority: 'Add it at priority {{priority}}.',
  useHook: 'Add it to {{hook}}.',
  defer: 'Remove it in {{target}}.',
};

type Report = Finding<keyof typeof messages>;

function when(file: LintedFile, { ways, isCertain }: Verdict<unknown>): string {
  return `${isCertain ? 'runs' : 'can run'} ${describeWay(file, ways[0]!)}`;
}

function earlierRemedy(file: LintedFile, hook: string, { firing }: Lateness): string {
  if (firing) return 'Make this call before that';
  const moment = momentBefore(file.analysis, hook);
  return moment
    ? `Make this call in ${describeTarget(file, moment)}`
    : "Make this call as a plugin's main file loads";
}

function reportLate(file: LintedFile, call: HookCall, hook: Value, verdict: Verdict<Lateness>): Report {
  const { describe, writer } = file;
  const { fault, ways, isCertain } = verdict;
  const [name, isAdd] = [stringOf(hook)!, call.operation === 'add'];
  const data = { when: when(file, verdict), hook: quoted(name), priority: describe.priority(call.priority) };
  const earlier = earlierRemedy(file, name, fault);
  // An edit must suit every way to the call, and every hook that it names.
  const canEdit = isCertain && isAdd && ways.length === 1 && !ways[0]!.orLater && call.hooks.length === 1;
  if (fault.reached !== Infinity) {
    const next = isAdd && !ways[0]!.orLater && Number.isSafeInteger(fault.reached + 1);
    const priority = writer.number(fault.reached + 1);
    return {
      at: call.call,
      messageId: isAdd ? 'passedAdd' : 'passedRemoval',
      data: {
        ...data,
        reached: writer.number(fault.reached),
        remedy: `${earlier}${next ? `, or use priority ${priority} or later` : ''}.`,
      },
      suggest: [
        {
          messageId: 'usePriority',
          data: { priority },
          edits: canEdit && next && writer.setArgument(call, 'priority', priority),
        },
      ],
    };
  }
  const later = isAdd ? nextSetupHook(file.analysis, name, ways) : undefined;
  const dispatch = fault.firing?.links.at(-1)?.call;
  const canRename = canEdit && later !== undefined && isStage(ways[0]!.moment!);
  return {
    at: call.call,
    messageId: isAdd ? 'lateAdd' : 'lateRemoval',
    data: {
      ...data,
      fired: dispatch ? ` (${describe.where(dispatch)}), ${describeWay(file, fault.firing!)}` : '',
      remedy: `${earlier}${later ? `, or add the callback to ${quoted(later)}` : ''}.`,
    },
    suggest: [
      {
        messageId: 'useHook',
        data: { hook: quoted(later ?? '') },
        edits: canRename && writer.setArgument(call, 'hook', writer.string(later)),
      },
    ],
  };
}

function describeAddition(file: LintedFile, addition: Addition): string {
  return 'add' in addition
    ? `at ${file.describe.where(addition.add.call)}, ${describeWay(file, addition.way)}`
    : `by ${addition.registration.source.label}, ${describeMoment(file, addition.moment)}`;
}

function reportEarly(
  file: LintedFile,
  removal: HookCall,
  hook: string,
  verdict: Verdict<Addition[]>,
): Report {
  const { fault: additions, ways, isCertain } = verdict;
  const moment = momentToRemove(file.analysis, hook, removal.priority, additions);
  const target = moment && describeTarget(file, moment);
  return {
    at: removal.call,
    messageId: 'earlyRemoval',
    data: {
      when: when(file, verdict),
      callback: file.describe.callback(removal),
      hook: quoted(hook),
      added: describeAddition(file, additions[0]!),
      remedy: target ? `Remove it in ${target}.` : 'Remove it after that.',
    },
    suggest: [
      {
        messageId: 'defer',
        data: { target },
        edits:
          isCertain &&
          ways.length === 1 &&
          !removal.via &&
          moment &&
          deferTo(file.writer, removal.call, moment),
      },
    ],
  };
}

function judge(file: LintedFile, call: HookCall, acceptsSome: boolean): Report | undefined {
  const { analysis } = file;
  if (call.signature.pseudo) {
    const verdict = findLateActivation(analysis, call, acceptsSome);
    return verdict && { at: call.call, messageId: 'lateActivation', data: { when: when(file, verdict) } };
  }
  for (const hook of call.hooks) {
    const name = stringOf(hook);
    if (name === undefined) continue;
    const late = findLateness(analysis, call, hook, acceptsSome);
    if (late) return reportLate(file, call, hook, late);
    const early = call.operation === 'remove' && findEarliness(analysis, call, name, acceptsSome);
    if (early) return reportEarly(file, call, name, early);
  }
  return undefined;
}

export default defineRule<keyof typeof messages, CheckOptions>({
  name: 'no-mistimed-hook-call',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow an add or a removal that runs too early or too late',
      recommended: 'warn',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    ...checkOption('With `all`, also report a call that only some of the ways to it reach at a wrong time.'),
    messages,
  },
  *check(file, [{ check }]) {
    const clears = file.calls.filter(({ operation }) => operation === 'clear');
    // A removal that would miss at any time has its report from another rule.
    const removals = file.removals.filter((removal) => !diagnoseRemoval(file.analysis, removal));
    for (const call of [...file.adds, ...removals, ...clears]) {
      const report = call.isTemplate ? undefined : judge(file, call, check === 'all');
      if (report) yield report;
    }
  },
});
