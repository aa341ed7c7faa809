import { findSelfRemoval, type Neighbour } from '../checks/timing/self-removals';
import { useFlag } from '../fixes/php/timing';
import type { HookCall } from '../hooks/hook-calls';
import { entrancesOf } from '../tracing/timing/entrances';
import { runsOnce } from '../tracing/timing/ways';
import { checkOption, type CheckOptions, defineRule } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code } from './support/wording';

const REMEDY = 'Leave it on the hook, and return early once a flag is set.';

const messages = {
  skips: `{{callback}} removes itself from {{hook}} while it runs. That empties priority {{priority}}, and WordPress then skips the next one: {{victim}} does not run. ${REMEDY}`,
  maySkip: `{{callback}} removes itself from {{hook}} while it runs. If that empties priority {{priority}} and the hook has an earlier one, WordPress skips every callback of the next. ${REMEDY}`,
  throws: `{{callback}} removes itself from {{hook}} while it runs, so the dispatch misses {{victim}} and throws a TypeError. ${REMEDY}`,
  mayThrow: `{{callback}} removes itself from {{hook}} while it runs, so the dispatch throws a TypeError if another callback follows it. ${REMEDY}`,
  useFlag: 'Use a static flag in place of the removal.',
};

function describeVictim({ describe, writer }: LintedFile, victim: Neighbour): string {
  const [name, origin] =
    'add' in victim
      ? [describe.callback(victim.add), describe.where(victim.add.call)]
      : [code(victim.registration.callback), `added by ${victim.registration.source.label}`];
  return `${name} at priority ${writer.number(victim.priority)} (${origin})`;
}

/** A static flag is never reset, and is shared by all objects and callers. So the callback must have one add only. */
function canUseFlag({ analysis }: LintedFile, removal: HookCall, add: HookCall): boolean {
  const { fn } = removal.call;
  const isOwn = fn.file.language === 'php' && !removal.via && fn === add.callback?.target?.fn;
  return isOwn && add.hooks.length === 1 && entrancesOf(analysis, fn).length === 1 && runsOnce(analysis, add);
}

export default defineRule<keyof typeof messages, CheckOptions>({
  name: 'no-unsafe-self-removal',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a callback that removes itself where that skips or breaks others',
      recommended: 'warn',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    ...checkOption("With `all`, also report where only another plugin's callback could be skipped."),
    messages,
  },
  *check(file, [{ check }]) {
    for (const removal of file.removals) {
      const fault = findSelfRemoval(file.analysis, removal, check === 'all');
      if (!fault) continue;
      const { add, hook, effect, victim } = fault;
      yield {
        at: removal.call,
        messageId: victim ? effect : effect === 'skips' ? 'maySkip' : 'mayThrow',
        data: {
          callback: file.describe.callback(add),
          hook: file.describe.hook(add, hook),
          priority: file.describe.priority(add.priority),
          victim: victim && describeVictim(file, victim),
        },
        suggest: [
          {
            messageId: 'useFlag',
            edits: canUseFlag(file, removal, add) && useFlag(file.writer, removal.call),
          },
        ],
      };
    }
  },
});
