import type { Call } from '../ir/nodes';
import type { Loop } from '../checks/reentry/loop';
import { findLoops } from '../checks/reentry/loops';
import { withSubclasses } from '../checks/reentry/subclasses';
import { stringOf } from '../evaluation/values';
import { checkOption, defineRule } from './support/define-rule';
import type { LintedFile } from './support/linted-file';
import { plain, quoted } from './support/wording';
import { MAX_SHOWN_CALLS } from '../util/limits';

/** `insertPost() → doAction() (posts.ts:4) → 'save'` */
function describeChain(file: LintedFile, { chain, through, hook, add, site, how }: Loop): string {
  const step = (call: Call): string => {
    const name = call.includes
      ? 'include'
      : `${call.constructs ? 'new ' : ''}${plain(call.name ?? 'a callback')}()`;
    const fired = through.get(call);
    const text = call === site ? name : `${name} (${file.describe.where(call)})`;
    return fired ? `${text} → ${quoted(stringOf(fired) ?? '…')}` : text;
  };
  const hidden = chain.length - MAX_SHOWN_CALLS;
  const steps =
    hidden > 1
      ? [
          ...chain.slice(0, MAX_SHOWN_CALLS - 2).map(step),
          `${hidden} more calls`,
          ...chain.slice(-2).map(step),
        ]
      : chain.map(step);
  return [...steps, ...(how === 'renders' ? [] : [file.describe.hook(add, hook)])].join(' → ');
}

function remedyFor({ add: { dialect, blocksReentry }, paused }: Loop): string {
  if (blocksReentry)
    return '`reentrant: false` does not reach past an `await`, so guard it with a flag or a test.';
  if (dialect.handles && !paused) return 'Add it with `reentrant: false` or `once`, or guard it with a flag.';
  if (dialect.language === 'php')
    return 'Unhook it around this call, at the priority it was added at, or guard it with a flag.';
  return 'Guard it with a flag.';
}

function messageOf({ how, conditional }: Loop): 'loops' | 'conditional' | 'readds' | 'renders' | 'rereads' {
  if (how === 'readds') return how;
  return conditional ? 'conditional' : how === 'fires' ? 'loops' : how;
}

export default defineRule({
  name: 'no-reentrant-dispatch',
  meta: {
    type: 'problem',
    docs: {
      description: 'Disallow a callback that fires its own hook again with no working guard',
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    messages: {
      loops:
        'This loops: {{callback}} runs on {{hook}} ({{place}}) and fires it again: {{chain}}. {{remedy}}',
      conditional:
        'Only a condition keeps this from looping: {{callback}} runs on {{hook}} ({{place}}) and fires it again: {{chain}}. {{remedy}}',
      readds:
        'This loops for ever: {{callback}} is running on {{hook}} ({{place}}), and `@wordpress/hooks` runs a callback that is added again in the same dispatch. Leave it hooked, and guard it with a flag.',
      renders:
        "This loops on any post that uses it: {{callback}} renders a {{kind}} ({{place}}), and renders the current post's content, which holds that {{kind}}: {{chain}}. Take the {{kind}} out of the text first, or guard it with a flag.",
      rereads:
        '{{callback}} runs on {{hook}} ({{place}}) and fires it again: {{chain}}. PHP does not call `__get` for a property that it is already getting, so the second run reads an undefined property. {{remedy}}',
      notReentrant: 'Skip the callback while it is running, with `reentrant: false`.',
      once: 'Run it only once, with `once: true`.',
    },
    ...checkOption('With "all", also report re-entry that only a condition keeps from looping.'),
  },
  *check(file, [{ check }]) {
    const adds = withSubclasses(file.analysis, file.ir, file.registrations);
    for (const loop of findLoops(file.analysis, adds, check === 'all')) {
      const { add, conditional } = loop;
      // Where a test stands in the way, the content that is rendered is likely another post's.
      if (conditional && loop.how === 'renders') continue;
      const canEdit = add.dialect.handles && add.call.fn.file === file.ir;
      yield {
        at: loop.site,
        messageId: messageOf(loop),
        data: {
          callback: file.describe.callback(add),
          hook: file.describe.hook(add, loop.hook),
          place: file.describe.where(add.call),
          chain: describeChain(file, loop),
          kind: add.signature.pseudo?.kind ?? '',
          remedy: remedyFor(loop),
        },
        suggest: [
          {
            messageId: 'notReentrant',
            edits: canEdit && !loop.paused && file.writer.setOption?.(add, 'reentrant', 'false'),
          },
          // After an `await` this would be the only suggestion, and running once is seldom what was meant.
          {
            messageId: 'once',
            edits: canEdit && !loop.paused && file.writer.setOption?.(add, 'once', 'true'),
          },
        ],
      };
    }
  },
});
