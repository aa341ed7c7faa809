/** Which hooks a whole project adds to and fires. In PHP most calls spell theirs out, and those need no IR. */
import type { Signature, Store } from '../dialects/dialect';
import { wordpressPhp } from '../dialects/wordpress';
import type { ProjectView } from '../evaluation/project-view';
import { partsOf, stringOf } from '../evaluation/values';
import type { Call } from '../ir/nodes';
import { callsByFirstString } from '../ir/summary';
import { gather } from '../util/collections';
import type { HookCall } from './hook-calls';
import type { HookIndex } from './hook-index';
import { compareHooks } from './matching';

export interface CensusEntry {
  method: string;
  signature: Signature;
  store?: Store;
  /** The known and the unknown pieces of the hook's name. */
  hook: (string | undefined)[];
  /** The name of the function that an add gives. */
  callback?: string;
  path: string;
  start: number;
  /** May have to parse the file. */
  call(): Call;
}

/** The hook's name, where all of it is known. */
export function wholeNameOf({ hook }: CensusEntry): string | undefined {
  return hook.length === 1 ? hook[0] : undefined;
}

function entriesOf({ method, signature, store, hooks, callback, call }: HookCall): CensusEntry[] {
  return hooks.map((hook) => ({
    method,
    signature,
    store,
    hook: partsOf(hook).map(stringOf),
    callback: callback?.holder ? undefined : callback?.name,
    path: call.fn.file.path,
    start: call.start,
    call: () => call,
  }));
}

function spelledEntries(project: ProjectView): CensusEntry[] {
  return gather(project.hookOutlines(), ({ path, hookCalls }) =>
    hookCalls.map(({ method, hook, callback, start }) => {
      const signature = wordpressPhp.methods[method]!;
      const call = (): Call =>
        callsByFirstString(project.fileAt(path)!)
          .get(hook)!
          .find((each) => each.start === start)!;
      return { method, signature, store: signature.store, hook: [hook], callback, path, start, call };
    }),
  );
}

function isSpelled({ via, call: { callee, args } }: HookCall): boolean {
  return !via && callee.kind === 'name' && args[0]?.value.kind === 'literal' && !args[0].name;
}

/** The adds and dispatches on what may be a sample's registry, by file and place. */
export function censusOf(project: ProjectView, hooks: HookIndex, sample: HookCall): CensusEntry[] {
  const isPlainPhp = sample.dialect === wordpressPhp && project.registries.size === 0;
  const calls = isPlainPhp
    ? hooks.withComputedHooks().filter((each) => !isSpelled(each))
    : hooks.all().filter((each) => compareHooks({ ...sample, hooks: each.hooks }, each) !== 'different');
  return [...gather(calls, entriesOf), ...(isPlainPhp ? spelledEntries(project) : [])]
    .filter(({ signature: { operation } }) => operation === 'add' || operation === 'dispatch')
    .sort((a, b) => (a.path === b.path ? a.start - b.start : a.path < b.path ? -1 : 1));
}
