/** Finds the temporary changes of a function: an add and its removal, or an unhook and its rehook. */
import type { HookCall } from '../../hooks/hook-calls';
import { canFollow } from '../../ir/control-flow';
import type { Call, Fn } from '../../ir/nodes';
import { noteLimit } from '../../util/debug';
import { type Analysis, judgement } from '../analysis';
import { haveLikeArguments } from '../removals/look-alikes';
import { checkRehook } from '../removals/rehooks';
import { workBetween } from '../removals/walk';
import { bulkChangeOf, changesBy, helperOf, undoing } from './changes';
import { MAX_PAIRED_CHANGES } from '../../util/limits';

export interface Pair {
  operation: 'add' | 'remove';
  /** The add or the unhook, or the call of a helper that makes it. */
  opening: Call;
  /** Missing where a helper changes callbacks that cannot be told apart. */
  change?: HookCall;
  /** The later calls that surely undo it, and all those that may. */
  closings: Call[];
  mayClose(call: Call): boolean;
}

function removesHandle({ evaluator }: Analysis, { name, callee }: Call, add: Call): boolean {
  const receiver = name === 'remove' && callee.kind === 'member' ? evaluator.known(callee.object) : undefined;
  return receiver?.kind === 'handle' && receiver.add === add;
}

/** The changes of a call that outlast it. A helper that undoes its own change leaves nothing open, and closes nothing. */
const lastingChanges = judgement((analysis: Analysis, call: Call): HookCall[] => {
  const changes = changesBy(analysis, call);
  if (changes.length > MAX_PAIRED_CHANGES) {
    noteLimit('MAX_PAIRED_CHANGES', call.name);
    return [];
  }
  return changes.filter((change) => changes.every((other) => undoing(analysis, change, other) !== 'same'));
});

function namedPairs(analysis: Analysis, opening: Call, later: Call[]): Pair[] {
  return lastingChanges(analysis, opening).flatMap((change): Pair[] => {
    const { operation, once, signal, registry } = change;
    if (operation === 'clear' || once || signal || registry.scoped || registry.madeBy?.fn === opening.fn)
      return [];
    // A rehook on the wrong hook is still where the unhook was meant to end.
    const undoes = (other: HookCall): boolean =>
      undoing(analysis, change, other) === 'same' ||
      (other.operation === 'add' &&
        other.call.fn === opening.fn &&
        operation === 'remove' &&
        checkRehook(analysis, other)?.unhook === change);
    return [
      {
        operation: operation === 'add' ? 'add' : 'remove',
        opening,
        change,
        closings: later.filter(
          (call) => removesHandle(analysis, call, opening) || lastingChanges(analysis, call).some(undoes),
        ),
        mayClose: (call) =>
          removesHandle(analysis, call, opening) ||
          changesBy(analysis, call).some((other) => undoing(analysis, change, other) !== 'different'),
      },
    ];
  });
}

/** `pause( $type ); … resume( $type );`, where one helper only removes and the other only adds. */
function bulkPairs(analysis: Analysis, opening: Call, later: Call[]): Pair[] {
  const helper = helperOf(analysis, opening);
  const operation = helper && bulkChangeOf(analysis, helper);
  if (!operation) return [];
  const mayClose = (call: Call): boolean => {
    const other = helperOf(analysis, call);
    return other?.file === helper.file && (bulkChangeOf(analysis, other) ?? operation) !== operation;
  };
  const closings = later.filter((call) => mayClose(call) && haveLikeArguments(call, opening));
  return [{ operation, opening, closings, mayClose }];
}

function directIn({ hooks }: Analysis, fn: Fn): Set<Call> {
  return new Set(hooks.callsOf(fn).map(({ call, trigger }) => trigger ?? call));
}

function mayChange(call: Call, direct: Set<Call>): boolean {
  return direct.has(call) || (Boolean(call.dropped) && !call.constructs);
}

/** Whether any of a function's pairs opens before this offset. It looks into no helper that comes later. */
export function opensBefore(analysis: Analysis, fn: Fn, offset: number): boolean {
  const direct = directIn(analysis, fn);
  const opens = (call: Call): boolean =>
    lastingChanges(analysis, call).length > 0 || bulkPairs(analysis, call, []).length > 0;
  return fn.calls.some((call) => call.start < offset && mayChange(call, direct) && opens(call));
}

/** Also gives the changes that nothing undoes, with no `closings`. */
export function pairsIn(analysis: Analysis, fn: Fn): Pair[] {
  const direct = directIn(analysis, fn);
  const calls = fn.calls.filter((call) => mayChange(call, direct));
  const pairs: Pair[] = [];
  for (const [index, call] of calls.entries()) {
    // In `add, work, remove, add, work, remove`, the first removal is no unhook.
    const closes = pairs.some(
      ({ opening, closings }) =>
        closings.includes(call) &&
        canFollow(opening, call) &&
        workBetween(analysis, fn, opening.end, call.start).length > 0,
    );
    if (closes) continue;
    const later = calls.slice(index + 1);
    const named = namedPairs(analysis, call, later);
    const isBulk = !direct.has(call) && named.every(({ closings }) => closings.length === 0);
    pairs.push(...named, ...(isBulk ? bulkPairs(analysis, call, later) : []));
  }
  return pairs;
}
