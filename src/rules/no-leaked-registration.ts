import { componentLeaks } from '../checks/leaks/components';
import { copiesIn } from '../checks/leaks/copies';
import { earlyReturns } from '../checks/leaks/early-returns';
import { stuckFlags } from '../checks/leaks/flags';
import { lingersOn } from '../checks/leaks/lingering-adds';
import { secondObjects } from '../checks/leaks/second-objects';
import { teardownFaults } from '../checks/leaks/teardowns';
import { removeBeside, removeInstead, repeatAllBefore } from '../fixes/removals';
import type { Edit } from '../fixes/writer';
import { type Call, type Fn, shortName } from '../ir/nodes';
import { checkOption, defineRule, type Finding } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { code, count } from './support/wording';

const messages = {
  render:
    'This adds one more callback to {{hook}}{{via}} each time that {{owner}} renders. Add it in an effect that removes it again, or outside the component.',
  instance:
    'This adds a callback to {{hook}}{{via}} for each component that runs {{owner}}, and it outlives the component. Remove it when the component is unmounted.',
  effect:
    'This effect adds a callback to {{hook}}{{via}} and does not remove it, so it outlives the component and piles up on each run. Return a clean-up that removes it.',
  earlyReturn:
    'The return at {{exit}} skips the removal at {{closing}}, so {{stranded}}. Remove it before that return, or in a `finally`.',
  skippedRehook:
    'The return at {{exit}} skips the rehook at {{closing}}, so {{stranded}}. Unhook after that return, or rehook in a `finally`.',
  stuckFlag:
    'This return leaves the re-entry flag {{flag}} set, so {{owner}} does nothing on {{hook}} from now on. Set the flag after this return, or clear it in a `finally`.',
  everyQuery:
    '{{callback}} is added to {{hook}} for the work of {{owner}}, but nothing removes it and it does not test which {{job}} it gets, so it changes every later {{job}} too. Remove it after the {{job}}.',
  forgotten:
    '{{teardown}} ({{place}}) removes other callbacks that are added here, but leaves {{callback}} on {{hook}}. Remove it there too.',
  repeated:
    '{{teardown}} undoes other adds of {{owner}}, but this repeats one ({{place}}), so {{callback}} stays on {{hook}}. Remove it here.',
  secondObject:
    'This makes a second {{name}} (the first is made at {{first}}), and its constructor adds {{callback}} to {{hook}} again ({{place}}), so that it runs twice. Use the first object, or move the adds out of the constructor.',
  copied:
    'This repeats the add at {{place}}, and nothing uses {{meant}} ({{meantPlace}}). Add that here instead, or delete this copy.',
  doubled: 'This repeats the add at {{place}}, so the callback runs twice on {{hook}}. Delete one of them.',
  removeFirst: 'Remove it before that return too.',
  rehookFirst: 'Add it back before that return too.',
  cleanUp: 'Return a clean-up that removes it.',
  removeThere: 'Remove it in {{teardown}} too.',
  removeHere: 'Remove it instead.',
};
type Findings = Iterable<Finding<keyof typeof messages>>;

function nameOf({ name = '' }: Fn): string {
  return code(shortName(name));
}

function* inComponents({ analysis, describe, ir, writer }: LintedFile): Findings {
  for (const { kind, add, site, owner } of componentLeaks(analysis, ir)) {
    yield {
      at: site,
      messageId: kind,
      data: {
        hook: describe.hook(add),
        via: site === add.call ? '' : ` (${describe.where(add.call)})`,
        owner: owner.name ? code(owner.owner?.name || owner.name) : 'this component',
      },
      suggest: [
        {
          messageId: 'cleanUp',
          edits: kind === 'effect' && site === add.call && writer.cleanUp?.(add, owner),
        },
      ],
    };
  }
}

function* pastReturns({ analysis, describe, ir, writer }: LintedFile): Findings {
  for (const { exits, stranded } of ir.functions.flatMap((fn) => earlyReturns(analysis, fn))) {
    const { opening, closing, change, operation } = stranded[0]!;
    const isAdd = operation === 'add';
    const state = isAdd ? 'on' : 'off';
    const others = stranded.length > 1 ? `, with ${count(stranded.length - 1, 'more callback')}` : '';
    // A call that is only for some runs cannot be repeated without its test.
    const closings = [...new Set(stranded.map((each) => each.closing))];
    const isAlways = ({ block }: Call): boolean => !block.parent || block === opening.block;
    const edits = exits.map((exit) => repeatAllBefore(writer, closings, exit));
    yield {
      at: opening,
      messageId: isAdd ? 'earlyReturn' : 'skippedRehook',
      data: {
        exit: describe.place(exits[0]!, ir) + (exits.length > 1 ? ` (and ${exits.length - 1} after it)` : ''),
        closing: describe.where(closing),
        stranded: change
          ? `${describe.callback(change)} stays ${state} ${describe.hook(change)}${others}`
          : `the callbacks that ${code(opening.name ?? '')} ${isAdd ? 'adds' : 'removes'} stay ${state} their hooks`,
      },
      suggest: [
        {
          messageId: isAdd ? 'removeFirst' : 'rehookFirst',
          edits:
            closings.every(isAlways) &&
            edits.every((each): each is Edit[] => each !== undefined) &&
            edits.flat(),
        },
      ],
    };
  }
}

function* inFlags(file: LintedFile): Findings {
  for (const fn of file.ir.functions) {
    const stuck = stuckFlags(file.analysis, fn);
    const add = stuck.length > 0 && file.registrations.find(({ callback }) => callback?.target?.fn === fn);
    if (!add) continue;
    for (const { name, exit } of stuck) {
      const owner = fn.name ? nameOf(fn) : 'this callback';
      yield {
        at: exit,
        messageId: 'stuckFlag',
        data: { flag: code(name), owner, hook: file.describe.hook(add) },
      };
    }
  }
}

function* onLaterJobs({ adds, analysis, describe }: LintedFile): Findings {
  for (const add of adds) {
    const job = lingersOn(analysis, add);
    if (!job) continue;
    const data = {
      callback: describe.callback(add).replace(/^the/, 'The'),
      hook: describe.hook(add),
      owner: nameOf(add.call.fn),
    };
    yield { at: add.call, messageId: 'everyQuery', data: { ...data, job } };
  }
}

function* inTeardowns({ analysis, describe, ir, writer }: LintedFile, all: boolean): Findings {
  for (const { add, repeat, sibling, isPlain, ...fault } of teardownFaults(analysis, ir)) {
    if (!isPlain && !all) continue;
    const teardown = nameOf(fault.teardown);
    const data = { teardown, callback: describe.callback(add), hook: describe.hook(add) };
    yield repeat
      ? {
          at: repeat.call,
          messageId: 'repeated',
          data: { ...data, owner: nameOf(add.call.fn), place: describe.where(add.call) },
          suggest: [{ messageId: 'removeHere', edits: isPlain && removeInstead(writer, repeat) }],
        }
      : {
          at: add.call,
          messageId: 'forgotten',
          data: { ...data, place: describe.place(fault.teardown.head, ir) },
          suggest: [
            {
              messageId: 'removeThere',
              data: { teardown },
              edits: isPlain && removeBeside(writer, add, sibling),
            },
          ],
        };
  }
}

function* madeTwice({ analysis, describe, ir }: LintedFile, all: boolean): Findings {
  for (const { made, first, add, isPlain } of secondObjects(analysis, ir)) {
    if (!isPlain && !all) continue;
    const data = {
      name: code(made.name ?? shortName(made.fn.owner?.name ?? 'object')),
      first: describe.where(first),
      callback: describe.callback(add),
      hook: describe.hook(add),
      place: describe.where(add.call),
    };
    yield { at: made, messageId: 'secondObject', data };
  }
  for (const { add, original, meant } of copiesIn(analysis, ir)) {
    const place = describe.where(original.call);
    yield meant
      ? {
          at: add.call,
          messageId: 'copied',
          data: {
            place,
            meant: code([meant.owner?.name, meant.name].filter(Boolean).join('::')),
            meantPlace: describe.place(meant.head, ir),
          },
        }
      : { at: add.call, messageId: 'doubled', data: { place, hook: describe.hook(add) } };
  }
}

export default defineRule({
  name: 'no-leaked-registration',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow an add that repeats or outlives its purpose',
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    messages,
    ...checkOption(
      'With "all", also report teardowns that may be partial by design, and second objects that may do no harm.',
    ),
  },
  *check(file, [{ check }]) {
    yield* inComponents(file);
    yield* pastReturns(file);
    yield* inFlags(file);
    yield* onLaterJobs(file);
    yield* inTeardowns(file, check === 'all');
    yield* madeTwice(file, check === 'all');
  },
});
