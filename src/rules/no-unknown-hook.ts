import { listenersAmong, platformHooksOf } from '../checks/hook-names/listeners';
import { misspeltDispatch } from '../checks/hook-names/misspelt-dispatches';
import type { NearName } from '../checks/hook-names/near-names';
import { unknownHookOf } from '../checks/hook-names/unknown';
import type { Operation } from '../dialects/dialect';
import { renameHook } from '../fixes/hook-names';
import { checkOption, defineRule } from './support/define-rule';
import { code, quoted } from './support/wording';

const EFFECTS: Partial<Record<Operation, string>> = {
  add: 'this callback never runs',
  remove: 'there is nothing to remove from it',
  clear: 'there is nothing to remove from it',
};

export default defineRule({
  name: 'no-unknown-hook',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow listening to a hook that nothing fires',
      recommended: 'warn',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    ...checkOption(
      'With "all", also report any hook with the project\'s own prefix that nothing fires, and a dispatch whose name looks misspelt.',
    ),
    messages: {
      near: 'Nothing fires {{hook}}, so {{effect}}. Did you mean {{meant}}?',
      pluginPath:
        "{{hook}} is a plugin's file and no hook, so {{effect}}. Put `activate_` or `deactivate_` before it.",
      own: 'Nothing in this project fires {{hook}}, although the prefix is its own, so {{effect}}. Correct the name, or add the code that fires it to the `include` setting.',
      misspelt:
        '{{hook}} looks misspelt beside {{witness}}, and a callback on {{meant}} does not run here. Correct it, and if it has been released, also fire the old name as deprecated.',
      useInstead: 'Use {{name}}.',
    },
  },
  *check(file, [{ check }]) {
    const { analysis, describe, writer } = file;
    for (const listener of listenersAmong(analysis, file.calls)) {
      const fault = unknownHookOf(analysis, listener, check === 'all');
      if (!fault) continue;
      const { call, name, at } = listener;
      const origin = ({ name: known, firedAt }: NearName): string =>
        firedAt
          ? describe.where(firedAt)
          : `fired by ${platformHooksOf(analysis, call)?.hook(known)?.source.label}`;
      const meant = fault.kind === 'near' ? fault.meant : [];
      // A lone suggestion may be applied unasked, which is only safe for a slip.
      const choices =
        fault.kind === 'pluginPath'
          ? [`activate_${name}`, `deactivate_${name}`]
          : meant.filter(({ isSlip }) => isSlip || meant.length > 1).map((each) => each.name);
      yield {
        at,
        messageId: fault.kind,
        data: {
          hook: quoted(name),
          effect: EFFECTS[call.operation] ?? 'this test always gives the same answer',
          meant: meant.map((each) => `${quoted(each.name)} (${origin(each)})`).join(' or '),
        },
        suggest: choices.map((choice) => ({
          messageId: 'useInstead',
          data: { name: quoted(choice) },
          edits: renameHook(writer, call, name, choice),
        })),
      };
    }
    for (const call of check === 'all' ? file.calls : []) {
      const fault = call.operation === 'dispatch' && misspeltDispatch(analysis, call);
      if (!fault) continue;
      const data = { hook: quoted(fault.name), meant: quoted(fault.meant), witness: code(fault.witness) };
      yield { at: call.slots.hook ?? call.call, messageId: 'misspelt', data };
    }
  },
});
