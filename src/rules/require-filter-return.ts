import type { Analysis } from '../model/analysis';
import { dispatchedArguments, type HookCall } from '../model/hook-calls';
import { waysThrough } from '../model/paths';
import type { Fn } from '../model/program';
import type { Endings } from '../model/returns';
import { isNullish, stringOf } from '../model/values';
import { checkOption, defineRule } from './support/define-rule';

/** Whether a function works on its first argument in a way that is lost unless it returns it. */
function editsItsValue({ parameters: [first] }: Fn): boolean {
  if (!first || first.byReference) return false;
  const { values, fields } = first.variable;
  return values.length > 1 || [...(fields?.keys() ?? [])].some((key) => !key.startsWith('$'));
}

/** Whether a function works something out and leaves no trace, which would be pointless in an action. */
function onlyComputes(fn: Fn): boolean {
  let [computes, acts] = [false, Boolean(fn.prints)];
  waysThrough(fn, (step) => {
    const target = step.kind === 'assign' ? step.target : undefined;
    const local = target?.kind === 'member' && target.key.kind !== 'literal' ? target.object : target;
    computes ||= local !== undefined;
    acts ||=
      step.kind === 'call'
        ? Boolean(step.dropped)
        : local !== undefined && (local.kind !== 'variable' || local.owner !== fn || Boolean(local.lasting));
    acts ||= step.kind === 'exit' && step.how === 'throw';
    return acts;
  });
  return computes && !acts && !fn.parameters.some(({ byReference }) => byReference);
}

/** Where actions and filters are one store, `add_filter` may well be for an action, and the other way round. */
function isFilter(analysis: Analysis, add: HookCall, fn: Fn, { givesValue }: Endings): boolean {
  if (!add.dialect.sharedStore) return add.store === 'filter';
  const stores = analysis.storesOf(add);
  if (stores.size > 0) return !stores.has('action') && (add.store === 'filter' || fn.parameters.length > 0);
  if (add.store !== 'filter') return false;
  const isAnyHook = add.hooks.every(
    (hook) => stringOf(hook) === undefined && hook.kind === 'unknown' && !hook.from,
  );
  return (
    givesValue ||
    editsItsValue(fn) ||
    onlyComputes(fn) ||
    (isAnyHook && fn.parameters.length > 0 && !fn.prints)
  );
}

/** On such a filter, returning nothing means "carry on", and only loses what an earlier callback said. */
function startsNull(analysis: Analysis, add: HookCall): boolean {
  const name = add.dialect.language === 'php' ? stringOf(add.hooks[0]) : undefined;
  const firsts = analysis
    .sharingHook('dispatch', add)
    .map((each) => dispatchedArguments(analysis.evaluator, each)?.[0]);
  const core = name === undefined ? undefined : analysis.world.core();
  // Where WordPress's own callbacks fill the value in, it is no longer null.
  const isCores = name !== undefined && core?.hook(name)?.startsNull && core.registrations(name).length === 0;
  return Boolean(isCores) || (firsts.length > 0 && firsts.every((first) => first && isNullish(first)));
}

export default defineRule({
  name: 'require-filter-return',
  meta: {
    type: 'problem',
    docs: { description: 'Require a filter callback to return a value on every path' },
    hasSuggestions: true,
    ...checkOption('With "all", also report on a filter whose value starts as null.'),
    messages: {
      noReturn:
        'This function filters {{hook}} ({{place}}) but {{how}}, which wipes out the value for every later callback and for the caller. Return the value on every path.',
      returnIt: 'Return `{{name}}` where nothing is returned.',
    },
  },
  *check(file, { all }) {
    const reported = new Set<Fn>();
    for (const add of file.registrations) {
      const { fn, carries } = add.callback?.target ?? {};
      if (!fn || reported.has(fn) || (!add.dialect.sharedStore && add.store !== 'filter')) continue;
      const endings = file.analysis.returns.of(fn);
      const [empty] = endings.empty;
      if ((!empty && !endings.runsOff) || !isFilter(file.analysis, add, fn, endings)) continue;
      if (!all && startsNull(file.analysis, add)) continue;
      reported.add(fn);
      const how = empty
        ? `returns ${empty.value ? 'a call that gives ' : ''}nothing at ${file.place(empty, fn.unit)}`
        : endings.givesValue
          ? 'can reach its end without a return'
          : 'returns nothing';
      yield {
        at: fn.head,
        messageId: 'noReturn',
        data: { hook: file.hook(add), place: file.where(add.call), how },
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
