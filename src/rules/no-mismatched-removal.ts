import { diagnoseRemoval, suspectRemoval } from '../checks/removals/diagnose';
import type { Registration, RemovalMismatch } from '../checks/removals/mismatch';
import { type ChangedRehook, checkRehook } from '../checks/removals/rehooks';
import { twinName } from '../dialects/dialect';
import { numberOf, stringOf, type Value } from '../evaluation/values';
import { swapStore, useRemoveHook } from '../fixes/removals';
import type { Edit } from '../fixes/writer';
import type { Callback } from '../hooks/callbacks';
import type { HookCall } from '../hooks/hook-calls';
import { checkOption, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, count, quoted } from './support/wording';

const messages = {
  store:
    'This removes nothing: {{callback}} was added to the {{theirs}} {{hook}} ({{place}}), and this call looks among the {{mine}}s. Remove it as {{article}} {{theirs}}.',
  tag: 'This removes nothing: no callback on {{hook}} has the {{word}} {{mine}}. The one added at {{place}} has {{theirs}}.',
  hook: 'This removes nothing: {{callback}} was added to {{theirs}} ({{place}}), and this call looks at {{hook}}. Remove it from the hook that it is on.',
  spelling:
    'This removes nothing: {{hook}} has this callback as {{theirs}} ({{place}}), and WordPress does not take {{mine}} for the same. {{remedy}}',
  otherCallback:
    'This removes nothing: {{callback}} is never added to {{hook}}. What was added there is {{theirs}} ({{place}}), so remove that.',
  retired:
    'This removes nothing: {{callback}} is deprecated ({{place}}), and nothing adds it any more. {{remedy}}',
  neverAdded:
    'This removes nothing: {{callback}} ({{place}}) is never added to {{hook}}, or to any other hook. Remove the callback that does its work now, or delete this call.',
  wipes:
    "This removes every callback of {{hook}}, other plugins' too, because it does not say which. Pass the {{word}} that was added.",
  notAPriority:
    "This removes nothing: {{method}} takes {{given}} for a priority. Give the add a tag, and remove it with `removeHook('{{store}}', hook, priority, tag)`.",
  ignoredTag:
    "{{method}} ignores its third argument, so this removes other plugins' callbacks of {{hook}} too. Use `removeHook('action', hook, priority, tag)`.",
  rehook:
    'This does not put back what was unhooked at {{place}}: that was {{theirs}}, and this adds {{mine}}. Add it as it was.',
  rehookArguments:
    'This puts {{callback}} back with {{mine}}, but it was added with {{theirs}} ({{place}}) and uses them. Add it as it was.',
  useInstead: 'Use {{code}}.',
};
type Found = Omit<Finding<keyof typeof messages>, 'at'>;

function suggestion(text: string | undefined, edits: (text: string) => Edit[] | undefined): Found['suggest'] {
  return [{ messageId: 'useInstead', data: { code: code(text ?? '') }, edits: text && edits(text) }];
}

function setLiteral(
  { writer }: LintedFile,
  call: HookCall,
  role: 'hook' | 'tag' | 'priority' | 'acceptedArgs',
  value: Value | undefined,
): Found['suggest'] {
  return suggestion(writer.literal(value), (text) => writer.setArgument(call, role, text));
}

/** A callback as a string that names it from anywhere. A method of an object has none. */
function portableName(callback: Callback | undefined): string | undefined {
  const { holder, name } = callback ?? {};
  if (holder?.kind !== 'class') return holder ? undefined : name;
  return holder.orSubclass ? undefined : `${holder.name}::${name}`;
}

function setCallback(
  { writer }: LintedFile,
  call: HookCall,
  callback: Callback | undefined,
): Found['suggest'] {
  const name = portableName(callback);
  return suggestion(name && writer.string(name), (text) => writer.setArgument(call, 'callback', text));
}

/** Gives a removal its add's hook, and its priority too where that differs. */
function retarget({ writer }: LintedFile, removal: HookCall, add: HookCall): Found['suggest'] {
  const priority = writer.literal(add.priority);
  const differs =
    removal.dialect.removesBy.includes('priority') &&
    removal.priority &&
    removal.priority.id !== add.priority?.id;
  const more = differs ? priority && writer.setArgument(removal, 'priority', priority) : [];
  return suggestion(add.hooks.length === 1 ? writer.literal(add.hooks[0]) : undefined, (text) => {
    const edits = writer.setArgument(removal, 'hook', text);
    return edits && more ? [...edits, ...more] : undefined;
  });
}

/** How to name an add's callback from where the removal stands. Another class's `$this` is not at hand there. */
function respellingRemedy(file: LintedFile, removal: HookCall, { add, callback }: Registration): string {
  const name = portableName(callback);
  if (name !== undefined) return `Write ${code(file.writer.string(name))}.`;
  if (add?.call.fn.owner && add.call.fn.owner === removal.call.fn.owner) return 'Spell it as the add does.';
  const object =
    callback?.holder?.kind === 'instance' ? `${code(callback.holder.name)} object` : 'class or object';
  return `Pass the very ${object} that made the add, from wherever its plugin keeps it.`;
}

function describeMiss(file: LintedFile, removal: HookCall, miss: RemovalMismatch): Found | undefined {
  const { describe, writer } = file;
  const { dialect, method, slots, store = '' } = removal;
  const word = dialect.tagWord ?? 'callback';
  switch (miss.kind) {
    case 'store': {
      const theirs = miss.add.store ?? '';
      return {
        messageId: 'store',
        data: {
          callback: describe.callback(miss.add),
          mine: store,
          theirs,
          article: theirs === 'action' ? 'an' : 'a',
        },
        suggest: suggestion(twinName(method), () => swapStore(writer, removal)),
      };
    }
    case 'tag': {
      const [mine, theirs] = [removal, miss.add].map(({ tag }) =>
        tag ? quoted(stringOf(tag) ?? '') : 'none',
      );
      return {
        messageId: 'tag',
        data: { word, mine, theirs },
        suggest: setLiteral(file, removal, 'tag', miss.add.tag),
      };
    }
    case 'hook':
      return {
        messageId: 'hook',
        data: { theirs: describe.hook(miss.add), callback: describe.callback(miss.add) },
        suggest: retarget(file, removal, miss.add),
      };
    case 'platformHook': {
      const { hook, source } = miss.registration;
      return {
        messageId: 'hook',
        data: { callback: describe.callback(removal), theirs: quoted(hook), place: `by ${source.label}` },
      };
    }
    case 'spelling': {
      const other = miss.others[0]!;
      const { add, callback } = other;
      const data = {
        theirs: add ? describe.argument(add, add.slots.callback) : code(stringOf(callback?.value) ?? ''),
        mine: describe.argument(removal, slots.callback),
        place: describe.origin(other),
        remedy: respellingRemedy(file, removal, other),
      };
      return { messageId: 'spelling', data, suggest: setCallback(file, removal, callback) };
    }
    case 'otherCallback':
      return {
        messageId: 'otherCallback',
        data: { callback: describe.callback(removal), theirs: describe.callback(miss.add) },
        suggest: setCallback(file, removal, miss.add.callback),
      };
    case 'retired':
    case 'neverAdded': {
      const { kind, fn } = miss;
      const heir = kind === 'retired' && miss.heir;
      const remedy = heir
        ? `If ${describe.callback(heir)} (${describe.where(heir.call)}) has replaced it, remove that.`
        : 'Remove the callback that replaced it, or delete this call.';
      return {
        messageId: kind,
        data: { callback: describe.callback(removal), place: describe.place(fn.head, fn.file), remedy },
      };
    }
    case 'wipes':
      return { messageId: 'wipes', data: { word } };
    case 'notAPriority':
      return {
        messageId: 'notAPriority',
        data: { given: describe.argument(removal, slots.priority), store },
      };
    case 'ignoredTag':
      return {
        messageId: 'ignoredTag',
        suggest: suggestion('removeHook', () => useRemoveHook(writer, removal)),
      };
    default:
      return undefined;
  }
}

function describeRehook(file: LintedFile, add: HookCall, change: ChangedRehook): Found {
  const { describe } = file;
  const { unhook } = change;
  if (change.differs === 'acceptedArgs') {
    const { original } = change;
    const [mine, theirs] = [add, original].map(({ acceptedArgs }) =>
      count(numberOf(acceptedArgs) ?? 0, 'argument'),
    );
    return {
      messageId: 'rehookArguments',
      data: { callback: describe.callback(add), mine, theirs, place: describe.where(original.call) },
      suggest: setLiteral(file, add, 'acceptedArgs', original.acceptedArgs),
    };
  }
  const [mine, theirs] = [add, unhook].map(
    (each) =>
      `${describe.callback(each)} on ${describe.hook(each)} at priority ${describe.priority(each.priority ?? add.priority)}`,
  );
  return {
    messageId: 'rehook',
    data: { mine, theirs, place: describe.where(unhook.call) },
    suggest:
      change.differs === 'callback'
        ? setCallback(file, add, unhook.callback)
        : setLiteral(
            file,
            add,
            change.differs,
            change.differs === 'hook' ? unhook.hooks[0] : unhook.priority,
          ),
  };
}

export default defineRule({
  name: 'no-mismatched-removal',
  meta: {
    type: 'problem',
    docs: {
      description: "Disallow a removal that misses its callback, or wipes other people's",
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    messages,
    ...checkOption('With "all", also report the removals that only a theme or an add-on could make right.'),
  },
  *check(file, [{ check }]) {
    for (const removal of file.removals) {
      const miss = (check === 'all' ? suspectRemoval : diagnoseRemoval)(file.analysis, removal);
      const found = miss && describeMiss(file, removal, miss);
      if (!found) continue;
      const place = 'add' in miss ? file.describe.where(miss.add.call) : '';
      yield {
        ...found,
        at: removal.call,
        data: { hook: file.describe.hook(removal), method: code(removal.method), place, ...found.data },
      };
    }
    for (const add of file.adds) {
      const change = checkRehook(file.analysis, add);
      if (change) yield { ...describeRehook(file, add, change), at: add.call };
    }
  },
});
