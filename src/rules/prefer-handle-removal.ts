import { diagnoseRemoval } from '../checks/removals/diagnose';
import { pairingOf } from '../checks/removals/pairs';
import { handleFix } from './support/handle-fixes';
import { defineRule } from './support/define-rule';

/** The rules that report a removal which misses, with this same fix. */
const REPORTED_BY: Record<string, string> = {
  priority: 'no-priority-mismatch',
  fresh: 'no-unremovable-callback',
};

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
    schema: [],
    messages: {
      useHandle:
        'This removal has to repeat the hook, callback and priority of its add ({{place}}), and stops working if one of them changes. Keep the handle that the add returns, and call its `remove()`.',
    },
  },
  *check(file) {
    for (const removal of file.removals) {
      const pairing = pairingOf(file.analysis, removal);
      if (
        !pairing ||
        file.enabled.has(REPORTED_BY[diagnoseRemoval(file.analysis, removal)?.kind ?? ''] ?? '')
      )
        continue;
      yield {
        at: removal.call,
        messageId: 'useHandle',
        data: { place: file.describe.where(pairing.add.call) },
        fix: handleFix(file, removal),
      };
    }
  },
});
