import { pairingOf } from '../checks/removals/pairs';
import { handleFix, handleSuggestion, KEEP_HANDLE, ruleFor } from './support/handle-fixes';
import { defineRule } from './support/define-rule';

export default defineRule({
  name: 'prefer-handle-removal',
  meta: {
    type: 'suggestion',
    docs: {
      description: 'Prefer the handle that an add returns to a removal by hook, callback and priority',
      recommended: 'warn',
      strict: 'warn',
      languages: ['js'],
    },
    fixable: 'code',
    hasSuggestions: true,
    schema: [],
    messages: {
      useHandle:
        'This removal has to repeat the hook, callback and priority of its add ({{place}}), and stops working if one of them changes. Keep the handle that the add returns, and call its `remove()`.',
      keepHandle: KEEP_HANDLE,
    },
  },
  *check(file) {
    for (const removal of file.removals) {
      const pairing = pairingOf(file.analysis, removal);
      if (!pairing || ruleFor(file, removal) !== 'prefer-handle-removal') continue;
      yield {
        at: removal.call,
        messageId: 'useHandle',
        data: { place: file.describe.where(pairing.add.call) },
        fix: handleFix(file, removal),
        suggest: [{ messageId: 'keepHandle', edits: handleSuggestion(file, removal) }],
      };
    }
  },
});
