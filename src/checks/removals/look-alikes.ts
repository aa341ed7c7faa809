/** Finds the add whose callback is written just like a removal's. */
import type { Analysis } from '../analysis';
import { cached, indexBy } from '../../util/collections';
import { type HookCall, isScoped } from '../../hooks/hook-calls';
import { isOnHook } from '../../hooks/matching';
import { contains } from '../../ir/nodes';

const twinIndexes = new WeakMap<HookCall[], Map<string, HookCall[]>>();

/** Code with its comments, spaces and optional punctuation taken out. */
function bare(code: string): string {
  return code
    .replace(
      /(["'`])(?:\\.|(?!\1)[^\\])*\1|\/\*.*?\*\/|\/\/[^\n]*|[\s;]+|,(?=\s*[)\]}])/gs,
      (match, quote) => (quote ? `'${match.slice(1, -1)}'` : ''),
    )
    .replace(/^\((\w+)\)=>/, '$1=>');
}

function writtenCallback({ call, slots: { callback } }: HookCall): string {
  return `${call.fn.file.path} ${bare(call.fn.file.text.slice(callback?.start, callback?.end))}`;
}

export function twinOf(analysis: Analysis, removal: HookCall): HookCall | undefined {
  const adds = analysis.hooks.sharingHook('add', removal);
  const index = cached(twinIndexes, adds, () =>
    indexBy(adds, (add) => (add.callback?.fresh && !isScoped(add) ? [writtenCallback(add)] : [])),
  );
  const twins = (index.get(writtenCallback(removal)) ?? []).filter((add) => isOnHook(removal, add));
  const [only, other] = twins.length > 1 ? twins.filter((add) => contains(add.call.fn, removal.call)) : twins;
  return other ? undefined : only;
}
