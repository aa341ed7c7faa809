import { diagnoseRemoval } from '../checks/removals/diagnose';
import { twinName } from '../dialects/dialect';
import { type Edit, replace } from '../fixes/writer';
import type { Registration } from '../checks/removals/mismatch';
import type { HookCall } from '../hooks/hook-calls';
import { stringOf } from '../evaluation/values';
import { defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, quoted } from './support/wording';

const messages = {
  store:
    'This removes nothing: {{callback}} was added to the {{theirs}} {{hook}} ({{place}}), and this call looks among the {{mine}}s. Remove it as {{article}} {{theirs}}.',
  tag: 'This removes nothing: no callback on {{hook}} has the {{word}} {{mine}}. The one added at {{place}} has {{theirs}}.',
  hook: 'This removes nothing: {{callback}} was added to {{theirs}} ({{place}}), and this call looks at {{hook}}.',
  spelling:
    'This removes nothing: {{hook}} has this callback as {{theirs}} ({{place}}), and WordPress does not take {{mine}} for the same. Spell it as the add does.',
  wipes:
    "This removes every callback of {{hook}}, other plugins' too, because it does not say which. Pass the {{word}} that was added.",
  notAPriority:
    "This removes nothing: {{method}} takes {{given}} for a priority. Give the add a tag, and remove it with `removeHook('{{store}}', hook, priority, tag)`.",
  useInstead: 'Use {{code}}.',
};
type Found = Omit<Finding<keyof typeof messages>, 'at'>;

function suggestion(text: string | undefined, edits: (text: string) => Edit[] | undefined): Found['suggest'] {
  return [{ messageId: 'useInstead', data: { code: code(text ?? '') }, edits: text && edits(text) }];
}

/** Calls another method of the same registry, where the call names its method after a dot. */
function useMethod(file: LintedFile, { call, method, dialect }: HookCall, other: string): Found['suggest'] {
  const name = { start: call.nameEnd - method.length, end: call.nameEnd };
  const isInReach = call.callee.kind === 'member' || file.writer.reference?.(other, name) !== undefined;
  const canSwap = isInReach && file.writer.source(name) === method && other in dialect.methods;
  return suggestion(canSwap ? other : undefined, (text) => [replace(name, text)]);
}

function respelling(file: LintedFile, removal: HookCall, other: Registration): Found {
  const { add, callback } = other;
  const text = stringOf(callback?.value);
  const holder =
    callback?.holder?.kind === 'class' && !callback.holder.orSubclass ? callback.holder.name : undefined;
  const portable =
    callback?.holder?.kind === 'instance' ? undefined : (text ?? (holder && `${holder}::${callback?.name}`));
  return {
    messageId: 'spelling',
    data: {
      theirs: add ? file.describe.argument(add, add.slots.callback) : code(text ?? ''),
      mine: file.describe.argument(removal, removal.slots.callback),
      place: file.describe.origin(other),
    },
    suggest: suggestion(portable && file.writer.string(portable), (each) =>
      file.writer.setArgument(removal, 'callback', each),
    ),
  };
}

function describe(file: LintedFile, removal: HookCall): Found | undefined {
  const miss = diagnoseRemoval(file.analysis, removal);
  const { dialect, method, slots, store = '' } = removal;
  const word = dialect.tagWord ?? 'callback';
  switch (miss?.kind) {
    case 'store': {
      const theirs = miss.add.store ?? '';
      const data = {
        callback: file.describe.callback(miss.add),
        mine: store,
        theirs,
        article: theirs === 'action' ? 'an' : 'a',
      };
      const isSameShape = dialect.methods[twinName(method)]?.roles.length === removal.signature.roles.length;
      return {
        messageId: 'store',
        data,
        suggest: isSameShape && !slots.store ? useMethod(file, removal, twinName(method)) : [],
      };
    }
    case 'tag':
    case 'hook': {
      const value = miss.kind === 'tag' ? miss.add.tag : miss.add.hooks[0];
      const theirs = value ? quoted(stringOf(value) ?? '') : 'none';
      return {
        messageId: miss.kind,
        data: {
          word,
          theirs,
          mine: quoted(stringOf(removal.tag) ?? ''),
          callback: file.describe.callback(miss.add),
        },
        suggest: suggestion(file.writer.literal(value), (text) =>
          file.writer.setArgument(removal, miss.kind === 'tag' ? 'tag' : 'hook', text),
        ),
      };
    }
    case 'spelling':
      return respelling(file, removal, miss.others[0]!);
    case 'wipes':
      return { messageId: 'wipes', data: { word } };
    case 'notAPriority':
      return {
        messageId: 'notAPriority',
        data: { given: file.describe.argument(removal, slots.priority), store },
      };
    default:
      return undefined;
  }
}

export default defineRule({
  name: 'no-mismatched-removal',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow a removal that misses its callback, or wipes other people's",
      recommended: 'error',
      strict: 'error',
    },
    hasSuggestions: true,
    schema: [],
    messages,
  },
  *check(file) {
    for (const removal of file.removals) {
      const found = describe(file, removal);
      if (!found) continue;
      const miss = diagnoseRemoval(file.analysis, removal);
      const place = miss && 'add' in miss ? file.describe.where(miss.add.call) : '';
      yield {
        ...found,
        at: removal.call,
        data: { hook: file.describe.hook(removal), method: code(removal.method), place, ...found.data },
      };
    }
  },
});
