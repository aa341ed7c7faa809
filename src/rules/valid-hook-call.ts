import { DEFAULT_PRIORITY, type Role } from '../dialects/dialect';
import { type Edit, insertAt, replace } from '../fixes/writer';
import { type Defect, defectOf } from '../checks/malformed-calls';
import { misspeltCalls } from '../checks/misspelt-api';
import type { HookCall } from '../hooks/hook-calls';
import { isNullish, numberOf, stringOf } from '../evaluation/values';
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
  if (call.via) return undefined;
  switch (defect.kind) {
    case 'misplaced':
      return call.call.callee.kind === 'member'
        ? [insertAt(call.call.nameEnd - call.method.length, 'hooks.')]
        : undefined;
    case 'invoked':
      return callback && writer.passUncalled(callback);
    case 'wrongType': {
      const number = priority && (isNullish(priority.known) ? DEFAULT_PRIORITY : numberOf(priority.known));
      const isWritten = priority?.value.kind === 'literal' && number !== undefined;
      return isWritten ? [replace(priority, writer.number(number))] : undefined;
    }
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
      wrongType:
        '`@wordpress/hooks` refuses the priority {{given}}, which is not of type number, and adds nothing. Pass a number, or leave it out.',
      unset:
        '{{given}} uses a variable that nothing in this function sets, so it is no callback. Set it, or bring it in with `use` or `global`.',
      misspelt: 'There is no function {{written}}, so this call throws. Write {{meant}}.',
      repair: 'Write {{code}}.',
    },
  },
  *check(file) {
    for (const { call, written, meant } of misspeltCalls(file.analysis, file.ir)) {
      const name = { start: call.nameEnd - written.length, end: call.nameEnd };
      // An imported name must be mended in the import too.
      const isInPlace =
        call.callee.kind !== 'import' &&
        call.callee.kind !== 'variable' &&
        file.writer.source(name) === written;
      yield {
        at: { start: call.start, end: call.nameEnd },
        messageId: 'misspelt',
        data: { written: code(written), meant: code(meant) },
        suggest: [
          { messageId: 'repair', data: { code: code(meant) }, edits: isInPlace && [replace(name, meant)] },
        ],
      };
    }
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
