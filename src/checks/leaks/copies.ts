/** Finds an add that was copied and not changed. */
import { isTestFile } from '../../evaluation/file-roles';
import { typedOf } from '../../hooks/callbacks';
import type { HookCall } from '../../hooks/hook-calls';
import { compareIdentities, comparePriorities, isOnHook } from '../../hooks/matching';
import { type FileIR, type Fn, shortName } from '../../ir/nodes';
import { methodKey } from '../../languages/member-keys';
import type { Analysis } from '../analysis';
import { haveLikeArguments } from '../removals/look-alikes';
import { addsNamedLike, isHandedOn, removalsOf } from '../removals/uses';
import { workBetween } from '../removals/walk';
import { helperOf } from './changes';

export interface Copy {
  add: HookCall;
  original: HookCall;
  /** The function beside the add that nothing uses. Without one, the harm is that the callback runs twice. */
  meant?: Fn;
}

function isSamePlace(a: HookCall, b: HookCall): boolean {
  return a.call !== b.call && isOnHook(a, b) && comparePriorities(a.priority, b.priority) === 'same';
}

function isUnused(analysis: Analysis, fn: Fn, like: HookCall): boolean {
  const name = shortName(fn.name ?? '');
  const asAdded = { ...like, callback: like.callback && { ...like.callback, name } };
  return (
    !addsNamedLike(analysis, asAdded).some(({ callback }) => (callback?.target?.fn ?? fn) === fn) &&
    (Boolean(fn.owner) || !isHandedOn(analysis, name)) &&
    !analysis.project.mayHide(name) &&
    !analysis.project.callsNamed(name).some((call) => helperOf(analysis, call) === fn)
  );
}

/** What a top-level add was written for: the same method of its file's class, or the function next to it. */
function candidatesFor({ call, callback }: HookCall): Fn[] {
  const { file } = call.fn;
  const own = callback?.target?.fn;
  if (!own || callback.name === undefined) return [];
  if (callback.holder) {
    if (callback.holder.kind !== 'class' || typedOf(callback.holder)?.class?.file === file) return [];
    const key = methodKey('php', callback.name);
    return file.classes.flatMap(
      ({ members }) => members.get(key)?.values.filter((each) => each.kind === 'function') ?? [],
    );
  }
  const declared = file.functions.filter((fn) => fn.parent === file.main && fn.name && !fn.owner);
  const [before, after] = [
    declared.findLast(({ end }) => end <= call.start),
    declared.find(({ start }) => start >= call.end),
  ];
  if (before === own || after === own) return [];
  const touches = (from: number, to: number): boolean =>
    !file.main.calls.some(({ start }) => from <= start && start < to);
  return [
    before && touches(before.end, call.start) && before,
    after && touches(call.end, after.start) && after,
  ].filter((fn) => !!fn);
}

function checkMisdirected(analysis: Analysis, add: HookCall): Copy | undefined {
  if (add.call.fn.parent || add.dialect.strings !== 'callable') return undefined;
  const candidates = candidatesFor(add);
  const original =
    candidates.length > 0 &&
    addsNamedLike(analysis, add).find(
      (other) =>
        isSamePlace(add, other) &&
        compareIdentities(analysis.evaluator, add, other) === 'same' &&
        other.call.fn.file === add.callback?.target?.fn?.file &&
        !other.call.fn.parent &&
        candidatesFor(other).length === 0,
    );
  const meant = original && candidates.find((fn) => isUnused(analysis, fn, add));
  return meant ? { add, original, meant } : undefined;
}

/** The same add twice in a row, where the hook system keeps both. */
function checkDoubled(analysis: Analysis, add: HookCall): Copy | undefined {
  const { call, callback, dialect, keyed } = add;
  if (keyed || !call.dropped || (dialect.ignoresRepeats && !callback?.fresh)) return undefined;
  // The IR leaves out what a function prints, so two that look alike may differ.
  if (add.slots.callback?.value.kind === 'function') return undefined;
  const original = analysis.hooks
    .callsOf(call.fn)
    .find(
      (other) =>
        other.operation === 'add' &&
        other.dialect === dialect &&
        other.call.block === call.block &&
        other.call.index < call.index &&
        isSamePlace(add, other) &&
        haveLikeArguments(other.call, call),
    );
  const isAdjacent =
    original &&
    workBetween(analysis, call.fn, original.call.end, call.start).length === 0 &&
    call.block.steps.slice(original.call.index, call.index).every(({ kind }) => kind === 'call');
  return isAdjacent && removalsOf(analysis, add).length === 0 ? { add, original } : undefined;
}

export function copiesIn(analysis: Analysis, file: FileIR): Copy[] {
  if (isTestFile(analysis.project, file)) return [];
  return analysis.hooks
    .callsIn(file)
    .flatMap(
      (add) =>
        (add.operation === 'add' && (checkMisdirected(analysis, add) ?? checkDoubled(analysis, add))) || [],
    );
}
