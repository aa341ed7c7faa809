import type { BrokenName } from '../checks/callbacks/broken-name';
import { brokenName } from '../checks/callbacks/names';
import { isText, stringOf } from '../evaluation/values';
import { type Edit, replace } from '../fixes/writer';
import { type Callback, typedOf } from '../hooks/callbacks';
import type { HookCall } from '../hooks/hook-calls';
import { type Argument, shortName } from '../ir/nodes';
import { checkOption, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, plain, quoted } from './support/wording';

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
  nearMiss: 'No function {{name}} is known, so {{outcome}}. Did you mean {{meant}}?',
  gone: "{{name}} has this project's prefix {{prefix}}, but no file declares it, so {{outcome}}. Name the function that replaced it, or delete this call.",
  namespace:
    "{{name}} names no function, because a string ignores the file's namespace and imports. Write {{meant}}.",
  classNamespace:
    "The class {{owner}} does not exist, because a string ignores the file's namespace. Write {{meant}}.",
  relativeClass:
    'In a string, {{word}} does not mean this class, because WordPress makes the call. So {{outcome}}. Write {{class}}.',
  qualifiedMethod:
    '{{name}} holds the class as well as the method, as `__METHOD__` does, so {{outcome}}. Write {{meant}} or `__FUNCTION__`.',
  noThis: 'There is no `$this` here, so this call throws. Pass an object, or the class of a static method.',
  method:
    '{{name}} is looked up as a function, but it is a method of {{owner}} ({{place}}). Pass it with its object or class.',
  function: '{{name}} is a function and not a method, so {{outcome}}. Pass the name alone.',
  missingMethod: '{{owner}} has no method {{name}}, so {{outcome}}. {{remedy}}',
  hidden:
    '{{owner}}::{{bare}}() is {{visibility}}, so WordPress cannot call it when the hook fires. Make it public.',
  notStatic: '{{owner}}::{{bare}}() is not static, so {{outcome}}. {{remedy}}',
  useInstead: 'Use {{code}}.',
};
type Found = Finding<keyof typeof messages>;

/** A call's callback, and the argument that gives it. */
interface Named {
  call: HookCall;
  callback: Callback;
  slot: Argument;
}

function suggestion(edit: Edit | undefined): Found['suggest'] {
  return [{ messageId: 'useInstead', data: { code: code(edit?.text ?? '') }, edits: edit && [edit] }];
}

/** A wrapper takes its callback in a form of its own, so only a name inside it can be mended. */
function replaceCallback({ call, slot }: Named, text: string | undefined): Edit | undefined {
  return text === undefined || call.via ? undefined : replace(slot, text);
}

function mend({ writer }: LintedFile, named: Named, broken: BrokenName): Edit | undefined {
  const { call, callback, slot } = named;
  const { name = '', holder, value } = callback;
  switch (broken.kind) {
    case 'method':
      return replaceCallback(named, writer.methodCallback?.(broken.method, call.call.fn));
    case 'function':
      return replaceCallback(named, writer.string(name));
    case 'relativeClass':
      return replaceCallback(named, writer.relativeCallback?.(broken.word, name, call.call.fn));
    case 'notGlobal':
      return replaceCallback(named, writer.reference?.(name, call.call));
    case 'classNamespace':
      return writer.renameInString(slot, typedOf(holder)?.name ?? '', broken.meant);
    case 'qualifiedMethod':
      return replaceCallback(
        named,
        writer
          .source(slot)
          .match(/__METHOD__/)
          ?.input?.replace('__METHOD__', '__FUNCTION__'),
      );
    case 'missingMethod':
      return broken.meant ? writer.renameInString(slot, name, broken.meant) : undefined;
    default:
      return 'meant' in broken
        ? writer.renameInString(slot, stringOf(value) ?? name, broken.meant)
        : undefined;
  }
}

function remedyFor(broken: BrokenName, isAdd: boolean): string {
  if (broken.kind === 'notStatic')
    return isAdd ? 'Pass an object, or make it static.' : 'Pass the object that was added.';
  return 'meant' in broken && broken.meant
    ? `Did you mean ${quoted(broken.meant)}?`
    : `Name the method that ${isAdd ? 'is meant, or declare this one' : 'was added'}.`;
}

function describe(file: LintedFile, named: Named, broken: BrokenName): Found {
  const { name = '', holder, value } = named.callback;
  const isAdd = named.call.operation === 'add';
  const isAboutText = ['callSyntax', 'space', 'illegal'].includes(broken.kind);
  const data: Record<string, string> = {
    name: quoted((isAboutText && stringOf(value)) || name),
    bare: plain(shortName(name)),
    outcome: isAdd ? 'this callback cannot be called' : 'this removes nothing',
    remedy: remedyFor(broken, isAdd),
    owner: 'owner' in broken ? plain(broken.owner) : quoted(typedOf(holder)?.name ?? ''),
  };
  if ('meant' in broken) data.meant = quoted(broken.meant ?? '');
  if (broken.kind === 'hidden') data.visibility = broken.visibility;
  if (broken.kind === 'gone') data.prefix = quoted(broken.prefix);
  if (broken.kind === 'relativeClass')
    Object.assign(data, { word: quoted(broken.word), class: code(`${broken.word}::class`) });
  if (broken.kind === 'method') {
    data.owner = plain(shortName(broken.method.owner?.name ?? ''));
    data.place = file.describe.place(broken.method.head, broken.method.file);
  }
  return { at: named.slot, messageId: broken.kind, data, suggest: suggestion(mend(file, named, broken)) };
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
    for (const call of [...file.adds, ...file.removals]) {
      const { callback, dialect, operation } = call;
      const slot = call.slots.callback;
      if (!callback || !slot) continue;
      // Where strings work, one that is partly unknown may well be right.
      if (callback.name === undefined && (dialect.strings || !isText(callback.value))) continue;
      const named = { call, callback, slot };
      const broken = dialect.strings && brokenName(file.analysis, call, check === 'all');
      if (broken) yield describe(file, named, broken);
      else if (!dialect.strings || (check === 'all' && operation === 'add')) {
        yield {
          at: slot,
          messageId: dialect.strings ? 'named' : 'string',
          data: {
            name:
              dialect.strings || callback.name === undefined
                ? file.describe.argument(call, slot)
                : quoted(callback.name),
            method: code(call.method),
          },
          suggest: suggestion(replaceCallback(named, file.writer.reference?.(callback.name ?? '', slot))),
        };
      }
    }
  },
});
