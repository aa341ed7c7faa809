import { diagnoseRemoval } from '../checks/removals/diagnose';
import { handleFix } from './support/handle-fixes';
import { componentLeaks } from '../checks/leaks/components';
import { type HookCall, isScoped } from '../hooks/hook-calls';
import { checkOption, defineRule } from './support/define-rule';
import { code } from './support/wording';

/** Whether nothing that the program keeps could ever take this add away. */
function isUnremovable(add: HookCall): boolean {
  const { callback, call, dialect, once, signal, spread } = add;
  // An object that is made on the spot can still remove its own methods.
  if (!callback?.fresh || callback.holder || once || signal || spread || isScoped(add)) return false;
  return dialect.handles ? Boolean(call.dropped) : dialect.removesBy.includes('callback');
}

export default defineRule({
  name: 'no-unremovable-callback',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow callbacks whose identity is lost, so that they can never be removed',
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    fixable: 'code',
    hasSuggestions: true,
    messages: {
      fresh:
        'This removes nothing: its callback is made anew right here, so it cannot be the one that was added to {{hook}}. {{remedy}}',
      lookAlike:
        'This removes nothing: its callback only looks like the one added to {{hook}} ({{place}}), and each is a function of its own. {{remedy}}',
      wrapped:
        'This removes nothing: {{method}} ({{place}}) adds a wrapper around {{callback}}, not the function itself. Add it with {{instead}}.',
      indirect:
        'This removes nothing: what was added to {{hook}} ({{place}}) is a new function around {{callback}}, not {{callback}} itself. {{remedy}}',
      dropped:
        'This callback can never be removed from {{hook}}: it is anonymous and its handle is dropped. Keep the handle, or pass `once` or a `signal`.',
      anonymous:
        'This callback can never be removed from {{hook}}, because nothing keeps it. Keep it in a variable, or use a named function.',
      share: 'Keep the callback in a variable, for both calls.',
      once: 'Run it only once, with `once: true`.',
    },
    ...checkOption('With "all", also report anonymous callbacks in every API that removes by identity.'),
  },
  *check(file, [{ check }]) {
    const all = check === 'all';
    const twins = new Set<HookCall | undefined>();
    for (const removal of file.removals) {
      const miss = diagnoseRemoval(file.analysis, removal);
      const hook = file.describe.hook(removal);
      const remedy = removal.dialect.handles
        ? 'Keep the handle that the add returns, and call its `remove()`.'
        : 'Keep the callback in a variable, and pass that to both calls.';
      if (miss?.kind === 'fresh') {
        const { twin } = miss;
        const fix = handleFix(file, removal);
        twins.add(twin);
        yield {
          at: removal.call,
          messageId: twin ? 'lookAlike' : 'fresh',
          data: { hook, remedy, place: twin ? file.describe.where(twin.call) : '' },
          fix,
          suggest: [
            { messageId: 'share', edits: twin && !fix && file.writer.shareCallback({ add: twin, removal }) },
          ],
        };
      } else if (miss?.kind === 'indirect') {
        twins.add(miss.add);
        yield {
          at: removal.call,
          messageId: 'indirect',
          data: {
            hook,
            remedy,
            place: file.describe.where(miss.add.call),
            callback: file.describe.callback(removal),
          },
        };
      } else if (miss?.kind === 'wrapped') {
        const { method, call, signature } = miss.add;
        const data = {
          method: code(method),
          place: file.describe.where(call),
          callback: file.describe.callback(removal),
          instead: code(signature.wrapsUnlike ?? ''),
        };
        yield { at: removal.call, messageId: 'wrapped', data };
      }
    }
    for (const add of file.adds) {
      const { handles } = add.dialect;
      if (twins.has(add) || !(handles || all) || !isUnremovable(add)) continue;
      if (
        file.enabled.has('no-leaked-registration') &&
        componentLeaks(file.analysis, file.ir).some((leak) => leak.site === add.call)
      )
        continue;
      yield {
        at: add.call,
        messageId: handles ? 'dropped' : 'anonymous',
        data: { hook: file.describe.hook(add) },
        suggest: [{ messageId: 'once', edits: handles && file.writer.setOption?.(add, 'once', 'true') }],
      };
    }
  },
});
