import { diagnoseRemoval } from '../checks/removals/diagnose';
import { handleFix } from './support/handle-fixes';
import { defineRule } from './support/define-rule';

const MAX_SHOWN_PRIORITIES = 3;

export default defineRule({
  name: 'no-priority-mismatch',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow removing a callback at a priority that it was not added at',
      recommended: 'error',
      strict: 'error',
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      mismatch:
        'This removes nothing: {{callback}} was added to {{hook}} at {{added}}, and this call looks at priority {{priority}}. {{remedy}}',
      usePriority: 'Remove it at priority {{priority}}.',
    },
  },
  *check(file) {
    for (const removal of file.removals) {
      const miss = diagnoseRemoval(file.analysis, removal);
      if (miss?.kind !== 'priority') continue;
      const byPriority = new Map(
        miss.others.toReversed().map((other) => [file.describe.priority(other.priority), other]),
      );
      const others = [...byPriority].reverse().slice(0, MAX_SHOWN_PRIORITIES);
      const pass = `Pass ${others.map(([priority]) => priority).join(' or ')}`;
      yield {
        at: removal.call,
        messageId: 'mismatch',
        data: {
          callback: file.describe.callback(removal),
          hook: file.describe.hook(removal),
          added: others
            .map(([priority, other]) => `priority ${priority} (${file.describe.origin(other)})`)
            .join(' and '),
          priority: file.describe.priority(removal.priority),
          remedy: removal.dialect.handles ? `${pass}, or remove by the add's handle.` : `${pass}.`,
        },
        fix: handleFix(file, removal),
        suggest: others.map(([priority]) => ({
          messageId: 'usePriority',
          data: { priority },
          edits: file.writer.setArgument(removal, 'priority', priority),
        })),
      };
    }
  },
});
