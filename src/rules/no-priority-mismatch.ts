import { defineRule } from './support/define-rule';

const MAX_SHOWN_PRIORITIES = 3;

export default defineRule({
  name: 'no-priority-mismatch',
  meta: {
    type: 'problem',
    docs: { description: 'Disallow removing a callback at a priority that it was not added at' },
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
      const miss = file.miss(removal);
      if (miss?.kind !== 'priority') continue;
      const byPriority = new Map(
        miss.others.toReversed().map((other) => [file.priority(other.priority), other]),
      );
      const others = [...byPriority].reverse().slice(0, MAX_SHOWN_PRIORITIES);
      const pass = `Pass ${others.map(([priority]) => priority).join(' or ')}`;
      yield {
        at: removal.call,
        messageId: 'mismatch',
        data: {
          callback: file.callback(removal),
          hook: file.hook(removal),
          added: others
            .map(([priority, other]) => `priority ${priority} (${file.origin(other)})`)
            .join(' and '),
          priority: file.priority(removal.priority),
          remedy: removal.dialect.handles ? `${pass}, or remove by the add's handle.` : `${pass}.`,
        },
        fix: file.handleFix(removal),
        suggest: others.map(([priority]) => ({
          messageId: 'usePriority',
          data: { priority },
          edits: file.writer.setArgument(removal, 'priority', priority),
        })),
      };
    }
  },
});
