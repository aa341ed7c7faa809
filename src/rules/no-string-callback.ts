import { diagnoseRemoval } from '../checks/removals/diagnose';
import { replace } from '../fixes/writer';
import type { Callback } from '../hooks/callbacks';
import { type BrokenName, brokenName } from '../checks/callbacks/names';
import type { HookCall } from '../hooks/hook-calls';
import { removes } from '../hooks/matching';
import { shortName } from '../ir/nodes';
import { isText } from '../evaluation/values';
import { checkOption, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, quoted } from './support/wording';

const messages = {
  string:
    '{{name}} is a string, and {{method}} needs a function, so this cannot work. Pass the function itself.',
  named:
    '{{name}} names its callback by a string, which breaks in silence on a rename. Pass a function, kept in a variable if it must be removed.',
  callSyntax:
    '{{name}} is a call, not a name, and no function is named that. Write {{meant}}; to pass arguments, use a closure.',
  space: '{{name}} has stray white space, so it names nothing. Write {{meant}}.',
  illegal: '{{name}} cannot be the name of a function.',
  notGlobal:
    '{{name}} is looked up on `window`, but that function is local to this file. Pass the function itself.',
  nearMiss: 'No function {{name}} is known, but {{meant}} is. Correct the spelling.',
  namespace:
    "{{name}} names no function, because a string ignores the file's namespace and imports. Write {{meant}}.",
  classNamespace:
    "The class of {{name}} does not exist, because a string ignores the file's namespace. Write {{meant}}.",
  method:
    '{{name}} is looked up as a function, but it is a method of {{owner}} ({{place}}). Pass it with its object or class.',
  missingMethod: '{{owner}} has no method {{name}}, so this callback cannot be called.{{hint}}',
  hidden:
    '{{owner}}::{{bare}}() is {{visibility}}, so WordPress cannot call it when the hook fires. Make it public.',
  notStatic:
    '{{owner}}::{{bare}}() is not static, so it cannot be called on the class. Pass an object, or make it static.',
  useInstead: 'Use {{code}}.',
};
type Found = Finding<keyof typeof messages>;

function useCode(call: HookCall, text: string | undefined): Found['suggest'] {
  return [
    {
      messageId: 'useInstead',
      data: { code: code(text ?? '') },
      edits: text && [replace(call.slots.callback!, text)],
    },
  ];
}

function describe(
  file: LintedFile,
  call: HookCall,
  callback: Callback,
  broken: BrokenName,
): Omit<Found, 'at'> {
  const { name = '', holder, value } = callback;
  const spelled = value.kind === 'literal' ? String(value.value) : name;
  const data: Record<string, string> = { name: quoted(spelled), bare: shortName(name), hint: '' };
  if ('owner' in broken) data.owner = broken.owner;
  if ('visibility' in broken) data.visibility = broken.visibility;
  if (broken.kind === 'method') {
    const { method } = broken;
    Object.assign(data, {
      owner: shortName(method.owner?.name ?? ''),
      place: file.describe.place(method.head, method.file),
    });
    return {
      messageId: 'method',
      data,
      suggest: useCode(call, file.writer.methodCallback?.(method, call.call.fn)),
    };
  }
  if (!('meant' in broken) || !broken.meant) {
    return { messageId: broken.kind, data, suggest: useCode(call, file.writer.reference?.(name, call.call)) };
  }
  const className = holder?.kind === 'class' ? holder.name : '';
  const from =
    broken.kind === 'classNamespace' ? className : broken.kind === 'missingMethod' ? name : spelled;
  Object.assign(data, { meant: quoted(broken.meant), hint: ` Did you mean ${quoted(broken.meant)}?` });
  const edit = file.writer.renameInString(call.slots.callback!, from, broken.meant);
  const suggest: Found['suggest'] = [
    { messageId: 'useInstead', data: { code: code(edit?.text ?? '') }, edits: edit && [edit] },
  ];
  return { messageId: broken.kind, data, suggest };
}

export default defineRule({
  name: 'no-string-callback',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow callbacks that are named by a string which cannot be called',
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    messages,
    ...checkOption('With "all", also report the names that work today.'),
  },
  *check(file, [{ check }]) {
    const all = check === 'all';
    const { analysis } = file;
    const isExplained = (removal: HookCall): boolean =>
      diagnoseRemoval(file.analysis, removal) !== undefined ||
      analysis.hooks.addsLike(removal).some((add) => removes(analysis.evaluator, removal, add) === 'same');
    for (const call of [...file.adds, ...file.removals]) {
      const { callback, slots, dialect, operation } = call;
      if (!callback || !slots.callback) continue;
      // Where strings work, one that is partly unknown may well be right.
      if (callback.name === undefined && (dialect.strings || !isText(callback.value))) continue;
      const broken = dialect.strings && brokenName(analysis, call, callback);
      const isAdd = operation === 'add';
      if (broken) {
        if (isAdd || !isExplained(call))
          yield { at: slots.callback, ...describe(file, call, callback, broken) };
      } else if (!dialect.strings || (all && isAdd)) {
        yield {
          at: slots.callback,
          messageId: dialect.strings ? 'named' : 'string',
          data: {
            name:
              dialect.strings || callback.name === undefined
                ? file.describe.argument(call, slots.callback)
                : quoted(callback.name),
            method: code(call.method),
          },
          suggest: useCode(call, file.writer.reference?.(callback.name ?? '', slots.callback)),
        };
      }
    }
  },
});
