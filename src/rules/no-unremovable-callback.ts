import { diagnoseRemoval } from '../checks/removals/diagnose';
import { handleFix, handleSuggestion, KEEP_HANDLE } from './support/handle-fixes';
import { dropsHandle } from '../checks/leaks/changes';
import { componentLeaks } from '../checks/leaks/components';
import { markPermanent } from '../fixes/removals';
import { type HookCall, isScoped } from '../hooks/hook-calls';
import { contains } from '../ir/nodes';
import { checkOption, defineRule } from './support/define-rule';
import { code } from './support/wording';

/** Whether an add is on a registry that a function makes for its own use, as a test or a factory does. */
function diesWithRegistry({ call, registry }: HookCall): boolean {
  const maker = registry.madeBy?.fn;
  if (!maker?.parent) return false;
  const receiver = call.callee.kind === 'member' ? call.callee.object : call.callee;
  const isLocal = receiver.kind === 'variable' && receiver.owner.parent !== undefined;
  // `beforeEach( () => { hooks = createHooks(); } )` makes one for each test.
  return isLocal || (maker.file === call.fn.file && (contains(maker, call) || !maker.name));
}

/** Whether nothing that the program keeps could ever take this add away. */
function isUnremovable(add: HookCall): boolean {
  const { callback, call, dialect, once, signal, spread } = add;
  // An object that is made on the spot can still remove its own methods.
  if (!callback?.fresh || callback.holder || once || signal || spread || isScoped(add)) return false;
  if (!dialect.handles) return dialect.removesBy.includes('callback');
  return (
    dropsHandle(add) &&
    !call.voided &&
    !add.via?.voided &&
    !add.keyed &&
    !add.registry.scoped &&
    !diesWithRegistry(add)
  );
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
      secondObject:
        'This cannot remove what another object added to {{hook}}: WordPress tells objects apart, and this one is new ({{place}}). Pass the object that made the add, such as the one made at {{first}}.',
      dropped:
        'This callback can never be removed from {{hook}}: it is anonymous and its handle is dropped. Keep the handle, pass `once` or a `signal`, or write `void` before the add if it is meant to stay.',
      anonymous:
        'This callback can never be removed from {{hook}}, because nothing keeps it. Keep it in a variable, or use a named function.',
      keepHandle: KEEP_HANDLE,
      share: 'Keep the callback in a variable, for both calls.',
      stay: 'Say that it is meant to stay, with `void`.',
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
        const keep = handleSuggestion(file, removal);
        twins.add(twin);
        yield {
          at: removal.call,
          messageId: twin ? 'lookAlike' : 'fresh',
          data: { hook, remedy, place: twin ? file.describe.where(twin.call) : '' },
          fix,
          suggest: [
            { messageId: 'keepHandle', edits: keep },
            {
              messageId: 'share',
              edits: twin && !fix && !keep && file.writer.shareCallback({ add: twin, removal }),
            },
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
          fix: handleFix(file, removal),
          suggest: [{ messageId: 'keepHandle', edits: handleSuggestion(file, removal) }],
        };
      } else if (miss?.kind === 'secondObject') {
        const data = { hook, place: file.describe.where(miss.made), first: file.describe.where(miss.first) };
        yield { at: removal.call, messageId: 'secondObject', data };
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
        suggest: [
          { messageId: 'stay', edits: handles && markPermanent(add) },
          { messageId: 'once', edits: handles && file.writer.setOption?.(add, 'once', 'true') },
        ],
      };
    }
  },
});
