import type { Role } from '../dialects/dialect';
import { type Edit, insertAt, replace } from '../fixes/writer';
import { type Defect, defectOf } from '../checks/malformed-calls';
import type { HookCall } from '../hooks/hook-calls';
import { stringOf } from '../evaluation/values';
import { defineRule } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, quoted } from './support/wording';

const WORDS: Partial<Record<Role, string>> = {
  hook: 'hook name',
  acceptedArgs: 'argument count',
  packedArgs: 'array of arguments',
  options: 'priority or options',
};

function wordFor({ dialect }: HookCall, role: Role): string {
  return (role === 'tag' ? dialect.tagWord : WORDS[role]) ?? role;
}

/** The change that mends the call, where there is only one that it can be. */
function repair(file: LintedFile, call: HookCall, defect: Defect): Edit[] | undefined {
  const { writer } = file;
  const { callback, tag, options, priority } = call.slots;
  const next = options ?? priority;
  switch (defect.kind) {
    case 'misplaced':
      return call.call.callee.kind === 'member'
        ? [insertAt(call.call.nameEnd - call.method.length, 'hooks.')]
        : undefined;
    case 'invoked':
      return callback && writer.passUncalled(callback);
    case 'strayNamespace':
      return callback && next && [{ start: callback.start, end: next.start, text: '' }];
    case 'swapped': {
      const [a, b] =
        defect.role === 'tag'
          ? [tag, callback]
          : defect.role === 'hook'
            ? [call.slots.hook, tag ?? callback]
            : [callback, next];
      return a && b && [replace(a, writer.source(b)), replace(b, writer.source(a))];
    }
    default:
      return undefined;
  }
}

export default defineRule({
  name: 'valid-hook-call',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow hook calls that cannot work as they are written',
      recommended: 'error',
      strict: 'error',
    },
    hasSuggestions: true,
    schema: [],
    messages: {
      misplaced: '{{method}} is not here but one level down, on `hooks`, so this call fails.',
      missing: 'This call lacks its {{role}}, so it does nothing or fails. The arguments are {{usage}}.',
      swapped: '{{given}} stands where the {{role}} belongs. The arguments are {{usage}}.',
      strayNamespace:
        'This API takes no namespace, so {{given}} is taken for the callback. The arguments are {{usage}}.',
      notAName: '{{given}} cannot be a {{role}}, which must be one string.',
      illegalName:
        '`@wordpress/hooks` refuses the {{role}} {{name}}, so no callback is ever added or run under it. Start with a letter, and use only {{allowed}}.',
      invoked:
        '{{given}} runs now, and what it returns is no callback. Pass the function without calling it, or wrap the call in a function.',
      notCallable: '{{given}} cannot be called, so it is no callback. The arguments are {{usage}}.',
      notANumber:
        '{{given}} stands where the {{role}} belongs, which must be a number, and it never reaches the callback. To pass data, use a closure.',
      repair: 'Write {{code}}.',
    },
  },
  *check(file) {
    for (const call of file.calls) {
      const defect = defectOf(file.analysis, call);
      if (!defect) continue;
      const role = 'role' in defect ? defect.role : 'callback';
      const name = defect.kind === 'illegalName' ? stringOf(defect.name) : undefined;
      const given = file.describe.argument(call, defect.at);
      const edits = repair(file, call, defect);
      yield {
        at: defect.at,
        messageId: defect.kind,
        data: {
          given,
          method: code(call.method),
          role: wordFor(call, role),
          name: name === undefined ? given : quoted(name),
          allowed: `letters, digits, ${role === 'tag' ? '`/`, ' : ''}\`.\`, \`-\` and \`_\``,
          usage: `(${call.signature.roles.flatMap((each) => (each === 'other' ? [] : wordFor(call, each))).join(', ')})`,
        },
        suggest: [
          {
            messageId: 'repair',
            data: { code: code(edits ? file.writer.preview(call.call, edits) : '') },
            edits,
          },
        ],
      };
    }
  },
});
