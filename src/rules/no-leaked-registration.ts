import { componentLeaks } from '../checks/leaks/components';
import { skippedRemovals } from '../checks/leaks/skipped-removals';
import { defineRule } from './support/define-rule';
import { code } from './support/wording';

export default defineRule({
  name: 'no-leaked-registration',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow an add that repeats or outlives its purpose',
      recommended: 'error',
      strict: 'error',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      render:
        'This adds one more callback to {{hook}}{{via}} each time that {{owner}} renders. Add it in an effect that removes it again, or outside the component.',
      effect:
        'This effect adds a callback to {{hook}}{{via}} and does not remove it, so it outlives the component and piles up on each run. Return a clean-up that removes it.',
      earlyReturn:
        'The return at {{exit}} skips the removal at {{removal}}, so {{callback}} stays on {{hook}}. Remove it before that return, or in a `finally`.',
      removeFirst: 'Remove it before that return too.',
      cleanUp: 'Return a clean-up that removes it.',
    },
  },
  *check(file) {
    for (const { kind, add, site, owner } of componentLeaks(file.analysis, file.ir)) {
      yield {
        at: site,
        messageId: kind,
        data: {
          hook: file.describe.hook(add),
          via: site === add.call ? '' : ` (${file.describe.where(add.call)})`,
          owner: owner.name ? code(owner.owner?.name || owner.name) : 'this component',
        },
        suggest: [
          {
            messageId: 'cleanUp',
            edits: kind === 'effect' && site === add.call && file.writer.cleanUp?.(add, owner),
          },
        ],
      };
    }
    for (const { add, removal, exit } of file.ir.functions.flatMap((fn) =>
      skippedRemovals(file.analysis, fn),
    )) {
      yield {
        at: add.call,
        messageId: 'earlyReturn',
        data: {
          hook: file.describe.hook(add),
          callback: file.describe.callback(add),
          exit: file.describe.place(exit, file.ir),
          removal: file.describe.where(removal),
        },
        suggest: [{ messageId: 'removeFirst', edits: file.writer.repeatBefore(removal, exit) }],
      };
    }
  },
});
