import { isFilter, toleratesNoReturn } from '../checks/callbacks/filters';
import type { Fn } from '../ir/nodes';
import { checkOption, defineRule } from './support/define-rule';

export default defineRule({
  name: 'require-filter-return',
  meta: {
    type: 'problem',
    docs: {
      description: 'Require a filter callback to return a value on every path',
      recommended: 'error',
      strict: ['error', { check: 'all' }],
    },
    hasSuggestions: true,
    ...checkOption('With "all", also report where returning nothing is mostly harmless.'),
    messages: {
      noReturn:
        'This function filters {{hook}} ({{place}}) but {{how}}, which wipes out the value for every later callback and for the caller. Return the value on every path.',
      returnIt: 'Return `{{name}}` where nothing is returned.',
    },
  },
  *check(file, [{ check }]) {
    const all = check === 'all';
    const reported = new Set<Fn>();
    for (const add of file.registrations) {
      const { fn, carries } = add.callback?.target ?? {};
      if (!fn || reported.has(fn) || (!add.dialect.sharedStore && add.store !== 'filter')) continue;
      const endings = file.analysis.returns.of(fn);
      const [empty] = endings.empty;
      if ((!empty && !endings.runsOff) || !isFilter(file.analysis, add, fn, endings)) continue;
      if (!all && toleratesNoReturn(file.analysis, add, fn)) continue;
      reported.add(fn);
      const how = empty
        ? `returns ${empty.value ? 'a call that gives ' : ''}nothing at ${file.describe.place(empty, fn.file)}`
        : endings.givesValue
          ? 'can reach its end without a return'
          : 'returns nothing';
      yield {
        at: fn.head,
        messageId: 'noReturn',
        data: { hook: file.describe.hook(add), place: file.describe.where(add.call), how },
        suggest: [
          {
            messageId: 'returnIt',
            data: { name: fn.parameters[0]?.spelling ?? '' },
            edits: !carries && file.writer.returnArgument(fn, endings),
          },
        ],
      };
    }
  },
});
