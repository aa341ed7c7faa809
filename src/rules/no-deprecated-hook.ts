import { deprecatedHookOf, takesSameCallbacks } from '../checks/hook-names/deprecations';
import { listenersAmong } from '../checks/hook-names/listeners';
import { renameHook } from '../fixes/hook-names';
import { defineRule } from './support/define-rule';
import { plain, quoted } from './support/wording';

function remedyFor(replacement: string | undefined): string {
  if (!replacement) return 'No hook is named in its place: see its notice for what to do instead.';
  return `Use ${quoted(replacement.replaceAll('*', '{…}'))}.`;
}

export default defineRule({
  name: 'no-deprecated-hook',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow adding to a deprecated hook',
      recommended: 'warn',
      strict: 'error',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      platform: '{{by}} has deprecated {{hook}}{{since}}. {{remedy}}',
      own: '{{hook}} is deprecated{{since}} ({{by}}). {{remedy}}',
      removed: '{{by}} no longer fires {{hook}}, so this callback never runs. {{remedy}}',
      useInstead: 'Use {{name}}.',
    },
  },
  *check(file) {
    const { analysis, describe, writer } = file;
    for (const listener of listenersAmong(analysis, file.adds)) {
      const found = deprecatedHookOf(analysis, listener);
      if (!found) continue;
      const { call, name, at } = listener;
      const { by, since, removed, replacement = '' } = found;
      yield {
        at,
        messageId: typeof by !== 'string' ? 'own' : removed ? 'removed' : 'platform',
        data: {
          hook: quoted(name),
          by: typeof by === 'string' ? by : describe.where(by),
          since: since ? ` since ${plain(since)}` : '',
          remedy: remedyFor(replacement),
        },
        suggest: [
          {
            messageId: 'useInstead',
            data: { name: quoted(replacement) },
            edits:
              takesSameCallbacks(analysis, listener, found) && renameHook(writer, call, name, replacement),
          },
        ],
      };
    }
  },
});
