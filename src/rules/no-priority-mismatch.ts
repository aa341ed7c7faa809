import { diagnoseRemoval } from '../checks/removals/diagnose';
import { lastVersionAt } from '../checks/removals/mismatch';
import { askForPriority } from '../fixes/removals';
import { handleFix, handleSuggestion, KEEP_HANDLE } from './support/handle-fixes';
import { defineRule } from './support/define-rule';
import { MAX_SHOWN_PRIORITIES } from '../util/limits';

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
      moved:
        'This removes nothing after version {{until}}: {{callback}} is now added to {{hook}} at {{added}}, and this call looks at priority {{priority}}. Remove it at both, or ask `has_filter` for its priority.',
      askPriority: 'Ask `has_filter` for its priority.',
      keepHandle: KEEP_HANDLE,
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
      const until = lastVersionAt(removal.priority, miss.others);
      const suggestions = others.map(([priority]) => ({
        messageId: 'usePriority' as const,
        data: { priority },
        edits: file.writer.setArgument(removal, 'priority', priority),
      }));
      yield {
        at: removal.call,
        messageId: until ? 'moved' : 'mismatch',
        data: {
          until,
          callback: file.describe.callback(removal),
          hook: file.describe.hook(removal),
          added: others
            .map(([priority, other]) => `priority ${priority} (${file.describe.origin(other)})`)
            .join(' and '),
          priority: file.describe.priority(removal.priority),
          remedy: removal.dialect.handles ? `${pass}, or remove by the add's handle.` : `${pass}.`,
        },
        fix: handleFix(file, removal),
        suggest: until
          ? [{ messageId: 'askPriority', edits: askForPriority(file.writer, removal) }]
          : suggestions.some(({ edits }) => edits)
            ? suggestions
            : [{ messageId: 'keepHandle', edits: handleSuggestion(file, removal) }],
      };
    }
  },
});
